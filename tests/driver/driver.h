#pragma once

#include "app/window/main_window.h"
#include "tests/support/files.h"
#include "widgets/charts/chart.h"
#include "widgets/map/map_view.h"
#include "widgets/tables/row_table.h"

#include <QMessageBox>
#include <QTest>
#include <QTimer>

#include <functional>

namespace hodos::test {

/// The real window, worked by mouse and keys as an analyst would. Settings go to a scratch folder.
class Driver {
public:
    /// `home` stands for the user's folders, and is a scratch folder of its own unless given.
    explicit Driver(const std::filesystem::path& home = {});

    /// In place of what is open.
    void open(const std::filesystem::path& path);
    /// By dropping them on the window.
    void drop(const std::vector<std::filesystem::path>& paths);
    void press(const char* keys);
    /// Through *View › Tabs*, by keys.
    void showTab(const QString& text);
    /// Presses F6 until the widget has the focus.
    void focusOn(const QWidget& pane);
    /// Replaces the text of the named field, and presses Enter.
    void type(const QString& fieldName, const QString& text);
    /// Chooses a menu entry that has no key.
    void choose(const QString& actionName);
    /// Calls `answer` on the next modal dialog to open. Calls queue up for dialogs that follow each other.
    void whenAsked(std::function<void(QWidget& dialog)> answer);
    /// Answers the next file dialog with `path`.
    void whenAskedForFile(const std::filesystem::path& path);
    /// Types into the first field of the next dialog, and presses Enter.
    void whenAskedForNumber(const QString& text);
    /// Answers the next message box.
    void whenAskedClick(QMessageBox::StandardButton button);

    /// Exports through the menu, and returns the rows of the file.
    [[nodiscard]] std::vector<CsvRow> exportedCsv();

    [[nodiscard]] SectionPanel& section() const { return window->section(); }
    [[nodiscard]] ComponentPanel& components() const { return window->components(); }
    [[nodiscard]] const std::vector<Pick>& picks() { return session.document().currentEvent().picks; }
    [[nodiscard]] RowTable& table(const QString& name) const { return *window->findChild<RowTable*>(name); }
    [[nodiscard]] Chart& chart(const QString& name) const { return *window->findChild<Chart*>(name); }
    [[nodiscard]] MapView& map(const QString& name) const { return *window->findChild<MapView*>(name); }
    /// Of all a chart's series that have this name.
    [[nodiscard]] std::vector<ChartPoint> pointsOf(const QString& chartName, const QString& seriesName) const;
    /// A table's row as its cells joined by bars.
    [[nodiscard]] QString rowText(const QString& tableName, int row) const;
    void clickRow(const QString& tableName, int row);
    /// All the text of the window's labels that can be seen.
    [[nodiscard]] QString visibleLabels() const;
    [[nodiscard]] QString messages() const;

    ScratchFolder scratch;
    std::filesystem::path userFolder; ///< Set before the session, which takes its cache folder from it.
    Session session;
    std::unique_ptr<MainWindow> window;

private:
    std::vector<std::function<void(QWidget&)>> answers_;
    QTimer dialogWatch_;
};

void hover(QWidget& widget, const QPointF& at);
void drag(QWidget& widget, const QPointF& from, const QPointF& to, Qt::MouseButton button = Qt::LeftButton);
void turnWheel(QWidget& widget, const QPointF& at, int notches, Qt::KeyboardModifiers modifiers = {});
/// The labels of the curves that have a part in view.
[[nodiscard]] QStringList curvesInView(const TraceView& view);

} // namespace hodos::test

#define QSKIP_WITHOUT_SHARED()                                                                               \
    if (!hodos::test::hasShared())                                                                           \
    QSKIP("the shared folder is absent")
