// NonLinLoc's NLLOC_OBS: a pick a line, in fields separated by blanks, and a blank line between events.

#include "core/formats/phase_files/nonlinloc.h"

#include "core/catalog/readings.h"
#include "core/formats/formats.h"
#include "core/formats/phase_files/fields.h"
#include "core/formats/phase_files/fitting.h"
#include "core/formats/phase_files/writers.h"
#include "core/formats/quakeml/quakeml_id.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <ostream>

namespace hodos {
namespace {

enum Field : std::uint8_t {
    Label,
    Instrument,
    Channel,
    OnsetLetter,
    PhaseName,
    FirstMotion,
    Date,
    HourMinute,
    Seconds,
    ErrorType,
    ErrorSize,
    Coda,
    AmplitudeSize,
    Period,
    PriorWeight
};

std::string known(std::string_view field) {
    return std::string(field == "?" ? "" : field);
}

/// Labels are often NET_STA or NET_STA_LOC.
ChannelId nonLinLocChannel(std::string_view label, std::string_view channel) {
    const std::vector<std::string_view> parts = split(label, '_');
    if (parts.size() < 2 || parts.size() > 3 || parts[0].size() > 2 || parts[1].size() < 3) {
        return {.station = std::string(label), .channel = known(channel)};
    }
    return {std::string(parts[0]), std::string(parts[1]), parts.size() == 3 ? locationCode(parts[2]) : "",
            known(channel)};
}

bool isNonLinLoc(const Source& source) {
    return readsAny(firstLines(source), [](std::string_view line) {
        std::ignore = nonLinLocPick(words(line), [](const std::string& /*cause*/) {});
    });
}

Contents readNonLinLoc(Source& source) {
    std::vector<Event> events(1);
    bool oddMotions = false;
    std::size_t lineNumber = 0;
    const auto warn = [&](const std::string& cause) { source.warn(linePlace(lineNumber), cause); };
    readLines(source, [&](std::string_view line) {
        ++lineNumber;
        const std::vector<std::string_view> fields = words(line);
        if (fields.empty() || fields[0].starts_with("!END")) {
            events.emplace_back();
        } else if (fields[0] == "PUBLIC_ID") {
            events.push_back(
                {.id = fields.size() > 1 && fields[1] != "None" ? eventIdOfResource(fields[1]) : ""});
        } else if (!fields[0].starts_with('#')) {
            events.back().picks.push_back(nonLinLocPick(fields, warn));
            oddMotions = oddMotions || (!events.back().picks.back().polarity &&
                                        fields[FirstMotion].find_first_of("?.") != 0);
        }
    });
    if (oddMotions) {
        source.note("", "first motions other than c, u, d, + and - are read as unknown");
    }
    return namedByTime(std::move(events));
}

} // namespace

Pick nonLinLocPick(const std::vector<std::string_view>& fields,
                   const std::function<void(const std::string&)>& warn) {
    if (fields.size() <= ErrorSize || fields[Date].size() != 8 || fields[ErrorType].size() != 3) {
        throw Error("expected station, instrument, component, onset, phase, first motion, yyyymmdd, hhmm, "
                    "seconds, GAU and error");
    }
    // What follows ">" is the locator's own output.
    const auto given =
        static_cast<std::size_t>(std::find(fields.begin(), fields.end(), ">") - fields.begin());
    const auto stated = [&](Field field, std::string_view what) -> std::optional<double> {
        if (field >= given || fields[field] == "?") {
            return std::nullopt;
        }
        const auto value = parseNumber(fields[field]);
        if (!value) {
            warn(fmt::format("{} '{}' is not a number; that value is left out", what, fields[field]));
        }
        return value;
    };
    const auto positive = [&](Field field, std::string_view what) {
        const auto value = stated(field, what);
        return value > 0 ? value : std::nullopt;
    };
    const int date = integerField(fields[Date], "the date");
    const int clock = integerField(fields[HourMinute], "the hour and minute");
    const auto errorS = positive(ErrorSize, "the error");
    Pick pick{nonLinLocChannel(fields[Label], fields[Channel]),
              known(fields[PhaseName]),
              timeAfter({date / 10'000, date / 100 % 100, date % 100, clock / 100, clock % 100},
                        numberField(fields[Seconds], "the seconds")),
              errorS,
              errorS,
              onsetOfLetter(fields[OnsetLetter].front()),
              fields[FirstMotion].size() == 1 ? polarityOfLetter(fields[FirstMotion].front()) : std::nullopt};
    addRemark(pick, "coda", positive(Coda, "the coda"), " s");
    if (const auto amplitude = positive(AmplitudeSize, "the amplitude")) {
        pick.reading = {*amplitude, "", positive(Period, "the period")};
    }
    if (const double prior = stated(PriorWeight, "the prior weight").value_or(1); prior < 1) {
        pick.weight = prior > 0 ? std::min(static_cast<int>(std::lround(Pick::worstWeight * (1 - prior))), 3)
                                : Pick::worstWeight;
    }
    return pick;
}

std::vector<bool> absolutelyTimedPicks(const Event& event, Losses& losses) {
    std::vector<bool> timed = countedPicks(event);
    std::multimap<std::string, const Pick*> lagOnly;
    for (std::size_t i = 0; i < timed.size(); ++i) {
        if (timed[i] && event.picks[i].weight == Pick::lagOnlyWeight) {
            lagOnly.emplace(event.picks[i].channel.station, &event.picks[i]);
        }
    }
    for (std::size_t i = 0; i < timed.size(); ++i) {
        const Pick& pick = event.picks[i];
        const auto [first, last] = lagOnly.equal_range(pick.channel.station);
        if (!timed[i] && pick.weight != Pick::worstWeight) {
            losses.count("pick", "given no weight, being rejected, unticked or a repeat");
        } else if (timed[i] && std::any_of(first, last, [&](const auto& each) {
                       return each.second->isAtStationOf(pick.channel.sensor());
                   })) {
            timed[i] = false;
            losses.count("pick", "given no weight, as it cannot use S-P alone (weight 9)",
                         pick.channel.station);
        }
    }
    return timed;
}

const Format nonLinLocFormat{"NonLinLoc phases", isNonLinLoc, readNonLinLoc};

void writeNonLinLoc(std::ostream& stream, std::span<const Event> events, Diagnostics& diagnostics) {
    constexpr int decimals = 4;
    constexpr std::size_t longestName = 31;
    Losses losses("NonLinLoc", diagnostics);
    losses.tellLacking(events,
                       {Detail::Network, Detail::Location, Detail::Asymmetry, Detail::QuestionableOnset,
                        Detail::Mode, Detail::Author, Detail::Filter, Detail::Comment, Detail::Origin,
                        Detail::Magnitude},
                       decimals);
    const Aliases stations = stationAliases(events, longestName, false, losses);
    const Aliases phases = phaseAliases(events, longestName, losses);
    const auto field = [](const std::string& text) { return words(text).size() == 1 ? text : "?"; };
    for (const Event& block : earthquakesOf(events)) {
        const std::vector<bool> timed = absolutelyTimedPicks(block, losses);
        for (std::size_t i = 0; i < block.picks.size(); ++i) {
            const Pick& pick = block.picks[i];
            if (!pick.lowerUncertaintyS && !pick.upperUncertaintyS) {
                losses.count("pick",
                             pick.weight ? "without an uncertainty given their weight's default"
                                         : "without an uncertainty given the default",
                             exact(standardErrorS(pick)) + " s");
            } else if (pick.weight && timed[i]) {
                losses.count("weight", "left out in favour of the uncertainty");
            }
            const SplitTime time(pick.time, decimals);
            // In these three fields -1 is the format's own word for "not measured".
            const AmplitudeReading reading = pick.reading.value_or(AmplitudeReading{-1});
            stream << fmt::format(
                "{:<6} ?    {:<4} {} {:<6} {} {:04}{:02}{:02} {:02}{:02} {:7.4f} GAU "
                "{:9.2e} {:9.2e} {:9.2e} {:9.2e} {:9.2e}\n",
                field(stations(pick.channel.sensor().stationText())), field(pick.channel.channel),
                lowercase(std::string(1, onsetLetter(pick, '?'))), field(phases(pick.phase)),
                polarityLetter(pick, "UDN?"), time.minute.year, time.minute.month, time.minute.day,
                time.minute.hour, time.minute.minute, time.seconds, standardErrorS(pick), -1.0,
                reading.amplitude, reading.periodS.value_or(-1), timed[i] ? 1.0 : 0.0);
        }
        stream << (block.picks.empty() ? "" : "\n");
    }
    losses.finish();
}

} // namespace hodos
