#include "app/ui/refresh_when_shown.h"

#include "app/ui/actions.h"

#include <QEvent>
#include <QWidget>

namespace hodos {

RefreshWhenShown::RefreshWhenShown(QWidget& widget, std::function<void()> refresh)
    : QObject(&widget), widget_(widget), refresh_(std::move(refresh)) {
    widget.installEventFilter(this);
}

RefreshWhenShown& RefreshWhenShown::attach(QWidget& widget, std::function<void()> refresh) {
    return *new RefreshWhenShown(widget, std::move(refresh));
}

RefreshWhenShown& RefreshWhenShown::onAnyChangeOf(Session& session) {
    followSession(session, this, [this] { request(); });
    return *this;
}

void RefreshWhenShown::request() {
    if (widget_.isVisible()) {
        refresh_();
    }
}

bool RefreshWhenShown::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Show) {
        refresh_();
    }
    return false;
}

} // namespace hodos
