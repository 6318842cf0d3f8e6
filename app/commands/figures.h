#pragma once

#include "app/options/look_options.h"
#include "app/options/shared_options.h"

#include <QSize>

// The views of `hodos plot`, each drawn by the window's own widgets. They throw `Error`.

namespace hodos {

struct Figure {
    Session& session; ///< With the files open.
    const Invocation& invocation;
    const SharedOptions& options;
    const LookOptions& look;
    QString output;
    QSize size;
};

void drawSection(const Figure& figure);
void drawTimes(const Figure& figure);
void drawMotion(const Figure& figure);
void drawSurface(const Figure& figure);

} // namespace hodos
