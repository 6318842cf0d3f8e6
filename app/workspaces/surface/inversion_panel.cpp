#include "app/workspaces/surface/inversion_panel.h"

#include "app/ui/actions.h"
#include "app/ui/controls.h"
#include "app/ui/exporting.h"
#include "app/ui/file_dialogs.h"
#include "app/ui/refresh_when_shown.h"
#include "app/workspaces/surface/curve_scenes.h"
#include "core/formats/models/curve_file.h"
#include "core/support/text.h"
#include "widgets/controls/decimal_spin_box.h"
#include "widgets/style/qt_text.h"

#include <QCheckBox>
#include <QFileDialog>
#include <QLabel>
#include <QPushButton>
#include <QSplitter>
#include <QVBoxLayout>

namespace hodos {

InversionPanel::InversionPanel(Session& session, ArrayFeed& feed, QMenu& menu)
    : session_(session), feed_(feed), sources_(plainLabel("curveSources")), oddities_(new ProblemLabel),
      job_(session.jobs()) {
    addCurveCommands(menu);
    addModelCommands(menu);
    const std::array names{"fit", "shear velocity", "kernels", "Poisson's ratio"};
    for (std::size_t i = 0; i < charts_.size(); ++i) {
        charts_.at(i) = new Chart;
        charts_.at(i)->setObjectName(names.at(i));
        charts_.at(i)->setAccessibleName(names.at(i));
    }
    auto* content = new QWidget;
    layOutPage(
        *content, {},
        split(Qt::Horizontal, {{charts_[0], 34}, {charts_[1], 25}, {charts_[2], 23}, {charts_[3], 18}}));
    qobject_cast<QBoxLayout*>(content->layout())->insertWidget(0, sources_);
    qobject_cast<QBoxLayout*>(content->layout())->insertWidget(1, oddities_);
    oddities_->setObjectName("inversionWarnings");
    oddities_->setMargin(4);
    layOutPage(*this,
               {dampingField(), switchFor(holdRatio_, "Hold vp/vs"), switchFor(spherical_, "Spherical"),
                buttonFor(keepCurve_, "Keep This Curve"), buttonFor(importCurve_, "Import…"),
                buttonFor(useInverted_, "Use as the Model"), nullptr},
               content);
    RefreshWhenShown::attach(*this, [this] { refresh(); }).on(&feed, &ArrayFeed::changed);
}

QWidget* InversionPanel::dampingField() {
    auto* field = new DecimalSpinBox;
    field->setObjectName("damping");
    field->setPrefix("Damping ");
    field->setToolTip("Near 0 fits the data; near 1 keeps the starting model");
    field->setDecimals(3);
    field->setRange(SurfaceStudy::dampings.low, SurfaceStudy::dampings.high);
    field->setSingleStep(0.05);
    field->setKeyboardTracking(false);
    connect(&feed_, &ArrayFeed::changed, field, [this, field] {
        const QSignalBlocker quiet(field);
        field->setValue(feed_.surface().damping);
    });
    connect(field, &QDoubleSpinBox::valueChanged, this,
            [this, gesture = session_.document().newGesture()](double damping) {
                change(
                    "Change the damping", [damping](SurfaceStudy& study) { study.damping = damping; },
                    gesture);
            });
    return field;
}

void InversionPanel::addCurveCommands(QMenu& menu) {
    keepCurve_ = addCommand(menu, "keepCurve", "&Keep This Event's Curve", "", [this] {
        if (const DispersionCurve measured = curveOf(feed_.results()); !measured.empty()) {
            feed_.keep("Keep the curve", measured);
            if (feed_.array()->holdsTheSource) {
                session_.report(Severity::Warning, "the curve is kept as you ask, but the source lies among "
                                                   "the stations, so it is no phase velocity");
            }
        } else {
            session_.report(Severity::Warning, "this event has no phase velocity to keep");
        }
    });
    importCurve_ = addCommand(menu, "importCurve", "&Import a Curve…", "", [this] { importCurve(); });
    addCommand(menu, "dropCurves", "&Drop the Kept Curves", "", [this] {
        change("Drop the kept curves", [](SurfaceStudy& study) {
            for (auto& [id, own] : study.byEvent) {
                own.curve.clear();
            }
            std::erase_if(study.byEvent, [](const auto& entry) { return entry.second == EventStudy(); });
        });
    });
    addCommand(menu, "exportCurve", "Export the Combined &Curve…", "", [this] {
        exportCsv(session_, *this, "the curve",
                  [this](std::ostream& stream) { writeCurve(stream, curve()); });
    });
    menu.addSeparator();
}

QAction* InversionPanel::addSetting(QMenu& menu, const QString& id, const QString& text,
                                    bool SurfaceStudy::*flag) {
    QAction* action = addCommand(menu, id, text, "", [this, flag] {
        change("Change the inversion", [flag](SurfaceStudy& study) { study.*flag = !(study.*flag); });
    });
    action->setCheckable(true);
    connect(&feed_, &ArrayFeed::changed, action,
            [this, action, flag] { action->setChecked(feed_.surface().*flag); });
    return action;
}

void InversionPanel::addModelCommands(QMenu& menu) {
    holdRatio_ = addSetting(menu, "holdRatio", "&Hold vp/vs, in Place of vp", &SurfaceStudy::holdsRatio);
    spherical_ =
        addSetting(menu, "sphericalModes", "Allow for the Earth's Curvature", &SurfaceStudy::isSpherical);
    addCommand(menu, "startFromModel", "Start Inversions from the Current &Model", "", [this] {
        if (const VelocityModel model =
                session_.document().work().model.value_or(session_.document().predictor()->model());
            model.flat()) {
            change("Change the starting model", [&](SurfaceStudy& study) { study.startingModel = model; });
        } else {
            session_.report(Severity::Warning,
                            "an inversion starts from flat layers, and " + model.name + " is not that");
        }
    });
    useInverted_ = addCommand(menu, "useInverted", "&Use the Inverted Model", "", [this] {
        invert([this](const Inversion& inversion) {
            session_.document().setModel(inversion.model, "Use the inverted model");
        });
    });
    addCommand(menu, "exportInverted", "Export the In&verted Model…", "", [this] {
        invert([this](const Inversion& inversion) {
            exportCsv(session_, *this, "the model",
                      [&](std::ostream& stream) { writeInversion(stream, inversion); });
        });
    });
}

void InversionPanel::importCurve() {
    const std::filesystem::path path = QFileDialog::getOpenFileName(this, "Import a Curve", lastFolder(),
                                                                    "Curves (*.csv *.txt);;All files (*)")
                                           .toStdU16String();
    try {
        if (!path.empty()) {
            Diagnostics diagnostics;
            const DispersionCurve read = readCurve(path, diagnostics);
            session_.report(diagnostics);
            change("Import a curve",
                   [&](SurfaceStudy& study) { study.byEvent[path.filename().string()].curve = read; });
        }
    } catch (const Error& error) {
        session_.report(Severity::Error, error.what());
    }
}

void InversionPanel::change(const QString& stepName, const std::function<void(SurfaceStudy&)>& edit,
                            int gesture) {
    SurfaceStudy study = feed_.surface();
    edit(study);
    session_.document().changeSurface(std::move(study), stepName, gesture);
}

std::map<std::string, DispersionCurve> InversionPanel::curves() const {
    std::map<std::string, DispersionCurve> all;
    for (const auto& [id, study] : feed_.surface().byEvent) {
        all[id + " as kept"] = study.curve;
    }
    const std::pair measuredKind(feed_.view().wave(), false);
    if (feed_.array() && !feed_.array()->holdsTheSource &&
        std::ranges::count(feed_.study().curve, measuredKind, &DispersionPoint::kind) == 0) {
        all["this event as measured now"] = curveOf(feed_.results());
    }
    std::erase_if(all, [](const auto& entry) { return entry.second.empty(); });
    return all;
}

DispersionCurve InversionPanel::curve() const {
    DispersionCurve points;
    for (const auto& [name, own] : curves()) {
        points.insert(points.end(), own.begin(), own.end());
    }
    return combinedCurve(points);
}

void InversionPanel::invert(const std::function<void(const Inversion&)>& use) {
    try {
        const Inversion inversion =
            invertCurve(curve(), startingModelOf(feed_.surface()), InversionSettings::of(feed_.surface()));
        if (!inversion.warnings().empty()) {
            session_.report(Severity::Warning,
                            "the model is unphysical: " + joined(inversion.warnings(), "; "));
        }
        use(inversion);
    } catch (const Error& error) {
        session_.report(Severity::Warning, error.what());
    }
}

void InversionPanel::refresh() {
    struct Drawn {
        std::array<ChartScene, 4> scenes;
        std::vector<std::string> warnings{};
        std::string cautions{};
    };
    std::vector<std::string> names;
    for (const auto& [name, own] : curves()) {
        names.push_back(name);
    }
    const VelocityModel start = startingModelOf(feed_.surface());
    sources_->setText(
        toQt("Data: " + (names.empty() ? "none" : joined(names, ", ")) + ". Start: " + start.name + '.'));
    job_.start(
        "Inverting",
        [data = curve(), start,
         settings = InversionSettings::of(feed_.surface())](const TaskControl& /*control*/) -> Drawn {
            try {
                const Inversion inversion = invertCurve(data, start, settings);
                return {{fitScene(data, inversion), shearScene(inversion), kernelScene(inversion),
                         poissonScene(inversion)},
                        inversion.warnings(),
                        joined(inversion.cautions, "; ")};
            } catch (const Error& error) {
                const ChartScene blank{.placeholder = " "};
                return {{ChartScene{.placeholder = data.empty()
                                                       ? "No velocities yet. Measure them across an array, "
                                                         "keep a station's ridge, or import a curve."
                                                       : QString("No model: %1.").arg(error.what())},
                         blank, blank, blank}};
            }
        },
        [this](Drawn drawn) {
            auto [scenes, warnings, cautions] = std::move(drawn);
            oddities_->say(toQt((warnings.empty() ? "" : "Unphysical: " + joined(warnings, "; ") + ". ") +
                                (cautions.empty() ? "" : "Note: " + cautions + '.'))
                               .trimmed());
            for (std::size_t i = 0; i < scenes.size(); ++i) {
                charts_.at(i)->setScene(std::move(scenes.at(i)));
            }
        });
}

} // namespace hodos
