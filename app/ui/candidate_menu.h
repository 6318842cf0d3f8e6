#pragma once

#include "app/session/session.h"

#include <QPoint>

class QWidget;

namespace hodos {

/// "What is this?", asked of a moment on a channel.
struct PhaseQuestion {
    ChannelId channel;
    Time time;
    std::optional<std::size_t> pick; ///< The pick that is there, if any.
    Recipe shown;
    QPoint globalPosition;
};

/// Finds the candidate phases in the background, and lists them in a menu. Choosing one renames the pick that
/// is there, or else makes one.
void askWhatIsThis(Session& session, Job& job, QWidget& parent, PhaseQuestion question);

} // namespace hodos
