#include "app/window/pick_workspace.h"

#include "app/window/frequency_panel.h"
#include "core/support/text.h"
#include "widgets/banner.h"
#include "widgets/borrower.h"
#include "widgets/qt_text.h"

#include <QSplitter>
#include <QVBoxLayout>

namespace hodos {

PickWorkspace::PickWorkspace(Session& session, QWidget* parent)
    : QWidget(parent), session_(session), banner_(new Banner), section_(new SectionPanel(session)),
      components_(new ComponentPanel(session)) {
    auto* splitter = new QSplitter(Qt::Vertical);
    splitter->addWidget(Borrower::homeFor(section_));
    splitter->addWidget(Borrower::homeFor(components_));
    splitter->addWidget(new FrequencyPanel(session, *components_));
    splitter->setSizes({6300, 3700, 3200});
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(banner_);
    layout->addWidget(splitter, 1);
    setObjectName("pick");
    setFocusProxy(section_);

    connect(components_, &TraceView::secondsShown, this,
            [this] { section_->setHighlight(components_->shownSpan()); });
    connect(&session, &Session::restarted, this, &PickWorkspace::sayWhatIsMissing);
    connect(&session, &Session::viewChanged, this, &PickWorkspace::sayWhatIsMissing);
}

void PickWorkspace::setRemedies(const Remedies& remedies) {
    remedies_ = remedies;
    sayWhatIsMissing();
}

void PickWorkspace::sayWhatIsMissing() {
    const Gather& gather = session_.document().gather();
    const Event& event = session_.document().currentEvent();
    const auto unplaced =
        static_cast<std::size_t>(std::count_if(gather.sensors.begin(), gather.sensors.end(),
                                               [](const SensorRecord& sensor) { return !sensor.site; }));
    if (const std::size_t missing = session_.document().archive()->missingFiles.size(); missing > 0) {
        banner_->offer("Not found: " + toQt(counted(missing, "file")) +
                           " of the project. The picks are all kept.",
                       remedies_.findFiles);
    } else if (gather.sensors.empty()) {
        const bool nothingOpen = !event.origin && event.picks.empty() &&
                                 session_.document().archive()->inventory.stationCount() == 0;
        banner_->offer(nothingOpen
                           ? "Nothing is open. Open your own records from the File menu, or look round first."
                           : "There are no records to show yet.",
                       nothingOpen ? remedies_.openDemo : remedies_.addFiles);
    } else if (unplaced == gather.sensors.size()) {
        banner_->offer("No station coordinates, so no distances or curves. Add StationXML or a station list.",
                       remedies_.addFiles);
    } else if (!event.originTime()) {
        banner_->offer(
            event.origin
                ? "The files give the epicentre but no origin time, so there are no curves or residuals yet."
                : "No origin yet: pick three stations and locate, enter one, or drop an event file here.",
            remedies_.locate, remedies_.editOrigin);
    } else if (unplaced > 0 && session_.view().arrangement != Arrangement::Rows) {
        banner_->offer("Shown only in rows, for lack of coordinates: " + toQt(counted(unplaced, "station")) +
                           ".",
                       remedies_.addFiles);
    } else {
        banner_->offer({}, nullptr);
    }
}

} // namespace hodos
