// The inputs of hypoDD's ph2dt (Waldhauser 2001): phase files of travel times, and station lists.

#include "core/catalog/event_review.h"
#include "core/formats/formats.h"
#include "core/formats/phase_files/fields.h"
#include "core/formats/phase_files/fitting.h"
#include "core/formats/phase_files/writers.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <array>
#include <ostream>

namespace hodos {
namespace {

/// By weight class. Here 1 is best.
constexpr std::array weights{1.0, 0.5, 0.2, 0.1, 0.0};

/// Without the values that an event can lack.
Event bareHypoDdEvent(std::string_view line) {
    const std::vector<std::string_view> fields = words(trimmed(line).substr(1));
    if (!trimmed(line).starts_with('#') || fields.size() < 14) {
        throw Error(
            "expected # year month day hour minute second latitude longitude depth magnitude eh ez rms id");
    }
    const auto whole = [&](std::size_t i) { return integerField(fields[i], "the date"); };
    return {.id = std::string(fields[13]),
            .origins = {Origin{{timeAfter({whole(0), whole(1), whole(2), whole(3), whole(4)},
                                          numberField(fields[5], "the second")),
                                GeoPoint::checked(numberField(fields[6], "the latitude"),
                                                  numberField(fields[7], "the longitude"))}}},
            .hasLocalId = true};
}

Event hypoDdEvent(std::string_view line, OptionalValues& optional) {
    Event event = bareHypoDdEvent(line);
    const std::vector<std::string_view> fields = words(trimmed(line).substr(1));
    // A field cannot be empty, so 0 stands for "unknown".
    const auto number = [&](std::size_t i, std::string_view what) {
        return optional([&] { return numberField(fields[i], what); });
    };
    const auto error = [&](std::size_t i, std::string_view what) {
        const double value = number(i, what);
        return value > 0 ? std::optional(value) : std::nullopt;
    };
    Origin& origin = event.origins.front();
    origin.depthKm = optional([&] { return checkedDepthKm(numberField(fields[8], "the depth")); });
    if (const double magnitude = number(9, "the magnitude"); magnitude != 0) {
        event.magnitudes = {Magnitude{magnitude}};
    }
    if (const auto horizontalKm = error(10, "the horizontal error")) {
        origin.quality.ellipse = {*horizontalKm, *horizontalKm, 0};
    }
    origin.quality.depthErrorKm = error(11, "the depth error");
    origin.quality.rmsS = error(12, "the RMS");
    return event;
}

void setHypoDdWeight(Pick& pick, double weight) {
    const auto* nearest =
        std::min_element(weights.begin(), weights.end() - (weight != 0 ? 1 : 0), [&](double a, double b) {
            return std::abs(a - std::abs(weight)) < std::abs(b - std::abs(weight));
        });
    pick.weight = static_cast<int>(nearest - weights.begin());
    // A minus sign tells ph2dt to keep the pick whatever its weight.
    addRemark(pick, "hypoDD weight", *nearest != weight ? std::optional(weight) : std::nullopt, "");
}

Pick hypoDdPick(const std::vector<std::string_view>& fields, Time originTime, OptionalValues& optional) {
    if (fields.size() < 4) {
        throw Error("expected station, travel time, weight and phase");
    }
    Pick pick{.channel = {.station = std::string(fields[0])},
              .phase = std::string(fields[3]),
              .time = originTime.plusSeconds(numberField(fields[1], "the travel time"))};
    if (const auto weight = optional([&] { return std::optional(numberField(fields[2], "the weight")); })) {
        setHypoDdWeight(pick, *weight);
    }
    return pick;
}

Contents readPhases(Source& source) {
    std::vector<Event> events;
    bool hasEvent = false;
    OptionalValues optional(source);
    readLines(source, optional, [&](std::string_view line) {
        if (trimmed(line).starts_with('#')) {
            // If this line is wrong, its travel times must not count from the origin before it.
            hasEvent = false;
            events.push_back(hypoDdEvent(line, optional));
            hasEvent = true;
        } else if (!trimmed(line).empty()) {
            if (!hasEvent) {
                throw Error("this travel time has no event line to count from");
            }
            events.back().picks.push_back(hypoDdPick(words(line), *events.back().originTime(), optional));
        }
    });
    return {.events = std::move(events)};
}

ChannelEpoch stationOf(std::string_view line) {
    const std::vector<std::string_view> fields = words(line);
    if (fields.size() < 3 || fields.size() > 4) {
        throw Error("expected station, latitude, longitude and perhaps elevation");
    }
    return {.id = {.station = std::string(fields[0])},
            .site = Site{GeoPoint::checked(numberField(fields[1], "the latitude"),
                                           numberField(fields[2], "the longitude")),
                         fields.size() > 3 ? std::optional(numberField(fields[3], "the elevation"))
                                           : std::nullopt}};
}

/// The format has no header to recognize it by, so every one of the first lines must have the right form.
bool recognisesStations(const Source& source) {
    const std::vector<std::string_view> first = firstLines(source);
    const auto isStation = [](std::string_view line) {
        return std::count(line.begin(), line.end(), '.') >= 2 &&
               readsAny({line}, [](std::string_view text) { std::ignore = stationOf(text); });
    };
    return std::all_of(first.begin(), first.end(), isStation) &&
           std::any_of(first.begin(), first.end(),
                       [](std::string_view line) { return !parseNumber(words(line).front()); });
}

Contents readStations(Source& source) {
    Contents contents;
    readLines(source, [&](std::string_view line) {
        if (!trimmed(line).empty() && !trimmed(line).starts_with('#')) {
            contents.epochs.push_back(stationOf(line));
        }
    });
    return contents;
}

/// An event keeps an id that is a number already.
std::vector<int> eventNumbers(std::span<const Event> events, Losses& losses) {
    const auto ownNumber = [](const Event& event) {
        return event.id.size() <= 9 ? parseInteger(event.id).value_or(0) : 0;
    };
    std::set<int> taken;
    for (const Event& event : events) {
        taken.insert(ownNumber(event));
    }
    std::vector<int> numbers;
    int last = 0;
    for (const Event& event : events) {
        numbers.push_back(ownNumber(event));
        if (numbers.back() <= 0 && event.originTime()) {
            while (taken.contains(++last)) {
            }
            numbers.back() = last;
            losses.count("event", "numbered, as it holds no other ids",
                         fmt::format("{} as {}", event.id, last));
        }
    }
    return numbers;
}

} // namespace

const Format hypoDdFormat{"hypoDD phases",
                          [](const Source& source) {
                              return readsAny(firstLines(source, true), [](std::string_view line) {
                                  std::ignore = bareHypoDdEvent(line);
                              });
                          },
                          readPhases};

const Format hypoDdStationFormat{"hypoDD stations", recognisesStations, readStations};

void writeHypoDdTimes(std::ostream& stream, std::span<const Event> events,
                      std::span<const DifferentialTime> times, Diagnostics& diagnostics) {
    Losses losses("hypoDD", diagnostics);
    const Aliases stations = stationAliases(events, 7, false, losses);
    const std::vector<int> numbers = eventNumbers(events, losses);
    const auto roundingS = [&](std::size_t event) {
        return events[event].originTime()->secondsSince(events[event].originTime()->rounded(2));
    };
    for (auto next = times.begin(); next != times.end();) {
        const std::size_t first = next->first;
        const std::size_t second = next->second;
        std::map<std::pair<std::string, Wave>, const DifferentialTime*> best;
        for (; next != times.end() && next->first == first && next->second == second; ++next) {
            // The phase file names a station as its picks do.
            const auto pick = std::ranges::find_if(events[first].picks, [&](const Pick& each) {
                return each.isAtStationOf(next->channel.sensor());
            });
            const DifferentialTime*& kept =
                best[{stations(pick->channel.sensor().stationText()), next->wave}];
            kept = kept == nullptr || next->correlation > kept->correlation ? &*next : kept;
        }
        stream << fmt::format("# {:9} {:9} 0.0\n", numbers[first], numbers[second]);
        for (const auto& [key, time] : best) {
            stream << fmt::format("{:<7} {:9.4f} {:7.4f} {}\n", key.first,
                                  time->differenceS + roundingS(first) - roundingS(second),
                                  square(time->correlation), key.second == Wave::P ? 'P' : 'S');
        }
    }
    losses.finish();
}

void writeHypoDd(std::ostream& stream, std::span<const Event> events, Diagnostics& diagnostics) {
    constexpr int decimals = 3;
    if (std::none_of(events.begin(), events.end(),
                     [](const Event& event) { return event.originTime().has_value(); }) &&
        std::any_of(events.begin(), events.end(), [](const Event& event) { return !event.picks.empty(); })) {
        throw Error(
            "hypoDD counts from the origin time, and no event has one; locate the event or give its origin");
    }
    Losses losses("hypoDD", diagnostics);
    losses.tellLacking(events,
                       {Detail::Network, Detail::Location, Detail::Channel, Detail::Uncertainty,
                        Detail::Onset, Detail::Polarity, Detail::Mode, Detail::Author, Detail::Filter,
                        Detail::Comment, Detail::Reading},
                       decimals);
    const Aliases stations = stationAliases(events, 7, false, losses);
    const std::vector<int> numbers = eventNumbers(events, losses);
    for (std::size_t i = 0; i < events.size(); ++i) {
        const Event& event = events[i];
        // It keeps its number, so that the others' are those of a dt.cc made before it was marked.
        if (event.type == falseEventType) {
            losses.count("event", "marked as false left out", event.id);
            continue;
        }
        if (!event.originTime()) {
            losses.count("event", "left out for lack of an origin time", event.id);
            continue;
        }
        if (!event.origin()->depthKm) {
            losses.count("event", "of unknown depth written at 0 km", event.id);
        }
        const SplitTime origin(*event.originTime(), 2);
        const OriginQuality& quality = event.origin()->quality;
        stream << fmt::format("# {:4} {:2} {:2} {:2} {:2} {:5.2f} {:9.5f} {:10.5f} {:8.3f} {:5.2f} {:5.2f} "
                              "{:5.2f} {:5.2f} {:10}\n",
                              origin.minute.year, origin.minute.month, origin.minute.day, origin.minute.hour,
                              origin.minute.minute, origin.seconds, event.origin()->epicentre.latitudeDeg,
                              event.origin()->epicentre.longitudeDeg, event.origin()->depthKm.value_or(0),
                              event.magnitude() ? event.magnitude()->value : 0,
                              quality.ellipse.value_or(ErrorEllipse()).majorKm,
                              quality.depthErrorKm.value_or(0), quality.rmsS.value_or(0), numbers[i]);
        std::vector<Pick> picks = firstArrivalsOf(event, losses);
        withholdLagOnlyTimes(picks, losses);
        for (const Pick& pick : picks) {
            stream << fmt::format(
                "{:<7} {:9.3f} {:7.3f}   {}\n", stations(pick.channel.sensor().stationText()),
                pick.time.rounded(decimals).secondsSince(event.originTime()->rounded(2)),
                weights.at(static_cast<std::size_t>(statedWeight(pick, losses))), pick.phase);
        }
    }
    losses.finish();
}

} // namespace hodos
