#pragma once

#include "app/options/look_options.h"
#include "app/options/shared_options.h"

#include <QSize>

class QWidget;

namespace hodos {

/// One run of `hodos plot`.
struct Figure {
    Session& session; ///< With the files open.
    const Invocation& invocation;
    const SharedOptions& options;
    const LookOptions& look;
    QString output;
    QSize size;

    /// From `--from` to `--to`. Throws `Error` if no record lies there.
    [[nodiscard]] TimeSpan recordedWindow() const;
    /// Lets the sheet's plots finish, and exports them in their places. Throws `Error`.
    void write(QWidget& sheet) const;
};

/// A value of `--view`, drawn by the window's own widgets.
struct FigureKind {
    std::string name;
    /// Throws `Error`.
    void (*draw)(const Figure&) = nullptr;
    std::vector<Option> options{}; ///< Those that only it takes.
};

/// Lays widgets out from the top down, each with its share of the height.
void stackRows(QWidget& sheet, const std::vector<std::pair<QWidget*, int>>& rows);

} // namespace hodos
