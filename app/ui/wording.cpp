#include "app/ui/wording.h"

#include "core/model/time_text.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"

#include <QStringList>

#include <array>

namespace hodos {

QString componentName(std::optional<Component> component) {
    constexpr std::array names{"Vertical", "North or radial", "East or transverse", "Other"};
    return component ? names.at(static_cast<std::size_t>(*component)) : "All components";
}

QString timeAxisLabel(const Alignment& alignment) {
    switch (alignment.kind) {
    case Alignment::Kind::Absolute:
        return "Time (UTC)";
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

QString residualText(double seconds, const DisplayUnits& units) {
    const QString number = units.timeNumber(seconds, 2);
    return (number.toDouble() > 0 ? "+" : "") + number;
}

QString arrivalText(const Arrival& arrival, const DisplayUnits& units) {
    QStringList parts{units.timeNumber(arrival.timeS, 2) + ' ' + units.time(),
                      QString("%1 s/km").arg(arrival.slownessSPerKm, 0, 'f', 4)};
    if (arrival.takeoffDeg && arrival.incidenceDeg) {
        parts << QString("take-off %1°, incidence %2°")
                     .arg(*arrival.takeoffDeg, 0, 'f', 0)
                     .arg(*arrival.incidenceDeg, 0, 'f', 0);
    }
    if (arrival.logAmplitude) {
        parts << QString("log A %1").arg(*arrival.logAmplitude, 0, 'f', 1);
    }
    return parts.join("  ·  ");
}

QString unitsName(Units::Kind kind) {
    return std::array{"Counts",       "Displacement",       "Velocity",
                      "Acceleration", "Wood-Anderson",      "Wood-Anderson (IASPEI)",
                      "Milne-Shaw",   "WWSSN short period", "WWSSN long period",
                      "Pendulum"}
        .at(static_cast<std::size_t>(kind));
}

Filter roundedBand(Filter band) {
    // One that is told in periods is round in those.
    if (bandText(band).ends_with("Hz")) {
        for (std::optional<double>* cornerHz : {&band.lowHz, &band.highHz}) {
            *cornerHz =
                *cornerHz ? std::optional(QString::number(**cornerHz, 'g', 3).toDouble()) : std::nullopt;
        }
    }
    return band;
}

QString modelAndDepthText(const Predictor& predictor, const DisplayUnits& units) {
    return QString("%1, depth %2 %3")
        .arg(toQt(predictor.model().name), units.lengthNumber(predictor.sourceDepthKm(), 1), units.length());
}

QString clockCorrectionText(double seconds) {
    return (seconds > 0 ? "clock +" : "clock ") + toQt(exact(seconds)) + " s";
}

std::string channelCodesText(const ChannelId& channel) {
    return channel.location + (channel.location.empty() || channel.channel.empty() ? "" : ".") +
           channel.channel;
}

QString unusedText(const Pick& pick, bool standsForItsReading) {
    if (pick.status == EvaluationStatus::Rejected) {
        return "rejected";
    }
    if (!pick.isUsable()) {
        return pick.excluded ? "left out" : "weight 4";
    }
    return standsForItsReading ? "" : "repeat";
}

QString pathText(const Separation& path, const DisplayUnits& units) {
    if (units.areSmall) {
        return "offset " + units.lengthNumber(path.distance.km, 1) + " m";
    }
    return QString("%1 km (%2°)  ·  azimuth %3°  ·  back azimuth %4°")
        .arg(path.distance.km, 0, 'f', 1)
        .arg(path.distance.deg, 0, 'f', 2)
        .arg(compassDeg(std::round(path.azimuthDeg)))
        .arg(compassDeg(std::round(path.backAzimuthDeg)));
}

} // namespace hodos
