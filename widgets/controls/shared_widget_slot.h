#pragma once

#include <QVBoxLayout>
#include <QWidget>

namespace hodos {

/// One of several places for a single widget, whose zoom and other state are then the same in all of them.
/// The widget moves to whichever slot comes into sight, and belongs to it until the next does.
class SharedWidgetSlot : public QWidget {
public:
    /// The first slot takes the widget at once.
    explicit SharedWidgetSlot(QWidget& shared) : shared_(shared) {
        (new QVBoxLayout(this))->setContentsMargins({});
        if (!shared.parentWidget()) {
            layout()->addWidget(&shared);
        }
    }

private:
    void showEvent(QShowEvent* /*event*/) override {
        if (shared_.parentWidget() != this) {
            layout()->addWidget(&shared_);
        }
    }

    QWidget& shared_;
};

} // namespace hodos
