#include "core/formats/waveforms/shots/shot_record.h"

#include "core/support/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <span>

namespace hodos {

namespace {

using ShotTraces = std::span<const ShotTrace>;

/// A coordinate that a writer left out is 0, so receivers that all lie at one point have none.
bool hasReceivers(ShotTraces traces) {
    const auto placeOf = [](const ShotTrace& trace) {
        const SurveyPoint point = trace.receiver.value_or(SurveyPoint());
        return std::pair(point.eastM, point.northM);
    };
    const auto placed = [](const ShotTrace& trace) { return trace.source && trace.receiver; };
    const auto elsewhere = [&](const ShotTrace& trace) {
        return placeOf(trace) != (traces.size() > 1 ? placeOf(traces.front()) : std::pair(0.0, 0.0));
    };
    return std::ranges::all_of(traces, placed) && std::ranges::any_of(traces, elsewhere);
}

bool hasStatedOffsets(ShotTraces traces) {
    return std::ranges::any_of(traces, [](const ShotTrace& trace) { return trace.offsetM.value_or(0) != 0; });
}

bool hasGeography(ShotTraces traces) {
    return std::ranges::all_of(traces, [](const ShotTrace& trace) {
        return trace.sourcePosition && trace.receiverPosition && *trace.receiverPosition != GeoPoint();
    });
}

/// The runs of traces that share a shot. A file without any geometry, such as a stacked section, is one
/// record.
std::vector<ShotTraces> shotsAmong(ShotTraces traces) {
    const bool bySource = hasReceivers(traces) || hasGeography(traces);
    const bool byNumber = bySource || hasStatedOffsets(traces);
    const auto keyOf = [&](const ShotTrace& trace) {
        const SurveyPoint point = bySource ? trace.source.value_or(SurveyPoint()) : SurveyPoint();
        const GeoPoint position = bySource ? trace.sourcePosition.value_or(GeoPoint()) : GeoPoint();
        return std::tuple(byNumber ? trace.shotNumber : 0, trace.trigger, point.eastM, point.northM,
                          position);
    };
    std::vector<ShotTraces> shots;
    for (std::size_t first = 0, end = 1; end <= traces.size(); ++end) {
        if (end == traces.size() || keyOf(traces[end]) != keyOf(traces[first])) {
            shots.push_back(traces.subspan(first, end - first));
            first = end;
        }
    }
    return shots;
}

/// Zeros in front make the codes sort as their numbers do.
std::vector<std::string> paddedNumbers(const std::vector<std::int64_t>& numbers, std::size_t leastWidth) {
    const std::size_t width = std::max(leastWidth, std::to_string(std::ranges::max(numbers)).size());
    std::vector<std::string> codes;
    std::ranges::transform(numbers, std::back_inserter(codes),
                           [&](std::int64_t number) { return fmt::format("{:0{}}", number, width); });
    return codes;
}

/// The headers' numbers if they rise from 0 or more, and else 1, 2, 3.
std::vector<std::int64_t> risingOrCounted(std::vector<std::int64_t> numbers) {
    if (numbers.front() < 0 || std::ranges::adjacent_find(numbers, std::greater_equal()) != numbers.end()) {
        std::iota(numbers.begin(), numbers.end(), 1);
    }
    return numbers;
}

/// The components of one geophone share the number of its first.
std::vector<std::string> receiverCodes(ShotTraces traces) {
    std::vector<std::int64_t> numbers;
    std::ranges::transform(traces, std::back_inserter(numbers), &ShotTrace::channelNumber);
    numbers = risingOrCounted(std::move(numbers));
    std::map<std::pair<double, double>, std::pair<std::int64_t, std::set<char>>> geophones;
    for (std::size_t i = 0; i < traces.size(); ++i) {
        const SurveyPoint place = traces[i].receiver.value_or(SurveyPoint{traces[i].offsetM.value_or(0)});
        auto& [number, components] = geophones[{place.eastM, place.northM}];
        if (components.empty() || !components.insert(traces[i].component).second) {
            number = numbers[i];
            components = {traces[i].component};
        }
        numbers[i] = number;
    }
    return paddedNumbers(numbers, 2);
}

Site gridSite(double eastM, double northM) {
    return {.position = destination({}, degrees(std::atan2(eastM, northM)), std::hypot(eastM, northM) / 1000),
            .onGrid = true};
}

/// Whole metres are all that the offset's field holds, so coordinates are finer where the two agree.
bool fitsOffset(const ShotTrace& trace, double apartM) {
    constexpr double slackM = 1.5;
    constexpr double slackShare = 0.02;
    return std::abs(apartM - std::abs(trace.offsetM.value_or(apartM))) <= slackM + slackShare * apartM;
}

bool coordinatesFitOffsets(ShotTraces traces) {
    return !hasStatedOffsets(traces) || std::ranges::all_of(traces, [](const ShotTrace& trace) {
        return fitsOffset(trace, std::hypot(trace.receiver->eastM - trace.source->eastM,
                                            trace.receiver->northM - trace.source->northM));
    });
}

bool geographyFitsOffsets(ShotTraces traces) {
    // Whole seconds of arc are this coarse.
    static constexpr double roundingM = 45;
    return !hasStatedOffsets(traces) || std::ranges::all_of(traces, [](const ShotTrace& trace) {
        const double apartM = 1000 * separation(*trace.sourcePosition, *trace.receiverPosition).distance.km;
        return fitsOffset(trace, apartM) ||
               std::abs(apartM - std::abs(trace.offsetM.value_or(0))) < std::min(roundingM, apartM / 10);
    });
}

bool isPlacedOnEarth(ShotTraces traces) {
    return hasGeography(traces) && geographyFitsOffsets(traces);
}

std::vector<std::optional<Site>> receiverSites(ShotTraces traces, bool fileHasReceivers, Source& source) {
    constexpr double farthestM = 5e6;
    const bool isGeographic = isPlacedOnEarth(traces);
    const bool byCoordinates = fileHasReceivers && coordinatesFitOffsets(traces);
    const bool byOffsets = hasStatedOffsets(traces);
    if (!isGeographic && ((fileHasReceivers && !byCoordinates) || hasGeography(traces))) {
        source.warn(
            "", "the coordinates of source and receivers disagree with the stated offsets, which are used");
    } else if (!isGeographic && !byCoordinates && !byOffsets) {
        source.note("", "its headers give no offsets, so its traces are shown in rows");
    }
    std::vector<std::optional<Site>> sites;
    for (const ShotTrace& trace : traces) {
        const SurveyPoint apart =
            byCoordinates ? SurveyPoint{trace.receiver->eastM - trace.source->eastM,
                                        trace.receiver->northM - trace.source->northM}
                          : SurveyPoint{byOffsets ? trace.offsetM.value_or(notANumber) : notANumber};
        if (isGeographic) {
            sites.emplace_back(Site{*trace.receiverPosition});
        } else {
            sites.push_back(std::hypot(apart.eastM, apart.northM) < farthestM
                                ? std::optional(gridSite(apart.eastM, apart.northM))
                                : std::nullopt);
        }
    }
    return sites;
}

/// The file's name, fit for a code.
std::string shotStem(Source& source) {
    constexpr std::size_t longest = 24;
    std::string stem = source.file().path().stem().string();
    stem.erase(0, stem.size() - std::min(stem.size(), longest));
    std::ranges::replace_if(
        stem, [](char c) { return !isLetter(c) && !isDigit(c) && c != '-'; }, '_');
    return stem.empty() ? "shot" : stem;
}

void addShot(Contents& contents, ShotTraces traces, const std::string& name, bool fileHasReceivers,
             Source& source) {
    // A pick may lie a little beyond the samples.
    constexpr double marginS = 1;
    const Time trigger = traces.front().trigger.value_or(Time());
    const std::vector<std::string> codes = receiverCodes(traces);
    const std::vector<std::optional<Site>> sites = receiverSites(traces, fileHasReceivers, source);
    for (std::size_t i = 0; i < traces.size(); ++i) {
        const ShotTrace& trace = traces[i];
        const Segment& segment = contents.segments.emplace_back(
            Segment{.id = {name, codes[i], "", {trace.component}},
                    .grid = {trigger.plusSeconds(trace.delayS), trace.rateHz, trace.chunk.sampleCount},
                    .chunks = {trace.chunk},
                    .isOfShot = true});
        contents.epochs.push_back({.id = segment.id,
                                   .span = {std::min(trigger, segment.grid.start).plusSeconds(-marginS),
                                            segment.grid.span().end.plusSeconds(marginS)},
                                   .site = sites[i],
                                   .fromHeader = true});
    }
    const bool isGeographic = isPlacedOnEarth(traces);
    Origin origin{{trigger, isGeographic ? *traces.front().sourcePosition : GeoPoint(), 0}};
    origin.method = Origin::shotMethod(name, !isGeographic);
    contents.events.push_back(
        {.id = name, .description = "Shot " + name, .origins = {origin}, .fromHeader = true});
}

} // namespace

Contents shotContents(const std::vector<ShotTrace>& traces, Source& source) {
    Contents contents;
    if (traces.empty()) {
        return contents;
    }
    const std::vector<ShotTraces> shots = shotsAmong(traces);
    std::vector<std::int64_t> numbers;
    std::ranges::transform(shots, std::back_inserter(numbers),
                           [](ShotTraces shot) { return shot.front().shotNumber; });
    const std::vector<std::string> suffixes = paddedNumbers(risingOrCounted(std::move(numbers)), 1);
    const std::string stem = shotStem(source);
    const bool fileHasReceivers = hasReceivers(traces);
    for (std::size_t i = 0; i < shots.size(); ++i) {
        addShot(contents, shots[i], shots.size() > 1 ? fmt::format("{}-{}", stem, suffixes[i]) : stem,
                fileHasReceivers, source);
    }
    return contents;
}

} // namespace hodos
