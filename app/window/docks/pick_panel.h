#pragma once

#include "app/session/session.h"
#include "core/residuals/residual.h"
#include "widgets/style/theme.h"
#include "widgets/tables/row_table.h"

class QLineEdit;

namespace hodos {

class ProblemLabel;

/// The current event's picks, each with its predicted time and residual, to sort, search and edit. Selecting
/// a row shows that pick.
class PickPanel : public QWidget {
    Q_OBJECT

public:
    explicit PickPanel(Session& session, QWidget* parent = nullptr);

protected:
    void changeEvent(QEvent* event) override;

private:
    /// What a residual needs besides the model. No distance without an origin time and coordinates.
    struct PickPath {
        std::optional<Distance> distance;
        RayEnds ends;
    };
    [[nodiscard]] PickPath pathOf(const Event& event, const Pick& pick) const;
    /// The predicted time and the residual.
    [[nodiscard]] std::pair<RowTable::Cell, RowTable::Cell>
    comparedCells(const Event& event, const Pick& pick, const PickPath& path, const Theme& theme) const;
    void showPicks();
    void showResiduals();
    [[nodiscard]] RowTable::Row rowOf(std::size_t index, const Pick& pick, const Theme& theme) const;
    void edit(std::size_t row, int column, const QString& text);

    Session& session_;
    QLineEdit* search_;
    ProblemLabel* problem_;
    RowTable* table_;
    std::vector<std::size_t> standing_; ///< As of the rows.
    std::vector<PickPath> paths_;       ///< As of the last residuals; empty after new rows.
};

} // namespace hodos
