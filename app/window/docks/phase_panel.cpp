#include "app/window/docks/phase_panel.h"

#include "app/ui/actions.h"
#include "app/ui/refresh_when_shown.h"
#include "core/rays/t_star.h"
#include "core/source/first_motions.h"
#include "core/support/text.h"
#include "widgets/controls/problem_label.h"
#include "widgets/style/qt_text.h"
#include "widgets/style/theme.h"
#include "widgets/tables/row_table.h"

#include <QGridLayout>
#include <QLineEdit>
#include <QPushButton>

namespace hodos {
namespace {

bool holds(const std::vector<std::string>& names, const std::string& name) {
    return std::find(names.begin(), names.end(), name) != names.end();
}

QString thresholdText(double leastLogRatio) {
    return leastLogRatio == -infinity
               ? "Any amplitude"
               : QString("Above %1% of the coda").arg(std::round(100 * std::pow(10, leastLogRatio)));
}

void describeArrivals(RowTable::Row& row, const Predictor& predictor, const std::vector<Arrival>& arrivals,
                      const Separation& path, const std::optional<DoubleCouple>& source, bool withLoss) {
    const Arrival first =
        source ? withRadiation(arrivals.front(), *source, path.azimuthDeg) : arrivals.front();
    row.cells[2] = {toQt(fixed(first.logAmplitude, 1)), first.logAmplitude};
    const auto lossS = withLoss ? tStarS(predictor, first, path.distance) : std::nullopt;
    row.cells[3] = {toQt(fixed(lossS, lossS < 0.1 ? 3 : 2)), lossS};
    row.cells[4].text = arrivals.size() > 1 ? toQt(counted(arrivals.size(), "arrival")) : "";
    row.toolTip = predictor.model().flat() == nullptr
                      ? "t*: the sum of dt / Q along the ray, with PREM's Q where the model states none."
                      : "log A: the logarithm of the Wood-Anderson trace in mm for magnitude 5. Head waves, "
                        "and Pg and Sg from 100 to 500 km, take the values that Gutenberg observed in "
                        "southern California. Empty means unknown, not zero.";
}

} // namespace

PhasePanel::PhasePanel(Session& session, QWidget* parent)
    : QWidget(parent), session_(session), presets_(new QPushButton("Presets")), threshold_(new QPushButton),
      field_(new QLineEdit), problem_(new ProblemLabel), table_(new RowTable), job_(session.jobs()) {
    field_->setObjectName("newPhase");
    field_->setAccessibleName("Phase to add");
    field_->setPlaceholderText("Add phases: S33P, PKiKP, R1, 3.5kmps");
    threshold_->setToolTip(
        "Hides a curve where the phase is this much smaller than the largest main phase before it");
    table_->setObjectName("phases");
    table_->setAccessibleName("Phases");
    table_->setPlaceholder("No phases. Choose a preset, or type a name.");
    auto* layout = new QGridLayout(this);
    layout->setContentsMargins(4, 4, 0, 0);
    layout->setSpacing(4);
    layout->addWidget(presets_, 0, 0);
    layout->addWidget(threshold_, 0, 1);
    layout->addWidget(field_, 1, 0, 1, 2);
    layout->addWidget(problem_, 2, 0, 1, 2);
    layout->addWidget(table_, 3, 0, 1, 2);

    connect(field_, &QLineEdit::returnPressed, this, &PhasePanel::addTypedPhases);
    connect(field_, &QLineEdit::textEdited, this, [this] { problem_->say({}); });
    connect(table_, &RowTable::rowSelected, this, [this](std::size_t row) {
        session_.changeView([&](ViewState& view) { view.selectedPhase = rows_.at(row); });
    });
    connect(table_, &RowTable::rowCheckRequested, this, [this](std::size_t row, bool drawn) {
        session_.changeView([&](ViewState& view) { view.setDrawn(rows_.at(row), drawn); });
    });
    connect(&session, &Session::restarted, this, [this] { rows_.clear(); });
    followSession(session, this, [this] { showPhases(); });
    RefreshWhenShown::attach(*this, [this] { showPhases(); });
}

void PhasePanel::connectTo(QMenu& menu) {
    QMenu& presets = *menu.addMenu("Phase &Presets");
    const auto addPreset = [&](const QString& id, const QString& text, PhasePreset preset,
                               const QString& key) {
        addCommand(presets, id, text, key, [this, preset] { usePreset(preset); });
    };
    addPreset("localPhases", "&Local", PhasePreset::Local, "");
    addPreset("regionalPhases", "&Regional", PhasePreset::Regional, "");
    addPreset("teleseismicPhases", "&Teleseismic", PhasePreset::Teleseismic, "");
    addPreset("visiblePhases", "All That Should Be &Visible", PhasePreset::Visible, "V");
    presets_->setMenu(&presets);

    QMenu& thresholds = *menu.addMenu("Amplitude &Threshold");
    for (const double ratio : {-infinity, -2.0, -1.5, -1.0, visibleLogRatio, 0.0}) {
        addChoice(
            thresholds, session_, QString("threshold%1").arg(ratio), thresholdText(ratio), "",
            [ratio](const ViewState& view) { return view.leastLogProminence == ratio; },
            [ratio](ViewState& view) { view.leastLogProminence = ratio; });
    }
    thresholds.addSeparator();
    addSwitch(thresholds, session_, "useRadiation", "List log A with the &Mechanism's Radiation", "",
              [](ViewState& view) -> bool& { return view.usesRadiation; });
    threshold_->setMenu(&thresholds);
    addCommand(menu, "addPhase", "&Add a Phase", "Ctrl+L", [this] {
        parentWidget()->show();
        parentWidget()->raise();
        field_->setFocus();
    });
}

void PhasePanel::addTypedPhases() {
    QStringList problems;
    QStringList misspelled;
    session_.changeView([&](ViewState& view) {
        for (const std::string& name : listItems(field_->text().replace(' ', ',').toStdString())) {
            const TracedPhase& traced = session_.document().predictor()->trace(name);
            problems << toQt(traced.problem);
            // An impossible phase is listed all the same: it may exist from another depth.
            if (traced.misspelled) {
                misspelled << toQt(name);
            } else {
                view.setDrawn(name, true);
                view.selectedPhase = name;
            }
        }
    });
    problems.removeAll("");
    field_->setText(misspelled.join(", "));
    problem_->say(problems.join('\n'));
}

void PhasePanel::usePreset(PhasePreset preset) {
    const Document& document = session_.document();
    job_.start(
        "Choosing phases",
        [preset, predictor = document.predictor(), distances = document.gather().distances()](
            const TaskControl& /*control*/) { return presetPhases(preset, *predictor, distances); },
        [this, preset](const std::vector<std::string>& names) {
            rows_.clear();
            session_.changeView([&](ViewState& view) {
                view.phases = names;
                view.selectedPhase.clear();
                view.leastLogProminence = preset == PhasePreset::Visible ? visibleLogRatio : -infinity;
            });
            showPhases();
        });
}

void PhasePanel::showPhases() {
    const ViewState& view = session_.view();
    const Predictor& predictor = *session_.document().predictor();
    const SensorRecord* sensor = session_.selectedSensor();
    const Theme theme = Theme::of(palette());
    std::erase_if(rows_, [&](const std::string& name) {
        return !holds(view.phases, name) && !predictor.trace(name).phase;
    });
    std::copy_if(view.phases.begin(), view.phases.end(), std::back_inserter(rows_),
                 [known = rows_](const std::string& name) { return !holds(known, name); });

    const Mechanism* mechanism =
        view.usesRadiation ? session_.document().currentEvent().mechanism() : nullptr;
    const auto source = mechanism ? DoubleCouple::of(*mechanism) : std::nullopt;
    const auto path = sensor ? sensor->path : std::nullopt;
    std::vector<RowTable::Row> rows;
    std::optional<std::size_t> selected;
    for (const std::string& name : rows_) {
        selected = name == view.selectedPhase ? rows.size() : selected;
        const std::string& problem = predictor.trace(name).problem;
        RowTable::Row row{{{toQt(name), std::nullopt, theme.colourOf(arrivingWave(name))}, {}, {}, {}, {}},
                          holds(view.phases, name),
                          toQt(problem)};
        const auto arrivals = path ? predictor.arrivals(name, path->distance) : std::vector<Arrival>();
        if (path && !arrivals.empty()) {
            row.cells[1] = {session_.units().timeNumber(arrivals.front().timeS, 2), arrivals.front().timeS};
            // t* needs the ray, which is not worth tracing out of sight.
            describeArrivals(row, predictor, arrivals, *path, source, isVisible());
        } else if (!problem.empty() || path) {
            row.cells[4] = {problem.empty() ? "does not reach" : "impossible here", std::nullopt,
                            theme.faintText};
        }
        rows.push_back(std::move(row));
    }
    table_->setRows({"Phase", session_.units().relabelled("Time (s)"), source ? "log A·R" : "log A", "t* (s)",
                     sensor ? "at " + toQt(sensor->id.station) : ""},
                    std::move(rows), selected);
    const FlatModel* flat = predictor.model().flat();
    table_->setColumnHidden(2, flat == nullptr);
    table_->setColumnHidden(3, flat != nullptr && !flat->layers.back().medium.qp &&
                                   !flat->layers.back().medium.qs);
    threshold_->setText(thresholdText(view.leastLogProminence));
}

} // namespace hodos
