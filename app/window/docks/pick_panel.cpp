#include "app/window/docks/pick_panel.h"

#include "app/session/pick_editor.h"
#include "app/ui/wording.h"
#include "core/catalog/readings.h"
#include "core/model/time_text.h"
#include "core/support/text.h"
#include "widgets/controls/problem_label.h"
#include "widgets/dialogs/pick_fields.h"
#include "widgets/style/qt_text.h"

#include <QEvent>
#include <QLineEdit>
#include <QVBoxLayout>

namespace hodos {
namespace {

/// Phase and time come first, so that a narrow dock shows them with the residual; the other fields follow.
enum Column : std::uint8_t { Station, Phase, Clock, Predicted, Difference, OtherFields };
constexpr std::size_t leadingFields = 2;

const PickField& fieldIn(int column) {
    return pickFields()[static_cast<std::size_t>(
        column < OtherFields ? column - Phase : column - OtherFields + static_cast<int>(leadingFields))];
}

RowTable::Cell timeCell(const Event& event, Time time, const DisplayUnits& units) {
    if (units.areSmall && event.originTime()) {
        const double afterS = time.secondsSince(*event.originTime());
        return {units.timeNumber(afterS, 3), afterS};
    }
    return {toQt(clockText(time, 3)), time.secondsSince(event.picks.front().time)};
}

} // namespace

PickPanel::PickPanel(Session& session, QWidget* parent)
    : QWidget(parent), session_(session), search_(new QLineEdit), problem_(new ProblemLabel),
      table_(new RowTable) {
    search_->setObjectName("pickSearch");
    search_->setAccessibleName("Find picks");
    search_->setPlaceholderText("Find picks: PB17, S automatic");
    search_->setClearButtonEnabled(true);
    table_->setObjectName("picks");
    table_->setAccessibleName("Picks");
    table_->setEssentialColumns({Station, Column::Phase, Clock, Difference});
    table_->setElasticColumn(Column::Phase);
    table_->setPlaceholder(
        "No picks yet. Click an onset in the lower view, or press P or S with the pointer on it.");
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 4, 0, 0);
    layout->setSpacing(4);
    layout->addWidget(search_);
    layout->addWidget(problem_);
    layout->addWidget(table_);

    connect(search_, &QLineEdit::textChanged, this,
            [this](const QString& text) { table_->setSearch(text, true); });
    connect(table_, &RowTable::rowSelected, &session, &Session::selectPick);
    connect(table_, &RowTable::cellEditRequested, this, &PickPanel::edit);
    for (const auto signal : {&Session::restarted, &Session::picksChanged}) {
        connect(&session, signal, this, &PickPanel::showPicks);
    }
    for (const auto signal : {&Session::predictionsChanged, &Session::originPreviewed}) {
        connect(&session, signal, this, &PickPanel::showResiduals);
    }
    connect(&session, &Session::pickDragged, this, [this] {
        const std::vector<Pick>& picks = session_.document().currentEvent().picks;
        if (const auto& dragged = session_.draggedPick(); dragged && dragged->first < picks.size()) {
            Pick pick = picks[dragged->first];
            pick.time = dragged->second;
            RowTable::Row row = rowOf(dragged->first, pick, Theme::of(palette()));
            if (session_.previewedOrigin() != nullptr) {
                const Event event = session_.eventAsDragged();
                std::tie(row.cells[Predicted], row.cells[Difference]) =
                    comparedCells(event, pick, pathOf(event, pick), Theme::of(palette()));
            }
            table_->setRow(dragged->first, std::move(row));
        } else {
            showPicks();
        }
    });
    connect(&session, &Session::viewChanged, this, [this](const ViewState& before) {
        if (before.selectedPick != session_.view().selectedPick ||
            before.locating.usesElevations != session_.view().locating.usesElevations) {
            showPicks();
        }
    });
    showPicks();
}

void PickPanel::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) {
        showPicks();
    }
}

PickPanel::PickPath PickPanel::pathOf(const Event& event, const Pick& pick) const {
    const Inventory& inventory = session_.document().archive()->inventory;
    const auto distance = event.originTime() ? pickDistance(pick, event, inventory) : std::nullopt;
    return {distance, distance && session_.view().locating.usesElevations ? rayEndsOf(pick, event, inventory)
                                                                          : RayEnds()};
}

std::pair<RowTable::Cell, RowTable::Cell> PickPanel::comparedCells(const Event& event, const Pick& pick,
                                                                   const PickPath& path,
                                                                   const Theme& theme) const {
    const auto residual = path.distance ? residualOf(pick, *event.originTime(), *path.distance,
                                                     *session_.predictorAsDragged(), path.ends)
                                        : std::nullopt;
    if (!residual) {
        return {};
    }
    const OriginArrival* use = event.origin()->arrivalOf(pick);
    return {timeCell(event, event.originTime()->plusSeconds(residual->predicted.timeS), session_.units()),
            {residualText(residual->seconds(), session_.units()), residual->seconds(),
             use && !use->isUsed() && pick.isUsable() ? theme.warning : QColor()}};
}

