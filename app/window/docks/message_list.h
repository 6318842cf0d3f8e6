#pragma once

#include "core/support/diagnostic.h"

#include <QListWidget>

#include <set>

namespace hodos {

/// Notes, warnings and errors, which collect here so that no dialog interrupts picking.
class MessageList : public QListWidget {
    Q_OBJECT

public:
    explicit MessageList(QWidget* parent = nullptr);

    /// Returns those that are new: a note or warning that is already listed is not repeated.
    Diagnostics add(const Diagnostics& diagnostics);

private:
    std::set<std::string> listed_;
};

} // namespace hodos
