#pragma once

#include <QTableView>

#include <optional>
#include <vector>

class QSortFilterProxyModel;

namespace hodos {

/// A compact sortable table that shows the rows it is given, as plain text. Rows are known by their place in
/// what was given, however they are sorted.
class RowTable : public QTableView {
    Q_OBJECT

public:
    struct Cell {
        QString text;
        std::optional<double> number; ///< Sorts by this, and aligns right.
        QColor colour;                ///< Invalid for the usual one.

        bool operator==(const Cell&) const = default;
    };
    struct Row {
        std::vector<Cell> cells;
        std::optional<bool> checked; ///< A check box in the first cell.
        QString toolTip;

        bool operator==(const Row&) const = default;
    };

    explicit RowTable(QWidget* parent = nullptr);

    /// Emits nothing, and keeps the sorting and the scroll position.
    void setRows(const QStringList& headings, std::vector<Row> rows, std::optional<std::size_t> selected);
    /// Shows only the rows that hold `text`.
    void setSearch(const QString& text);
    /// Shown while there are no rows.
    void setPlaceholder(const QString& text) { placeholder_ = text; }

signals:
    void rowSelected(std::size_t row);
    void rowCheckRequested(std::size_t row, bool checked);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    class Model;

    Model* rows_;
    QSortFilterProxyModel* sorted_;
    QString placeholder_;
    bool updating_ = false;
};

} // namespace hodos
