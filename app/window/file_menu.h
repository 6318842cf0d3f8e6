#pragma once

#include "app/session/session.h"

#include <QMenu>
#include <QTemporaryDir>

namespace hodos {

class MainWindow;
struct PickExporter;

/// Opening and exporting, and the question that keeps unexported picks from being lost.
class FileMenu : public QMenu {
    Q_OBJECT

public:
    explicit FileMenu(MainWindow& window);

    /// Replaces what is open, after asking about unexported picks.
    void open(OpenRequest request);
    /// Adds to what is open; the demo gives way.
    void add(const QStringList& paths);
    void openDemo();
    /// False if the user cancelled or it failed.
    [[nodiscard]] bool saveModel();
    /// True if there is nothing to lose, or the user has exported it or lets it go.
    [[nodiscard]] bool mayDiscardWork();

signals:
    /// A short name for what is open now.
    void openedAs(const QString& name);
    void exported(const QString& message);

private:
    void fillRecent(QMenu& menu);
    void remember();
    [[nodiscard]] bool offerToSave(const QString& situation, const QString& saveText,
                                   const std::function<bool()>& save);
    [[nodiscard]] bool exportPicks(const PickExporter& exporter);
    void exportPlot();
    /// Runs `write` unless `path` is empty, and tells how it went.
    bool writeTo(const QString& path, const QString& what, const std::function<void()>& write);
    [[nodiscard]] QString askWhereToSave(const QString& title, const QString& name,
                                         const QStringList& filters);

    MainWindow& window_;
    Session& session_;
    QStringList opening_; ///< Empty for the demo.
    bool demoIsOpen_ = false;
    QString folder_;
    std::shared_ptr<QTemporaryDir> demoFolder_;
};

} // namespace hodos
