// The ASCII files of NIED's K-NET and KiK-net: labelled header lines, then the counts of one accelerometer.

#include "core/formats/waveforms/header_values.h"
#include "core/formats/waveforms/text_samples.h"
#include "core/io/text_encoding.h"
#include "core/model/time_text.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <map>

namespace hodos {
namespace {

constexpr std::array<std::string_view, 17> knetLabels{"Origin Time",
                                                      "Lat.",
                                                      "Long.",
                                                      "Depth. (km)",
                                                      "Mag.",
                                                      "Station Code",
                                                      "Station Lat.",
                                                      "Station Long.",
                                                      "Station Height(m)",
                                                      "Record Time",
                                                      "Sampling Freq(Hz)",
                                                      "Duration Time(s)",
                                                      "Dir.",
                                                      "Scale Factor",
                                                      "Max. Acc. (gal)",
                                                      "Last Correction",
                                                      "Memo."};

bool opensKnetRecord(std::string_view line) {
    return trimmed(line).starts_with(knetLabels.front());
}

class KnetHeader {
public:
    /// Reads the lines from `first` to that of the memo. Throws `Error`.
    KnetHeader(const SampleText& text, std::size_t first) : endLine_(first) {
        for (const std::string_view label : knetLabels) {
            while (endLine_ < text.lines().size() && trimmed(text.lines()[endLine_]).empty()) {
                ++endLine_;
            }
            const std::string_view line =
                endLine_ < text.lines().size() ? trimmed(text.lines()[endLine_]) : "";
            if (!line.starts_with(label)) {
                throw Error(fmt::format("the header lacks '{}' in its {}", label, linePlace(endLine_ + 1)));
            }
            fields_.emplace_back(label, headerText(line.substr(label.size())));
            ++endLine_;
        }
    }

