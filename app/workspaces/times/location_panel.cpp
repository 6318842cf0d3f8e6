#include "app/workspaces/times/location_panel.h"

#include "app/session/origin_text.h"
#include "app/ui/controls.h"
#include "app/ui/origin_summary.h"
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

QString comparisonText(const Event& event, const Origin& compared) {
    const OriginShift shift = shiftBetween(compared, *event.origin());
    QString text = toQt(fixed(shift.km, 1)) + " km from " + originName(event, compared);
    if (const auto deeperKm = shift.deeperKm) {
        text += toQt(", " + fixed(std::abs(*deeperKm), 1) + (*deeperKm < 0 ? " km shallower" : " km deeper"));
    }
    return text + '.';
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

    RefreshWhenShown::attach(*this, [this] { refresh(); })
        .onAnyChangeOf(session)
        .on(&session, &Session::originPreviewed);
}

void LocationPanel::refresh() {
    const Event event = session_.eventAsDragged();
    const bool isPreview = session_.previewedOrigin() != nullptr;
    const Origin* origin =
        event.origin() != nullptr && !event.origin()->isOnGrid() ? event.origin() : nullptr;
    const Origin* wanted = isPreview ? session_.document().currentEvent().origin() : comparedOrigin(session_);
    const Origin* compared = wanted != nullptr
                                 ? &event.origins.at(static_cast<std::size_t>(
                                       wanted - session_.document().currentEvent().origins.data()))
                                 : nullptr;
    QStringList warnings;
    if (isPreview) {
        // The words stay as they were, so that the plots do not move during the drag.
        map_->refresh({.byResidual = true, .showsPaths = false, .showsGap = true}, {}, compared);
        ChartScene scene = ellipseScene(event, compared);
        scene.title.prepend("Preview, ");
        scene.pointNames.clear();
        closeUp_->setScene(std::move(scene));
        return;
    }
    if (origin) {
        summary_->setText((originSummary(event) +
                           (compared ? QStringList{comparisonText(event, *compared)} : QStringList()))
                              .join('\n'));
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
