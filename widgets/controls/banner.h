#pragma once

#include <QFrame>

#include <array>

class QAction;
class QLabel;
class QPushButton;

namespace hodos {

/// One line above a view that says what is missing, with a button for the step that supplies it.
class Banner : public QFrame {
    Q_OBJECT

public:
    explicit Banner(QWidget* parent = nullptr);

    /// Empty text hides the banner.
    void offer(const QString& text, QAction* step, QAction* otherStep = nullptr,
               QAction* thirdStep = nullptr);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QLabel* text_;
    std::array<QPushButton*, 3> buttons_{};
    std::array<QAction*, 3> steps_{};
};

} // namespace hodos
