#pragma once

#include "app/session/analysis.h"
#include "app/workspaces/surface/surface_view.h"
#include "core/surface/arrivals.h"

namespace hodos {

/// The current event's array, its arrivals at each period, and which of them is selected. Records are read
/// and searched in the background; a dragged window is fitted at once.
class ArrayFeed : public QObject {
    Q_OBJECT

public:
    ArrayFeed(Session& session, QObject* parent);

    /// Nothing is read while it is off.
    void setActive(bool active);

    /// Null while `problem` says why.
    [[nodiscard]] const std::shared_ptr<const Array>& array() const { return measured_.result().array; }
    [[nodiscard]] const ArrayResults& results() const { return measured_.result().results; }
    /// Why the selected period has no arrival.
    [[nodiscard]] QString problem() const;
    [[nodiscard]] const SurfaceStudy& surface() const { return session_.document().work().surface; }
    /// With the windows of the wave that is looked at.
    [[nodiscard]] EventStudy study() const;
    [[nodiscard]] const SurfaceView& view() const { return session_.view().of<SurfaceView>(); }
    /// What to read for that wave and the periods.
    [[nodiscard]] GroundRequest groundRequest() const;

    /// Never empty.
    [[nodiscard]] const std::vector<double>& periodsS() const { return periodsS_; }
    [[nodiscard]] std::size_t periodIndex() const;
    [[nodiscard]] double periodS() const { return periodsS_[periodIndex()]; }
    [[nodiscard]] std::size_t arrivalIndex() const;
    /// Null if there is none.
    [[nodiscard]] const Wavefront* front() const;
    /// Those of the selected period, whether found or set.
    [[nodiscard]] std::vector<Interval> windowsS() const;

    /// Without an arrival, the period's main one.
    void select(std::size_t period, std::optional<std::size_t> arrival = std::nullopt);
    /// One undo step.
    void edit(const QString& stepName, const std::function<void(EventStudy&)>& change, int gesture = 0);
    /// In place of the event's kept points of that wave and kind. `points` must not be empty.
    void keep(const QString& stepName, const DispersionCurve& points);
    void editWindows(const QString& stepName, const std::function<void(std::vector<Interval>&)>& change,
                     int gesture = 0);

signals:
    void changed();

private:
    struct Inputs {
        RecordsKey records;
        std::vector<double> periodsS;
        EventStudy study; ///< Only its windows and its switched-off sensors.
        double taperedShare = 1;
        SurfaceWave wave = SurfaceWave::Rayleigh;
        TimeSpan window{};

        bool operator==(const Inputs&) const = default;
    };
    struct Measured {
        std::shared_ptr<const Array> array;
        ArrayResults results; ///< By period, like `problems`.
        std::vector<std::string> problems;

        void measure(const Inputs& inputs, std::size_t period);
    };

    void refresh();
    /// Fits the selected period again at once, if nothing but its windows has changed. False otherwise.
    [[nodiscard]] bool refit(const Inputs& wanted);
    [[nodiscard]] std::span<const Wavefront> fronts() const;

    Session& session_;
    bool active_ = false;
    Analysis<Inputs, Measured> measured_;
    std::vector<double> periodsS_;
    std::optional<std::size_t> arrival_;
};

} // namespace hodos
