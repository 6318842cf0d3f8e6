#include "app/workspaces/times/model_editor.h"

#include "app/ui/actions.h"
#include "core/rays/model_edit.h"
#include "widgets/charts/velocity_plot.h"
#include "widgets/controls/problem_label.h"
#include "widgets/style/qt_text.h"
#include "widgets/tables/model_table.h"

#include <QBoxLayout>
#include <QToolButton>

namespace hodos {

ModelEditor::ModelEditor(const WorkspaceContext& context)
    : session_(context.session), plot_(new VelocityPlot), table_(new ModelTable), problem_(new ProblemLabel),
      buttons_(new QHBoxLayout) {
    plot_->setToolTip("Drag an interface, a velocity or the source. The wheel zooms in depth.");
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 2, 2);
    layout->setSpacing(3);
    layout->addWidget(plot_, 5);
    layout->addWidget(table_, 2);
    layout->addWidget(problem_);
    layout->addLayout(buttons_);

    addButtons(context);

    Document& document = session_.document();
    connect(plot_, &VelocityPlot::dragStarted, this, [this, &document] { gesture_ = document.beginDrag(); });
    connect(plot_, &VelocityPlot::dragEnded, &document, &Document::endDrag);
    connect(plot_, &VelocityPlot::modelRequested, this,
            [this, &document](const VelocityModel& model, const QString& stepName) {
                document.setModel(model, stepName, gesture_);
            });
    connect(plot_, &VelocityPlot::sourceDepthRequested, this, [this, &document](double depthKm) {
        if (auto origin = document.currentEvent().hypocentre()) {
            origin->depthKm = depthKm;
            document.setOrigin(*origin, gesture_);
        }
    });
    connect(table_, &ModelTable::modelRequested, this,
            [&document](const VelocityModel& model, const QString& stepName) {
                document.setModel(model, stepName);
            });
    connect(table_, &ModelTable::refused, problem_, &ProblemLabel::say);
    connect(&session_, &Session::restarted, this, &ModelEditor::showModel);
    connect(&session_, &Session::predictionsChanged, this, &ModelEditor::showModel);
    showModel();
}

void ModelEditor::addButtons(const WorkspaceContext& context) {
    const auto addButton = [this](const QString& text, const QString& toolTip) {
        auto* button = new QToolButton;
        button->setText(text);
        button->setToolTip(toolTip);
        button->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
        buttons_->addWidget(button);
        return button;
    };
    const auto addRowCommand = [&](const QString& id, const QString& buttonText, const QString& text,
                                   const QString& stepName, auto edit) {
        QAction* action =
            addCommand(context.menu, id, text, "", [this, stepName, edit] { editRow(stepName, edit); });
        connect(addButton(buttonText, stepName), &QToolButton::clicked, action, &QAction::trigger);
    };
    context.menu.addSeparator();
    addRowCommand("splitRow", "Split", "Split the Model's Selected Row", "Split the selected row",
                  withRowAdded);
    addRowCommand("removeRow", "Remove", "Remove the Model's Selected Row", "Remove the selected row",
                  withRowRemoved);
    addRowCommand("markMoho", "Moho", "Put the Moho at the Selected Row", "Put the Moho at the selected row",
                  withMohoAt);
    QToolButton* overlay = addButton("Overlay ", "Draw a second model's curves too");
    overlay->setMenu(context.actions.overlayMenu);
    overlay->setPopupMode(QToolButton::InstantPopup);
    connect(addButton("Save…", "Save the model to a file"), &QToolButton::clicked, context.actions.saveModel,
            &QAction::trigger);
}

void ModelEditor::showModel() {
    const Predictor& predictor = *session_.document().predictor();
    const PredictorPtr& second = session_.secondPredictor();
    plot_->setUnits(session_.units());
    plot_->setModels(predictor.model(), second ? std::optional(second->model()) : std::nullopt,
                     session_.document().currentEvent().origin() ? std::optional(predictor.sourceDepthKm())
                                                                 : std::nullopt);
    plot_->setCaption(toQt(predictor.model().name),
                      second ? "dotted: " + toQt(second->model().name) : QString());
    table_->showModel(predictor.model(), session_.units());
    problem_->say({});
}

void ModelEditor::editRow(const QString& stepName, VelocityModel (*edit)(const VelocityModel&, std::size_t)) {
    try {
        if (table_->currentRow() < 0) {
            throw Error("select a row of the model's table first, in the Travel times workspace");
        }
        session_.document().setModel(
            edit(session_.document().predictor()->model(), static_cast<std::size_t>(table_->currentRow())),
            stepName);
    } catch (const Error& error) {
        if (isVisible()) {
            problem_->say(error.what());
        } else {
            session_.report(Severity::Error, error.what());
        }
    }
}

} // namespace hodos
