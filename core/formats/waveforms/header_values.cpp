#include "core/formats/waveforms/header_values.h"

#include "core/support/text.h"

#include <fmt/core.h>

namespace hodos {

std::optional<double> CardField::numberIfAny(const Card& card) const {
    return parseNumber(text(card));
}

double CardField::number(const Card& card) const {
    return numberField(text(card), fmt::format("{} in columns {}-{}:", name, first, last));
}

int CardField::integer(const Card& card) const {
    return integerField(text(card), fmt::format("{} in columns {}-{}:", name, first, last));
}

void addCardFields(HeaderFields& fields, const Card& card, std::initializer_list<CardField> shown) {
    for (const CardField& each : shown) {
        if (std::string value = each.text(card); !value.empty()) {
            fields.emplace_back(each.name, std::move(value));
        }
    }
}

SampleGrid checkedGrid(Time start, double rateHz, std::int64_t count) {
    if (!isUsableRate(rateHz)) {
        throw Error(fmt::format("a sampling rate of {} Hz is impossible", rateHz));
    }
    if (count <= 0) {
        throw Error("the trace has no samples");
    }
    const SampleGrid grid{start, rateHz, static_cast<std::size_t>(count)};
    if (start == Time::earliest() || grid.span().end == Time::latest()) {
        throw Error("the samples lie outside the supported years");
    }
    return grid;
}

std::optional<Site> headerSite(std::optional<double> latitudeDeg, std::optional<double> longitudeDeg,
                               std::optional<double> elevationM, Source& source, const std::string& place) {
    constexpr double highestMarkOfUnknownDeg = -99;
    if (!latitudeDeg || !longitudeDeg || *latitudeDeg <= highestMarkOfUnknownDeg ||
        (*latitudeDeg == 0 && *longitudeDeg == 0)) {
        return std::nullopt;
    }
    constexpr Interval onEarthM{-12'000, 9000};
    if (elevationM && !onEarthM.contains(*elevationM)) {
        source.warn(place, fmt::format("an elevation of {:g} m is impossible; not used", *elevationM));
        elevationM.reset();
    }
    try {
        return Site{GeoPoint::checked(*latitudeDeg, *longitudeDeg), elevationM};
    } catch (const Error& error) {
        source.warn(place, std::string(error.what()) + "; not used");
        return std::nullopt;
    }
}

std::string cutOffCause(std::size_t present, std::size_t declared) {
    return fmt::format("the file is cut off: {} of {} samples are there and are kept", present, declared);
}

} // namespace hodos
