#include "tests/driver/driver.h"

#include "app/ui/application.h"
#include "app/window/menus/file_menu.h"

#include <QAbstractButton>
#include <QApplication>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QMimeData>
#include <QSettings>

namespace hodos::test {

namespace {

std::filesystem::path takenForHome(const std::filesystem::path& folder) {
    QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, folder.c_str());
    qputenv("XDG_DATA_HOME", folder.c_str());
    qputenv("XDG_CONFIG_HOME", folder.c_str());
    qputenv("XDG_CACHE_HOME", folder.c_str());
    return folder;
}

} // namespace

Driver::Driver(const std::filesystem::path& home)
    : userFolder(takenForHome(home.empty() ? scratch.path() : home)) {
    prepareApplication();
    window = std::make_unique<MainWindow>(session);
    window->setWindowState(Qt::WindowNoState);
    window->resize(1366, 768);
    window->show();
    window->activateWindow();
    if (!QTest::qWaitForWindowActive(window.get())) {
        throw Error("the window never became active");
    }
    QObject::connect(&dialogWatch_, &QTimer::timeout, [this] {
        QWidget* dialog = QApplication::activeModalWidget() ? QApplication::activeModalWidget()
                                                            : QApplication::activePopupWidget();
        if (dialog && !answers_.empty()) {
            const auto answer = answers_.front();
            answers_.erase(answers_.begin());
            // Outside the timer, which must go on for a dialog that the answer opens.
            QMetaObject::invokeMethod(
                dialog, [answer, dialog] { answer(*dialog); }, Qt::QueuedConnection);
        }
    });
    dialogWatch_.start(5);
}

void Driver::open(const std::filesystem::path& path) {
    window->files().open({{path}});
    session.jobs().finish();
}

