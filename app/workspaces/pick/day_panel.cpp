#include "app/workspaces/pick/day_panel.h"

#include "core/catalog/event_review.h"
#include "core/model/time_text.h"
#include "widgets/plot/amount_text.h"
#include "widgets/style/qt_text.h"

namespace hodos {

DayPanel::DayPanel(Session& session, QWidget* parent)
    : DayPlot(parent), session_(session), rows_(session, "Drawing the day", [this] { showResult(); }) {
    setObjectName("dayPlot");
    connect(this, &DayPlot::gainChangeRequested, this, [&session](double factor) {
        session.changeView([factor](ViewState& view) { view.scale.setGain(view.scale.gain * factor); });
    });
}

void DayPanel::showSpan(const TimeSpan& span, const TimeSpan& shown) {
    const SensorRecord* sensor = session_.selectedSensor();
    const Recording* recording =
        sensor ? sensor->channel(session_.view().component.value_or(Component::Vertical)) : nullptr;
    if (!recording) {
        rows_.clear();
        setCaption({}, {});
        setPlaceholder("Select a station that has this component, to see its day.");
        return;
    }
    std::vector<Time> events;
    for (const Event& event : session_.document().events()) {
        if (const auto time = event.originTime();
            time && span.contains(*time) && event.type != falseEventType) {
            events.push_back(*time);
        }
    }
    setMarks(std::move(events), shown);
    setGain(session_.view().scale.gain);
    channel_ = toQt(recording->id.text());
    unit_ = toQt(unitOf(*recording->segments.front()));
    const std::optional<Filter> filter = session_.view().recipe().filter;
    rows_.request({recording->segments, span, filter},
                  [own = *recording, span, filter](const EventSnapshot& /*event*/, Diagnostics& diagnostics,
                                                   const TaskControl& control) {
                      return dayRowsOf(own, span, filter, diagnostics, control);
                  });
}

void DayPanel::showResult() {
    const DayRows& rows = rows_.result();
    const auto& [segments, span, filter] = rows_.key().value();
    setRows(rows);
    setPlaceholder(rows.rowCount == 0 ? "This channel has no records on that day." : "");
    setCaption(channel_ + ", " + toQt(dateTimeText(rows.rowCount > 0 ? rows.start : span.start, 0)).left(10),
               (filter ? toQt(filterText(*filter)) : "unfiltered") + "  ·  usual swing " +
                   amplitudeText(rows.usualSwing, unit_) + "  ·  large swings clipped");
}

} // namespace hodos
