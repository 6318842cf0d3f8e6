#include "widgets/controls/banner.h"

#include "widgets/style/theme.h"

#include <QAction>
#include <QHBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QPushButton>

namespace hodos {

Banner::Banner(QWidget* parent) : QFrame(parent), text_(new QLabel) {
    text_->setTextFormat(Qt::PlainText);
    text_->setWordWrap(true);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(10, 3, 6, 3);
    layout->addWidget(text_, 1);
    for (std::size_t i = 0; i < buttons_.size(); ++i) {
        layout->addWidget(buttons_.at(i) = new QPushButton);
        // A button that hides itself would hand the focus to a field, which swallows the picking keys.
        buttons_.at(i)->setFocusPolicy(Qt::TabFocus);
        connect(buttons_.at(i), &QPushButton::clicked, this, [this, i] { steps_.at(i)->trigger(); });
    }
    hide();
}

void Banner::offer(const QString& text, QAction* step, QAction* otherStep, QAction* thirdStep) {
    steps_ = {step, otherStep, thirdStep};
    text_->setText(text);
    for (std::size_t i = 0; i < buttons_.size(); ++i) {
        buttons_.at(i)->setText(steps_.at(i) ? steps_.at(i)->text().remove('&') : QString());
        buttons_.at(i)->setVisible(steps_.at(i) != nullptr);
    }
    setVisible(!text.isEmpty());
}

void Banner::paintEvent(QPaintEvent* /*event*/) {
    QPainter(this).fillRect(rect(), Theme::of(palette()).selectionBand);
}

} // namespace hodos
