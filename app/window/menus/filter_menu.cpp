#include "app/ui/actions.h"
#include "app/window/menus/menus.h"
#include "core/support/text.h"
#include "widgets/dialogs/filter_dialog.h"
#include "widgets/style/qt_text.h"

#include <QSettings>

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
                             Preset{"0.02,5", "teleseisms, broad"},
                             Preset{"10s,100s", "long-period body waves"},
                             Preset{"20s,50s", "surface waves"},
                             Preset{"50s,200s", "mantle waves"},
                             Preset{"1,", "no microseisms"},
                             Preset{"0.02,", "no drift"},
                             Preset{",1", "no cultural noise"}};

constexpr const char* ownPresetsKey = "filterPresets";

/// As `parseBand` reads it.
QString cornersText(const Filter& filter) {
    return toQt(exact(filter.lowHz) + ',' + exact(filter.highHz));
}

QAction* addBand(QMenu& menu, Session& session, const QString& corners, const QString& use) {
    const Filter band = parseBand(corners.toStdString());
    return addChoice(
        menu, session, "band " + corners, toQt(bandText(band)) + "  (" + use + ")", "",
        [band](const ViewState& view) {
            return view.filter.lowHz == band.lowHz && view.filter.highHz == band.highHz;
        },
        [band](ViewState& view) {
            view.filter = {band.lowHz, band.highHz, view.filter.zeroPhase};
            view.filterOn = true;
        });
}

void addOwnPresets(QMenu& bands, Session& session) {
    QAction* end = bands.addSeparator();
    const auto add = [&bands, &session, end](const QString& corners) {
        try {
            bands.insertAction(end, addBand(bands, session, corners, "your own"));
        } catch (const Error& error) {
            session.report(Severity::Warning,
                           std::string("a band in the settings cannot be read: ") + error.what());
        }
    };
    std::ranges::for_each(QSettings().value(ownPresetsKey).toStringList(), add);
    const auto isKept = [&session] {
        return QSettings().value(ownPresetsKey).toStringList().contains(cornersText(session.view().filter));
    };
    QAction* keep = addCommand(bands, "keepBand", "&Keep This Band in the List", "", [&bands, &session, add] {
        const QString corners = cornersText(session.view().filter);
        QStringList kept = QSettings().value(ownPresetsKey).toStringList();
        if (kept.removeAll(corners) == 0) {
            kept << corners;
            add(corners);
        } else {
            const QList<QAction*> entries = bands.actions();
            const auto own = std::find_if(entries.rbegin(), entries.rend(), [&](const QAction* entry) {
                return entry->objectName() == "band " + corners;
            });
            if (own != entries.rend()) {
                delete *own;
            }
        }
        QSettings().setValue(ownPresetsKey, kept);
    });
    QObject::connect(&bands, &QMenu::aboutToShow, keep, [keep, isKept] {
        keep->setText(isKept() ? "Ta&ke This Band off the List" : "&Keep This Band in the List");
    });
}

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
        addBand(bands, session, preset.band, preset.use);
    }
    addOwnPresets(bands, session);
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
