#pragma once

#include "core/gather/section_layout.h"
#include "core/signal/envelope.h"
#include "widgets/style/theme.h"

#include <QString>

#include <optional>
#include <ostream>
#include <vector>

// Everything that a trace view shows, as values.
namespace hodos {

/// One channel's place in a view.
struct Lane {
    QString label;
    QString remark;
    QString unit;
    double position = 0;
    Time zero; ///< The instant at 0 on the time axis.
    std::vector<EnvelopePtr> traces;
    bool selected = false;
    std::optional<Time> bodyWavesEnd;
    /// Finer envelopes, drawn in place of `traces` while the view lies within `detailed`.
    std::vector<EnvelopePtr> details{};
    TimeSpan detailed = TimeSpan::none();
    /// What its records span, if `traces` may hold only a part of them.
    TimeSpan recorded = TimeSpan::none();
    /// Where it belongs on the axis, if it was moved to be read.
    std::optional<double> truePosition{};
    std::vector<TimeSpan> clipped{};

    void addRemark(const QString& more) { remark += remark.isEmpty() ? more : "; " + more; }
    [[nodiscard]] TimeSpan spanOf(const Interval& seconds) const {
        return {zero.plusSeconds(seconds.low), zero.plusSeconds(seconds.high)};
    }
    [[nodiscard]] const std::vector<EnvelopePtr>& tracesFor(const Interval& seconds) const;
};

struct Curve {
    QString label;
    Wave wave = Wave::P;
    std::vector<SectionBranch> branches;
    bool selected = false;
    bool ofSecondModel = false;
    /// What is drawn in place of `branches` over traces that were moved.
    std::vector<SectionBranch> bentBranches{};

    [[nodiscard]] const std::vector<SectionBranch>& drawn() const {
        return bentBranches.empty() ? branches : bentBranches;
    }
};

struct PickMark {
    std::size_t pick = 0; ///< The owner's number for it, handed back in requests.
    std::size_t lane = 0;
    Time time;
    QString label;
    Wave wave = Wave::P;
    double lowerS = 0;
    double upperS = 0;
    bool automatic = false;
    bool selected = false;
    bool unused = false; ///< It does not count in a location, and is drawn grey.

    [[nodiscard]] QColor colourIn(const Theme& theme) const {
        return unused ? theme.faintText : theme.colourOf(wave);
    }
};

struct TraceScale {
    /// What sets a trace's scale, of the part that is in view. `BodyWaves` keeps a teleseism's surface waves
    /// from flattening its onsets.
    enum class Mode : std::uint8_t { EachTrace, BodyWaves, Common };
    static constexpr Interval gains{0.05, 10'000};

    double gain = 1;
    double clipLevel = 1.5; ///< In heights of a trace at gain 1; may be infinite.
    Mode mode = Mode::EachTrace;

    void setGain(double wanted) { gain = std::clamp(wanted, gains.low, gains.high); }
    bool operator==(const TraceScale&) const = default;
};

struct TraceScene {
    std::vector<Lane> lanes;
    std::vector<Curve> curves;
    TraceScale scale;
    QString timeLabel;
    QString positionLabel; ///< Empty for evenly spaced rows.
    std::optional<Time> clockZero;
    /// The traces are envelopes, to be stacked in bins of position and shown as an image.
    bool asImage = false;
    std::optional<double> leastGap{}; ///< Between lanes that were moved apart.

    [[nodiscard]] bool inRows() const { return positionLabel.isEmpty(); }
    /// What all the records span on the time axis.
    [[nodiscard]] Interval recordedSeconds() const;
    /// The range of the vertical axis that shows every lane.
    [[nodiscard]] Interval allPositions() const;
    [[nodiscard]] double highestRateHz() const;
};

/// The samples, curves and picks within `seconds`, as `kind,name,position,time_s,value`. Throws `Error` if
/// the scene holds only coarse envelopes.
void writeSceneCsv(std::ostream& stream, const TraceScene& scene, const std::vector<PickMark>& picks,
                   const Interval& seconds);

} // namespace hodos
