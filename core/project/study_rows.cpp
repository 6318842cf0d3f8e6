#include "core/project/study_rows.h"

#include "core/support/diagnostic.h"

namespace hodos {
namespace {

void readEventRow(EventStudy& event, const std::string& kind, const std::string& subject, double periodS,
                  std::optional<double> first, double second) {
    if (kind == "window") {
        // A row without times says that the analyst removed them all.
        if (std::vector<Interval>& windows =
                (subject == "love" ? event.loveWindowsS : event.windowsS)[periodS];
            first && *first < second) {
            windows.push_back({*first, second});
        }
    } else if (kind == "sensor off") {
        event.sensorsOff.insert(subject);
    } else if (kind == "ridge point" && first) {
        event.ridgePoints[subject].push_back({periodS, *first});
    } else if ((kind == "phase velocity" || kind == "group velocity") && first > 0) {
        event.curve.push_back({periodS, *first, second,
                               subject == "love" ? SurfaceWave::Love : SurfaceWave::Rayleigh,
                               kind == "group velocity"});
    } else {
        throw Error("a measurement of the kind '" + kind + "' makes no sense");
    }
}

} // namespace

std::vector<SqlColumns> studyRows(const SurfaceStudy& study) {
    std::vector<SqlColumns> rows;
    const auto add = [&rows](const std::string& event, const char* kind, const std::string& subject,
                             const SqlValue& periodS, const SqlValue& first = {},
                             const SqlValue& second = {}) {
        rows.push_back({{"event", event},
                        {"kind", kind},
                        {"subject", subject},
                        {"period_s", periodS},
                        {"first", first},
                        {"second", second}});
    };
    const auto addWindows = [&add](const std::string& event, const char* wave,
                                   const std::map<double, std::vector<Interval>>& byPeriod) {
        for (const auto& [periodS, windows] : byPeriod) {
            add(event, "window", wave, periodS);
            for (const Interval& window : windows) {
                add(event, "window", wave, periodS, window.low, window.high);
            }
        }
    };
    for (const double periodS : study.periodsS) {
        add("", "period", "", periodS);
    }
    add("", "taper", "", {}, study.taperedShare);
    add("", "damping", "", {}, study.damping);
    add("", "held", study.holdsRatio ? "vp/vs" : "vp", {});
    add("", "geometry", study.isSpherical ? "spherical" : "flat", {});
    add("", "margin strike", "", {}, study.marginStrikeDeg ? SqlValue(*study.marginStrikeDeg) : SqlValue());
    for (const auto& [id, event] : study.byEvent) {
        addWindows(id, "", event.windowsS);
        addWindows(id, "love", event.loveWindowsS);
        for (const std::string& sensor : event.sensorsOff) {
            add(id, "sensor off", sensor, {});
        }
        for (const auto& [channel, points] : event.ridgePoints) {
            for (const RidgePoint& point : points) {
                add(id, "ridge point", channel, point.periodS, point.velocityKmS);
            }
        }
        for (const DispersionPoint& point : event.curve) {
            add(id, point.isGroup ? "group velocity" : "phase velocity",
                point.wave == SurfaceWave::Love ? "love" : "", point.periodS, point.velocityKmS,
                point.errorKmS);
        }
    }
    return rows;
}

SurfaceStudy selectStudy(Database& database) {
    SurfaceStudy study;
    database.run("SELECT event, kind, subject, period_s, first, second FROM measurements ORDER BY position",
                 {}, [&](SqlRow& row) {
                     const std::string event = row.text("event");
                     const std::string kind = row.text("kind");
                     const std::string subject = row.text("subject");
                     const double periodS = std::clamp(row.number("period_s"), SurfaceStudy::periodRangeS.low,
                                                       SurfaceStudy::periodRangeS.high);
                     const auto first = row.maybeNumber("first");
                     if (kind == "period") {
                         study.periodsS.push_back(periodS);
                     } else if (kind == "taper") {
                         study.taperedShare = std::clamp(first.value_or(1), 0.0, 1.0);
                     } else if (kind == "damping") {
                         study.damping = std::clamp(first.value_or(study.damping), SurfaceStudy::dampings.low,
                                                    SurfaceStudy::dampings.high);
                     } else if (kind == "held") {
                         study.holdsRatio = subject != "vp";
                     } else if (kind == "geometry") {
                         study.isSpherical = subject == "spherical";
                     } else if (kind == "margin strike") {
                         study.marginStrikeDeg = first;
                     } else {
                         readEventRow(study.byEvent[event], kind, subject, periodS, first,
                                      row.number("second"));
                     }
                 });
    return study;
}

} // namespace hodos
