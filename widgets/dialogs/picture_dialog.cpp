#include "widgets/dialogs/picture_dialog.h"

#include "widgets/plot/picture_file.h"

#include <QCheckBox>
#include <QFormLayout>
#include <QSpinBox>

namespace hodos {

PictureDialog::PictureDialog(const QSize& pixels, QWidget* parent)
    : FormDialog("Size of the Picture", parent), width_(new QSpinBox), height_(new QSpinBox),
      light_(new QCheckBox("Dark on &light, as for print")) {
    for (const auto& [field, label, value] :
         {std::tuple(width_, "&Width", pixels.width()), {height_, "&Height", pixels.height()}}) {
        field->setRange(PictureFile::shortestSidePx, PictureFile::longestSidePx);
        field->setSuffix(" px");
        field->setValue(value);
        form()->addRow(label, field);
    }
    light_->setChecked(true);
    form()->addRow(light_);
}

QSize PictureDialog::pixels() const {
    return {width_->value(), height_->value()};
}

bool PictureDialog::isLight() const {
    return light_->isChecked();
}

} // namespace hodos
