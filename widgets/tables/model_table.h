#pragma once

#include "core/model/velocity_model.h"
#include "widgets/style/display_units.h"

#include <QTableWidget>

namespace hodos {

/// A model's layers or nodes, to type into.
class ModelTable : public QTableWidget {
    Q_OBJECT

public:
    explicit ModelTable(QWidget* parent = nullptr);

    void showModel(const VelocityModel& model, const DisplayUnits& units = {});

signals:
    void modelRequested(const hodos::VelocityModel& model, const QString& stepName);
    /// What was typed would make no valid model, and has been taken back.
    void refused(const QString& cause);

protected:
    bool event(QEvent* event) override;

private:
    void readCell(int row, int column);

    VelocityModel model_;
    DisplayUnits units_;
};

} // namespace hodos
