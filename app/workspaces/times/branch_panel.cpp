#include "app/workspaces/times/branch_panel.h"

#include "app/ui/actions.h"
#include "app/ui/controls.h"
#include "app/ui/refresh_when_shown.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"
#include "widgets/tables/row_table.h"

#include <QGridLayout>
#include <QLabel>
#include <QPushButton>

namespace hodos {
namespace {

QString withError(double value, std::optional<double> error) {
    return toQt(fixed(value, 2) + (error ? " ± " + fixed(error, 2) : ""));
}

QString layersText(const VelocityModel& model) {
    QStringList lines;
    const std::vector<Layer>& layers = model.flat()->layers;
    for (std::size_t i = 0; i < layers.size(); ++i) {
        lines << toQt((i + 1 < layers.size() ? fixed(layers[i + 1].topKm - layers[i].topKm, 1) + " km"
                                             : "Below " + fixed(layers[i].topKm, 1) + " km") +
                      ": vp " + fixed(layers[i].medium.vpKmS, 2) + ", vs " +
                      fixed(layers[i].medium.vsKmS, 2) + " km/s");
    }
    return lines.join('\n');
}

} // namespace

BranchPanel::BranchPanel(Session& session, BulletinFeed& feed, QMenu& menu, QWidget* parent)
    : QWidget(parent), session_(session), feed_(feed), table_(new RowTable),
      layers_(plainLabel("fittedLayers")) {
    table_->setObjectName("branches");
    table_->setAccessibleName("Fitted branches");
    table_->setPlaceholder("Shift-drag across a range of distance among the picks to fit a line to the armed "
                           "phase, or fit every name.");
    QAction* byName = addCommand(menu, "fitNamedBranches", "Fit a Line to &Each Phase Name", "", [this] {
        feed_.setActive(true);
        session_.changeView(
            [this](ViewState& view) { view.of<TimesView>().branches = namedBranches(feed_.bulletin()); });
    });
    QAction* clear = addCommand(menu, "clearBranches", "Clear the Lines", "", [&session] {
        session.changeView([](ViewState& view) { view.of<TimesView>().branches.clear(); });
    });
    QAction* use = addCommand(menu, "useFittedCrust", "Use the Lines' Layers as the Model", "",
                              [this] { useAsModel(); });
    for (QAction* action : {clear, use}) {
        enableWhen(action, session, [&session] { return !session.view().of<TimesView>().branches.empty(); });
    }
    auto* layout = new QGridLayout(this);
    layout->setContentsMargins(0, 0, 2, 2);
    layout->addWidget(table_, 0, 0, 1, 2);
    layout->addWidget(layers_, 1, 0, 1, 2);
    layout->addWidget(buttonFor(byName, "Fit Every Name"), 2, 0);
    layout->addWidget(buttonFor(clear, "Clear"), 2, 1);
    layout->addWidget(buttonFor(use, "Use as the Model"), 3, 0, 1, 2);

    connect(table_, &RowTable::rowCheckRequested, this, [this](std::size_t row) {
        session_.changeView(
            [&](ViewState& view) { std::erase(view.of<TimesView>().branches, fits_.at(row).branch); });
    });
    RefreshWhenShown::attach(*this, [this] { refresh(); })
        .on(&feed, &BulletinFeed::changed)
        .on(&session, &Session::viewChanged);
}

void BranchPanel::refresh() {
    Diagnostics diagnostics;
    fits_ = fitBranches(feed_.bulletin(), session_.view().of<TimesView>().branches, diagnostics);
    std::vector<RowTable::Row> rows;
    for (const BranchFit& fit : fits_) {
        rows.push_back({{{toQt(fit.branch.text())},
                         {withError(fit.velocityKmS(), fit.velocityErrorKmS())},
                         {withError(fit.line.intercept, fit.line.interceptError)}},
                        true,
                        toQt(counted(fit.line.count, "pick") +
                             (fit.isDirect ? ", against the distance from the source" : "") +
                             ". Untick it to remove the line.")});
    }
    table_->setRows({"Branch", "km/s", "Intercept (s)"}, std::move(rows), std::nullopt);
    QStringList text;
    try {
        text << (fits_.empty() ? QString() : layersText(crustFromBranches(fits_, diagnostics)));
    } catch (const Error& error) {
        text << QString("No layers: ") + error.what();
    }
    for (const Diagnostic& diagnostic : diagnostics) {
        text << toQt(describe(diagnostic));
    }
    layers_->setText(text.join('\n').trimmed());
}

void BranchPanel::useAsModel() {
    feed_.setActive(true);
    try {
        Diagnostics diagnostics;
        session_.document().setModel(
            crustFromBranches(
                fitBranches(feed_.bulletin(), session_.view().of<TimesView>().branches, diagnostics),
                diagnostics),
            "Use the crust from the picks");
        session_.report(diagnostics);
    } catch (const Error& error) {
        session_.report(Severity::Error, error.what());
    }
}

} // namespace hodos
