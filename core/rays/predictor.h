#pragma once

#include "core/rays/phase.h"

#include <map>
#include <mutex>
#include <string>
#include <vector>

namespace hodos {

/// A phase, or the reason why there is none.
struct TracedPhase {
    PhasePtr phase;
    std::string problem;
    bool misspelled = false;
};

/// The phases of one model from one source depth, each traced once when first asked for. Thread-safe.
class Predictor {
public:
    Predictor(VelocityModel model, double sourceDepthKm)
        : model_(std::move(model)), sourceDepthKm_(sourceDepthKm) {}

    [[nodiscard]] const VelocityModel& model() const { return model_; }
    [[nodiscard]] double sourceDepthKm() const { return sourceDepthKm_; }

    /// The reference stays valid as long as the predictor.
    [[nodiscard]] const TracedPhase& trace(const std::string& name) const;
    /// Earliest first; none for a name that is wrong or does not reach.
    [[nodiscard]] std::vector<Arrival> arrivals(const std::string& name, const Distance& distance) const;
    [[nodiscard]] std::vector<Arrival> arrivals(std::span<const std::string> names,
                                                const Distance& distance) const;
    /// The earliest arrival of what an analyst means by the name. On a sphere, `P` and `S` then take in the
    /// wave that starts upward and the one diffracted round the core, which TauP names apart.
    [[nodiscard]] std::optional<Arrival> firstArrival(const std::string& name,
                                                      const Distance& distance) const;

private:
    VelocityModel model_;
    double sourceDepthKm_;
    mutable std::mutex mutex_;
    mutable std::map<std::string, TracedPhase> traced_;
};

using PredictorPtr = std::shared_ptr<const Predictor>;

} // namespace hodos
