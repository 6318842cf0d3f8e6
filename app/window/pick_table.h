#pragma once

#include "app/session/session.h"
#include "widgets/row_table.h"

namespace hodos {

/// The current event's picks, each with its predicted time and residual. Selecting a row shows that pick.
class PickTable : public RowTable {
    Q_OBJECT

public:
    explicit PickTable(Session& session, QWidget* parent = nullptr);

protected:
    void changeEvent(QEvent* event) override;

private:
    void showPicks();
    [[nodiscard]] Row rowOf(const Pick& pick) const;

    Session& session_;
};

} // namespace hodos
