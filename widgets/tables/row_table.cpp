#include "widgets/tables/row_table.h"

#include "widgets/plot/drawing.h"
#include "widgets/style/qt_text.h"

#include <QComboBox>
#include <QHeaderView>
#include <QPainter>
#include <QResizeEvent>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QSortFilterProxyModel>
#include <QStyledItemDelegate>

#include <numeric>

namespace hodos {

namespace {

constexpr int choicesRole = Qt::UserRole + 1;
constexpr int onlyWhenSoughtRole = Qt::UserRole + 2;

class CellEditor final : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& option,
                          const QModelIndex& index) const override {
        const QStringList choices = index.data(choicesRole).toStringList();
        if (choices.isEmpty()) {
            return QStyledItemDelegate::createEditor(parent, option, index);
        }
        auto* list = new QComboBox(parent);
        list->addItems(choices);
        // Leaving the editor is what commits it.
        connect(list, &QComboBox::activated, parent, [parent] { parent->setFocus(); });
        return list;
    }

    void updateEditorGeometry(QWidget* editor, const QStyleOptionViewItem& option,
                              const QModelIndex& /*index*/) const override {
        QRect box = option.rect;
        box.setWidth(std::max(box.width(), editor->inherits("QComboBox") ? editor->sizeHint().width() : 0));
        editor->setGeometry(box);
    }
};

} // namespace

class RowTable::Search final : public QSortFilterProxyModel {
public:
    using QSortFilterProxyModel::QSortFilterProxyModel;

    bool lettersAreWhole = false;

    void setWords(const QStringList& words) {
        words_ = words;
        invalidateFilter();
    }

private:
    [[nodiscard]] bool filterAcceptsRow(int row, const QModelIndex& /*parent*/) const override {

        if (words_.isEmpty()) {
            return !sourceModel()->index(row, 0).data(onlyWhenSoughtRole).toBool();
        }
        return std::all_of(words_.begin(), words_.end(), [&](const QString& word) {
            for (int column = 0; column < sourceModel()->columnCount(); ++column) {
                const QModelIndex index = sourceModel()->index(row, column);
                const QString text = index.data(Qt::EditRole).toString();
                if (word.size() > 1 || !lettersAreWhole ? text.contains(word, Qt::CaseInsensitive)
                                                        : text.compare(word, Qt::CaseInsensitive) == 0) {
                    return true;
                }
            }
            return false;
        });
    }

