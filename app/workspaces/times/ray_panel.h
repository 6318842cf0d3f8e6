#pragma once

#include "app/session/session.h"
#include "widgets/charts/ray_diagram.h"

namespace hodos {

/// The listed phases' rays to the selected station, with the selected phase, or else the first to arrive, in
/// bold.
class RayPanel : public RayDiagram {
    Q_OBJECT

public:
    explicit RayPanel(Session& session, QWidget* parent = nullptr);

private:
    void showRays();

    Session& session_;
};

} // namespace hodos
