#include "app/workspaces/times/arrival_panel.h"

#include "app/session/pick_editor.h"
#include "app/ui/actions.h"
#include "app/ui/controls.h"
#include "app/ui/refresh_when_shown.h"
#include "app/ui/wording.h"
#include "core/catalog/readings.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"
#include "widgets/style/theme.h"

#include <QCheckBox>
#include <QGridLayout>

#include <numeric>

namespace hodos {

namespace {

/// What the analyst should know of a pick that counts, the gravest first.
QString arrivalRemark(const Event& event, const Pick& pick, const PickResidual* row) {
    const Origin* origin = event.origin();
    const OriginArrival* arrival = origin ? origin->arrivalOf(pick) : nullptr;
    if (row && !row->path) {
        return "no coordinates";
    }
    if (row && !row->predictedS) {
        return "not predicted";
    }
    if (arrival && !arrival->isUsed()) {
        return "outlier";
    }
    if (!arrival && origin && !origin->arrivals.empty()) {
        const bool wasInIt =
            std::ranges::find(origin->arrivals, pick.id, &OriginArrival::pickId) != origin->arrivals.end();
        return wasInIt ? "changed since" : "not in this origin";
    }
    if (pick.weight == Pick::lagOnlyWeight) {
        return "S−P only";
    }
    return pick.mode == PickMode::Automatic ? "automatic" : "";
}

RowTable::Row arrivalRow(const Event& event, const Pick& pick, const PickResidual* row, bool stands,
                         const Theme& theme, const DisplayUnits& units) {
    const auto number = [](std::optional<double> value, int decimals) {
        return RowTable::Cell{toQt(fixed(value, decimals)), value};
    };
    const OriginArrival* arrival = event.origin() ? event.origin()->arrivalOf(pick) : nullptr;
    const QString unused = unusedText(pick, stands);
    const QString remark = unused.isEmpty() ? arrivalRemark(event, pick, row) : unused;
    const bool isPlaced = row != nullptr && row->path;
    return {{{toQt(pick.channel.station), std::nullopt, unused.isEmpty() ? QColor() : theme.faintText},
             {toQt(pickLabel(pick)), std::nullopt,
              unused.isEmpty() ? theme.colourOf(arrivingWave(pick.phase)) : theme.faintText},
             number(isPlaced ? std::optional(row->path->distance.km * units.factor()) : std::nullopt, 1),
             number(isPlaced ? std::optional(row->path->azimuthDeg) : std::nullopt, 0),
             row && row->predictedS ? RowTable::Cell{residualText(row->residualS(), units), row->residualS()}
                                    : RowTable::Cell(),
             number(arrival ? arrival->weight : std::nullopt, 2),
             {remark, std::nullopt, remark == "outlier" ? theme.warning : theme.faintText}},
            unused.isEmpty(),
            toQt(pick.channel.text() + "\nLocating weights it by its standard error, " +
                 exact(standardErrorS(pick)) + " s") +
                (arrival && arrival->residualS
                     ? "\nThe origin's own residual: " + residualText(*arrival->residualS) + " s"
                     : "")};
}

} // namespace

ArrivalPanel::ArrivalPanel(Session& session, BulletinFeed& feed, QMenu& menu)
    : session_(session), feed_(feed), stations_(new RowTable), arrivals_(new RowTable) {
    stations_->setObjectName("arrivalStations");
    stations_->setAccessibleName("Stations in use");
    stations_->setFixedWidth(fontMetrics().horizontalAdvance('0') * 17);
    arrivals_->setObjectName("originArrivals");
    arrivals_->setAccessibleName("Arrivals");
    arrivals_->setPlaceholder("No picks yet. Make some in the Pick workspace, or drop a bulletin here.");
    QAction* repeats = addSwitch(menu, session, "showRepeats", "List the Repeats of Arrivals", "",
                                 [](ViewState& view) -> bool& { return view.of<TimesView>().showsRepeats; });
    repeats->setToolTip("Only one pick counts for each station and phase. Tick a repeat to use it instead");

    auto* layout = new QGridLayout(this);
    layout->setContentsMargins(2, 2, 0, 0);
    layout->setSpacing(2);
    layout->addWidget(stations_, 0, 0);
    layout->addWidget(switchFor(repeats, "List repeats"), 1, 0);
    layout->addWidget(arrivals_, 0, 1, 2, 1);

    // A tick is told a moment after its click, so the rows may have changed meanwhile.
    connect(stations_, &RowTable::rowCheckRequested, this, [this](std::size_t row, bool used) {
        if (row < stationRows_.size()) {
            PickEditor(session_).setStationUsed(SensorId(stationRows_[row]), used);
        }
    });
    connect(arrivals_, &RowTable::rowCheckRequested, this, [this](std::size_t row, bool used) {
        if (row < arrivalRows_.size()) {
            PickEditor(session_).setUsed(arrivalRows_[row], used);
        }
    });
    connect(arrivals_, &RowTable::rowSelected, this,
            [this](std::size_t row) { session_.selectPick(arrivalRows_.at(row)); });
    RefreshWhenShown::attach(*this, [this] { refresh(); })
        .on(&feed, &BulletinFeed::changed)
        .on(&session, &Session::viewChanged);
}

const PickResidual* ArrivalPanel::residualOf(std::size_t pick) const {
    const std::size_t event = session_.document().eventIndex();
    const EventResiduals* rows = event < feed_.bulletin().size() ? feed_.bulletin()[event].get() : nullptr;
    return rows && pick < rows->picks.size() ? &rows->picks[pick] : nullptr;
}

void ArrivalPanel::refresh() {
    const Event& event = session_.document().currentEvent();
    const ViewState& view = session_.view();
    const std::vector<std::size_t> standing = standingPicks(event);
    arrivalRows_.resize(standing.size());
    std::iota(arrivalRows_.begin(), arrivalRows_.end(), 0);
    std::erase_if(arrivalRows_, [&](std::size_t pick) {
        return standing[pick] != pick && !view.of<TimesView>().showsRepeats && view.selectedPick != pick;
    });
    std::ranges::stable_sort(arrivalRows_, {}, [&](std::size_t pick) {
        const PickResidual* row = residualOf(pick);
        return std::tuple(row && row->path ? row->path->distance.km : infinity,
                          event.picks[pick].channel.station, event.picks[pick].time);
    });

    const Theme theme = Theme::of(palette());
    std::vector<RowTable::Row> rows;
    std::optional<std::size_t> selected;
    for (const std::size_t pick : arrivalRows_) {
        selected = view.selectedPick == pick ? rows.size() : selected;
        rows.push_back(arrivalRow(event, event.picks[pick], residualOf(pick), standing[pick] == pick, theme,
                                  session_.units()));
    }
    arrivals_->setRows({"Use", "Phase", session_.units().length(), "Az (°)",
                        session_.units().relabelled("O−C (s)"), "Weight", ""},
                       std::move(rows), selected);
    showStations(countedPicks(event));
}

void ArrivalPanel::showStations(const std::vector<bool>& counts) {
    const std::vector<Pick>& picks = session_.document().currentEvent().picks;
    const QModelIndexList chosen = stations_->selectionModel()->selectedRows();
    const QString chosenName = chosen.isEmpty() ? QString() : chosen.front().data().toString();
    stationRows_.clear();
    std::vector<RowTable::Row> rows;
    std::map<std::string, std::size_t> rowOfStation;
    std::optional<std::size_t> selected;
    for (const std::size_t pick : arrivalRows_) {
        const SensorId station{picks[pick].channel.network, picks[pick].channel.station};
        const auto [entry, isNew] = rowOfStation.try_emplace(station.stationText(), rows.size());
        if (isNew) {
            selected = toQt(entry->first) == chosenName ? rows.size() : selected;
            stationRows_.push_back(station);
            rows.push_back({{{toQt(entry->first)}}, false});
        }
        rows[entry->second].checked = *rows[entry->second].checked || counts[pick];
    }
    stations_->setRows({"Use the station"}, std::move(rows), selected);
}

} // namespace hodos
