#pragma once

#include "core/model/pick.h"

#include <QStringList>

#include <span>

namespace hodos {

/// One of a pick's values as text, both ways. The table and the dialog edit the same ones.
struct PickField {
    QString title;
    std::string (*text)(const Pick& pick);
    /// Throws `Error`, changing nothing. Null for what cannot be typed.
    void (*set)(Pick& pick, const QString& text);
    QStringList choices;
};

/// Phase and time first.
[[nodiscard]] std::span<const PickField> pickFields();

} // namespace hodos
