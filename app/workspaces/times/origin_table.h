#pragma once

#include "app/session/session.h"
#include "widgets/tables/row_table.h"

class QMenu;

namespace hodos {

/// The origin that the preferred one is compared with; null if the event has no other.
[[nodiscard]] const Origin* comparedOrigin(const Session& session);

/// The current event's origins beside the preferred one. A tick prefers one, and selecting one compares it.
class OriginTable : public RowTable {
    Q_OBJECT

public:
    /// Adds its commands to `menu`.
    OriginTable(Session& session, QMenu& menu);

private:
    void refresh();
    void removeCompared();

    Session& session_;
};

} // namespace hodos
