#pragma once

#include "app/session/analysis.h"
#include "app/workspaces/motion/motion_view.h"
#include "core/motion/strips.h"
#include "core/motion/survey.h"

namespace hodos {

/// The selected sensor's orbit, the window on it and their verdict. The orbit is prepared in the background;
/// the window and the verdict follow a drag at once.
class OrbitFeed : public QObject {
    Q_OBJECT

public:
    struct Prepared {
        OrbitPtr orbit;
        std::array<EnvelopePtr, 3> traces;
        SenseImage image;
    };

    OrbitFeed(Session& session, QObject* parent);

    /// Nothing is read while it is off.
    void setActive(bool active);

    /// Its orbit is null while `problem` says why.
    [[nodiscard]] const Prepared& prepared() const { return analysis_.result(); }
    [[nodiscard]] const TimeSpan& window() const { return window_; }
    [[nodiscard]] const std::optional<Verdict>& verdict() const { return verdict_; }
    [[nodiscard]] const QString& problem() const { return problem_; }
    /// The instant at 0 on the time axes: the origin, or else the record's start.
    [[nodiscard]] Time zero() const;

    /// It carries over to other stations with the moveout of `moveoutKmS`.
    void setWindow(const TimeSpan& window, std::optional<double> moveoutKmS = std::nullopt);
    /// Back to each station's Rayleigh train.
    void resetWindow();

    [[nodiscard]] MotionRequest request() const;
    /// The window that any sensor would open on, as a function that a job can take along.
    [[nodiscard]] std::function<TimeSpan(const SensorRecord&)> windowRule() const;

signals:
    void orbitChanged();
    void windowChanged();

private:
    struct ChosenWindow {
        TimeSpan span;
        double distanceKm = 0;
        double moveoutKmS = 3.5;
    };

    void refresh();
    void showPrepared();
    void judge();

    Session& session_;
    bool active_ = false;
    Analysis<std::pair<RecordsKey, std::optional<Filter>>, Prepared> analysis_; ///< By records and band.
    TimeSpan askedWindow_;
    std::optional<ChosenWindow> chosen_;
    TimeSpan window_;
    std::optional<Verdict> verdict_;
    QString problem_;
};

} // namespace hodos
