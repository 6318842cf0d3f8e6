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

QString withError(const QString& value, const QString& error) {
    return error.isEmpty() ? value : value + " ± " + error;
}

RowTable::Row branchRow(const BranchFit& fit, const DisplayUnits& units) {
    const Interval& km = fit.branch.km;
    const QString name =
        units.areSmall && std::isfinite(km.high)
            ? QString("%1:%2-%3")
                  .arg(toQt(fit.branch.phase), units.lengthNumber(km.low, 1), units.lengthNumber(km.high, 1))
            : toQt(fit.branch.text());
    const auto velocityError = fit.velocityErrorKmS();
    const auto interceptError = fit.line.interceptError;
    return {{{name},
             {withError(units.velocityNumber(fit.velocityKmS(), 2),
                        velocityError ? units.velocityNumber(*velocityError, 2) : "")},
             {withError(units.timeNumber(fit.line.intercept, 2),
                        interceptError ? units.timeNumber(*interceptError, 2) : "")}},
            true,
            toQt(counted(fit.line.count, "pick") +
                 (fit.isDirect ? ", against the distance from the source" : "") +
                 ". Untick it to remove the line.")};
}

QString layersText(const VelocityModel& model, const DisplayUnits& units) {
    QStringList lines;
    const std::vector<Layer>& layers = model.flat()->layers;
    for (std::size_t i = 0; i < layers.size(); ++i) {
        const QString extent = i + 1 < layers.size()
                                   ? units.lengthNumber(layers[i + 1].topKm - layers[i].topKm, 1)
                                   : "Below " + units.lengthNumber(layers[i].topKm, 1);
        lines << QString("%1 %2: vp %3, vs %4 %5")
                     .arg(extent, units.length(), units.velocityNumber(layers[i].medium.vpKmS, 2),
                          units.velocityNumber(layers[i].medium.vsKmS, 2), units.velocity());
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
    const DisplayUnits units = session_.units();
    std::vector<RowTable::Row> rows;
    std::ranges::transform(fits_, std::back_inserter(rows),
                           [&](const BranchFit& fit) { return branchRow(fit, units); });
    table_->setRows({"Branch", units.velocity(), units.relabelled("Intercept (s)")}, std::move(rows),
                    std::nullopt);
    QStringList text;
    try {
        text << (fits_.empty() ? QString() : layersText(crustFromBranches(fits_, diagnostics), units));
    } catch (const Error& error) {
        text << QString("No layers: ") + error.what();
    }
    for (const Diagnostic& diagnostic : diagnostics) {
        QString sentence = toQt(describe(diagnostic)) + '.';
        for (const BranchFit& fit : fits_) {
            sentence.replace(toQt(fit.branch.text()), branchRow(fit, units).cells.front().text);
        }
        text << sentence;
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