void Driver::drop(const std::vector<std::filesystem::path>& paths) {
    QList<QUrl> urls;
    for (const std::filesystem::path& path : paths) {
        urls << QUrl::fromLocalFile(path.c_str());
    }
    QMimeData data;
    data.setUrls(urls);
    QDragEnterEvent enter({600, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(window.get(), &enter);
    QDropEvent release({600, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(window.get(), &release);
    session.jobs().finish();
}

void Driver::press(const char* keys) {
    for (const QString& key : QString(keys).split(' ')) {
        // Without a window manager, nothing hands the focus back after a dialog.
        window->activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(window.get()));
        QTest::keySequence(window->windowHandle(), QKeySequence(key));
        session.jobs().finish();
    }
}

void Driver::showTab(const QString& text) {
    press("Alt+V");
    QVERIFY(QApplication::activePopupWidget());
    QTest::keyClick(QApplication::activePopupWidget(), Qt::Key_B);
    auto* menu = window->findChild<QMenu*>("pageMenu");
    const QList<QAction*> actions = menu->actions();
    const auto action = std::ranges::find_if(
        actions, [&](const QAction* each) { return each->text().section("  ", 1) == text; });
    QVERIFY2(menu->isVisible() && action != actions.end(), qPrintable(text));
    QTest::keyClick(menu, (*action)->text()[1].toLatin1());
    session.jobs().finish();
}

void Driver::focusOn(const QWidget& pane) {
    for (int step = 0; step < 20 && !pane.hasFocus(); ++step) {
        press("F6");
    }
    QVERIFY2(pane.hasFocus(), qPrintable(pane.accessibleName()));
}

void Driver::type(const QString& fieldName, const QString& text) {
    auto* field = window->findChild<QWidget*>(fieldName);
    QVERIFY(field && field->isVisible());
    field->setFocus();
    QTest::keyClick(field, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClicks(field, text);
    QTest::keyClick(field, Qt::Key_Return);
    session.jobs().finish();
}

void Driver::choose(const QString& actionName) {
    auto* action = window->findChild<QAction*>(actionName);
    QVERIFY(action && action->isEnabled());
    action->trigger();
    session.jobs().finish();
}

void Driver::whenAsked(std::function<void(QWidget&)> answer) {
    answers_.push_back(std::move(answer));
}

void Driver::whenAskedForFile(const std::filesystem::path& path) {
    whenAsked([path](QWidget& dialog) {
        auto* name = dialog.findChild<QLineEdit*>("fileNameEdit");
        name->setText(path.c_str());
        QTest::keyClick(name, Qt::Key_Return);
    });
}

void Driver::whenAskedForNumber(const QString& text) {
    whenAsked([text](QWidget& dialog) {
        dialog.findChild<QLineEdit*>()->setText(text);
        QTest::keyClick(&dialog, Qt::Key_Return);
    });
}

std::vector<ChartPoint> Driver::pointsOf(const QString& chartName, const QString& seriesName) const {
    std::vector<ChartPoint> points;
    for (const Series& series : chart(chartName).scene().series) {
        if (series.name == seriesName) {
            points.insert(points.end(), series.points.begin(), series.points.end());
        }
    }
    return points;
}

void Driver::whenAskedClick(QMessageBox::StandardButton button) {
    whenAsked([button](QWidget& dialog) { qobject_cast<QMessageBox*>(&dialog)->button(button)->click(); });
}

std::vector<CsvRow> Driver::exportedCsv() {
    const std::filesystem::path path = scratch.path() / "exported.csv";
    std::filesystem::remove(path);
    whenAskedForFile(path);
    press("Ctrl+E");
    return plainCsv(contentOf(path));
}

QString Driver::rowText(const QString& tableName, int row) const {
    const QAbstractItemModel& model = *table(tableName).model();
    QStringList cells;
    for (int column = 0; column < model.columnCount(); ++column) {
        cells << model.index(row, column).data().toString();
    }
    return cells.join('|');
}

void Driver::clickRow(const QString& tableName, int row) {
    RowTable& rows = table(tableName);
    const QModelIndex cell = rows.model()->index(row, 1);
    rows.scrollTo(cell);
    QTest::mouseClick(rows.viewport(), Qt::LeftButton, {}, rows.visualRect(cell).center());
    session.jobs().finish();
}

QString Driver::visibleLabels() const {
    QString text;
    for (const QLabel* label : window->findChildren<QLabel*>()) {
        text += label->isVisible() ? label->text() + '\n' : QString();
    }
    return text;
}

QString Driver::messages() const {
    const auto* list = window->findChild<QListWidget*>("messages");
    QString text;
    for (int row = 0; row < list->count(); ++row) {
        text += list->item(row)->text() + '\n';
    }
    return text;
}

void hover(QWidget& widget, const QPointF& at) {
    QTest::mouseMove(widget.window()->windowHandle(), widget.mapTo(widget.window(), at.toPoint()));
}

void drag(QWidget& widget, const QPointF& from, const QPointF& to, Qt::MouseButton button) {
    QWindow* window = widget.window()->windowHandle();
    const auto inWindow = [&](const QPointF& at) { return widget.mapTo(widget.window(), at.toPoint()); };
    QTest::mouseMove(window, inWindow(from));
    QTest::mousePress(window, button, {}, inWindow(from));
    QTest::mouseMove(window, inWindow((from + to) / 2));
    QTest::mouseMove(window, inWindow(to));
    QTest::mouseRelease(window, button, {}, inWindow(to));
}

void turnWheel(QWidget& widget, const QPointF& at, int notches, Qt::KeyboardModifiers modifiers) {
    QWheelEvent event(at, widget.mapToGlobal(at), {}, {0, 120 * notches}, {}, modifiers, Qt::NoScrollPhase,
                      false);
    QApplication::sendEvent(&widget, &event);
    QApplication::processEvents();
}

QStringList curvesInView(const TraceView& view) {
    const PlotFrame frame = view.frame();
    QStringList labels;
    for (const Curve& curve : view.scene().curves) {
        for (const SectionBranch& branch : curve.branches) {
            const auto inView = [&](const SectionPoint& point) {
                return frame.x.contains(point.seconds) && frame.y.contains(point.position);
            };
            if (!labels.contains(curve.label) && std::any_of(branch.begin(), branch.end(), inView)) {
                labels << curve.label;
            }
        }
    }
    return labels;
}

} // namespace hodos::test
