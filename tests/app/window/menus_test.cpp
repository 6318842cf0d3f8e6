#include "tests/driver/driver.h"
#include "tests/driver/suites.h"

#include <QApplication>
#include <QMenuBar>
#include <QTest>

using namespace hodos;
using namespace hodos::test;

class MenusTest : public QObject {
    Q_OBJECT

    static QString titles(const Driver& app) {
        QStringList all;
        for (const QAction* top : app.window->menuBar()->actions()) {
            all << top->iconText();
        }
        return all.join(' ');
    }

    /// The ids of the entries that a key sets off. What they would do is cut off first.
    static QStringList entriesReachedBy(Driver& app, const QString& key) {
        QStringList reached;
        const QObject listener;
        for (QAction* action : app.window->findChildren<QAction*>()) {
            if (!action->shortcuts().isEmpty() && action->objectName() != "" && action->isEnabled()) {
                disconnect(action, &QAction::triggered, nullptr, nullptr);
                connect(action, &QAction::triggered, &listener,
                        [&reached, action] { reached << action->objectName(); });
            }
        }
        QTest::keySequence(app.window->windowHandle(), QKeySequence(key, QKeySequence::PortableText));
        return reached;
    }

private slots:
    void theBarHoldsTheGeneralMenusAndThatOfTheFrontWorkspace() {
        Driver app;
        for (const auto& [key, menu] : {std::pair("Ctrl+4", "Surface"),
                                        {"Ctrl+3", "Motion"},
                                        {"Ctrl+2", "Times"},
                                        {"Ctrl+1", "Pick"}}) {
            app.press(key);
            QCOMPARE(titles(app), QString("File Edit View Signal Event Model %1 Help").arg(menu));
        }
    }

    void releasedKeysWorkWhereverTheyDid_data() {
        QTest::addColumn<QString>("workspace");
        for (const char* number : {"1", "2", "3", "4"}) {
            QTest::newRow(number) << number;
        }
    }

    /// Each line of the fixture is an entry's id, its key, and the workspaces in which release 0.1.0 obeyed
    /// it.
    void releasedKeysWorkWhereverTheyDid() {
        QFETCH(const QString, workspace);
        Driver app;
        app.choose("openDemo");
        // So that there is a selected pick, a proposal, a hidden station, and something to undo and to redo.
        app.press("X Ctrl+R P J U Ctrl+Z");
        app.session.selectPick(0);
        app.press(qPrintable("Ctrl+" + workspace));
        const QStringList lines =
            QString::fromStdString(contentOf(fixture("released-keys.tsv"))).split('\n', Qt::SkipEmptyParts);
        QVERIFY(lines.size() > 100);
        for (const QString& line : lines) {
            const QStringList cells = line.split('\t');
            QCOMPARE(cells[1] + ": " + entriesReachedBy(app, cells[1]).join(' '),
                     cells[1] + ": " + (cells[2].contains(workspace) ? cells[0] : ""));
        }
    }

    void altWithItsLetterOpensAMenuThatIsNotInTheBar() {
        Driver app;
        for (const auto& [key, title] : {std::pair("Alt+T", "&Times"),
                                         {"Alt+O", "M&otion"},
                                         {"Alt+U", "S&urface"},
                                         {"Alt+P", "&Pick"},
                                         {"Alt+I", "S&ignal"},
                                         {"Alt+G", "S&ignal"}}) {
            app.press(key);
            auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
            QVERIFY2(menu, key);
            QCOMPARE(menu->title(), title);
            menu->close();
        }
    }

    void everyWorkspaceHasItsOwnNumberAndId() {
        std::set<int> numbers;
        std::set<QString> ids;
        for (const WorkspaceModule& module : workspaceModules()) {
            QVERIFY(numbers.insert(module.number).second && ids.insert(module.id).second);
        }
    }
};

HODOS_SUITE(MenusTest)
#include "menus_test.moc"
