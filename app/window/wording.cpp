#include "app/window/wording.h"

#include "core/model/time_text.h"
#include "widgets/qt_text.h"

#include <array>

namespace hodos {

QString componentName(std::optional<Component> component) {
    constexpr std::array names{"Vertical", "North or radial", "East or transverse", "Other"};
    return component ? names.at(static_cast<std::size_t>(*component)) : "All components";
}

QString timeAxisLabel(const Alignment& alignment, Time firstSample) {
    switch (alignment.kind) {
    case Alignment::Kind::Absolute:
        return QString("Time (UTC; records start on %1)").arg(toQt(isoText(firstSample)).left(10));
    case Alignment::Kind::RecordStart:
        return "Time after each record's start (s)";
    case Alignment::Kind::Origin:
        return "Time after the origin (s)";
    case Alignment::Kind::Reduced:
        return QString("Reduced time, t − distance / %1 km/s (s)").arg(alignment.velocityKmS);
    case Alignment::Kind::Predicted:
        return QString("Time after predicted %1 (s)").arg(toQt(alignment.phase));
    case Alignment::Kind::Picked:
        return QString("Time after picked %1 (s)").arg(toQt(alignment.phase));
    }
    return {};
}

QString positionAxisLabel(Arrangement arrangement, bool inDegrees) {
    if (arrangement == Arrangement::Distance) {
        return inDegrees ? "Distance (°)" : "Distance (km)";
    }
    return arrangement == Arrangement::Azimuth ? "Azimuth (°)" : "";
}

QString distanceText(const Distance& distance, bool inDegrees) {
    return inDegrees ? QString::number(distance.deg, 'f', 1) + "°"
                     : QString::number(distance.km, 'f', 1) + " km";
}

QString pathText(const Separation& path) {
    return QString("%1 (%2°)  ·  azimuth %3°  ·  back azimuth %4°")
        .arg(distanceText(path.distance, false))
        .arg(path.distance.deg, 0, 'f', 2)
        .arg(path.azimuthDeg, 0, 'f', 0)
        .arg(path.backAzimuthDeg, 0, 'f', 0);
}

} // namespace hodos
