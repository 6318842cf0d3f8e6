#include "widgets/dialogs/filter_dialog.h"

#include "core/support/text.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>

namespace hodos {
namespace {

QString cornerText(const Filter& filter, bool first) {
    const bool periods = readsAsPeriods(filter);
    const auto cornerHz = first != periods ? filter.lowHz : filter.highHz;
    return cornerHz ? QString::number(periods ? 1 / *cornerHz : *cornerHz) : QString();
}

} // namespace

FilterDialog::FilterDialog(const Filter& current, QWidget* parent)
    : FormDialog("Filter", parent), filter_(current),
      from_(addField("Pass &from", cornerText(current, true), "no limit")),
      to_(addField("Up &to", cornerText(current, false), "no limit")), unit_(new QComboBox),
      zeroPhase_(new QCheckBox("&Zero-phase: no delay, but a precursor before a sharp onset")) {
    unit_->addItems({"Hz", "seconds of period"});
    unit_->setCurrentIndex(readsAsPeriods(current) ? 1 : 0);
    zeroPhase_->setChecked(current.zeroPhase);
    form()->addRow("&In", unit_);
    form()->addRow("", zeroPhase_);
    form()->addRow("", new QLabel("Leave one corner empty for a high-pass or a low-pass."));
}

void FilterDialog::read() {
    const auto corner = [this](const QLineEdit* field) {
        const auto value = typedNumber(field->text(), "The corner", 9999);
        return exact(value) + (value && unit_->currentIndex() == 1 ? "s" : "");
    };
    filter_ = parseBand(corner(from_) + ',' + corner(to_));
    filter_.zeroPhase = zeroPhase_->isChecked();
}

} // namespace hodos
