#include "widgets/controls/problem_label.h"

#include "widgets/style/theme.h"

namespace hodos {

ProblemLabel::ProblemLabel(QWidget* parent) : QLabel(parent) {
    setObjectName("problem");
    setTextFormat(Qt::PlainText);
    setWordWrap(true);
    hide();
}

void ProblemLabel::say(const QString& problem) {
    QPalette warning;
    warning.setColor(QPalette::WindowText, Theme::of(warning).warning);
    setPalette(warning);
    setText(problem);
    setVisible(!problem.isEmpty());
}

} // namespace hodos
