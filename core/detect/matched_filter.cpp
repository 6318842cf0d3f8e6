#include "core/detect/matched_filter.h"

#include "core/detect/template_match.h"

namespace hodos {

namespace {

class MatchedFilter {
public:
    MatchedFilter(const DetectRequest& request, std::span<const Event> events, const Gather& source,
                  Diagnostics& diagnostics, const TaskControl& control)
        : request_(request), network_(request.gather, request.model, request.settings.deepestKm, diagnostics),
          band_(MatchBand::at(detectionScale(network_, request.settings))), known_(network_, request.known),
          templates_(events.size()) {
        std::vector<Diagnostics> told(events.size());
        parallelFor(events.size(), {control.stop}, [&](std::size_t i) {
            templates_[i] =
                cutTemplate(events[i], source, network_, band_, request.settings.neededStations(), told[i]);
        });
        std::ranges::for_each(
            told, [&](Diagnostics& own) { std::ranges::move(own, std::back_inserter(diagnostics)); });
        std::erase_if(templates_, [](const EventTemplate& each) { return each.windows.empty(); });
        for (const EventTemplate& each : templates_) {
            for (const TemplateWindow& window : each.windows) {
                channels_[window.recording];
                windowLength_ = window.samples.size();
                reach_ = std::max(reach_, window.start + 2 * windowLength_);
            }
        }
    }

    [[nodiscard]] bool empty() const { return templates_.empty(); }

    /// As long as a quarter of the budget holds.
    [[nodiscard]] double longestStretchS() const {
        constexpr double bytesPerSample = 17;
        return std::clamp(static_cast<double>(request_.budgetBytes) / 4 /
                              (bytesPerSample * band_.rateHz * static_cast<double>(channels_.size())),
                          120.0, 920.0);
    }

    [[nodiscard]] std::vector<Event> search(const TimeSpan& stretch, Diagnostics& diagnostics,
                                            const TaskControl& control) {
        // A peak at the very edge must be seen whole from one side.
        const double marginS = 3 * band_.scale;
        const Time zero = stretch.start.plusSeconds(-marginS);
        const auto count = static_cast<std::size_t>((stretch.seconds() + 2 * marginS) * band_.rateHz);
        read(zero, count + reach_, diagnostics, control);
        std::vector<std::vector<TemplateMatch>> byTemplate(templates_.size());
        parallelFor(templates_.size(), {control.stop}, [&](std::size_t i) {
            byTemplate[i] =
                matchesOf(templates_[i], channels_, count, band_, request_.settings.neededSpreads());
        });
        std::vector<TemplateMatch> matches;
        std::ranges::for_each(byTemplate, [&](const std::vector<TemplateMatch>& own) {
            std::ranges::copy(own, std::back_inserter(matches));
        });
        std::ranges::stable_sort(matches, std::greater(), &TemplateMatch::spreads);
        std::vector<Event> events;
        std::vector<TemplateMatch> kept;
        for (const TemplateMatch& match : matches) {
            // A template's P also matches an event's S or its coda, faintly.
            const bool isEcho = std::ranges::any_of(kept, [&](const TemplateMatch& other) {
                constexpr double echoShare = 0.2;
                return match.spreads < echoShare * other.spreads &&
                       std::max(match.origin, other.origin) - std::min(match.origin, other.origin) <
                           2 * windowLength_;
            });
            std::optional<Event> event = isEcho ? std::nullopt
                                                : eventOfMatch(match, channels_, zero, network_, band_,
                                                               request_.settings.neededStations());
            if (event) {
                kept.push_back(match);
            }
            if (event && isNew(*event, stretch)) {
                events.push_back(std::move(*event));
            }
        }
        std::ranges::sort(events, {}, &Event::originTime);
        return events;
    }

private:
    void read(Time zero, std::size_t count, Diagnostics& diagnostics, const TaskControl& control) {
        std::vector<MatchedChannels::value_type*> all;
        std::ranges::transform(channels_, std::back_inserter(all), [](auto& entry) { return &entry; });
        std::vector<Diagnostics> told(all.size());
        parallelFor(all.size(), {control.stop}, [&](std::size_t i) {
            RepeatedFft fft(MatchedChannel::blockLength);
            all[i]->second =
                MatchedChannel(band_.read(*all[i]->first, zero, count, told[i]), windowLength_, fft);
        });
        std::ranges::for_each(
            told, [&](Diagnostics& own) { std::ranges::move(own, std::back_inserter(diagnostics)); });
    }

    /// Many templates match one event, and the best comes first.
    [[nodiscard]] bool isNew(const Event& event, const TimeSpan& stretch) {
        const double apartS = 1.2 * band_.scale;
        const Time time = event.originTime().value();
        const auto next = taken_.lower_bound(time.plusSeconds(-apartS));
        if ((next != taken_.end() && next->secondsSince(time) < apartS) ||
            !TimeSpan{stretch.start.plusSeconds(-apartS), stretch.end.plusSeconds(apartS)}.contains(time)) {
            return false;
        }
        taken_.insert(time);
        if (!request_.span.contains(time) || known_.holds(event)) {
            return false;
        }
        known_.add(event);
        return true;
    }

    const DetectRequest& request_;
    DetectNetwork network_;
    MatchBand band_;
    KnownEvents known_;
    std::vector<EventTemplate> templates_;
    MatchedChannels channels_;
    std::size_t windowLength_ = 0;
    std::size_t reach_ = 0; ///< In samples, from an origin to past its last window.
    std::set<Time> taken_;
};

} // namespace

void matchTemplates(const DetectRequest& request, std::span<const Event> templates, const Gather& source,
                    const EventsFound& found, Diagnostics& diagnostics, const TaskControl& control) {
    MatchedFilter filter(request, templates, source, diagnostics, control);
    if (filter.empty() && !control.stop.stop_requested()) {
        throw Error("no event can serve as a template; one needs an origin, and records at " +
                    std::to_string(request.settings.neededStations()) +
                    " of these stations in which it stands out");
    }
    searchStretches(
        request, filter.longestStretchS(),
        [&](const TimeSpan& stretch) { return filter.search(stretch, diagnostics, control); }, found,
        control);
}

} // namespace hodos
