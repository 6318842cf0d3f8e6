#include "core/detect/template_match.h"

#include "core/catalog/event_review.h"
#include "core/catalog/identity.h"
#include "core/locate/locator.h"
#include "core/support/linear_algebra.h"
#include "core/support/statistics.h"

#include <fmt/core.h>

#include <numeric>
#include <set>

namespace hodos {

namespace {

/// Where one window matches best near the place that the whole template gives it.
struct WindowMatch {
    const TemplateWindow* window = nullptr;
    double correlation = 0;
    double lateS = 0;
    double relativeSize = 0;
};

WindowMatch bestNear(const TemplateWindow& window, const MatchedChannel& channel, std::size_t origin,
                     const MatchBand& band) {
    constexpr double reachS = 0.16;
    const std::size_t middle = origin + window.start;
    const std::size_t first = middle - std::min(middle, band.samplesIn(reachS));
    std::vector<double> values;
    for (std::size_t start = first; start <= middle + band.samplesIn(reachS); ++start) {
        values.push_back(channel.correlationAt(window, start));
    }
    const auto peak = std::max_element(values.begin() + 1, values.end() - 1);
    if (*peak <= 0 || *peak < std::max(peak[-1], peak[1])) {
        return {&window};
    }
    const std::size_t start = first + static_cast<std::size_t>(peak - values.begin());
    const auto [offset, value] = parabolicPeak(peak[-1], *peak, peak[1]);
    return {&window, std::min(value, 1.0),
            (static_cast<double>(start) + offset - static_cast<double>(middle)) / band.rateHz,
            std::min(value, 1.0) / channel.inverseSizeAt(start) / window.size};
}

/// A wave's error in time, which grows as its correlation falls.
double errorOfMatchS(const WindowMatch& match, const MatchBand& band) {
    return band.scale * (0.02 + 0.15 * (1 - match.correlation));
}

/// East, north, down and time from the template's origin. The picks are too few to fix a place alone, so it
/// is held within about a wavelength or two.
std::vector<double> shiftFrom(const LocalPoint& place, const std::vector<WindowMatch>& matches,
                              const DetectNetwork& network, const MatchBand& band,
                              std::vector<double>& residualsS) {
    const std::array priors{band.scale, band.scale, band.scale, 1.0};
    Matrix design(matches.size() + priors.size(), priors.size());
    std::vector<double> scaled(design.rows());
    for (std::size_t i = 0; i < matches.size(); ++i) {
        const std::array slopes =
            network.predict(place, matches[i].window->station, matches[i].window->wave).slopes;
        for (std::size_t j = 0; j < priors.size(); ++j) {
            const double slope = j < slopes.size() ? slopes.at(j) : 1;
            design(i, j) = (std::isfinite(slope) ? slope : 0) / errorOfMatchS(matches[i], band);
        }
        scaled[i] = matches[i].lateS / errorOfMatchS(matches[i], band);
    }
    for (std::size_t j = 0; j < priors.size(); ++j) {
        design(matches.size() + j, j) = 1 / priors.at(j);
    }
    std::vector<double> shift = inverse(transposed(design) * design) * (transposed(design) * scaled);
    const std::vector<double> fitted = design * shift;
    for (std::size_t i = 0; i < matches.size(); ++i) {
        residualsS.push_back((scaled[i] - fitted[i]) * errorOfMatchS(matches[i], band));
    }
    return shift;
}

/// A window that was cut at a prediction may hold a larger neighbour's waves, which match that event's like.
bool matchesWherePicked(const EventTemplate& source, const std::vector<WindowMatch>& matches,
                        std::size_t fewestStations) {
    std::set<std::size_t> picked;
    for (const TemplateWindow& window : source.windows) {
        if (window.pick) {
            picked.insert(window.station);
        }
    }
    std::set<std::size_t> matched;
    for (const WindowMatch& match : matches) {
        if (match.window->pick) {
            matched.insert(match.window->station);
        }
    }
    return matched.size() >= std::min(fewestStations, picked.size());
}

Pick pickOfMatch(const WindowMatch& match, double afterTemplateS, const MatchBand& band) {
    const Pick& model = match.window->pick.value();
    const double errorS =
        std::round(1000 * std::hypot(standardErrorS(model), errorOfMatchS(match, band))) / 1000;
    Pick pick{.channel = match.window->recording->id,
              .phase = model.phase,
              .time = model.time.plusSeconds(afterTemplateS + match.lateS).rounded(4),
              .lowerUncertaintyS = errorS,
              .upperUncertaintyS = errorS,
              .mode = PickMode::Automatic,
              .author = "hodos",
              .filter = filterText(band.filter),
              .comment = fmt::format("correlation {:.2f}", match.correlation)};
    pick.weight = weightClass(pick);
    return pick;
}

} // namespace

MatchedChannel::MatchedChannel(std::vector<float> samples, std::size_t windowLength, RepeatedFft& fft)
    : samples_(std::move(samples)), inverseSizes_(samples_.size()), hop_(blockLength - windowLength + 1) {
    // A running sum keeps the rounding errors of the loudest part, and so does a transform. What is this much
    // quieter than its block is a dead channel.
    constexpr double leastShare = 1e-13;
    for (std::size_t first = 0; first < samples_.size(); first += hop_) {
        const std::span<const float> block =
            std::span(samples_).subspan(first, std::min(blockLength, samples_.size() - first));
        blocks_.push_back(fft.forward(block));
        std::vector<double> sums{0};
        for (const float sample : block) {
            sums.push_back(sums.back() + square(sample));
        }
        for (std::size_t i = 0; i + windowLength <= block.size(); ++i) {
            const double energy = sums[i + windowLength] - sums[i];
            const bool isRecorded = block[i] != 0 && block[i + windowLength - 1] != 0 &&
                                    energy > std::max(leastShare * sums.back(), 1e-60);
            inverseSizes_[first + i] = isRecorded ? static_cast<float>(1 / std::sqrt(energy)) : 0;
        }
    }
}

void MatchedChannel::correlate(const TemplateWindow& window, RepeatedFft& fft,
                               std::vector<float>& correlations) const {
    correlations.resize(samples_.size());
    const Spectrum pattern = fft.forward(window.samples);
    for (std::size_t block = 0; block < blocks_.size(); ++block) {
        const std::span<const double> sums = fft.correlate(pattern, blocks_[block]);
        const std::size_t first = block * hop_;
        for (std::size_t i = 0; i < std::min(hop_, samples_.size() - first); ++i) {
            correlations[first + i] = static_cast<float>(sums[i]) * inverseSizes_[first + i];
        }
    }
}

double MatchedChannel::correlationAt(const TemplateWindow& window, std::size_t start) const {
    return inverseSizeAt(start) > 0
               ? inverseSizeAt(start) *
                     std::inner_product(window.samples.begin(), window.samples.end(),
                                        samples_.begin() + static_cast<std::ptrdiff_t>(start), 0.0)
               : 0;
}

std::vector<TemplateMatch> matchesOf(const EventTemplate& source, const MatchedChannels& channels,
                                     std::size_t count, const MatchBand& band, double leastSpreads) {
    // A source a little away from the template's shifts each wave by a few samples.
    constexpr std::size_t slack = 3;
    RepeatedFft fft(MatchedChannel::blockLength);
    std::vector<float> sum(count);
    std::vector<float> live(count);
    std::vector<float> own;
    std::vector<float> best(count);
    for (const TemplateWindow& window : source.windows) {
        const MatchedChannel& channel = channels.at(window.recording);
        channel.correlate(window, fft, own);
        std::ranges::fill(best, -1);
        for (std::size_t shift = window.start - std::min(window.start, slack); shift <= window.start + slack;
             ++shift) {
            std::transform(best.begin(), best.end(), own.begin() + static_cast<std::ptrdiff_t>(shift),
                           best.begin(), [](float a, float b) { return std::max(a, b); });
        }
        const auto recorded =
            std::max<std::ptrdiff_t>(1, std::ranges::count_if(best, [](float value) { return value != 0; }));
        const auto mean =
            static_cast<float>(std::reduce(best.begin(), best.end(), 0.0) / static_cast<double>(recorded));
        for (std::size_t i = 0; i < count; ++i) {
            const auto isLive = static_cast<float>(best[i] != 0);
            sum[i] += isLive * (best[i] - mean);
            live[i] += isLive;
        }
    }
    // Over the root of their number, the sum's spread stays the same as channels come and go.
    std::vector<double> noise;
    for (std::size_t i = 0; i < count; ++i) {
        sum[i] /= std::sqrt(std::max(live[i], 1.0F));
        if (i % 5 == 0 && live[i] > 0) {
            noise.push_back(sum[i]);
        }
    }
    const double spread = robustSigma(std::move(noise));
    const std::size_t apart = band.samplesIn(1);
    std::vector<TemplateMatch> matches;
    for (std::size_t i = 0; i < count && spread > 0; ++i) {
        const auto near =
            std::span(sum).subspan(i - std::min(i, apart), std::min(i, apart) + std::min(apart, count - i));
        if (sum[i] > leastSpreads * spread && &*std::ranges::max_element(near) == &sum[i]) {
            matches.push_back({&source, i, sum[i] / spread});
        }
    }
    return matches;
}

std::optional<Event> eventOfMatch(const TemplateMatch& match, const MatchedChannels& channels, Time zero,
                                  const DetectNetwork& network, const MatchBand& band,
                                  std::size_t fewestStations) {
    constexpr double leastCorrelation = 0.4;
    const Event& model = *match.source->event;
    std::map<std::pair<std::size_t, Wave>, WindowMatch> byWave;
    for (const TemplateWindow& window : match.source->windows) {
        if (const WindowMatch own = bestNear(window, channels.at(window.recording), match.origin, band);
            own.correlation >= leastCorrelation) {
            WindowMatch& kept = byWave[{window.station, window.wave}];
            kept = own.correlation > kept.correlation ? own : kept;
        }
    }
    std::vector<WindowMatch> matches;
    std::set<std::size_t> stations;
    std::vector<double> sizes;
    for (const auto& [key, own] : byWave) {
        matches.push_back(own);
        stations.insert(key.first);
        sizes.push_back(own.relativeSize);
    }
    if (stations.size() < fewestStations || !matchesWherePicked(*match.source, matches, fewestStations)) {
        return std::nullopt;
    }
    const LocalPoint place = network.localOf(*model.origin());
    std::vector<double> residualsS;
    const std::vector<double> shift = shiftFrom(place, matches, network, band, residualsS);
    const Time time = zero.plusSeconds(static_cast<double>(match.origin) / band.rateHz);
    const double depthKm = model.origin()->depthKm.value_or(place.downKm);
    Origin origin{{time.plusSeconds(shift[3]).rounded(3),
                   network.placeOf({place.eastKm + shift[0], place.northKm + shift[1]}),
                   std::max(depthKm + shift[2], std::min(depthKm, 0.0))}};
    origin.method = Origin::matched;
    origin.status = EvaluationStatus::Preliminary;
    origin.about.comment = "Relative to " + model.id + ", whose own error it shares";
    origin.quality.rmsS =
        std::sqrt(square(model.origin()->quality.rmsS.value_or(0)) +
                  std::inner_product(residualsS.begin(), residualsS.end(), residualsS.begin(), 0.0) /
                      static_cast<double>(residualsS.size()));
    origin.quality.ellipse = model.origin()->quality.ellipse;
    origin.quality.depthErrorKm = model.origin()->quality.depthErrorKm;
    Event event{.id = eventIdFor(origin)};
    for (const WindowMatch& each : matches) {
        if (each.window->pick) {
            OriginArrival& arrival = origin.arrivals.emplace_back(OriginArrival::of(
                addPick(event, pickOfMatch(each, time.secondsSince(model.originTime().value()), band))));
            arrival.azimuthDeg =
                separation(origin.epicentre, network.placeOf(network.stations()[each.window->station].place))
                    .azimuthDeg;
        }
    }
    origin.quality.gapDeg = azimuthalGapDeg(origin.arrivals).size();
    addOrigin(event, std::move(origin));
    const double size = median(sizes);
    if (const Magnitude* magnitude = model.magnitude()) {
        addMagnitude(event, {.value = std::round(100 * (magnitude->value + std::log10(size))) / 100,
                             .type = "Mrel",
                             .stationCount = static_cast<int>(stations.size()),
                             .method = std::string(Origin::matched)});
    }
    event.about.comment = Detection{match.spreads, model.id, size}.comment();
    return event;
}

} // namespace hodos
