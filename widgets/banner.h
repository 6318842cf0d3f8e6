#pragma once

#include <QFrame>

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
    void offer(const QString& text, QAction* step);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QLabel* text_;
    QPushButton* button_;
    QAction* step_ = nullptr;
};

} // namespace hodos
