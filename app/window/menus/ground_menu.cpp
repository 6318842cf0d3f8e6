#include "app/ui/actions.h"
#include "app/ui/wording.h"
#include "app/window/main_window.h"
#include "app/window/menus/menus.h"
#include "core/support/text.h"
#include "widgets/dialogs/number_dialog.h"
#include "widgets/style/qt_text.h"

namespace hodos {
namespace {

std::optional<Pendulum> askForPendulum(const QString& title, const Pendulum& current,
                                       const QString& explanation, QWidget& parent) {
    NumberDialog dialog(title,
                        {{"Free &period (s)", current.periodS, {1e-3, 1e4}},
                         {"Static &gain", current.gain, {1e-9, 1e15}},
                         {"&Damping (1 is critical)", current.damping, {1e-3, 100}}},
                        explanation + " A damping ratio of 5:1 is 0.46, and 20:1 is 0.69.", &parent);
    return dialog.exec() == QDialog::Accepted
               ? std::optional(Pendulum{*dialog.value(0), *dialog.value(1), *dialog.value(2)})
               : std::nullopt;
}

void addUnits(QMenu& menu, MainWindow& window) {
    using Kind = Units::Kind;
    Session& session = window.session();

    for (std::size_t i = 0; i + 1 < Units::names.size(); ++i) {
        const Units units{static_cast<Kind>(i)};
        addChoice(
            menu, session, "units " + toQt(units.text()), unitsName(units.kind),
            units.kind <= Kind::Acceleration ? QString("Alt+%1").arg(i) : "",
            [units](const ViewState& view) { return view.groundMotion.units == units; },
            [units](ViewState& view) { view.groundMotion.units = units; });
        if (units.kind == Kind::Acceleration) {
            menu.addSeparator();
        }
    }
    tickWhen(addCommand(menu, "units pendulum", unitsName(Kind::Pendulum) + "…", "",
                        [&window, &session] {
                            if (const auto pendulum = askForPendulum(
                                    "Simulate a Pendulum", session.view().groundMotion.units.pendulum,
                                    "The records are shown as this seismograph would have written them.",
                                    window)) {
                                session.changeView([&](ViewState& view) {
                                    view.groundMotion.units = {Kind::Pendulum, *pendulum};
                                });
                            }
                        }),
             session, [&session] { return session.view().groundMotion.units.kind == Kind::Pendulum; });
}

void addRotations(QMenu& menu, MainWindow& window) {
    Session& session = window.session();

    for (const auto& [rotation, id, text, key] :
         std::array<std::tuple<Rotation, const char*, const char*, const char*>, 4>{
             {{Rotation::None, "ownAxes", "Own axes", "Alt+5"},
              {Rotation::Zne, "zne", "ZNE", "Alt+6"},
              {Rotation::Zrt, "zrt", "ZRT", "Alt+7"},
              {Rotation::Lqt, "lqt", "LQT", "Alt+8"}}}) {
        addChoice(
            menu, session, id, text, key,
            [chosen = rotation](const ViewState& view) { return view.groundMotion.rotation == chosen; },
            [chosen = rotation](ViewState& view) { view.groundMotion.rotation = chosen; });
    }
    menu.addSeparator();
    addCommand(menu, "backAzimuth", "Set the &Back Azimuth…", "", [&window, &session] {
        NumberDialog dialog("Back Azimuth",
                            {{"&Toward the source (°)",
                              session.view().groundMotion.backAzimuthDeg,
                              {0, 360},
                              "from the origin"}},
                            "It holds for every station, in rotation and in particle motion.", &window);
        if (dialog.exec() == QDialog::Accepted) {
            session.changeView([&](ViewState& view) {
                view.groundMotion.backAzimuthDeg = dialog.value(0);
                view.groundMotion.rotation = dialog.value(0)
                                                 ? std::max(view.groundMotion.rotation, Rotation::Zrt)
                                                 : view.groundMotion.rotation;
            });
        }
    });
}

void askForPreFilter(MainWindow& window) {
    Session& session = window.session();
    std::vector<NumberDialog::Field> fields;
    for (const char* label :
         {"&Nothing below (Hz)", "&All from (Hz)", "All &up to (Hz)", "Nothing a&bove (Hz)"}) {
        const std::optional<PreFilter>& chosen = session.view().groundMotion.preFilter;
        fields.push_back({label,
                          chosen ? std::optional(chosen->cornersHz.at(fields.size())) : std::nullopt,
                          {1e-6, 1e6},
                          "to suit each sensor"});
    }
    NumberDialog dialog(
        "Pre-filter", fields,
        "A response is removed only within this taper. Leave all four empty for one that suits each sensor.",
        &window);
    std::optional<PreFilter> typed;
    dialog.setCheck([&] {
        const std::string text = exact(dialog.value(0)) + ',' + exact(dialog.value(1)) + ',' +
                                 exact(dialog.value(2)) + ',' + exact(dialog.value(3));
        typed = text == ",,," ? std::nullopt : std::optional(PreFilter::parse(text));
    });
    if (dialog.exec() == QDialog::Accepted) {
        session.changeView([&](ViewState& view) { view.groundMotion.preFilter = typed; });
    }
}

void askForAttenuation(MainWindow& window) {
    Session& session = window.session();
    const Attenuation now = session.view().groundMotion.attenuation.value_or(Attenuation());
    NumberDialog dialog(
        "Attenuation",
        {{"&t* (s)", now.tStarS > 0 ? std::optional(now.tStarS) : std::nullopt, Attenuation::tStarsS, "none"},
         {"&Relaxation time (s)", now.relaxationS, Attenuation::relaxationsS}},
        "It delays and broadens every record, so picks made on them are late. To attenuate one record only, "
        "hold it in the overlay of Particle motion.",
        &window);
    if (dialog.exec() == QDialog::Accepted) {
        session.changeView([&](ViewState& view) {
            view.groundMotion.attenuation =
                dialog.value(0) > 0
                    ? std::optional(Attenuation{dialog.value(0).value(), dialog.value(1).value()})
                    : std::nullopt;
        });
    }
}

void addTypedResponses(QMenu& menu, MainWindow& window) {
    Session& session = window.session();
    for (const bool vertical : {true, false}) {
        const auto type = [&window, &session, vertical] {
            const std::string pattern =
                session.selectedSensor()->id.text() + (vertical ? "[Z3]" : "[NERT12]");
            auto pendulums = session.view().groundMotion.pendulums;
            const auto known = std::find_if(pendulums.begin(), pendulums.end(),
                                            [&](const auto& each) { return each.first == pattern; });
            if (const auto pendulum = askForPendulum(
                    "Response of " + toQt(pattern), known != pendulums.end() ? known->second : Pendulum(),
                    "The gain is samples per metre of quick ground motion.", window)) {
                (known != pendulums.end() ? *known : pendulums.emplace_back()) = {pattern, *pendulum};
                session.changeView([&](ViewState& view) { view.groundMotion.pendulums = pendulums; });
            }
        };
        enableWhen(addCommand(menu, vertical ? "verticalPendulum" : "horizontalPendulum",
                              vertical ? "The Station's &Vertical Is a Pendulum…"
                                       : "Its &Horizontals Are Pendulums…",
                              "", type),
                   session, [&session] { return session.selectedSensor() != nullptr; });
    }
    enableWhen(
        addCommand(
            menu, "forgetPendulums", "&Forget the Typed Pendulums", "",
            [&session] { session.changeView([](ViewState& view) { view.groundMotion.pendulums.clear(); }); }),
        session, [&session] { return !session.view().groundMotion.pendulums.empty(); });
}

} // namespace

void fillGroundMenu(QMenu& menu, MainWindow& window, MenuEntries& entries) {
    entries.units = menu.addMenu("&Units");
    addUnits(*entries.units, window);
    entries.rotations = menu.addMenu("&Rotate");
    addRotations(*entries.rotations, window);
    addCommand(menu, "preFilter", "&Pre-filter…", "", [&window] { askForPreFilter(window); });
    tickWhen(
        addCommand(menu, "attenuation", "Attenuate by t*…", "", [&window] { askForAttenuation(window); }),
        window.session(), [&window] { return window.session().view().groundMotion.attenuation.has_value(); });
    addTypedResponses(*menu.addMenu("Pe&ndulums"), window);
}

} // namespace hodos