    [[nodiscard]] std::size_t endLine() const { return endLine_; }
    [[nodiscard]] const HeaderFields& fields() const { return fields_; }
    [[nodiscard]] const std::string& text(std::string_view label) const {
        return std::ranges::find(fields_, label, &HeaderFields::value_type::first)->second;
    }
    [[nodiscard]] std::optional<double> number(std::string_view label) const {
        return parseNumber(text(label));
    }
    /// Throws `Error`.
    [[nodiscard]] Time time(std::string_view label) const {
        constexpr double japanAheadS = 9 * 3600;
        return parseTime(text(label)).plusSeconds(-japanAheadS);
    }

private:
    HeaderFields fields_;
    std::size_t endLine_;
};

// KiK-net's own file names number the sensors so.
constexpr std::string_view kikBorehole = "01";
constexpr std::string_view kikSurface = "02";

ChannelId knetChannel(const KnetHeader& header) {
    static const std::map<std::string, std::pair<std::string_view, std::string_view>> directions{
        {"N-S", {"", "HNN"}},        {"E-W", {"", "HNE"}},        {"U-D", {"", "HNZ"}},
        {"1", {kikBorehole, "HNN"}}, {"2", {kikBorehole, "HNE"}}, {"3", {kikBorehole, "HNZ"}},
        {"4", {kikSurface, "HNN"}},  {"5", {kikSurface, "HNE"}},  {"6", {kikSurface, "HNZ"}}};
    const auto found = directions.find(uppercase(header.text("Dir.")));
    if (found == directions.end()) {
        throw Error("Dir. '" + header.text("Dir.") + "' is none of N-S, E-W, U-D and 1 to 6");
    }
    return {"", header.text("Station Code"), std::string(found->second.first),
            std::string(found->second.second)};
}

/// Counts for each m/s², from a scale such as `2000(gal)/8388608`.
std::optional<double> knetSensitivity(std::string_view scale) {
    constexpr std::string_view divider = "(gal)/";
    constexpr double galsInUnit = 100;
    const std::size_t at = scale.find(divider);
    if (at == std::string_view::npos) {
        return std::nullopt;
    }
    const double gals = parseNumber(scale.substr(0, at)).value_or(0);
    const double counts = parseNumber(scale.substr(at + divider.size())).value_or(0);
    return gals > 0 && counts > 0 && std::isnormal(counts / gals * galsInUnit)
               ? std::optional(counts / gals * galsInUnit)
               : std::nullopt;
}

ChannelEpoch knetEpoch(const KnetHeader& header, const Segment& segment, Source& source) {
    const bool isVertical = segment.id.component() == Component::Vertical;
    ChannelEpoch epoch{.id = segment.id,
                       .span = segment.grid.span(),
                       .site = headerSite(header.number("Station Lat."), header.number("Station Long."),
                                          header.number("Station Height(m)"), source,
                                          "header Station Lat. to Height"),
                       .azimuthDeg = segment.id.component() == Component::EastOrTransverse ? 90 : 0,
                       .dipDeg = isVertical ? -90 : 0,
                       .fromHeader = true,
                       .rateHz = segment.grid.rateHz,
                       .sensitivity = knetSensitivity(header.text("Scale Factor"))};
    if (epoch.sensitivity) {
        epoch.unit = "M/S**2";
        epoch.response =
            std::make_shared<const Response>(Response{{.derivative = 2}, {{.gain = *epoch.sensitivity}}});
    } else {
        epoch.problems.push_back(
            {Severity::Error, "its scale factor '" + header.text("Scale Factor") + "' cannot be read"});
    }
    if (segment.id.location == kikBorehole && !isVertical) {
        epoch.problems.push_back(
            {Severity::Warning, "its azimuth is nominal, and a borehole sensor may be turned far from it"});
    }
    return epoch;
}

/// Throws `Error`.
Event knetEvent(const KnetHeader& header, Source& source) {
    const Time stated = header.time("Origin Time");
    Hypocentre place{.epicentre = GeoPoint::checked(numberField(header.text("Lat."), "Lat."),
                                                    numberField(header.text("Long."), "Long.")),
                     .depthKm = checkedDepthKm(header.number("Depth. (km)"))};
    Event event{.id = eventIdFor(stated), .fromHeader = true};
    if (stated.civil().second != 0) {
        place.time = stated;
    } else {
        // An origin time that is a minute off would move every predicted arrival by as much.
        event.statedTime = stated;
        event.description = "origin time known only to the minute";
        source.note(
            "", "the header gives the origin time only to the minute, so it is not used; a catalogue or a "
                "typed origin supplies it");
    }
    event.origins = {Origin{place}};
    if (const auto magnitude = header.number("Mag.")) {
        event.magnitudes = {Magnitude{*magnitude, "Mj"}};
    }
    return event;
}

void readKnetRecord(const SampleText& text, std::size_t first, std::size_t end, Source& source,
                    Contents& contents) {
    // The recorder's time is that of its trigger, and it keeps this much from before.
    constexpr double beforeTriggerS = 15;
    const KnetHeader header(text, first);
    const std::string& rate = header.text("Sampling Freq(Hz)");
    const double rateHz = numberField(rate.substr(0, rate.find("Hz")), "the sampling rate");
    const auto declared = static_cast<std::size_t>(
        std::clamp(std::round(header.number("Duration Time(s)").value_or(0) * rateHz), 0.0, 1e9));
    const NumberRun numbers = readNumberRun(text, text.between(header.endLine(), end), declared, source);
    const Segment segment{knetChannel(header),
                          checkedGrid(header.time("Record Time").plusSeconds(-beforeTriggerS), rateHz,
                                      static_cast<std::int64_t>(numbers.count())),
                          numbers.chunks(text, TextPacking::Numbers)};
    if (numbers.count() < declared) {
        source.warn(linePlace(end), cutOffCause(numbers.count(), declared));
    }
    contents.segments.push_back(segment);
    contents.epochs.push_back(knetEpoch(header, segment, source));
    try {
        contents.events.push_back(knetEvent(header, source));
    } catch (const Error& error) {
        source.warn(linePlace(first + 1), std::string(error.what()) + "; the header's event is not used");
    }
}

Contents readKnet(Source& source) {
    return readTextSections(source, opensKnetRecord, readKnetRecord);
}

HeaderFields knetFields(Source& source, const Chunk& chunk) {
    const SampleText text(source);
    return KnetHeader(text, text.sectionOf(chunk, opensKnetRecord)).fields();
}

bool isKnet(const Source& source) {
    const std::vector<std::string_view> first = firstLines(source);
    const auto opening = std::ranges::find_if(first, opensKnetRecord);
    return first.end() - opening > 1 && trimmed(opening[1]).starts_with("Lat.");
}

} // namespace

const Format knetFormat{"K-NET", isKnet, readKnet, decodeTextSamples, knetFields};

} // namespace hodos
