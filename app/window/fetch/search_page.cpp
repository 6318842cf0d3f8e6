#include "app/window/fetch/search_page.h"

#include "app/ui/controls.h"
#include "widgets/controls/problem_label.h"
#include "widgets/style/qt_text.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLineEdit>
#include <QPushButton>
#include <QSplitter>

namespace hodos {

namespace {

void addLabelled(QHBoxLayout& row, const QString& text, QWidget* field, int stretch) {
    auto* label = new QLabel(text);
    label->setBuddy(field);
    field->setAccessibleName(QString(text).remove('&'));
    auto* column = new QVBoxLayout;
    column->setSpacing(1);
    column->addWidget(label);
    column->addWidget(field);
    row.addLayout(column, stretch);
}

} // namespace

SearchPage::SearchPage(Session& session, const QString& id)
    : session_(session), id_(id), fields_(new QHBoxLayout), footRow_(new QHBoxLayout),
      buttons_(new QHBoxLayout), searchButton_(new QPushButton("&Search")), table_(new RowTable),
      map_(new MapView), status_(plainLabel(id + "Status")), problem_(new ProblemLabel),
      job_(session.jobs()) {
    searchButton_->setObjectName(id + "Search");
    searchButton_->setAutoDefault(false);
    table_->setObjectName(id + "Table");
    table_->setAccessibleName("What was found");
    map_->setObjectName(id + "Map");
    map_->setAccessibleName("Map of what was found");
    auto* top = new QHBoxLayout;
    top->addLayout(fields_, 1);
    top->addWidget(searchButton_, 0, Qt::AlignBottom);
    buttons_->addWidget(status_, 1);
    auto* column = new QVBoxLayout(this);
    column->addLayout(top);
    column->addWidget(split(Qt::Horizontal, {{table_, 1}, {map_, 1}}), 1);
    column->addWidget(problem_);
    column->addLayout(footRow_);
    column->addLayout(buttons_);
    connect(searchButton_, &QPushButton::clicked, this,
            [this] { isWaiting_ ? cancel() : attempt([this] { search(); }); });
    // The status bar's Cancel stops every job, and tells none.
    connect(&session.jobs(), &Jobs::becameIdle, this, &SearchPage::cancel);
}

void SearchPage::cancel() {
    if (isWaiting_) {
        job_.cancel();
        showAnswer({});
        setStatus("Stopped.");
    }
}

void SearchPage::attempt(const std::function<void()>& action) {
    try {
        problem_->say({});
        action();
    } catch (const Error& error) {
        problem_->say(error.what());
    }
}

QLineEdit* SearchPage::addField(const QString& name, const QString& label, const QString& example,
                                int widthInDigits) {
    auto* field = new QLineEdit;
    field->setObjectName(id_ + name);
    field->setPlaceholderText(example);
    addLabelled(*fields_, label, field, widthInDigits);
    connect(field, &QLineEdit::returnPressed, this, [this] { attempt([this] { search(); }); });
    return field;
}

QComboBox* SearchPage::addCentreField(const QString& label) {
    auto* field = new QComboBox;
    field->setEditable(true);
    field->setInsertPolicy(QComboBox::NoInsert);
    field->setCompleter(nullptr);
    field->setToolTip("A name from the list, or the address before /fdsnws");
    field->lineEdit()->setObjectName(id_ + "Centre");
    addLabelled(*fields_, label, field, 18);
    connect(field->lineEdit(), &QLineEdit::returnPressed, this, [this] { attempt([this] { search(); }); });
    return field;
}

void SearchPage::offerCentres(QComboBox& field, const QStringList& names) {
    const QString typed = field.currentText();
    field.clear();
    field.addItems(names);
    field.setCurrentText(typed.isEmpty() ? names.value(0) : typed);
}

QPushButton* SearchPage::addButton(const QString& name, const QString& text,
                                   const std::function<void()>& action) {
    auto* button = new QPushButton(text);
    button->setObjectName(id_ + name);
    button->setAutoDefault(false);
    buttons_->addWidget(button);
    connect(button, &QPushButton::clicked, this, [this, action] { attempt(action); });
    return button;
}

void SearchPage::setStatus(const QString& text) {
    status_->setText(text);
}

void SearchPage::showWaiting(const QString& doing) {
    isWaiting_ = true;
    searchButton_->setText("&Stop");
    setStatus(doing + "…");
}

void SearchPage::showAnswer(const Diagnostics& diagnostics) {
    constexpr qsizetype mostShown = 3;
    isWaiting_ = false;
    searchButton_->setText("&Search");
    setStatus({});
    QStringList lines;
    for (const Diagnostic& diagnostic : condensed(diagnostics)) {
        if (diagnostic.severity != Severity::Note) {
            lines.insert(diagnostic.severity == Severity::Error ? 0 : lines.size(),
                         toQt(describe(diagnostic)));
        }
    }
    problem_->say(lines.mid(0, mostShown).join('\n') +
                  (lines.size() > mostShown ? "\nThe window's Messages has more." : ""));
    session_.report(condensed(diagnostics));
}

} // namespace hodos
