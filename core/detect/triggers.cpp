#include "core/detect/triggers.h"

#include "core/signal/recipe.h"

namespace hodos {

namespace {

// Durations are in bins, which are this long at scale 1.
constexpr double usualBinS = 0.05;
constexpr std::size_t afterBins = 6;
constexpr std::size_t beforeBins = 30;
constexpr std::size_t apartBins = 6;
constexpr std::array<Interval, 3> triggerBandsHz{{{2, 6}, {6, 14}, {14, 36}}};

/// The energy of some components in one band. A bin that none of them covers is 0.
using BinnedEnergy = std::vector<float>;

void addEnergy(BinnedEnergy& bins, const Trace& filtered, Time zero, double binS) {
    const SampleGrid& grid = filtered.grid();
    const double firstPosition = grid.positionOf(zero);
    const double samplesPerBin = binS * grid.rateHz;
    std::visit(
        [&](const auto& samples) {
            // Before the first sample, where truncating is not rounding down, no bin is taken.
            const auto edge = [&](std::size_t bin) {
                return static_cast<std::ptrdiff_t>(firstPosition + static_cast<double>(bin) * samplesPerBin);
            };
            const auto firstBin =
                static_cast<std::size_t>(std::max(0.0, std::ceil(-firstPosition / samplesPerBin)));
            for (std::size_t bin = firstBin; bin < bins.size(); ++bin) {
                const std::ptrdiff_t first = std::max<std::ptrdiff_t>(edge(bin), 0);
                const std::ptrdiff_t end = std::max(edge(bin + 1), first + 1);
                if (end > std::ssize(samples)) {
                    break;
                }
                float sum = 0;
                for (const auto sample : std::span(samples.begin() + first, samples.begin() + end)) {
                    sum += static_cast<float>(sample) * static_cast<float>(sample);
                }
                bins[bin] += std::isfinite(sum) ? sum / static_cast<float>(end - first) : 0;
            }
        },
        filtered.samples());
}

/// The product over the bands of the energy after each bin's start over that before. It is 0 where that is
/// not known.
class EnergyRatio {
public:
    explicit EnergyRatio(std::size_t binCount) : product_(binCount, 1) {}

    void addBand(const BinnedEnergy& bins) {
        // What is left of a filter's ringing in a stretch of constant samples is no background.
        constexpr float deadShare = 1e-5F;
        std::vector<float> some;
        for (std::size_t i = 0; i < bins.size(); i += 61) {
            if (bins[i] > 0) {
                some.push_back(bins[i]);
            }
        }
        if (some.empty() || bins.size() < beforeBins + afterBins) {
            return;
        }
        const auto upper = some.begin() + std::ssize(some) / 2;
        std::ranges::nth_element(some, upper);
        const float least = deadShare * *upper;
        // Sums of whole blocks cannot drift, as a running sum would after a large earthquake.
        static_assert(beforeBins == 5 * afterBins);
        std::vector<float> block(bins.size());
        for (std::size_t i = 0; i + afterBins <= bins.size(); ++i) {
            block[i] = bins[i] + bins[i + 1] + bins[i + 2] + bins[i + 3] + bins[i + 4] + bins[i + 5];
        }
        for (std::size_t i = beforeBins; i < bins.size(); ++i) {
            const float before =
                (block[i - 6] + block[i - 12] + block[i - 18] + block[i - 24] + block[i - 30]) / 5;
            const bool isKnown = std::min(std::min(bins[i - beforeBins], bins[i - 1]), block[i - 18]) > least;
            product_[i] *= static_cast<float>(isKnown) * block[i] / (before + least);
        }
        std::fill_n(product_.begin(), beforeBins, 0);
        ++bandCount_;
    }

    [[nodiscard]] bool empty() const { return bandCount_ == 0; }

    [[nodiscard]] TriggerList triggers(double binS) const {
        constexpr float leastRise = 0.45F;
        const float least = std::exp(leastRise * static_cast<float>(bandCount_));
        std::vector<Trigger> found;
        std::vector<bool> isLive(static_cast<std::size_t>(static_cast<double>(product_.size()) * binS));
        for (std::size_t i = apartBins; !empty() && i + apartBins < product_.size(); ++i) {
            const auto at = product_.begin() + static_cast<std::ptrdiff_t>(i);
            if (*at > least && *at >= at[1] && std::max_element(at - apartBins, at + apartBins + 1) == at) {
                found.push_back(
                    {static_cast<double>(i) * binS, std::log(*at) / static_cast<float>(bandCount_)});
            }
        }
        for (std::size_t second = 0; !empty() && second < isLive.size(); ++second) {
            isLive[second] =
                product_[static_cast<std::size_t>((static_cast<double>(second) + 0.5) / binS)] > 0;
        }
        return {std::move(found), std::move(isLive)};
    }

private:
    std::vector<float> product_;

