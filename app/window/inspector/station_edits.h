#pragma once

#include "app/session/session.h"

class QWidget;

namespace hodos {

// The inspector's edits of one recorded channel or its sensor. Each asks what it needs, and makes one undo
// step. Jobs go on behind a dialog, so each takes a copy of its subject.

void askForCoordinates(Session& session, const SensorRecord& selected, QWidget& parent);
void askForAzimuth(Session& session, const SensorRecord& selected, const Segment& inspected, QWidget& parent);
void askForAlias(Session& session, const SensorRecord& selected, QWidget& parent);
void reversePolarity(Session& session, const Segment& inspected);

} // namespace hodos
