#include "app/window/pick_table.h"

#include "app/window/wording.h"
#include "core/analysis/residual.h"
#include "core/model/time_text.h"
#include "core/support/text.h"
#include "widgets/qt_text.h"
#include "widgets/theme.h"

#include <QEvent>

namespace hodos {

PickTable::PickTable(Session& session, QWidget* parent) : RowTable(parent), session_(session) {
    setObjectName("picks");
    setAccessibleName("Picks");
    setPlaceholder("No picks yet. Click an onset in the lower view, or press P or S with the pointer on it.");
    connect(this, &RowTable::rowSelected, &session, &Session::selectPick);
    for (const auto signal : {&Session::restarted, &Session::predictionsChanged, &Session::picksChanged}) {
        connect(&session, signal, this, &PickTable::showPicks);
    }
    connect(&session, &Session::viewChanged, this, [this](const ViewState& before) {
        if (before.selectedPick != session_.view().selectedPick) {
            showPicks();
        }
    });
    showPicks();
}

void PickTable::changeEvent(QEvent* event) {
    RowTable::changeEvent(event);
    if (event->type() == QEvent::PaletteChange) {
        showPicks();
    }
}

RowTable::Row PickTable::rowOf(const Pick& pick) const {
    const Document& document = session_.document();
    const Event& event = document.currentEvent();
    const auto timeCell = [&](Time time) {
        return Cell{toQt(clockText(time, 3)), time.secondsSince(event.picks.front().time)};
    };
    QStringList details{toQt(pick.channel.text() + "  " + isoText(pick.time))};
    if (pick.lowerUncertaintyS || pick.upperUncertaintyS) {
        details << toQt("Uncertainty -" + exact(pick.lowerUncertaintyS) + " +" +
                        exact(pick.upperUncertaintyS) + " s");
    }
    details << toQt(pick.filter) << toQt(pick.author) << toQt(pick.comment);
    details.removeAll("");
    Row row{.cells = {{toQt(pick.channel.station)},
                      {toQt(pickLabel(pick)), std::nullopt,
                       Theme::of(palette()).colourOf(arrivingWave(pick.phase))},
                      timeCell(pick.time),
                      {},
                      {}},
            .toolTip = details.join('\n')};
    const auto distance =
        event.originTime() ? pickDistance(pick, event, document.archive()->inventory) : std::nullopt;
    if (const auto residual = distance
                                  ? residualOf(pick, *event.originTime(), *distance, *document.predictor())
                                  : std::nullopt) {
        row.cells[3] = timeCell(event.originTime()->plusSeconds(residual->predicted.timeS));
        row.cells[4] = {residualText(residual->seconds()), residual->seconds()};
    }
    return row;
}

void PickTable::showPicks() {
    std::vector<Row> rows;
    for (const Pick& pick : session_.document().currentEvent().picks) {
        rows.push_back(rowOf(pick));
    }
    setRows({"Station", "Phase", "Time (UTC)", "Predicted", "O−C (s)"}, std::move(rows),
            session_.view().selectedPick);
}

} // namespace hodos
