#pragma once

#include "app/ui/shared_actions.h"

#include <QString>

#include <optional>

namespace hodos {

class Document;

/// What keeps a workspace from doing its job, with the steps that would supply it.
struct Lack {
    QString text;
    QAction* step = nullptr;
    QAction* otherStep = nullptr;
    QAction* thirdStep = nullptr;
};

// What several workspaces may lack.

[[nodiscard]] std::optional<Lack> lackOfRecords(const Document& document, const SharedActions& actions);
/// Station coordinates, or an origin with its time. `lost` names what needs the time: "group velocities".
[[nodiscard]] std::optional<Lack> lackOfGeometry(const Document& document, const SharedActions& actions,
                                                 const QString& lost);

} // namespace hodos
