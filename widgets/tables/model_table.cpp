#include "widgets/tables/model_table.h"

#include "core/rays/model_edit.h"
#include "core/support/diagnostic.h"
#include "widgets/dialogs/form_dialog.h"

#include <QHeaderView>
#include <QKeyEvent>

namespace hodos {

ModelTable::ModelTable(QWidget* parent) : QTableWidget(0, 4, parent) {
    setAccessibleName("Model table");
    setSelectionMode(SingleSelection);
    setTabKeyNavigation(false);
    horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    horizontalHeader()->setHighlightSections(false);
    verticalHeader()->setMinimumSectionSize(0);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    connect(this, &QTableWidget::cellChanged, this, &ModelTable::readCell);
}

bool ModelTable::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride) {
        // These keys are the window's shortcuts for making, weighting and moving picks, but here the table
        // needs them.
        const auto* press = static_cast<QKeyEvent*>(event);
        const int key = press->key();
        if ((press->modifiers() & ~Qt::KeypadModifier) == Qt::NoModifier &&
            ((key >= Qt::Key_0 && key <= Qt::Key_9) || (key >= Qt::Key_Home && key <= Qt::Key_PageDown) ||
             key == Qt::Key_F2 || key == Qt::Key_Return || key == Qt::Key_Enter)) {
            event->accept();
            return true;
        }
    }
    return QTableWidget::event(event);
}

void ModelTable::showModel(const VelocityModel& model, const DisplayUnits& units) {
    const QSignalBlocker blocker(this);
    model_ = model;
    units_ = units;
    const std::vector<Node> rows = modelRows(model);
    setHorizontalHeaderLabels({(model.flat() ? "Top\n" : "Depth\n") + units.length(),
                               "vp\n" + units.velocity(), "vs\n" + units.velocity(), "Density\ng/cm³"});
    setRowCount(static_cast<int>(rows.size()));
    QStringList names;
    for (const auto& [depthKm, medium] : rows) {
        const std::array<std::optional<double>, 4> values{depthKm * units.factor(),
                                                          medium.vpKmS * units.factor(),
                                                          medium.vsKmS * units.factor(), medium.densityGCm3};
        const auto row = static_cast<int>(names.size());
        for (int column = 0; column < columnCount(); ++column) {
            if (!item(row, column)) {
                setItem(row, column, new QTableWidgetItem);
                item(row, column)->setTextAlignment(Qt::AlignRight | Qt::AlignVCenter);
            }
            const auto value = values.at(static_cast<std::size_t>(column));
            item(row, column)->setText(value ? QString::number(*value, 'g', 7) : QString());
        }
        names << (depthKm == mohoKm(model) ? mohoName(model) : QString::number(row + 1));
    }
    setVerticalHeaderLabels(names);
}

void ModelTable::readCell(int row, int column) {
    try {
        Node node = modelRows(model_).at(static_cast<std::size_t>(row));
        const auto value =
            typedNumber(item(row, column)->text(), horizontalHeaderItem(column)->text().section('\n', 0, 0),
                        column == 0 || (units_.areSmall && column + 1 < columnCount()) ? 9999 : 20);
        const std::array required{&node.depthKm, &node.medium.vpKmS, &node.medium.vsKmS};
        if (column >= std::ssize(required)) {
            node.medium.densityGCm3 = value;
        } else if (value) {
            *required.at(static_cast<std::size_t>(column)) = *value / units_.factor();
        } else {
            throw Error("only the density may be left empty");
        }
        emit modelRequested(withRow(model_, static_cast<std::size_t>(row), node), "Edit the model");
    } catch (const Error& error) {
        showModel(VelocityModel(model_), DisplayUnits(units_));
        emit refused(error.what());
    }
}

} // namespace hodos
