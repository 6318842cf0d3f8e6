#include "app/ui/actions.h"
#include "app/window/menus/menus.h"
#include "widgets/dialogs/filter_dialog.h"
#include "widgets/style/qt_text.h"

namespace hodos {
namespace {

struct Preset {
    const char* band;
    const char* use;
};

constexpr std::array presets{Preset{"5,30", "microearthquakes"},
                             Preset{"2,15", "near local"},
                             Preset{"1,10", "local"},
                             Preset{"0.7,4", "regional"},
                             Preset{"0.5,2", "teleseismic P"},
                             Preset{"10s,100s", "long-period body waves"},
                             Preset{"20s,50s", "surface waves"},
                             Preset{"50s,200s", "mantle waves"},
                             Preset{"1,", "no microseisms"},
                             Preset{"0.02,", "no drift"},
                             Preset{",1", "no cultural noise"}};

} // namespace

void fillFilterMenu(QMenu& menu, Session& session, MenuEntries& entries) {
    entries.filterOn = addSwitch(menu, session, "filterOn", "&Filter", "F",
                                 [](ViewState& view) -> bool& { return view.filterOn; });
    entries.zeroPhase = addSwitch(menu, session, "zeroPhase", "&Zero-phase", "Shift+F",
                                  [](ViewState& view) -> bool& { return view.filter.zeroPhase; });
    entries.zeroPhase->setToolTip("No delay, but a precursor before a sharp onset: pick on a causal filter");

    QMenu& bands = *menu.addMenu("&Band");
    entries.bands = &bands;
    for (const Preset& preset : presets) {
        const Filter band = parseBand(preset.band);
        addChoice(
            bands, session, QString("band ") + preset.band, toQt(bandText(band)) + "  (" + preset.use + ")",
            "",
            [band](const ViewState& view) {
                return view.filter.lowHz == band.lowHz && view.filter.highHz == band.highHz;
            },
            [band](ViewState& view) {
                view.filter = {band.lowHz, band.highHz, view.filter.zeroPhase};
                view.filterOn = true;
            });
    }
    bands.addSeparator();
    addCommand(bands, "customFilter", "&Other…", "Ctrl+F", [&menu, &session] {
        FilterDialog dialog(session.view().filter, menu.parentWidget());
        if (dialog.exec() == QDialog::Accepted) {
            session.changeView([&](ViewState& view) {
                view.filter = dialog.filter();
                view.filterOn = true;
            });
        }
    });
}

} // namespace hodos
