#include "app/window/menus/detect_dialog.h"

#include "core/catalog/event_review.h"
#include "core/model/time_text.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QSettings>
#include <QSlider>

namespace hodos {

namespace {

constexpr const char* sensitivityKey = "detect/sensitivity";
constexpr const char* expertKey = "detect/values";

/// In the order of the list.
enum class Sought : std::uint8_t { Any, LikeCurrent, LikeReviewed, LikePicked };

std::vector<const Event*> templatesFor(const Document& document, Sought sought) {
    std::vector<const Event*> templates;
    for (const Event& event : document.events()) {
        const bool isWanted = sought == Sought::LikePicked ||
                              (sought == Sought::LikeReviewed && isReviewed(event)) ||
                              (sought == Sought::LikeCurrent && &event == &document.currentEvent());
        if (isWanted && !event.picks.empty() && event.originTime() && event.type != falseEventType) {
            templates.push_back(&event);
        }
    }
    return templates;
}

DetectSettings rememberedSettings() {
    const DetectSettings settings{QSettings().value(sensitivityKey, DetectSettings().sensitivity).toDouble()};
    try {
        return withExpertValues(settings, QSettings().value(expertKey).toString().toStdString());
    } catch (const Error&) {
        return settings;
    }
}

} // namespace

DetectDialog::DetectDialog(const Document& document, const TimeSpan& shown, QWidget* parent)
    : FormDialog("Detect Earthquakes", parent), document_(document), shown_(shown), sought_(new QComboBox),
      within_(new QComboBox), sensitivity_(new QSlider(Qt::Horizontal)) {
    const DetectSettings remembered = rememberedSettings();
    const auto count = [&](Sought sought) { return QString::number(templatesFor(document, sought).size()); };
    sought_->setObjectName("detectSought");
    sought_->addItems({"Any earthquake", "More like the current event",
                       "More like the reviewed events (" + count(Sought::LikeReviewed) + ')',
                       "More like all picked events (" + count(Sought::LikePicked) + ')'});
    within_->addItem("All the records");
    if (!shown.empty()) {
        within_->addItem(
            toQt("The time in view, " + dateTimeText(shown.start, 0) + " to " + clockText(shown.end, 0)));
    }
    sensitivity_->setRange(qRound(DetectSettings::sensitivities.low),
                           qRound(DetectSettings::sensitivities.high));
    sensitivity_->setValue(qRound(remembered.sensitivity));
    sensitivity_->setPageStep(1);
    sensitivity_->setTickPosition(QSlider::TicksBelow);
    auto* meaning = new QLabel;
    const auto explain = [meaning](int value) {
        meaning->setText(QString("%1 of 9. Above 5, more of the finds are false.").arg(value));
    };
    connect(sensitivity_, &QSlider::valueChanged, this, explain);
    explain(sensitivity_->value());
    form()->addRow("&Look for", sought_);
    form()->addRow("&In", within_);
    form()->addRow("&Sensitivity", sensitivity_);
    form()->addRow("", meaning);
    auto* expert = new QCheckBox("&Expert values");
    form()->addRow(expert);
    for (const ExpertValue& value : expertValues()) {
        QLineEdit* field = values_.emplace_back(
            addField(toQt(value.label), toQt(exact(remembered.*value.field)), toQt(value.usually)));
        field->setMinimumWidth(30 * fontMetrics().horizontalAdvance('0'));
    }
    const auto showValues = [this](bool isShown) {
        std::ranges::for_each(values_, [&](QLineEdit* field) { form()->setRowVisible(field, isShown); });
        adjustSize();
    };
    // A value that is in force must be in sight.
    expert->setChecked(!expertValuesText(remembered).empty());
    connect(expert, &QCheckBox::toggled, this, showValues);
    showValues(expert->isChecked());
}

void DetectDialog::read() {
    order_ = {{static_cast<double>(sensitivity_->value())},
              within_->currentIndex() == 0 ? TimeSpan() : shown_};
    for (std::size_t i = 0; i < values_.size(); ++i) {
        const ExpertValue& value = expertValues()[i];
        value.set(order_.settings,
                  values_[i]->isHidden() ? std::nullopt : typedNumber(values_[i]->text(), toQt(value.label)));
    }
    const auto sought = static_cast<Sought>(sought_->currentIndex());
    for (const Event* event : templatesFor(document_, sought)) {
        order_.templates.push_back(*event);
    }
    if (sought != Sought::Any && order_.templates.empty()) {
        throw Error("A template needs picks and an origin, and there is no such event among those.");
    }
    QSettings settings;
    settings.setValue(sensitivityKey, order_.settings.sensitivity);
    settings.setValue(expertKey, toQt(expertValuesText(order_.settings)));
}

} // namespace hodos
