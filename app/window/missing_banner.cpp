#include "app/window/missing_banner.h"

#include "app/ui/actions.h"
#include "app/window/main_window.h"
#include "core/gather/ground_record.h"
#include "core/support/text.h"
#include "core/surface/array.h"
#include "widgets/style/qt_text.h"

#include <QTabWidget>

namespace hodos {

MissingBanner::MissingBanner(MainWindow& window, Purpose purpose)
    : window_(window), session_(window.session()), purpose_(purpose) {
    connect(&session_.jobs(), &Jobs::progressed, this, [this](const QString& /*title*/, int percent) {
        if (percent == 0 && session_.document().isEmpty()) {
            refresh();
        }
    });
    connect(&session_.jobs(), &Jobs::becameIdle, this, &MissingBanner::refresh);
    connect(&window.workspaces(), &QTabWidget::currentChanged, this, &MissingBanner::refresh);
    followSession(session_, this, [this] { refresh(); });
}

void MissingBanner::refresh() {
    if (window_.workspaces().currentIndex() != static_cast<int>(purpose_)) {
        return;
    }
    const auto action = [this](const char* name) {
        return name ? window_.findChild<QAction*>(name) : nullptr;
    };
    const Lack found = lack();
    offer(found.text, action(found.step), action(found.otherStep));
}

MissingBanner::Lack MissingBanner::lack() const {
    const Document& document = session_.document();
    if (const std::size_t missing = document.archive()->missingFiles.size(); missing > 0) {
        return {"Not found: " + toQt(counted(missing, "file")) + " of the project. The picks are all kept.",
                "findFiles"};
    }
    if (document.isEmpty()) {
        return session_.jobs().isRunning(&session_)
                   ? Lack{"Reading…"}
                   : Lack{"Nothing is open. Open your own records, or look round first.", "openFolder",
                          "openDemo"};
    }
    if (document.gather().sensors.empty() && purpose_ != Purpose::TravelTimes) {
        return {"There are no records to show yet.", "addFiles"};
    }
    return purpose_ == Purpose::Motion ? lackOfComponents() : lackOfPlaces();
}

MissingBanner::Lack MissingBanner::lackOfComponents() const {
    const Gather& gather = session_.document().recordedGather();
    if (std::ranges::none_of(gather.sensors, hasThreeComponents)) {
        return {"Particle motion needs three components, and no station here has them.", "addFiles"};
    }
    const SensorRecord* selected = gather.find(session_.view().selectedSensor.value_or(SensorId()));
    return selected && !hasThreeComponents(*selected)
               ? Lack{toQt(selected->label) + " has fewer than three components.", "nextWholeSensor"}
               : Lack();
}

MissingBanner::Lack MissingBanner::lackOfPlaces() const {
    const Document& document = session_.document();
    const std::vector<SensorRecord>& sensors = document.gather().sensors;
    const auto unplaced = static_cast<std::size_t>(
        std::ranges::count_if(sensors, [](const SensorRecord& sensor) { return !sensor.site; }));
    if (sensors.empty() ? document.archive()->inventory.stationCount() == 0 : unplaced == sensors.size()) {
        return {"No station coordinates, so no distances or curves. Add StationXML or a station list.",
                "addFiles"};
    }
    if (const Event& event = document.currentEvent(); !event.originTime()) {
        const QString lost = purpose_ == Purpose::SurfaceWaves ? "group velocities" : "curves or residuals";
        return {event.origin
                    ? "The files give the epicentre but no origin time, so there are no " + lost + " yet."
                    : "No origin yet: pick three stations and locate, enter one, or drop an event file here.",
                "locate", "editOrigin"};
    }
    if (purpose_ == Purpose::SurfaceWaves && sensors.size() - unplaced >= Array::fewestPlaces &&
        !makesAnArray(document.context())) {
        return {"The source lies among the stations, so phase velocities across them mean little."};
    }
    if (purpose_ == Purpose::Picking && unplaced > 0 && session_.view().arrangement != Arrangement::Rows) {
        return {"Shown only in rows, for lack of coordinates: " + toQt(counted(unplaced, "station")) + ".",
                "addFiles"};
    }
    return {};
}

} // namespace hodos
