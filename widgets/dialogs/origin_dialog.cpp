#include "widgets/dialogs/origin_dialog.h"

#include "core/model/time_text.h"
#include "core/support/diagnostic.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"

#include <QFormLayout>
#include <QLineEdit>
#include <QPushButton>

namespace hodos {

OriginDialog::OriginDialog(const std::optional<Hypocentre>& current, std::optional<Time> timeFromPicks,
                           QWidget* parent)
    : FormDialog("Origin", parent), shown_(current), origin_(current.value_or(Hypocentre())),
      time_(addField("&Time (UTC)", origin_.time ? toQt(isoText(*origin_.time)) : "",
                     "YYYY-MM-DD hh:mm:ss.ss")),
      latitude_(addField("L&atitude (° north)", current ? toQt(exact(origin_.epicentre.latitudeDeg)) : "",
                         "35.77")),
      longitude_(addField("L&ongitude (° east)", current ? toQt(exact(origin_.epicentre.longitudeDeg)) : "",
                          "-117.60")),
      depth_(addField("&Depth (km)", toQt(exact(origin_.depthKm)), "unknown")) {
    if (timeFromPicks) {
        auto* button = new QPushButton("Estimate the time from the &picks");
        button->setAutoDefault(false);
        button->setToolTip("The time that makes the median residual zero, for the present place and model");
        connect(button, &QPushButton::clicked, this,
                [this, timeFromPicks] { time_->setText(toQt(isoText(*timeFromPicks))); });
        form()->addRow("", button);
    }
}

Hypocentre OriginDialog::appliedTo(const std::optional<Hypocentre>& current) const {
    if (!shown_ || !current) {
        return origin_;
    }
    Hypocentre origin = *current;
    takeIfChanged(&Hypocentre::time, *shown_, origin_, origin);
    takeIfChanged(&Hypocentre::epicentre, *shown_, origin_, origin);
    takeIfChanged(&Hypocentre::depthKm, *shown_, origin_, origin);
    return origin;
}

void OriginDialog::hidePlace() {
    form()->setRowVisible(latitude_, false);
    form()->setRowVisible(longitude_, false);
}

void OriginDialog::read() {
    const auto latitude = typedNumber(latitude_->text(), "Latitude");
    const auto longitude = typedNumber(longitude_->text(), "Longitude");
    if (!latitude || !longitude) {
        throw Error("An origin needs a latitude and a longitude.");
    }
    origin_ = {time_->text().trimmed().isEmpty() ? std::nullopt
                                                 : std::optional(parseTime(time_->text().toStdString())),
               GeoPoint::checked(*latitude, *longitude),
               checkedDepthKm(typedNumber(depth_->text(), "Depth", 2800))};
}

} // namespace hodos
