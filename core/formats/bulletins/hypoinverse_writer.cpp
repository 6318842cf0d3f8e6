#include "core/formats/bulletins/hypoinverse.h"
#include "core/formats/phase_files/nonlinloc.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <ostream>

namespace hodos {
namespace {

constexpr int archiveDecimals = 2;

/// A line that is filled in by columns.
class ArchiveLine {
public:
    void put(std::size_t column, std::string_view text) {
        text_.resize(std::max(text_.size(), column - 1 + text.size()), ' ');
        text_.replace(column - 1, text.size(), text);
    }

    /// Without a point. False if the value is too wide, and the columns then stay blank.
    bool put(NumberColumns columns, std::optional<double> value) {
        if (!value) {
            return true;
        }
        const std::string digits = fixed(*value * std::pow(10, columns.impliedDecimals), 0);
        if (digits.size() > columns.last - columns.first + 1) {
            return false;
        }
        put(columns.last + 1 - digits.size(), digits);
        return true;
    }

    [[nodiscard]] const std::string& text() const { return text_; }

private:
    std::string text_;
};

std::string archiveMinuteText(const CivilTime& time) {
    return fmt::format("{:04}{:02}{:02}{:02}{:02}", time.year, time.month, time.day, time.hour, time.minute);
}

/// Rounded first and split afterwards, so that the minutes are never 60.
std::string archiveAngleText(double angleDeg, int degreeDigits, char hemisphere) {
    constexpr long hundredthsPerDegree = 6000;
    const long hundredths = std::lround(std::abs(angleDeg) * hundredthsPerDegree);
    return fmt::format("{:0{}}{}{:04}", hundredths / hundredthsPerDegree, degreeDigits, hemisphere,
                       hundredths % hundredthsPerDegree);
}

bool fitsArchive(const std::string& code, std::size_t width) {
    return code.size() <= width && std::ranges::all_of(code, [](char c) { return c > ' ' && c <= '~'; });
}

/// HYPOINVERSE reads the id as a 32-bit integer.
bool isArchiveId(const std::string& id) {
    return id.size() <= 10 && parseInteger(id) > 0 && std::ranges::all_of(id, isDigit);
}

void putMagnitude(ArchiveLine& line, const Magnitude& magnitude, Losses& losses) {
    if (!line.put(y2000Summary.magnitude, magnitude.value)) {
        losses.count("magnitude", "left out, as it holds only -0.99 to 9.99");
        return;
    }
    for (const auto& [letter, type] : hypoinverseMagnitudeTypes) {
        if (lowercase(magnitude.type) == lowercase(type)) {
            line.put(y2000Summary.magnitudeLetter, {&letter, 1});
            return;
        }
    }
    losses.count("magnitude", "written without a type, as it has letters only for Md, ML and Mw",
                 magnitude.type);
}

std::string summaryLine(const Event& event, Losses& losses) {
    const Origin& origin = *event.origin();
    const SplitTime time(*origin.time, archiveDecimals);
    const GeoPoint& place = origin.epicentre;
    ArchiveLine line;
    line.put(1, fmt::format("{}{:04}{}{}", archiveMinuteText(time.minute), std::lround(100 * time.seconds),
                            archiveAngleText(place.latitudeDeg, 2, place.latitudeDeg < 0 ? 'S' : ' '),
                            archiveAngleText(place.longitudeDeg, 3, place.longitudeDeg < 0 ? 'W' : 'E')));
    const OriginQuality& quality = origin.quality;
    const auto put = [&](NumberColumns columns, std::optional<double> value, const char* what) {
        if (!line.put(columns, value)) {
            losses.count("value", "of an origin left out, being too large for the columns", what);
        }
    };
    put({32, 36, 2}, origin.depthKm, "depth");
    put(y2000Summary.usedPicks, quality.usedPicks, "number of phases");
    put(y2000Summary.gapDeg, quality.gapDeg, "gap");
    put(y2000Summary.rmsS, quality.rmsS, "RMS");
    put(y2000Summary.horizontalErrorKm,
        quality.ellipse ? std::optional(quality.ellipse->majorKm) : std::nullopt, "horizontal error");
    put(y2000Summary.depthErrorKm, quality.depthErrorKm, "depth error");
    if (quality.depthIsFixed) {
        line.put(y2000Summary.locatorRemark, "-");
    }
    if (isArchiveId(event.id)) {
        line.put(y2000Summary.id.first, fmt::format("{:>10}", event.id));
    }
    if (event.magnitude()) {
        putMagnitude(line, *event.magnitude(), losses);
    }

    return line.text();
}

/// Each pick has a line of its own, so that an S keeps its channel.
std::string stationLine(const Pick& pick, const std::string& station, Losses& losses) {
    ArchiveLine line;
    line.put(1, station);
    const auto putCode = [&](std::size_t column, std::size_t width, const std::string& code) {
        if (fitsArchive(code, width)) {
            line.put(column, code);
        } else {
            losses.count("code", "left out, as the columns cannot hold it", code);
        }
    };
    putCode(6, 2, pick.channel.network);
    putCode(10, 3, pick.channel.channel);
    const SplitTime time(pick.time, archiveDecimals);
    line.put(y2000Station.year, archiveMinuteText(time.minute));
    const bool isP = pick.phase == "P";
    if (!isP) {
        // As in HYPOINVERSE's own files, the missing P has no weight.
        line.put(y2000Station.p.remark + 3, "4");
        line.put(y2000Station.p.seconds, 0.0);
        if (pick.polarity) {
            losses.count("first motion", "of an S left out");
        }
    }
    const OnsetLayout& onset = isP ? y2000Station.p : y2000Station.s;
    line.put(onset.remark, fmt::format("{}{}{}{}", onsetLetter(pick, ' '), pick.phase,
                                       isP ? polarityLetter(pick, "UD  ") : ' ',
                                       pick.isUsable() ? statedWeight(pick, losses) : Pick::worstWeight));
    line.put(onset.seconds, time.seconds);
    if (!pick.channel.location.empty()) {
        putCode(112, 2, pick.channel.location);
    }
    return line.text();
}

void writeArchiveEvent(std::ostream& stream, Event event, const Aliases& stations, Losses& losses) {
    std::string text = event.originTime() ? summaryLine(event, losses) + '\n' : "";
    if (text.empty() && (event.origin() || event.magnitude() || event.statedTime)) {
        losses.count("event", "written without a summary line, which needs both a place and a time");
    }

    const std::vector<bool> timed = absolutelyTimedPicks(event, losses);
    for (std::size_t i = 0; i < timed.size(); ++i) {
        event.picks[i].weight = timed[i] ? event.picks[i].weight : Pick::worstWeight;
    }
    for (const Pick& pick : firstArrivalsOf(event, losses)) {
        const std::string& station = stations(pick.channel.sensor().stationText());
        if (station.empty() || station.find_first_of("$#") == 0) {
            losses.count("pick", "left out, as a station's code cannot be blank or start with $ or #");
        } else {
            text += stationLine(pick, station, losses) + '\n';
        }
    }
    if (text.empty()) {
        return;
    }
    if (!isArchiveId(event.id) && !event.id.empty()) {
        losses.count("event", "written without an id, as it holds only whole numbers");
    }
    stream << text << fmt::format("{:>{}}\n", isArchiveId(event.id) ? event.id : "", terminatorId.last);
}

} // namespace

void writeHypoinverse(std::ostream& stream, std::span<const Event> events, Diagnostics& diagnostics) {
    Losses losses("HYPOINVERSE", diagnostics);
    losses.tellLacking(events,
                       {Detail::Uncertainty, Detail::QuestionableOnset, Detail::UndecidablePolarity,
                        Detail::Mode, Detail::Author, Detail::Filter, Detail::Comment, Detail::Reading},
                       archiveDecimals);
    const bool holdsNetworks = std::ranges::all_of(events, [](const Event& event) {
        return std::ranges::all_of(event.picks,
                                   [](const Pick& pick) { return fitsArchive(pick.channel.network, 2); });
    });
    const Aliases stations = stationAliases(events, 5, holdsNetworks, losses);
    for (Event& block : earthquakesOf(events)) {
        writeArchiveEvent(stream, std::move(block), stations, losses);
    }
    losses.finish();
}

} // namespace hodos
