#pragma once

#include <QLabel>

namespace hodos {

/// Says, beside a field, what is wrong with what was typed. Always plain text, in the theme's warning colour.
class ProblemLabel : public QLabel {
    Q_OBJECT

public:
    explicit ProblemLabel(QWidget* parent = nullptr);

    /// Empty text hides it.
    void say(const QString& problem);
};

} // namespace hodos
