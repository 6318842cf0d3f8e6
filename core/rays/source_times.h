#pragma once

#include "core/rays/predictor.h"

namespace hodos {

/// A predicted time with its derivatives.
struct Prediction {
    double timeS = 0;
    double perKmAwayS = 0; ///< Negative on the long arc.
    double perKmDeeperS = 0;
};

/// The arrival that a pick of this name `observedS` after the origin is compared with: for `P` and `S` the
/// first, and for any other name its branch nearest in time.
[[nodiscard]] std::optional<Arrival> arrivalFor(const Predictor& predictor, const std::string& phase,
                                                const Distance& distance, double observedS);

/// One model's times from any source depth. Tracing a spherical model is slow, so there it is done at depths
/// 1 km apart (5 km below 50 km), and kept; the time is carried from the nearest along its slope.
/// Thread-safe.
class SourceTimes {
public:
    /// The times from one depth.
    class Source {
    public:
        /// Exactly the predictor's times.
        explicit Source(PredictorPtr predictor, double belowKm = 0)
            : predictor_(std::move(predictor)), belowKm_(belowKm) {}

        [[nodiscard]] std::optional<Prediction> predict(const std::string& phase, const Distance& distance,
                                                        double observedS) const;

    private:
        PredictorPtr predictor_;
        double belowKm_;
    };

    explicit SourceTimes(VelocityModel model) : model_(std::move(model)) {}

    [[nodiscard]] const VelocityModel& model() const { return model_; }
    [[nodiscard]] Source from(double depthKm) const;
    [[nodiscard]] Source exactlyFrom(double depthKm) const {
        return Source(std::make_shared<const Predictor>(model_, depthKm));
    }

private:
    VelocityModel model_;
    mutable std::mutex mutex_;
    mutable std::map<double, PredictorPtr> traced_;
};

/// Just above that depth. Nothing in a table of times.
[[nodiscard]] std::optional<double> velocityAt(const VelocityModel& model, double depthKm, Wave wave);

} // namespace hodos
