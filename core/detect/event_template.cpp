#include "core/detect/event_template.h"

#include "core/catalog/readings.h"
#include "core/signal/recipe.h"

#include <numeric>

namespace hodos {

namespace {

double rootOfSquares(std::span<const float> samples) {
    return std::sqrt(std::transform_reduce(samples.begin(), samples.end(), 0.0, std::plus(),
                                           [](float sample) { return square(sample); }));
}

/// Catmull and Rom's cubic, which is true enough below a third of the rate.
void interpolateInto(std::vector<float>& values, const SampleGrid& grid, const Trace& trace) {
    const std::vector<double> from = trace.values();
    const double first = trace.grid().positionOf(grid.start);
    const double step = trace.grid().rateHz / grid.rateHz;
    for (std::size_t i = 0; i < values.size(); ++i) {
        const double position = first + static_cast<double>(i) * step;
        if (position >= 1 && position + 2 < static_cast<double>(from.size())) {
            const auto at = static_cast<std::size_t>(position);
            const double t = position - static_cast<double>(at);
            const auto [a, b, c, d] = std::array{from[at - 1], from[at], from[at + 1], from[at + 2]};
            const double value =
                b + t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a))) / 2;
            values[i] = std::isfinite(value) ? static_cast<float>(value) : 0;
        }
    }
}

class TemplateCutter {
public:
    TemplateCutter(const Event& event, const Gather& source, const DetectNetwork& network,
                   const MatchBand& band)
        : event_(event), source_(source), network_(network), band_(band), origin_(event.originTime().value()),
          place_(network.localOf(*event.origin())), counted_(countedPicks(event)) {}

    [[nodiscard]] const LocalPoint& place() const { return place_; }

    [[nodiscard]] std::vector<TemplateWindow> windowsAt(std::size_t station, Diagnostics& diagnostics) const {
        std::vector<TemplateWindow> windows;
        for (const SensorRecord* sensor : network_.stations()[station].sensors) {
            const SensorRecord* own = source_.find(sensor->id);
            if (own == nullptr || !windows.empty()) {
                continue;
            }
            for (const Recording& recording : sensor->channels) {
                const auto same = std::ranges::find(own->channels, recording.id, &Recording::id);
                if (same != own->channels.end() && recording.quantity == InputUnit::Quantity::Motion) {
                    cut(windows, {&recording, station}, *same, sensor->motionChannelCount() == 1,
                        diagnostics);
                }
            }
        }
        return windows;
    }

private:
    /// Seconds after the origin.
    [[nodiscard]] std::pair<double, std::optional<Pick>> arrival(const TemplateWindow& window,
                                                                 Wave wave) const {
        for (std::size_t i = 0; i < event_.picks.size(); ++i) {
            const Pick& pick = event_.picks[i];
            if (counted_[i] && pick.isAtStationOf(window.recording->id.sensor()) &&
                isFirstArrivalName(pick.phase) && arrivingWave(pick.phase) == wave) {
                return {pick.time.secondsSince(origin_), pick};
            }
        }
        return {network_.predict(place_, window.station, wave).timeS, std::nullopt};
    }

    void cut(std::vector<TemplateWindow>& windows, TemplateWindow window, const Recording& recording,
             bool isAlone, Diagnostics& diagnostics) const {
        constexpr double leadS = 0.3;
        constexpr double lengthS = 3;
        constexpr double leastSignalToNoise = 1.5;
        const std::size_t length = band_.samplesIn(lengthS);
        const auto startOf = [&](double timeS) {
            return static_cast<std::size_t>(std::max(0.0, (timeS - leadS * band_.scale) * band_.rateHz));
        };
        const double pS = arrival(window, Wave::P).first;
        const double sS = arrival(window, Wave::S).first;
        if (!(pS >= 0 && sS > pS && sS < 200)) {
            return;
        }
        // The noise is a window's length before P's.
        const Time start = origin_.plusSeconds(-static_cast<double>(length) / band_.rateHz);
        const std::vector<float> all = band_.read(recording, start, startOf(sS) + 2 * length, diagnostics);
        const double noise = rootOfSquares(std::span(all).subspan(startOf(pS), length));
        for (const Wave wave : {Wave::P, Wave::S}) {
            const auto [timeS, pick] = arrival(window, wave);
            const auto samples = std::span(all).subspan(length + startOf(timeS), length);
            const bool suits =
                isAlone || (wave == Wave::P) == (window.recording->component == Component::Vertical);
            window.size = rootOfSquares(samples);
            if (suits && noise > 0 && window.size > leastSignalToNoise * noise && samples.front() != 0 &&
                samples.back() != 0) {
                std::tie(window.wave, window.start, window.pick) = std::tuple(wave, startOf(timeS), pick);
                window.samples.clear();
                std::ranges::transform(samples, std::back_inserter(window.samples), [&](float sample) {
                    return static_cast<float>(sample / window.size);
                });

                windows.push_back(window);
            }
        }
    }

    const Event& event_;
    const Gather& source_;
    const DetectNetwork& network_;
    const MatchBand& band_;
    Time origin_;
    LocalPoint place_;
    std::vector<bool> counted_;
};

} // namespace

MatchBand MatchBand::at(double scale) {
    return {{3 / scale, 12 / scale}, 50 / scale, scale};
}

std::vector<float> MatchBand::read(const Recording& recording, Time start, std::size_t count,
                                   Diagnostics& diagnostics) const {
    constexpr double settlingS = 3;
    const SampleGrid grid{start, rateHz, count};
    std::vector<float> values(count);
    for (Trace& trace :
         tracesWithin(recording, {start.plusSeconds(-settlingS * scale), grid.span().end.plusSeconds(scale)},
                      diagnostics)) {
        if (trace.grid().rateHz > 3 * *filter.lowHz) {
            const Filter fitted{filter.lowHz, std::min(*filter.highHz, 0.4 * trace.grid().rateHz)};
            interpolateInto(values, grid, applyRecipe({fitted}, std::move(trace)));
        }
    }
    return values;
}

EventTemplate cutTemplate(const Event& event, const Gather& source, const DetectNetwork& network,
                          const MatchBand& band, std::size_t fewestStations, Diagnostics& diagnostics) {
    constexpr std::size_t mostStations = 16;
    if (!event.originTime() || event.origin()->isOnGrid()) {
        diagnostics.push_back({Severity::Warning, "event " + event.id, "",
                               "it is no template, since it has no origin; locate it"});
        return {&event};
    }
    const TemplateCutter cutter(event, source, network, band);
    EventTemplate cut{&event};
    std::size_t stations = 0;
    for (const std::size_t station : network.nearestStations(cutter.place(), 2 * mostStations)) {
        std::vector<TemplateWindow> own =
            stations < mostStations ? cutter.windowsAt(station, diagnostics) : std::vector<TemplateWindow>();
        stations += own.empty() ? 0 : 1;
        std::ranges::move(own, std::back_inserter(cut.windows));
    }
    if (stations < fewestStations) {
        diagnostics.push_back({Severity::Warning, "event " + event.id, "",
                               "it is no template and may not be found again, since too few stations have "
                               "records in which it stands out"});
        cut.windows.clear();
    }
    return cut;
}

} // namespace hodos
