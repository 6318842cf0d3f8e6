#include "app/workspaces/surface/study_dialog.h"

#include "core/formats/models/curve_file.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"

#include <QLineEdit>

namespace hodos {
namespace {

QString listOf(const std::vector<double>& periodsS) {
    QStringList texts;
    for (const double periodS : periodsS) {
        texts << toQt(exact(periodS));
    }
    return texts.join(", ");
}

} // namespace

StudyDialog::StudyDialog(SurfaceStudy study, const std::vector<double>& inUseS, QWidget* parent)
    : FormDialog("Periods, Taper and Margin", parent), study_(std::move(study)),
      periods_(addField("Periods (s)", listOf(study_.periodsS),
                        study_.periodsS.empty() ? "suited: " + listOf(inUseS) : "suited to the distance")),
      taper_(addField("Cosine taper (% of a window)", QString::number(100 * study_.taperedShare), "100")),
      strike_(addField("Strike of the margin (°)",
                       study_.marginStrikeDeg ? toQt(exact(*study_.marginStrikeDeg)) : "", "none")) {
    periods_->setMinimumWidth(fontMetrics().horizontalAdvance('0') * 42);
}

void StudyDialog::applyTo(SurfaceStudy& study) const {
    study.periodsS = study_.periodsS;
    study.taperedShare = study_.taperedShare;
    study.marginStrikeDeg = study_.marginStrikeDeg;
}

void StudyDialog::read() {
    const std::vector<double> typedS = periods_->text().trimmed().isEmpty()
                                           ? std::vector<double>()
                                           : parsePeriods(periods_->text().toStdString());
    const std::set<double> periodsS(typedS.begin(), typedS.end());
    const std::optional<double> percent = typedNumber(taper_->text(), "The taper");
    if (!percent || !Interval{0, 100}.contains(*percent)) {
        throw Error("the taper must be from 0 to 100%");
    }
    study_.periodsS.assign(periodsS.begin(), periodsS.end());
    study_.taperedShare = *percent / 100;
    study_.marginStrikeDeg = typedNumber(strike_->text(), "The strike");
}

} // namespace hodos