    int bandCount_ = 0;
};

/// A few stations, whose traces are filtered side by side.
class StationBatch {
public:
    StationBatch(std::span<const DetectStation> stations, const TimeSpan& span, double scale,
                 Diagnostics& diagnostics)
        : zero_(span.start), scale_(scale), binS_(usualBinS * scale),
          binCount_(static_cast<std::size_t>(span.seconds() / binS_)),
          ratios_(2 * stations.size(), EnergyRatio(binCount_)) {
        for (std::size_t i = 0; i < stations.size(); ++i) {
            if (const SensorRecord* sensor = stations[i].sensorFor(span)) {
                read(*sensor, i, span, diagnostics);
            }
        }
        std::ranges::for_each(triggerBandsHz, [this](const Interval& bandHz) { addBand(bandHz); });
    }

    /// Where a station lacks the vertical or the horizontals, the others serve for both waves.
    [[nodiscard]] StationTriggers triggers(std::size_t station) const {
        const EnergyRatio& vertical = ratios_[2 * station];
        const EnergyRatio& horizontal = ratios_[2 * station + 1];
        return {(vertical.empty() ? horizontal : vertical).triggers(binS_),
                (horizontal.empty() ? vertical : horizontal).triggers(binS_)};
    }

private:
    struct Part {
        Trace trace;
        std::size_t ratio = 0;
    };

    void read(const SensorRecord& sensor, std::size_t station, const TimeSpan& span,
              Diagnostics& diagnostics) {
        for (const Recording& recording : sensor.channels) {
            for (Trace& trace : recording.quantity == InputUnit::Quantity::Motion
                                    ? tracesWithin(recording, span, diagnostics)
                                    : std::vector<Trace>()) {
                const double rateHz = trace.grid().rateHz;
                byRate_[rateHz].push_back(
                    {std::move(trace), 2 * station + (recording.component == Component::Vertical ? 0 : 1)});
            }
        }
    }

    void addBand(const Interval& bandHz) {
        constexpr double highestShareOfRate = 0.45;
        constexpr double narrowestRatio = 1.3;
        std::vector<BinnedEnergy> energies(ratios_.size());
        for (const auto& [rateHz, parts] : byRate_) {
            const Filter band{bandHz.low / scale_,
                              std::min(bandHz.high / scale_, highestShareOfRate * rateHz)};
            if (*band.highHz < narrowestRatio * *band.lowHz) {
                continue;
            }
            std::vector<const Trace*> traces;
            std::ranges::transform(parts, std::back_inserter(traces),
                                   [](const Part& part) { return &part.trace; });
            const std::vector<Trace> filtered = applyRecipe({band}, traces);
            for (std::size_t i = 0; i < parts.size(); ++i) {
                energies[parts[i].ratio].resize(binCount_);
                addEnergy(energies[parts[i].ratio], filtered[i], zero_, binS_);
            }
        }
        for (std::size_t i = 0; i < ratios_.size(); ++i) {
            ratios_[i].addBand(energies[i]);
        }
    }

    Time zero_;
    double scale_;
    double binS_;
    std::size_t binCount_;
    std::map<double, std::vector<Part>> byRate_;
    std::vector<EnergyRatio> ratios_; ///< Each station's vertical, and then its horizontals.
};

} // namespace

TriggerList::TriggerList(std::vector<Trigger> triggers, std::vector<bool> isLive)
    : triggers_(std::move(triggers)), isLive_(std::move(isLive)) {
    weigh();
    std::uint32_t index = 0;
    for (std::size_t second = 0; second <= isLive_.size(); ++second) {
        while (index < triggers_.size() && triggers_[index].timeS < static_cast<double>(second)) {
            ++index;
        }
        firstBySecond_.push_back(index);
    }
}

void TriggerList::weigh() {
    // A short record says little of its noise, so it is taken to be no rarer than this.
    constexpr double rarestPerS = 1.0 / 300;
    const double liveS = std::max(200.0, static_cast<double>(std::ranges::count(isLive_, true)));
    std::vector<Trigger*> byRise;
    for (Trigger& trigger : triggers_) {
        if (!trigger.isTaken) {
            byRise.push_back(&trigger);
        }
    }
    std::ranges::sort(byRise, std::greater(), &Trigger::rise);
    for (std::size_t rank = 0; rank < byRise.size(); ++rank) {
        byRise[rank]->evidence =
            static_cast<float>(-std::log(static_cast<double>(rank) / liveS + rarestPerS));
    }
}

std::vector<StationTriggers> findTriggers(const DetectNetwork& network, const TimeSpan& span, double scale,
                                          Diagnostics& diagnostics, const TaskControl& control) {
    // Five stations' channels fill two vectors of eight.
    constexpr std::size_t batchSize = 5;
    const std::span<const DetectStation> stations = network.stations();
    std::vector<StationTriggers> triggers(stations.size());
    std::vector<Diagnostics> told((stations.size() + batchSize - 1) / batchSize);
    parallelFor(told.size(), {control.stop}, [&](std::size_t i) {
        const std::size_t first = i * batchSize;
        const std::size_t count = std::min(batchSize, stations.size() - first);
        const StationBatch batch(stations.subspan(first, count), span, scale, told[i]);
        for (std::size_t j = 0; j < count; ++j) {
            triggers[first + j] = batch.triggers(j);
        }
    });
    for (Diagnostics& own : told) {
        std::ranges::move(own, std::back_inserter(diagnostics));
    }
    return triggers;
}

} // namespace hodos
