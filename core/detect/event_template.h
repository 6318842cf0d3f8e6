#pragma once

#include "core/detect/detection.h"
#include "core/signal/filter.h"

namespace hodos {

/// The band and the rate at which templates are matched.
struct MatchBand {
    Filter filter;
    double rateHz = 0;
    double scale = 1; ///< It stretches all durations.

    [[nodiscard]] static MatchBand at(double scale);
    [[nodiscard]] std::size_t samplesIn(double secondsAtScaleOne) const {
        return static_cast<std::size_t>(std::lround(secondsAtScaleOne * scale * rateHz));
    }
    /// Filtered and resampled, with 0 where nothing was recorded.
    [[nodiscard]] std::vector<float> read(const Recording& recording, Time start, std::size_t count,
                                          Diagnostics& diagnostics) const;
};

/// One wave of a template on one channel.
struct TemplateWindow {
    const Recording* recording = nullptr; ///< In the records that are searched.
    std::size_t station = 0;
    Wave wave = Wave::P;
    std::size_t start = 0;        ///< In samples after the origin.
    std::optional<Pick> pick{};   ///< Nothing if it was cut at the prediction.
    std::vector<float> samples{}; ///< Their squares add up to 1.
    double size = 0;              ///< The root of the sum of their squares as they were recorded.
};

struct EventTemplate {
    const Event* event = nullptr;
    std::vector<TemplateWindow> windows{};
};

/// The windows of the nearest stations in which the event stands out of the noise. `source` holds its
/// records. It has no windows, and says why, if too few stations show it.
[[nodiscard]] EventTemplate cutTemplate(const Event& event, const Gather& source,
                                        const DetectNetwork& network, const MatchBand& band,
                                        std::size_t fewestStations, Diagnostics& diagnostics);

} // namespace hodos
