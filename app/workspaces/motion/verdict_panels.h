#pragma once

#include "app/workspaces/motion/orbit_feed.h"
#include "widgets/tables/row_table.h"

#include <QScrollArea>

namespace hodos {

/// The verdict in words, with its evidence.
class VerdictPanel : public QScrollArea {
    Q_OBJECT

public:
    VerdictPanel(const Document& document, OrbitFeed& feed, QWidget* parent = nullptr);
};

/// Every station's verdict in the same band and window, in which a turned or reversed sensor stands out.
class VerdictTable : public RowTable {
    Q_OBJECT

public:
    VerdictTable(Session& session, OrbitFeed& feed, QWidget* parent = nullptr);

private:
    void survey();
    void showVerdicts();

    Session& session_;
    OrbitFeed& feed_;
    /// By records, band and window.
    Analysis<std::tuple<RecordsKey, std::optional<Filter>, TimeSpan>, std::vector<SensorVerdict>> verdicts_;
};

} // namespace hodos
