#include "widgets/row_table.h"

#include "widgets/qt_text.h"

#include <QHeaderView>
#include <QPainter>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QSortFilterProxyModel>

namespace hodos {

class RowTable::Model final : public QAbstractTableModel {
public:
    explicit Model(RowTable* table) : QAbstractTableModel(table), table_(table) {}

    /// False if nothing changed.
    bool set(const QStringList& headings, std::vector<Row> rows) {
        if (headings == headings_ && rows == rows_) {
            return false;
        }
        beginResetModel();
        headings_ = headings;
        rows_ = std::move(rows);
        endResetModel();
        return true;
    }

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(rows_.size());
    }
    [[nodiscard]] int columnCount(const QModelIndex& /*parent*/) const override {
        return static_cast<int>(headings_.size());
    }

    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        return role == Qt::DisplayRole && orientation == Qt::Horizontal ? headings_.value(section)
                                                                        : QVariant();
    }

    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override {
        return QAbstractTableModel::flags(index) |
               (index.column() == 0 ? Qt::ItemIsUserCheckable : Qt::NoItemFlags);
    }

    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
        const Row& row = rows_.at(static_cast<std::size_t>(index.row()));
        const Cell& cell = row.cells.at(static_cast<std::size_t>(index.column()));
        switch (role) {
        case Qt::DisplayRole:
            return cell.text;
        case Qt::UserRole:
            return cell.number ? QVariant(*cell.number)
                               : QVariant(cell.text.isEmpty() ? QVariant() : cell.text);
        case Qt::TextAlignmentRole:
            return static_cast<int>(Qt::AlignVCenter | (cell.number ? Qt::AlignRight : Qt::AlignLeft));
        case Qt::ForegroundRole:
            return cell.colour.isValid() ? QVariant(cell.colour) : QVariant();
        case Qt::ToolTipRole:
            return plainToolTip(row.toolTip);
        case Qt::CheckStateRole:
            return index.column() == 0 && row.checked ? QVariant(static_cast<int>(*row.checked) * Qt::Checked)
                                                      : QVariant();
        default:
            return {};
        }
    }

    bool setData(const QModelIndex& index, const QVariant& value, int role) override {
        if (role == Qt::CheckStateRole) {
            // The owner answers with new rows, which must wait until the view has finished with this one.
            QMetaObject::invokeMethod(
                table_,
                [table = table_, row = static_cast<std::size_t>(index.row()),
                 checked = value.toInt() == Qt::Checked] { emit table->rowCheckRequested(row, checked); },
                Qt::QueuedConnection);
        }
        return false;
    }

private:
    RowTable* table_;
    QStringList headings_;
    std::vector<Row> rows_;
};

RowTable::RowTable(QWidget* parent)
    : QTableView(parent), rows_(new Model(this)), sorted_(new QSortFilterProxyModel(this)) {
    sorted_->setSourceModel(rows_);
    sorted_->setSortRole(Qt::UserRole);
    sorted_->setFilterKeyColumn(-1);
    sorted_->setFilterCaseSensitivity(Qt::CaseInsensitive);
    QTableView::setModel(sorted_);
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setShowGrid(false);
    setWordWrap(false);
    setTabKeyNavigation(false);
    setHorizontalScrollMode(ScrollPerPixel);
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(0);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 5);
    horizontalHeader()->setStretchLastSection(true);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setMinimumSectionSize(20);
    horizontalHeader()->setResizeContentsPrecision(200);
    horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    setSortingEnabled(true);
    connect(selectionModel(), &QItemSelectionModel::selectionChanged, this,
            [this](const QItemSelection& selected) {
                if (!updating_ && !selected.isEmpty()) {
                    emit rowSelected(
                        static_cast<std::size_t>(sorted_->mapToSource(selected.first().topLeft()).row()));
                }
            });
}

void RowTable::setRows(const QStringList& headings, std::vector<Row> rows,
                       std::optional<std::size_t> selected) {
    const QScopedValueRollback guard(updating_, true);
    const int scrolled = verticalScrollBar()->value();
    if (rows_->set(headings, std::move(rows))) {
        // Qt's own fit keeps room for a sort arrow in every heading, which a narrow dock cannot spare.
        for (int column = 0; column < headings.size(); ++column) {
            setColumnWidth(column, std::max(sizeHintForColumn(column) + 2,
                                            fontMetrics().horizontalAdvance(headings[column]) + 10));
        }
        updateGeometries();
        verticalScrollBar()->setValue(scrolled);
    }
    const QModelIndex wanted =
        selected ? sorted_->mapFromSource(rows_->index(static_cast<int>(*selected), 0)) : QModelIndex();
    if (!wanted.isValid()) {
        clearSelection();
    } else if (!selectionModel()->isSelected(wanted)) {
        setCurrentIndex(wanted);
    }
}

void RowTable::setSearch(const QString& text) {
    const QScopedValueRollback guard(updating_, true);
    sorted_->setFilterFixedString(text.trimmed());
}

void RowTable::paintEvent(QPaintEvent* event) {
    QTableView::paintEvent(event);
    if (rows_->rowCount({}) == 0) {
        QPainter painter(viewport());
        painter.setPen(palette().color(QPalette::PlaceholderText));
        painter.drawText(viewport()->rect().adjusted(16, 4, -16, -4), Qt::AlignCenter | Qt::TextWordWrap,
                         placeholder_);
    }
}

} // namespace hodos
