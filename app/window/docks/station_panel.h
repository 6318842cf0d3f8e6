#pragma once

#include "app/session/session.h"

#include <QWidget>

class QComboBox;

namespace hodos {

class RowTable;
class StationMap;

/// The events to step through, and the current one's stations as a searchable list and a map.
class StationPanel : public QWidget {
    Q_OBJECT

public:
    explicit StationPanel(Session& session, QWidget* parent = nullptr);

private:
    void showEvents();
    void showStations();

    Session& session_;
    QComboBox* events_;
    RowTable* stations_;
    StationMap* map_;
};

} // namespace hodos
