#include "app/window/status_bar.h"

#include <QElapsedTimer>
#include <QHBoxLayout>
#include <QProgressBar>
#include <QTimer>
#include <QToolButton>

namespace hodos {

StatusBar::StatusBar(Jobs& jobs, QWidget* parent) : QStatusBar(parent) {
    constexpr int blinkMs = 150;
    auto* progress = new QProgressBar;
    progress->setFixedSize(220, fontMetrics().height() + 2);
    auto* cancel = new QToolButton;
    cancel->setText("Cancel");
    cancel->setFixedHeight(progress->height());
    auto* busy = new QWidget;
    auto* layout = new QHBoxLayout(busy);
    layout->setContentsMargins({});
    layout->addWidget(progress);
    layout->addWidget(cancel);
    busy->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Preferred);
    addPermanentWidget(busy);
    // Keeping its room stops the plots from jumping when it appears.
    setMinimumHeight(sizeHint().height());
    busy->hide();

    const auto sinceShown = std::make_shared<QElapsedTimer>();
    auto* delay = new QTimer(this);
    delay->setSingleShot(true);
    connect(delay, &QTimer::timeout, busy, &QWidget::show);
    connect(&jobs, &Jobs::progressed, this, [=](const QString& title, int percent) {
        // The bar repaints at once, and with it whatever else is waiting to be painted.
        if (percent == 0 || busy->isHidden() || sinceShown->hasExpired(blinkMs)) {
            progress->setFormat(title + " %p%");
            progress->setValue(percent);
            sinceShown->start();
        }
        if (!delay->isActive() && busy->isHidden()) {
            delay->start(blinkMs);
        }
    });
    connect(&jobs, &Jobs::becameIdle, delay, &QTimer::stop);
    connect(&jobs, &Jobs::becameIdle, busy, &QWidget::hide);
    connect(cancel, &QToolButton::clicked, &jobs, &Jobs::cancelAll);
}

} // namespace hodos
