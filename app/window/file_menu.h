#pragma once

#include "app/session/session.h"

#include <QMenu>

namespace hodos {

class MainWindow;
struct PickExporter;

/// Opening, saving and exporting.
class FileMenu : public QMenu {
    Q_OBJECT

public:
    explicit FileMenu(MainWindow& window);

    /// Replaces what is open, after asking about unnamed work.
    void open(OpenRequest request);
    /// Adds to what is open; an untouched demo gives way.
    void add(const QStringList& paths);
    /// Opens a project, and adds anything else.
    void drop(const QStringList& paths);
    void openDemo();
    /// Returns it under its file's name, unless the user cancelled or it failed.
    [[nodiscard]] std::optional<VelocityModel> saveModel(VelocityModel model);

    /// Asks where, has `write` make the file, and tells how it went. `what` is for the user: "the curve".
    void exportFile(const QString& what, const QStringList& filters,
                    const std::function<void(const std::filesystem::path&)>& write);

    /// True if the work is in a project, or the user has said what is to become of it.
    [[nodiscard]] bool mayLeaveWork();

private:
    void fillRecent(QMenu& menu);
    void fillDrafts(QMenu& menu);
    void remember();
    void showTitle();
    /// False if the user cancelled or it failed.
    [[nodiscard]] bool saveProjectAs();
    void findMissingFiles();
    void exportPicks(const PickExporter& exporter);
    void exportPlot();
    /// Runs `write` unless `path` is empty, and tells how it went.
    void writeTo(const QString& path, const QString& what, const std::function<void()>& write);
    [[nodiscard]] QString askWhereToSave(const QString& title, const QString& name,
                                         const QStringList& filters);

    MainWindow& window_;
    Session& session_;
    QStringList opening_; ///< Empty for the demo.
    QString name_ = "Nothing open";
    bool demoIsOpen_ = false;
    QString folder_;
};

} // namespace hodos
