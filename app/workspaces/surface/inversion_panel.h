#pragma once

#include "app/workspaces/surface/array_feed.h"
#include "core/surface/inversion.h"
#include "widgets/charts/chart.h"
#include "widgets/controls/problem_label.h"

class QLabel;
class QMenu;

namespace hodos {

/// All events' phase and group velocities, and the shear velocities that fit them.
class InversionPanel : public QWidget {
    Q_OBJECT

public:
    /// Adds its commands to `menu`.
    InversionPanel(Session& session, ArrayFeed& feed, QMenu& menu);

private:
    void addCurveCommands(QMenu& menu);
    void addModelCommands(QMenu& menu);
    [[nodiscard]] QWidget* dampingField();
    [[nodiscard]] QAction* addSetting(QMenu& menu, const QString& id, const QString& text,
                                      bool SurfaceStudy::*flag);
    void importCurve();
    void change(const QString& stepName, const std::function<void(SurfaceStudy&)>& edit, int gesture = 0);
    /// The kept curves, and the current event's as measured unless it has a kept one. By name.
    [[nodiscard]] std::map<std::string, DispersionCurve> curves() const;
    [[nodiscard]] DispersionCurve curve() const;
    /// Runs `use` on an inversion of the curve as it is now.
    void invert(const std::function<void(const Inversion&)>& use);
    void refresh();

    Session& session_;
    ArrayFeed& feed_;
    QLabel* sources_;
    ProblemLabel* oddities_;
    std::array<Chart*, 4> charts_{};
    QAction* keepCurve_ = nullptr;
    QAction* importCurve_ = nullptr;
    QAction* useInverted_ = nullptr;
    QAction* holdRatio_ = nullptr;
    QAction* spherical_ = nullptr;
    Job job_;
};

} // namespace hodos
