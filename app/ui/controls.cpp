#include "app/ui/controls.h"

#include "app/ui/actions.h"
#include "widgets/controls/decimal_spin_box.h"
#include "widgets/plot/plot_view.h"

#include <QCheckBox>
#include <QDialog>
#include <QHBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QSplitter>
#include <QTabBar>
#include <QTabWidget>

namespace hodos {
namespace {

template <class Button>
Button* following(QAction* action, const QString& text) {
    auto* button = new Button(text.isEmpty() ? action->iconText() : text);
    button->setFocusPolicy(Qt::NoFocus);
    const auto update = [button, action] {
        const QString key = action->shortcut().toString(QKeySequence::NativeText);
        button->setToolTip(action->toolTip() + (key.isEmpty() ? "" : " (" + key + ')'));
        button->setEnabled(action->isEnabled());
        button->setChecked(action->isChecked());
    };
    QObject::connect(button, &Button::clicked, action, &QAction::trigger);
    QObject::connect(action, &QAction::changed, button, update);
    update();
    return button;
}

} // namespace

QCheckBox* switchFor(QAction* action, const QString& text) {
    return following<QCheckBox>(action, text);
}

QPushButton* buttonFor(QAction* action, const QString& text) {
    return following<QPushButton>(action, text);
}

QDoubleSpinBox* numberField(const Interval& range, Session& session, double& (*valueIn)(ViewState&)) {
    auto* field = new DecimalSpinBox;
    field->setRange(range.low, range.high);
    field->setStepType(QAbstractSpinBox::AdaptiveDecimalStepType);
    field->setKeyboardTracking(false);
    QObject::connect(field, &QDoubleSpinBox::valueChanged, &session, [&session, valueIn](double value) {
        session.changeView([&](ViewState& view) { valueIn(view) = value; });
    });
    followSession(session, field, [field, &session, valueIn] {
        const QSignalBlocker blocker(field);
        ViewState view = session.view();
        field->setValue(valueIn(view));
    });
    return field;
}

QLabel* plainLabel(const QString& objectName) {
    auto* label = new QLabel;
    label->setObjectName(objectName);
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    label->setFocusPolicy(Qt::NoFocus);
    label->setMargin(4);
    return label;
}

QSplitter* split(Qt::Orientation orientation, const std::vector<std::pair<QWidget*, int>>& parts) {
    auto* splitter = new QSplitter(orientation);
    QList<int> sizes;
    for (const auto& [widget, share] : parts) {
        splitter->addWidget(widget);
        // Far more than there is, so that the shares alone decide.
        sizes << 100 * share;
    }
    splitter->setSizes(sizes);
    return splitter;
}

void layOutPage(QWidget& page, const std::vector<QWidget*>& controls, QWidget* content) {
    auto* column = new QVBoxLayout(&page);
    column->setContentsMargins({});
    column->setSpacing(0);
    if (!controls.empty()) {
        auto* row = new QHBoxLayout;
        row->setContentsMargins(6, 2, 4, 2);
        row->setSpacing(6);
        for (QWidget* control : controls) {
            if (control) {
                row->addWidget(control);
            } else {
                row->addStretch();
            }
        }
        column->addLayout(row);
    }
    column->addWidget(content, 1);
}

bool acceptedForCurrentEvent(QDialog& dialog, Session& session) {
    const Document::Bookmark bookmark = session.document().bookmark();
    if (dialog.exec() != QDialog::Accepted) {
        return false;
    }
    if (!session.document().returnTo(bookmark)) {
        session.report(
            Severity::Error,
            "other files were opened while the dialog was open, so what was typed in it is not applied");
        return false;
    }
    return true;
}

QTabWidget* quietTabs(const QString& objectName) {
    auto* tabs = new QTabWidget;
    tabs->setObjectName(objectName);
    tabs->setDocumentMode(true);
    tabs->tabBar()->setFocusPolicy(Qt::TabFocus);
    QObject::connect(tabs, &QTabWidget::currentChanged, tabs, [tabs] {
        // Qt hands the focus to a page's first field, which would swallow the picking keys.
        QWidget* page = tabs->currentWidget();
        if (auto* plot = page ? page->findChild<PlotView*>() : nullptr;
            plot && page->isAncestorOf(tabs->window()->focusWidget())) {
            plot->setFocus();
        }
    });
    return tabs;
}

} // namespace hodos