    QStringList words_;
};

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

    void setRow(std::size_t place, Row row) {
        if (place < rows_.size()) {
            const Row old = std::exchange(rows_[place], std::move(row));
            // Cell by cell, since Qt repaints the whole table for a range.
            for (std::size_t column = 0; column < old.cells.size(); ++column) {
                const QModelIndex cell = index(static_cast<int>(place), static_cast<int>(column));
                if (old.cells[column] != rows_[place].cells.at(column)) {
                    emit dataChanged(cell, cell);
                }
            }
        }
    }

    void setColumn(int column, std::vector<Cell> cells) {
        for (std::size_t i = 0; i < rows_.size(); ++i) {
            rows_[i].cells.at(static_cast<std::size_t>(column)) = std::move(cells.at(i));
        }
        if (!rows_.empty()) {
            emit dataChanged(index(0, column), index(rowCount({}) - 1, column));
        }
    }

    [[nodiscard]] std::vector<const QString*> textsIn(int column) const {
        std::vector<const QString*> texts(rows_.size());
        std::ranges::transform(rows_, texts.begin(), [&](const Row& row) {
            return &row.cells.at(static_cast<std::size_t>(column)).text;
        });
        return texts;
    }

    [[nodiscard]] bool hasCheckBoxes() const {
        return std::ranges::any_of(rows_, [](const Row& row) { return row.checked.has_value(); });
    }

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(rows_.size());
    }
    [[nodiscard]] int columnCount(const QModelIndex& /*parent*/) const override {
        return static_cast<int>(headings_.size());
    }

    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (orientation == Qt::Horizontal && role == Qt::TextAlignmentRole && !rows_.empty()) {
            // A heading is aligned like its cells, unless it would then touch the heading of a numeric column
            // on its left.
            const std::vector<Cell>& cells = rows_.front().cells;
            const auto column = static_cast<std::size_t>(section);
            const bool wouldTouch = column > 0 && cells.at(column - 1).number && !cells.at(column).number;
            return wouldTouch ? QVariant() : data(index(0, section), role);
        }
        return role == Qt::DisplayRole && orientation == Qt::Horizontal ? headings_.value(section)
                                                                        : QVariant();
    }

    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override {
        const Cell& cell = rows_.at(static_cast<std::size_t>(index.row()))
                               .cells.at(static_cast<std::size_t>(index.column()));
        return QAbstractTableModel::flags(index) |
               (index.column() == 0 ? Qt::ItemIsUserCheckable : Qt::NoItemFlags) |
               (cell.editText ? Qt::ItemIsEditable : Qt::NoItemFlags);
    }

    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
        const Row& row = rows_.at(static_cast<std::size_t>(index.row()));
        const Cell& cell = row.cells.at(static_cast<std::size_t>(index.column()));
        switch (role) {
        case Qt::DisplayRole:
            return cell.text;
        case Qt::EditRole:
            return cell.editText.value_or(cell.text);
        case onlyWhenSoughtRole:
            return row.onlyWhenSought;
        case choicesRole:
            return cell.choices;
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
        // The owner answers with new rows, which must wait until the view has finished with this one.
        if (role == Qt::EditRole && value != data(index, role)) {
            QMetaObject::invokeMethod(
                table_,
                [table = table_, row = static_cast<std::size_t>(index.row()), column = index.column(),
                 value] { emit table->cellEditRequested(row, column, value.toString()); },
                Qt::QueuedConnection);
        } else if (role == Qt::CheckStateRole) {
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

RowTable::RowTable(QWidget* parent) : QTableView(parent), rows_(new Model(this)), sorted_(new Search(this)) {
    sorted_->setSourceModel(rows_);
    sorted_->setSortRole(Qt::UserRole);

    QTableView::setModel(sorted_);
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setItemDelegate(new CellEditor(this));
    setEditTriggers(DoubleClicked);
    setShowGrid(false);
    setWordWrap(false);
    setTabKeyNavigation(false);
    setHorizontalScrollMode(ScrollPerPixel);
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(0);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 5);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setMinimumSectionSize(20);
    horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    setSortingEnabled(true);
    connect(selectionModel(), &QItemSelectionModel::selectionChanged, this,
            [this](const QItemSelection& selected) {
                if (!updating_ && !selected.isEmpty()) {
                    selected_ =
                        static_cast<std::size_t>(sorted_->mapToSource(selected.first().topLeft()).row());
                    emit rowSelected(*selected_);
                }
            });
}

void RowTable::setRows(const QStringList& headings, std::vector<Row> rows,
                       std::optional<std::size_t> selected) {
    const QScopedValueRollback guard(updating_, true);
    const int scrolled = verticalScrollBar()->value();
    if (rows_->set(headings, std::move(rows))) {
        fittedPx_.resize(static_cast<std::size_t>(headings.size()));
        for (int column = 0; column < headings.size(); ++column) {
            fitColumn(column);
        }
        spreadColumns();
        updateGeometries();
        verticalScrollBar()->setValue(scrolled);
    }
    selected_ = selected;
    showSelection();
}

void RowTable::showSelection() {
    const QModelIndex wanted =
        selected_ ? sorted_->mapFromSource(rows_->index(static_cast<int>(*selected_), 0)) : QModelIndex();
    if (!wanted.isValid()) {
        clearSelection();
    } else if (!selectionModel()->isSelected(wanted)) {
        const int sideways = horizontalScrollBar()->value();
        setCurrentIndex(wanted);
        horizontalScrollBar()->setValue(sideways);
    }
}

void RowTable::setRow(std::size_t index, Row row) {
    const QScopedValueRollback guard(updating_, true);
    rows_->setRow(index, std::move(row));
}

void RowTable::setColumn(int column, std::vector<Cell> cells) {
    if (std::ssize(cells) == rows_->rowCount({})) {
        const QScopedValueRollback guard(updating_, true);
        rows_->setColumn(column, std::move(cells));
        fitColumn(column);
        spreadColumns();
    }
}

// Qt's own fit lays out hundreds of cells, and keeps room for a sort arrow that a narrow dock cannot spare.
void RowTable::fitColumn(int column) {
    const int marginsPx = 2 * (style()->pixelMetric(QStyle::PM_FocusFrameHMargin) + 1);
    const int boxPx = column == 0 && rows_->hasCheckBoxes()
                          ? style()->pixelMetric(QStyle::PM_IndicatorWidth) + marginsPx
                          : 0;
    const int cellsPx = widestTextPx(rows_->textsIn(column), fontMetrics()) + marginsPx + boxPx + 3;
    const QString heading = rows_->headerData(column, Qt::Horizontal, Qt::DisplayRole).toString();
    fittedPx_.at(static_cast<std::size_t>(column)) =
        std::max(std::min(cellsPx, 400), fontMetrics().horizontalAdvance(heading) + 10);
}

void RowTable::hideColumnsThatDoNotFit() {
    int sparePx = viewport()->width();
    for (const int column : essentialColumns_) {
        sparePx -= column < std::ssize(fittedPx_) ? fittedPx_[static_cast<std::size_t>(column)] : 0;
    }
    for (int column = 0; column < std::ssize(fittedPx_); ++column) {
        if (std::ranges::count(essentialColumns_, column) == 0) {
            sparePx -= fittedPx_[static_cast<std::size_t>(column)];
            setColumnHidden(column, sparePx < 0);
        }
    }
}

void RowTable::spreadColumns() {
    constexpr int leastElasticPx = 40;
    if (!essentialColumns_.empty()) {
        hideColumnsThatDoNotFit();
    }
    int sparePx = viewport()->width();
    int shown = 0;
    for (int column = 0; column < std::ssize(fittedPx_); ++column) {
        if (!isColumnHidden(column)) {
            sparePx -= fittedPx_[static_cast<std::size_t>(column)];
            ++shown;
        }
    }
    for (int column = 0; column < std::ssize(fittedPx_) && shown > 0; ++column) {
        const int fittedPx = fittedPx_[static_cast<std::size_t>(column)];
        const bool isCut = sparePx < 0 && column == elasticColumn_;
        setColumnWidth(column, isCut ? std::max(std::min(fittedPx, leastElasticPx), fittedPx + sparePx)
                                     : fittedPx + std::max(0, sparePx) / shown);
    }
}

void RowTable::fitHeight(int mostRows) {
    setFixedHeight(horizontalHeader()->sizeHint().height() + 2 * frameWidth() + 2 +
                   std::clamp(rows_->rowCount({}), 1, mostRows) * verticalHeader()->defaultSectionSize());
}

void RowTable::resizeEvent(QResizeEvent* event) {
    // Widening a column by hand brings up a scroll bar and so changes the height, which must not reset the
    // columns.
    if (event->size().width() != event->oldSize().width()) {
        spreadColumns();
    }
    QTableView::resizeEvent(event);
}

void RowTable::setSearch(const QString& text, bool lettersAreWhole) {
    sorted_->lettersAreWhole = lettersAreWhole;
    const QScopedValueRollback guard(updating_, true);
    sorted_->setWords(text.split(' ', Qt::SkipEmptyParts));
    // Qt moves the selection to a neighbour of a row that is filtered out.
    showSelection();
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
