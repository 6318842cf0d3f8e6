#pragma once

#include "app/ui/workspace.h"

#include <QWidget>

class QBoxLayout;

namespace hodos {

class ModelTable;
class ProblemLabel;
class VelocityPlot;

/// The model as a plot to drag and a table to type into. Every change moves curves and residuals at once.
class ModelEditor : public QWidget {
    Q_OBJECT

public:
    /// Adds its row commands to the workspace's menu.
    explicit ModelEditor(const WorkspaceContext& context);

private:
    void addButtons(const WorkspaceContext& context);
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
