#pragma once

#include "app/session/session.h"

#include <QWidget>

namespace hodos {

class ModelEditor;

/// The record section over a ray diagram, with the model editor beside them.
class TravelTimeWorkspace : public QWidget {
    Q_OBJECT

public:
    /// `section` is the Pick workspace's, and moves here while this workspace is in sight, so that its zoom
    /// carries over.
    TravelTimeWorkspace(Session& session, QWidget& section, QWidget* parent = nullptr);

    [[nodiscard]] ModelEditor& modelEditor() const { return *editor_; }

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    QWidget& section_;
    QWidget* sectionHome_;
    QWidget* sectionPlace_;
    ModelEditor* editor_;
};

} // namespace hodos
