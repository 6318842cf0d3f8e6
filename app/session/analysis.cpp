#include "app/session/analysis.h"

namespace hodos {

RecordsKey RecordsKey::ofAllSensors(const Session& session) {
    const Document& document = session.document();
    return {document.recordedGather().segments(), document.archive(), document.currentEvent().hypocentre(),
            session.view().groundMotion};
}

RecordsKey RecordsKey::ofSelectedSensor(const Session& session) {
    const Document& document = session.document();
    const SensorRecord* sensor = session.selectedRecordedSensor();
    return {sensor ? Gather{{*sensor}}.segments() : std::vector<SegmentPtr>(), document.archive(),
            document.currentEvent().hypocentre(), session.view().groundMotion};
}

} // namespace hodos
