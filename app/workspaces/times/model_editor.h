#pragma once

#include "app/session/session.h"

#include <QWidget>

class QBoxLayout;
class QMenu;

namespace hodos {

class ModelTable;
class ProblemLabel;
class VelocityPlot;

/// The model as a plot to drag and a table to type into. Every change moves curves and residuals at once.
class ModelEditor : public QWidget {
    Q_OBJECT

public:
    explicit ModelEditor(Session& session, QWidget* parent = nullptr);

    /// Adds its row commands to the Model menu, and takes buttons for them and for the menu's saving and
    /// overlay.
    void connectTo(QMenu& modelMenu);

private:
    void showModel();
    void editRow(const QString& stepName, VelocityModel (*edit)(const VelocityModel&, std::size_t));

    Session& session_;
    VelocityPlot* plot_;
    ModelTable* table_;
    ProblemLabel* problem_;
    QBoxLayout* buttons_;
    int gesture_ = 0;
};

} // namespace hodos
