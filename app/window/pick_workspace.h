#pragma once

#include "app/window/component_panel.h"
#include "app/window/section_panel.h"

namespace hodos {

class Banner;

/// The record section, and under it the selected station's components.
class PickWorkspace : public QWidget {
    Q_OBJECT

public:
    /// The actions that the banner offers when something is missing.
    struct Remedies {
        QAction* openDemo = nullptr;
        QAction* addFiles = nullptr;
        QAction* editOrigin = nullptr;
        QAction* findFiles = nullptr;
        QAction* locate = nullptr;
    };

    explicit PickWorkspace(Session& session, QWidget* parent = nullptr);

    void setRemedies(const Remedies& remedies);
    [[nodiscard]] SectionPanel& section() const { return *section_; }
    [[nodiscard]] ComponentPanel& components() const { return *components_; }

private:
    void sayWhatIsMissing();

    Session& session_;
    Remedies remedies_;
    Banner* banner_;
    SectionPanel* section_;
    ComponentPanel* components_;
};

} // namespace hodos
