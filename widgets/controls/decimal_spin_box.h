#pragma once

#include <QDoubleSpinBox>

namespace hodos {

/// Shows a decimal point whatever the locale, and takes a typed comma for one. Qt's own would drop the comma,
/// and read 6,5 as 65.
class DecimalSpinBox : public QDoubleSpinBox {
public:
    DecimalSpinBox() { setLocale(QLocale::c()); }

    QValidator::State validate(QString& input, int& position) const override {
        return QDoubleSpinBox::validate(input.replace(',', '.'), position);
    }
};

} // namespace hodos
