#include "app/workspaces/times/location_panel.h"

#include "app/session/origin_text.h"
#include "app/ui/controls.h"
#include "app/ui/refresh_when_shown.h"
#include "app/ui/wording.h"
#include "app/workspaces/times/location_scenes.h"
#include "app/workspaces/times/origin_table.h"
#include "core/locate/origin_shift.h"
#include "core/model/time_text.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"
#include "widgets/style/theme.h"

#include <QLabel>
#include <QVBoxLayout>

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

QString comparisonText(const Event& event, const Origin& compared) {
    const OriginShift shift = shiftBetween(compared, *event.origin());
    QString text = toQt(fixed(shift.km, 1)) + " km from " + originName(event, compared);
    if (const auto deeperKm = shift.deeperKm) {
        text += toQt(", " + fixed(std::abs(*deeperKm), 1) + (*deeperKm < 0 ? " km shallower" : " km deeper"));
    }
    return text + '.';
}

QString summaryOf(const Event& event, const Origin* compared) {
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
    if (compared) {
        lines << comparisonText(event, *compared);
    }
    return lines.join('\n');
}

} // namespace

LocationPanel::LocationPanel(Session& session, QWidget* parent)
    : QWidget(parent), session_(session), map_(new EventMap(session)), closeUp_(new Chart),
      summary_(plainLabel("locationSummary")), warnings_(plainLabel("locationWarnings")) {
    map_->setObjectName("locationMap");
    map_->setAccessibleName("Map of the location");
    closeUp_->setObjectName("locationEllipse");
    closeUp_->setAccessibleName("Error ellipse");
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(summary_);
    layout->addWidget(warnings_);
    layout->addWidget(map_, 3);
    layout->addWidget(closeUp_, 2);

    RefreshWhenShown::attach(*this, [this] { refresh(); }).onAnyChangeOf(session);
}

void LocationPanel::refresh() {
    const Event& event = session_.document().currentEvent();
    const Origin* origin =
        event.origin() != nullptr && !event.origin()->isOnGrid() ? event.origin() : nullptr;
    const Origin* compared = comparedOrigin(session_);
    QStringList warnings;
    if (origin) {
        summary_->setText(summaryOf(event, compared));
        std::ranges::transform(origin->warnings, std::back_inserter(warnings),
                               [](const std::string& text) { return toQt(text); });
        if (event.isStale(*origin)) {
            warnings.prepend("Stale: picks have changed since; locate again.");
        }
        map_->refresh({.byResidual = true, .showsPaths = false, .showsGap = true}, {}, compared);
        closeUp_->setScene(ellipseScene(event, compared));
    } else {
        map_->setScene(
            {.placeholder = event.isShot()
                                ? "A shot needs no locating: its offsets are in the records' headers."
                                : "There is no origin yet. Pick three stations or more, and press Locate."});
    }
    QPalette colours = palette();
    colours.setColor(QPalette::WindowText, Theme::of(palette()).warning);
    warnings_->setPalette(colours);
    warnings_->setText(warnings.size() > 1 ? "• " + warnings.join("\n• ") : warnings.join(""));
    warnings_->setVisible(!warnings.isEmpty());
    summary_->setVisible(origin != nullptr);
    closeUp_->setVisible(origin != nullptr && (origin->quality.ellipse || compared != nullptr));
}

} // namespace hodos
