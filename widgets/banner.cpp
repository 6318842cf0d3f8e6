#include "widgets/banner.h"

#include "widgets/theme.h"

#include <QAction>
#include <QHBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QPushButton>

namespace hodos {

Banner::Banner(QWidget* parent) : QFrame(parent), text_(new QLabel), button_(new QPushButton) {
    text_->setTextFormat(Qt::PlainText);
    text_->setWordWrap(true);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(10, 3, 6, 3);
    layout->addWidget(text_, 1);
    layout->addWidget(button_);
    connect(button_, &QPushButton::clicked, this, [this] { step_->trigger(); });
    hide();
}

void Banner::offer(const QString& text, QAction* step) {
    step_ = step;
    text_->setText(text);
    button_->setText(step ? step->text().remove('&') : QString());
    button_->setVisible(step != nullptr);
    setVisible(!text.isEmpty());
}

void Banner::paintEvent(QPaintEvent* /*event*/) {
    QPainter(this).fillRect(rect(), Theme::of(palette()).selectionBand);
}

} // namespace hodos
