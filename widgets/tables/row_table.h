#pragma once

#include <QTableView>

#include <optional>
#include <vector>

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
        std::optional<QString>
            editText;        ///< What an editor starts with; nothing if the cell cannot be edited.
        QStringList choices; ///< If there are any, the editor is a list of them.

        bool operator==(const Cell&) const = default;
    };
    struct Row {
        std::vector<Cell> cells;
        std::optional<bool> checked; ///< A check box in the first cell.
        QString toolTip;
        bool onlyWhenSought = false; ///< It is hidden unless a search finds it.

        bool operator==(const Row&) const = default;
    };

    explicit RowTable(QWidget* parent = nullptr);

    /// Emits nothing, and keeps the sorting and the scroll position.
    void setRows(const QStringList& headings, std::vector<Row> rows, std::optional<std::size_t> selected);
    /// Replaces one of the rows that were given.
    void setRow(std::size_t index, Row row);
    /// Replaces one cell of every row.
    void setColumn(int column, std::vector<Cell> cells);
    /// Shows only the rows that hold every word of `text`. With `lettersAreWhole`, a word of one letter must
    /// be a whole cell, such as the phase S.
    void setSearch(const QString& text, bool lettersAreWhole = false);
    /// This column is cut short where the table would otherwise scroll sideways.
    void setElasticColumn(int column) { elasticColumn_ = column; }
    /// The others are shown, in their order, only as far as they fit.
    void setEssentialColumns(std::vector<int> columns) { essentialColumns_ = std::move(columns); }
    /// Makes the table as high as its rows, of which it shows from one to `mostRows`.
    void fitHeight(int mostRows);
    /// Shown while there are no rows.
    void setPlaceholder(const QString& text) { placeholder_ = text; }

signals:
    void rowSelected(std::size_t row);
    void rowCheckRequested(std::size_t row, bool checked);
    void cellEditRequested(std::size_t row, int column, const QString& text);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    class Model;
    class Search;

    void showSelection();
    void fitColumn(int column);
    void hideColumnsThatDoNotFit();
    /// Shares out the room that the columns leave.
    void spreadColumns();

    Model* rows_;
    Search* sorted_;
    std::vector<int> fittedPx_;
    int elasticColumn_ = -1;
    std::vector<int> essentialColumns_;
    QString placeholder_;
    std::optional<std::size_t> selected_;
    bool updating_ = false;
};

} // namespace hodos
