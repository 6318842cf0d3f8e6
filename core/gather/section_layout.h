#pragma once

#include "core/gather/gather.h"
#include "core/gather/phase_choice.h"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

// Where each record goes in a section, and where the predicted curves run over them.
namespace hodos {

enum class Arrangement : std::uint8_t { Distance, Azimuth, Rows };

struct Alignment {
    enum class Kind : std::uint8_t { Absolute, RecordStart, Origin, Reduced, Predicted, Picked };
    static constexpr Interval velocitiesKmS{0.01, 999};

    Kind kind = Kind::Absolute;
    double velocityKmS = 8;  ///< For `Reduced`.
    std::string phase = "P"; ///< For `Predicted` and `Picked`.

    bool operator==(const Alignment&) const = default;
};

/// A spread that is no longer is measured in metres and milliseconds.
inline constexpr double longestShortSpreadKm = 10;

/// One event as a section sees it. It refers to its parts, which must outlive it.
struct SectionContext {
    const Gather& gather;
    const Event& event;
    const Predictor& predictor;

    [[nodiscard]] bool allows(Arrangement arrangement) const;
    [[nodiscard]] bool allows(Alignment::Kind kind) const;
    /// When a phase is first predicted at a sensor.
    [[nodiscard]] std::optional<Time> predictedTime(const SensorRecord& sensor,
                                                    const std::string& phase) const;
    /// Just before the fastest surface waves could reach a distant sensor; nothing for a near one, where S is
    /// no earlier.
    [[nodiscard]] std::optional<Time> bodyWavesEnd(const SensorRecord& sensor) const;
    /// Whether it is a shot into so short a spread that it is measured in metres and milliseconds.
    [[nodiscard]] bool isShortSpread() const;

    /// Flat models are plotted against km and the others against degrees.
    [[nodiscard]] bool inDegrees() const { return predictor.model().flat() == nullptr; }
    [[nodiscard]] double axisDistance(const Distance& distance) const {
        return inDegrees() ? distance.deg : distance.km;
    }
};

/// From the top of a section to its bottom.
[[nodiscard]] std::vector<const SensorRecord*> sensorsInOrder(const Gather& gather, Arrangement arrangement);

/// The instant that a sensor's records have at 0 on the time axis.
struct TimeZero {
    Time time;
    /// Empty, or how this sensor falls short of the alignment: "no P pick".
    std::string remark;
    bool usable = true; ///< If not, the records would mislead and are not drawn.
};
[[nodiscard]] TimeZero timeZero(const SectionContext& context, const Alignment& alignment,
                                const SensorRecord& sensor);

/// A point of a curve on the section's own axes.
struct SectionPoint {
    double seconds = 0;
    double position = 0;
    std::optional<double> logAmplitude;
};
using SectionBranch = std::vector<SectionPoint>;

/// Whether time zero is a function of distance, so that a phase is a continuous curve.
[[nodiscard]] bool hasContinuousCurves(Arrangement arrangement, const Alignment& alignment);

/// Puts the phases of a model, which may be another than the context's, on a section's axes. Wherever a
/// phase's `Prominence` is below `leastLogProminence` it is left out. Make one for each batch of curves.
class CurvePlotter {
public:
    CurvePlotter(const SectionContext& context, const Predictor& predictor,
                 double leastLogProminence = -infinity)
        : context_(context), predictor_(predictor), leastLogProminence_(leastLogProminence),
          prominence_(predictor) {}

    /// From the epicentre to somewhat beyond the farthest station, and exact at every station.
    [[nodiscard]] std::vector<SectionBranch> curve(const std::string& phase, const Alignment& alignment);
    /// A straight line across `positions` for each arrival at one sensor, whose time zero is `zero`.
    [[nodiscard]] std::vector<SectionBranch> ticks(const std::string& phase, const SensorRecord& sensor,
                                                   Time zero, const Interval& positions);

private:
    SectionContext context_;
    const Predictor& predictor_;
    double leastLogProminence_;
    Prominence prominence_;
    std::vector<double> rangesKm_; ///< Of the points of every curve; found for the first.
};

} // namespace hodos
