#pragma once

#include "core/gather/envelope_stack.h"
#include "widgets/plot/plot_frame.h"

#include <QString>

class QPainter;

namespace hodos {

/// Draws a stack in shades of the theme's ink, which leaves colour to the curves, with a key.
/// `binText` says how wide a bin is.
void paintStack(QPainter& painter, const PlotFrame& frame, const EnvelopeStack& stack, double gain,
                const QString& binText);

} // namespace hodos
