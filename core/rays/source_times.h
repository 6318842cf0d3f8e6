#pragma once

#include "core/rays/predictor.h"

namespace hodos {

/// A predicted time with its derivatives.
struct Prediction {
    double timeS = 0;
    double perKmAwayS = 0; ///< Negative on the long arc.
    double perKmDeeperS = 0;
};

/// How far a ray's ends lie below where a `Predictor` has them, which is at its source depth and at depth 0.
struct RayEnds {
    double sourceBelowKm = 0; ///< Negative for a source above sea level.
    double sensorDepthKm = 0; ///< Negative for a sensor above sea level.
};

/// The arrival that a pick of this name `observedS` after the origin is compared with: for `P` and `S` the
/// first, and for any other name its branch nearest in time. The name may be spelt as in a bulletin. The ends
/// are exact in a flat model and close in a spherical one; a table of times ignores them.
[[nodiscard]] std::optional<Arrival> arrivalFor(const Predictor& predictor, const std::string& phase,
                                                const Distance& distance, double observedS,
                                                const RayEnds& ends = {});

/// Whether a name, spelt in any way that `arrivalFor` takes, is one of the model's grammar.
[[nodiscard]] bool isPhaseName(const Predictor& predictor, const std::string& phase);

/// One model's times from any source depth, also above sea level. Tracing a spherical model is slow, so there
/// it is done at depths 1 km apart (5 km below 50 km), and kept; the time is carried from the nearest along
/// its slope. Thread-safe.
class SourceTimes {
public:
    /// The times from one depth.
    class Source {
    public:
        /// Exactly the predictor's times.
        explicit Source(PredictorPtr predictor, double belowKm = 0)
            : predictor_(std::move(predictor)), belowKm_(belowKm) {}

        [[nodiscard]] std::optional<Prediction> predict(const std::string& phase, const Distance& distance,
                                                        double observedS, double sensorDepthKm = 0) const;
        /// The same source, that much higher. It is meant for one at depth 0.
        [[nodiscard]] Source raisedBy(double heightKm) const {
            return Source(predictor_, belowKm_ - heightKm);
        }

    private:
        PredictorPtr predictor_;
        double belowKm_;
    };

    explicit SourceTimes(VelocityModel model) : model_(std::move(model)) {}

    [[nodiscard]] const VelocityModel& model() const { return model_; }
    [[nodiscard]] Source from(double depthKm) const;
    [[nodiscard]] Source exactlyFrom(double depthKm) const {
        const double tracedKm = std::max(depthKm, model_.seaFloorKm());
        return Source(std::make_shared<const Predictor>(model_, tracedKm), depthKm - tracedKm);
    }

private:
    VelocityModel model_;
    mutable std::mutex mutex_;
    mutable std::map<double, PredictorPtr> traced_;
};

/// Just above that depth. Nothing in a table of times.
[[nodiscard]] std::optional<double> velocityAt(const VelocityModel& model, double depthKm, Wave wave);

} // namespace hodos
