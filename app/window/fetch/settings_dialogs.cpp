#include "app/window/fetch/settings_dialogs.h"

#include "app/network/centre_settings.h"
#include "app/ui/controls.h"
#include "core/io/source.h"
#include "widgets/dialogs/form_dialog.h"
#include "widgets/style/qt_text.h"

#include <QFile>
#include <QFontDatabase>
#include <QFormLayout>
#include <QLabel>
#include <QPlainTextEdit>
#include <QSaveFile>

namespace hodos {

namespace {

class TextFileDialog : public FormDialog {
public:
    /// `check` throws `Error`.
    TextFileDialog(const QString& title, std::filesystem::path path, std::string_view textIfAbsent,
                   std::function<void(const std::string&)> check, QWidget& parent)
        : FormDialog(title, &parent), path_(std::move(path)), check_(std::move(check)),
          text_(new QPlainTextEdit) {
        QFile file(path_);
        text_->setPlainText(file.open(QFile::ReadOnly) ? QString::fromUtf8(file.readAll())
                                                       : toQt(textIfAbsent));
        text_->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
        text_->setLineWrapMode(QPlainTextEdit::NoWrap);
        text_->setAccessibleName(title);
        text_->setMinimumSize(50 * fontMetrics().height(), 22 * fontMetrics().height());
        QLabel* where = plainLabel("settingsFile");
        where->setText("Kept in " + file.fileName());
        form()->addRow(text_);
        form()->addRow(where);
    }

private:
    void read() override {
        const QByteArray text = text_->toPlainText().toUtf8();
        try {
            check_(text.toStdString());
        } catch (const Error& error) {
            throw Error(describe(failureOf(path_.filename(), error, Severity::Error)));
        }
        createFolders(path_.parent_path());
        // The permissions are set before any secret is in it.
        QSaveFile file(toQt(path_.string()));
        if (!file.open(QFile::WriteOnly) || !file.setPermissions(QFile::ReadOwner | QFile::WriteOwner) ||
            file.write(text) != text.size() || !file.commit()) {
            throw Error(path_.string() + ": cannot write: " + file.errorString().toStdString());
        }
    }

    std::filesystem::path path_;
    std::function<void(const std::string&)> check_;
    QPlainTextEdit* text_;
};

} // namespace

void editCentres(QWidget& parent) {
    TextFileDialog(
        "Data Centres", CentreSettings::centresFile(), builtInCentresText(),
        [](const std::string& text) { std::ignore = parseCentres(text); }, parent)
        .exec();
}

void editCredentials(QWidget& parent) {
    constexpr std::string_view advice =
        "# For restricted records: a line for each centre, by its name or address.\n"
        "# This file is plain text that only you can read. A secret goes only to its own centre.\n"
        "#   EarthScope digest USER PASSWORD\n"
        "#   GEOFON token ~/.eidatoken\n";
    TextFileDialog(
        "Credentials", CentreSettings::credentialsFile(), advice,
        [](const std::string& text) { std::ignore = parseCredentials(text, CentreSettings::loadCentres()); },
        parent)
        .exec();
}

} // namespace hodos
