#pragma once

#include <QObject>

#include <functional>

class QWidget;

namespace hodos {

class Session;

/// Brings a widget up to date at each change while it is in sight, and whenever it comes into sight. A hidden
/// panel then costs nothing.
class RefreshWhenShown : public QObject {
public:
    /// It belongs to the widget.
    static RefreshWhenShown& attach(QWidget& widget, std::function<void()> refresh);

    template <class Sender, class Signal>
    RefreshWhenShown& on(const Sender* sender, Signal signal) {
        connect(sender, signal, this, &RefreshWhenShown::request);
        return *this;
    }
    /// On any change of event, model, picks or view.
    RefreshWhenShown& onAnyChangeOf(Session& session);
    void request();

private:
    RefreshWhenShown(QWidget& widget, std::function<void()> refresh);
    bool eventFilter(QObject* watched, QEvent* event) override;

    QWidget& widget_;
    std::function<void()> refresh_;
};

} // namespace hodos
