#include "app/ui/origin_summary.h"

#include "app/session/origin_text.h"
#include "app/ui/wording.h"
#include "core/model/time_text.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"

namespace hodos {

namespace {

QString plusMinus(std::optional<double> error) {
    return error > 0 ? " ± " + errorText(*error) : "";
}

QString outliersText(const Event& event) {
    constexpr qsizetype mostNamed = 6;
    QStringList named;
    for (const Pick& pick : event.picks) {
        if (const OriginArrival* arrival = event.origin()->arrivalOf(pick);
            arrival && !arrival->isUsed() && pick.isUsable()) {
            named << toQt(pick.channel.station + ' ' + pick.phase) +
                         (arrival->residualS ? " (" + residualText(*arrival->residualS) + "\u00a0s)" : "");
        }
    }
    const QString more =
        named.size() > mostNamed ? QString(" and %1 more").arg(named.size() - mostNamed) : "";
    return named.isEmpty() ? "No outliers." : "Set aside: " + named.mid(0, mostNamed).join(", ") + more + '.';
}

} // namespace

QStringList originSummary(const Event& event) {
    const Origin& origin = *event.origin();
    const OriginQuality& quality = origin.quality;
    QStringList lines{
        (origin.time ? toQt(clockText(*origin.time, 2)) + plusMinus(quality.timeErrorS) +
                           (quality.timeErrorS > 0 ? " s, " : ", ")
                     : "") +
        toQt(fixed(origin.epicentre.latitudeDeg, 4) + "°, " + fixed(origin.epicentre.longitudeDeg, 4) + "°")};
    const QString depth = toQt(fixed(origin.depthKm, 1)) + plusMinus(quality.depthErrorKm) +
                          (quality.depthIsFixed ? " km, held" : " km");
    lines << "Depth " + (origin.depthKm ? depth : "unknown") + " (" + originName(event, origin) + ')';
    if (const QString picks = usedPicksText(origin); !picks.isEmpty()) {
        lines << picks + (quality.rmsS ? toQt(", RMS " + fixed(quality.rmsS, 2) + " s") : "") +
                     (quality.gapDeg ? toQt(", gap " + fixed(quality.gapDeg, 0) + "°. ") : ". ") +
                     (origin.method == Origin::located ? outliersText(event) : "");
    }
    return lines;
}

} // namespace hodos
