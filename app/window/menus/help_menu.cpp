#include "app/ui/actions.h"
#include "app/window/main_window.h"
#include "app/window/menus/command_search.h"
#include "app/window/menus/key_dialog.h"
#include "app/window/menus/menus.h"

#include <QApplication>
#include <QDialog>
#include <QMessageBox>
#include <QTextBrowser>
#include <QVBoxLayout>

namespace hodos {
namespace {

QString row(const QString& keys, const QString& meaning) {
    return QString("<tr><td width='34%'><b>%1</b></td><td>%2</td></tr>")
        .arg(keys.toHtmlEscaped(), meaning.toHtmlEscaped());
}

/// Read from the menus, so that the list cannot fall behind them.
QString keyRows(const QMenu& menu) {
    QString rows;
    QList<const QMenu*> menus{&menu};
    for (qsizetype i = 0; i < menus.size(); ++i) {
        for (const QAction* action : menus[i]->actions()) {
            if (const QMenu* submenu = action->menu()) {
                menus << submenu;
            } else if (!action->shortcuts().isEmpty()) {
                rows += row(QKeySequence::listToString(action->shortcuts(), QKeySequence::NativeText)
                                .replace("; ", " or "),
                            QString((i > 0 ? menus[i]->title() + ": " : "") + action->text()).remove('&'));
            }
        }
    }
    return rows;
}

void showKeys(MainWindow& window) {
    QString html = "<h3>Mouse</h3><table width='100%'>" +
                   row("Click, lower view", "Pick the armed phase; drag sideways for its uncertainty") +
                   row("Click, section", "Select the station; double-click to look at that moment") +
                   row("Right-click", "What is this? Lists the phases it could be") +
                   row("Drag a pick", "Move it") +
                   row("Drag", "Pan; in the lower view with the right button or Shift") +
                   row("Wheel", "Zoom time about the pointer") + row("Ctrl+wheel", "Gain") +
                   row("Shift+wheel", "Zoom distance") +
                   row("Shift+drag", "Draw a window, or choose the range of a branch") +
                   row("Double-click, chart", "Show all") + "</table>";
    for (const QMenu* menu : window.menus()) {
        if (const QString rows = keyRows(*menu); !rows.isEmpty()) {
            html += QString("<h3>%1</h3><table width='100%'>%2</table>").arg(menu->title().remove('&'), rows);
        }
    }
    auto* dialog = new QDialog(&window);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle("Keys");
    auto* browser = new QTextBrowser;
    browser->setHtml(html);
    (new QVBoxLayout(dialog))->addWidget(browser);
    dialog->resize(600, 640);
    dialog->show();
}

} // namespace

void fillHelpMenu(QMenu& menu, MainWindow& window) {
    addCommand(menu, "findCommand", "&Find a Command…", "Ctrl+Shift+P",
               [&window] { searchCommands(window.menus(), window); });
    addCommand(menu, "keys", "&Keys", "?", [&window] { showKeys(window); });
    addCommand(menu, "changeKeys", "&Change the Keys…", "",
               [&window] { KeyDialog(window.menus(), &window).exec(); });
    addCommand(menu, "about", "&About Hodos", "", [&window] {
        QMessageBox::about(&window, "About Hodos",
                           "Hodos " + QApplication::applicationVersion() +
                               "\n\nA seismogram viewer and phase picker.\nFree software under the GNU GPL, "
                               "version 3 or later.");
    });
}

} // namespace hodos