RowTable::Row PickPanel::rowOf(std::size_t index, const Pick& pick, const Theme& theme) const {
    const Document& document = session_.document();
    const bool proposed = pick.mode == PickMode::Automatic;
    RowTable::Row row{
        .cells = {{toQt(pick.channel.station), std::nullopt, proposed ? theme.faintText : QColor()},
                  {toQt(pickLabel(pick)), std::nullopt,
                   faded(theme.colourOf(arrivingWave(pick.phase)), proposed ? 0.8 : 1), toQt(pick.phase)},
                  timeCell(document.currentEvent(), pick.time, session_.units()),
                  {},
                  {}},
        .toolTip = toQt(pick.channel.text() + "  " + isoText(pick.time) +
                        (pick.comment.empty() ? "" : '\n' + pick.comment))};
    if (const double clockS = document.work().clockCorrections.secondsFor(pick.channel); clockS != 0) {
        row.cells[Station].text += '*';
        row.toolTip += "\n* " + clockCorrectionText(clockS);
    }
    row.cells[Clock].editText = toQt(clockText(pick.time, session_.units().areSmall ? 5 : 3));
    std::tie(row.cells[Predicted], row.cells[Difference]) =
        comparedCells(document.currentEvent(), pick, pathOf(document.currentEvent(), pick), theme);
    for (const PickField& field : pickFields().subspan(leadingFields)) {
        const QString text = toQt(field.text(pick));
        row.cells.push_back({text,
                             parseNumber(text.toStdString()),
                             {},
                             field.set ? std::optional(text) : std::nullopt,
                             field.choices});
    }
    const QString unused = unusedText(pick, index >= standing_.size() || standing_[index] == index);
    row.cells.push_back({unused});
    row.onlyWhenSought = index < standing_.size() && standing_[index] != index &&
                         session_.view().selectedPick != index &&
                         isBulletinRepeat(pick, document.currentEvent().picks.at(standing_[index]));
    if (!unused.isEmpty()) {
        row.toolTip += "\nNot used: " + unused;
        row.cells[Station].colour = row.cells[Column::Phase].colour = row.cells[Clock].colour =
            theme.faintText;
    }
    if (document.gather().sensorOf(pick) && !document.gather().hasChannelOf(pick)) {
        row.toolTip += "\nThis channel has no records, so the pick is shown on the station's others.";
    }
    return row;
}

void PickPanel::showPicks() {
    const Theme theme = Theme::of(palette());
    const Event event = session_.eventAsDragged();
    standing_ = standingPicks(event);
    paths_.clear();
    std::vector<RowTable::Row> rows(event.picks.size());
    parallelFor(rows.size(), {}, [&](std::size_t i) { rows[i] = rowOf(i, event.picks[i], theme); });
    const DisplayUnits units = session_.units();
    QStringList headings{"Station", "Phase", units.areSmall ? "Time (ms)" : "Time (UTC)", "Predicted",
                         units.relabelled("O−C (s)")};
    for (const PickField& field : pickFields().subspan(leadingFields)) {
        headings << field.title;
    }
    headings << "Not used";
    search_->setVisible(!rows.empty());
    problem_->say({});
    table_->setRows(headings, std::move(rows), session_.view().selectedPick);
}

void PickPanel::showResiduals() {
    const Theme theme = Theme::of(palette());
    const Event event = session_.eventAsDragged();
    const std::vector<Pick>& picks = event.picks;
    std::vector<RowTable::Cell> predicted(picks.size());
    std::vector<RowTable::Cell> differences(picks.size());
    const bool keepsPaths = session_.document().isChangingModelAlone() && paths_.size() == picks.size();
    paths_.resize(picks.size());
    parallelFor(picks.size(), {}, [&](std::size_t i) {
        if (!keepsPaths) {
            paths_[i] = pathOf(event, picks[i]);
        }
        std::tie(predicted[i], differences[i]) = comparedCells(event, picks[i], paths_[i], theme);
    });
    table_->setColumn(Predicted, std::move(predicted));
    table_->setColumn(Difference, std::move(differences));
}

void PickPanel::edit(std::size_t row, int column, const QString& text) {
    if (row >= session_.document().currentEvent().picks.size()) {
        return;
    }
    try {
        const PickField& field = fieldIn(column);
        session_.selectPick(row);
        PickEditor(session_).amend(field.title.toLower(), [&](Pick& pick) { field.set(pick, text); });
    } catch (const Error& error) {
        problem_->say(error.what());
    }
}

} // namespace hodos
