#include "app/workspaces/source/scale_dialog.h"

#include "app/ui/controls.h"
#include "app/ui/file_dialogs.h"
#include "core/io/source.h"
#include "core/support/text.h"
#include "widgets/controls/problem_label.h"
#include "widgets/style/qt_text.h"

#include <QComboBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>

namespace hodos {

ScaleDialog::ScaleDialog(const LocalScale& scale, QWidget* parent)
    : FormDialog("Scale of ML", parent), logR_(addField("Factor of &log R", {}, "1.11")),
      perKm_(addField("Factor of &R", {}, "0.00189")), constant_(addField("&Constant", {}, "-2.09")),
      deepest_(addField("Holds to a &depth of (km)", {}, "80")), component_(new QComboBox),
      corrections_(new QPlainTextEdit), fileProblem_(new ProblemLabel) {
    component_->addItems({"each horizontal", "the vertical"});
    corrections_->setObjectName("corrections");
    corrections_->setPlaceholderText("NS.BER = 0.1");
    corrections_->setTabChangesFocus(true);
    form()->addRow("Read &on", component_);
    form()->addRow("&Station corrections", corrections_);
    auto* buttons = new QHBoxLayout;
    for (const auto& [text, act] : std::initializer_list<std::pair<QString, std::function<void()>>>{
             {"Read a &File…", [this] { readFile(); }},
             {"Southern C&alifornia", [this] { showScale({}); }}}) {
        auto* button = new QPushButton(text);
        button->setAutoDefault(false);
        connect(button, &QPushButton::clicked, this, act);
        buttons->addWidget(button);
    }
    form()->addRow(buttons);
    form()->addRow(fileProblem_);
    QLabel* formula = plainLabel("scaleFormula");
    formula->setText("ML is log A plus these terms and the station's correction, with A in nm and the "
                     "hypocentral distance R in km.");
    form()->addRow(formula);
    showScale(scale);
}

void ScaleDialog::showScale(const LocalScale& scale) {
    logR_->setText(toQt(exact(scale.logR)));
    perKm_->setText(toQt(exact(scale.perKm)));
    constant_->setText(toQt(exact(scale.constant)));
    deepest_->setText(toQt(exact(scale.deepestKm)));
    component_->setCurrentIndex(scale.readsVerticals ? 1 : 0);
    QStringList lines;
    for (const auto& [station, correction] : scale.corrections) {
        lines << QString("%1 = %2").arg(toQt(station), toQt(exact(correction)));
    }
    corrections_->setPlainText(lines.join('\n'));
    fileProblem_->say({});
}

void ScaleDialog::readFile() {
    const QString path = QFileDialog::getOpenFileName(this, "Read a Scale", lastFolder());
    try {
        if (!path.isEmpty()) {
            showScale(LocalScale::parse(Source(std::filesystem::path(path.toStdU16String())).readText()));
        }
    } catch (const Error& error) {
        fileProblem_->say(path + ": " + error.what());
    }
}

void ScaleDialog::read() {
    const auto typed = [](const QLineEdit* field) { return field->text().replace(',', '.'); };
    scale_ = LocalScale::parse(QString("log_r=%1\nr=%2\nconstant=%3\nmax_depth=%4\ncomponent=%5\n%6")
                                   .arg(typed(logR_), typed(perKm_), typed(constant_), typed(deepest_),
                                        component_->currentIndex() == 1 ? "vertical" : "horizontal",
                                        corrections_->toPlainText())
                                   .toStdString());
}

} // namespace hodos
