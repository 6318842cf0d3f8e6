#pragma once

#include <QVBoxLayout>
#include <QWidget>

namespace hodos {

/// Shows a widget that lives elsewhere for as long as it is in sight itself, so that the widget's state, such
/// as its zoom, is one.
class SharedWidgetSlot : public QWidget {
public:
    /// The borrowed widget's parent must have a layout.
    explicit SharedWidgetSlot(QWidget& borrowed) : borrowed_(borrowed), home_(borrowed.parentWidget()) {
        (new QVBoxLayout(this))->setContentsMargins({});
    }

    /// A parent for a widget that is lent, which keeps its size meanwhile.
    [[nodiscard]] static QWidget* homeFor(QWidget* widget) {
        auto* home = new QWidget;
        (new QVBoxLayout(home))->setContentsMargins({});
        home->layout()->addWidget(widget);
        return home;
    }

private:
    void showEvent(QShowEvent* /*event*/) override { layout()->addWidget(&borrowed_); }

    void hideEvent(QHideEvent* /*event*/) override {
        if (borrowed_.parentWidget() == this) {
            home_->layout()->addWidget(&borrowed_);
        }
    }

    QWidget& borrowed_;
    QWidget* home_;
};

} // namespace hodos
