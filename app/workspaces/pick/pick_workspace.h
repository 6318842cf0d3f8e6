#pragma once

#include "app/ui/component_panel.h"
#include "app/ui/section_panel.h"

namespace hodos {

/// The record section, and under it the selected station's components.
class PickWorkspace : public QWidget {
    Q_OBJECT

public:
    explicit PickWorkspace(Session& session, QWidget* parent = nullptr);

    [[nodiscard]] SectionPanel& section() const { return *section_; }
    [[nodiscard]] ComponentPanel& components() const { return *components_; }

private:
    SectionPanel* section_;
    ComponentPanel* components_;
};

} // namespace hodos
