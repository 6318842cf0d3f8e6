#pragma once

#include "core/detect/event_template.h"
#include "core/signal/fft.h"

namespace hodos {

/// A stretch of one channel, made ready to be correlated with windows of one length.
class MatchedChannel {
public:
    static constexpr std::size_t blockLength = 2048;

    MatchedChannel() = default;
    MatchedChannel(std::vector<float> samples, std::size_t windowLength, RepeatedFft& fft);

    /// The normalised correlation at each sample that a window can start on; 0 where there are no records.
    void correlate(const TemplateWindow& window, RepeatedFft& fft, std::vector<float>& correlations) const;
    [[nodiscard]] double correlationAt(const TemplateWindow& window, std::size_t start) const;
    /// 0 unless a window that starts there is all recorded.
    [[nodiscard]] float inverseSizeAt(std::size_t start) const {
        return start < inverseSizes_.size() ? inverseSizes_[start] : 0;
    }

private:
    std::vector<float> samples_;
    std::vector<float> inverseSizes_;
    std::vector<Spectrum> blocks_;
    std::size_t hop_ = 0;
};

using MatchedChannels = std::map<const Recording*, MatchedChannel>;

struct TemplateMatch {
    const EventTemplate* source = nullptr;
    std::size_t origin = 0; ///< In samples.
    double spreads = 0; ///< By how many standard deviations of the noise the sum over the windows stands out.
};

/// The peaks of the windows' summed correlations, with origins among the first `count` samples.
[[nodiscard]] std::vector<TemplateMatch> matchesOf(const EventTemplate& source,
                                                   const MatchedChannels& channels, std::size_t count,
                                                   const MatchBand& band, double leastSpreads);

/// With picks by correlation, an origin and a size relative to the template's. Nothing if too few stations
/// match by themselves, as with a spike. `zero` is the time of the channels' first sample.
[[nodiscard]] std::optional<Event> eventOfMatch(const TemplateMatch& match, const MatchedChannels& channels,
                                                Time zero, const DetectNetwork& network,
                                                const MatchBand& band, std::size_t fewestStations);

} // namespace hodos
