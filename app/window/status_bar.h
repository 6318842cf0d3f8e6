#pragma once

#include "app/session/jobs.h"

#include <QStatusBar>

namespace hodos {

/// The latest message, and the progress of background work with a button that cancels it.
class StatusBar : public QStatusBar {
    Q_OBJECT

public:
    explicit StatusBar(Jobs& jobs, QWidget* parent = nullptr);
};

} // namespace hodos
