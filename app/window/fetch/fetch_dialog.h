#pragma once

#include "app/window/fetch/download.h"

#include <QDialog>

namespace hodos {

/// From a catalogue's event to an order for its records. It keeps its fields and finds while it is hidden.
class FetchDialog : public QDialog {
    Q_OBJECT

public:
    FetchDialog(Session& session, QWidget* parent);

signals:
    void downloadRequested(const hodos::DownloadOrder& order);
};

} // namespace hodos
