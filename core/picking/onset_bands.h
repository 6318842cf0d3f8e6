#pragma once

#include "core/signal/filter.h"
#include "core/signal/running_mean.h"

namespace hodos {

/// One sensor's components in overlapping causal bands, each measured against its own noise.
///
/// Durations and bands suit a local earthquake at `scale` 1, and are stretched by it for slower waves.
class OnsetBands {
public:
    using Index = std::ptrdiff_t;

    /// The length of the window that `level` averages over.
    static constexpr double levelWindowS = 2;

    /// The components share one grid, with the vertical first if there is one. Samples may be missing.
    OnsetBands(std::vector<std::vector<double>> components, double rateHz, double scale);

    [[nodiscard]] Index size() const { return std::ssize(components_.front()); }
    [[nodiscard]] std::size_t componentCount() const { return components_.size(); }
    [[nodiscard]] double rateHz() const { return rateHz_; }
    /// The samples in that many seconds at scale 1; at least one.
    [[nodiscard]] Index samples(double seconds) const;
    /// Converts a band that is given for scale 1 to this record's scale.
    [[nodiscard]] Filter scaled(double lowHz, double highHz) const;

    /// Missing samples come back as 0.
    [[nodiscard]] std::vector<double> filtered(std::size_t component, const Filter& band) const;
    [[nodiscard]] const std::vector<double>& recorded(std::size_t component) const {
        return components_[component];
    }
    [[nodiscard]] std::vector<double> energy(std::size_t component, const Filter& band) const;

    /// The log ratio of the energy in the half second from `index` to that in the three seconds before it,
    /// averaged over the bands. Noise stays below about 0.5.
    [[nodiscard]] double rise(Index index) const;
    /// The same over shorter times, and of the clearest bands alone, so that a weak onset in a coda shows.
    [[nodiscard]] double contrast(Index index) const;

    /// The log ratio of the energy from `first` up to `end` to that in the three seconds before `onset`.
    [[nodiscard]] double excess(Index onset, Index first, Index end) const;
    /// The mean log energy over the noise in the two seconds from `index`.
    [[nodiscard]] double level(Index index) const;
    /// From the lowest to the highest band in which an onset there stands out.
    [[nodiscard]] Filter clearestBand(Index onset) const;

private:
    void addBand(const Filter& band);

    std::vector<std::vector<double>> components_;
    double rateHz_;
    double scale_;
    std::vector<bool> afterGap_; ///< True in and just after a gap, where a jump in energy is not an onset.
    std::vector<Filter> bands_;
    std::vector<RunningMean> overNoise_;
};

} // namespace hodos
