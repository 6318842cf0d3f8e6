#include "app/workspaces/motion/overlay_panel.h"

#include "app/ui/actions.h"
#include "app/ui/controls.h"
#include "app/ui/refresh_when_shown.h"
#include "core/model/time_text.h"
#include "widgets/controls/decimal_spin_box.h"
#include "widgets/style/qt_text.h"

#include <QComboBox>
#include <QGridLayout>
#include <QPushButton>

namespace hodos {
namespace {

/// With its event's time, if the other's differs.
QString nameOf(const Orbit& orbit, const Orbit& other) {
    const GroundRecord& record = orbit.record;
    return toQt(record.originTime == other.record.originTime
                    ? record.label
                    : record.label + ' ' +
                          dateTimeText(record.originTime.value_or(record.grid.start), 0).substr(0, 16));
}

/// Scaled to a peak of 1, since two earthquakes are seldom of one size.
Series traceOf(const Orbit& orbit, std::size_t component, Time zero, const Interval& seconds,
               const QString& name, Ink ink) {
    Series series{name, Series::Style::Line, ink};
    double peak = 1e-300;
    for (const double timeS : evenlySpaced(seconds, 900)) {
        peak = std::fmax(
            peak,
            std::abs(series.points
                         .emplace_back(ChartPoint{timeS, motionAt(orbit, component, zero.plusSeconds(timeS))})
                         .y));
    }
    for (ChartPoint& point : series.points) {
        point.y /= peak;
    }
    return series;
}

} // namespace

OverlayPanel::OverlayPanel(OrbitFeed& feed, QMenu& menu, QWidget* parent)
    : QWidget(parent), feed_(feed), chart_(new Chart), component_(new QComboBox), shift_(new DecimalSpinBox),
      tStar_(new DecimalSpinBox) {
    chart_->setObjectName("overlay");
    chart_->setAccessibleName("Two records overlaid");
    chart_->setMinimumHeight(90);
    component_->addItems({"Vertical", "Radial", "Transverse"});
    component_->setAccessibleName("Component to overlay");
    shift_->setObjectName("overlayShift");
    shift_->setAccessibleName("Delay of the held record");
    shift_->setRange(-99'999, 99'999);
    shift_->setSuffix(" s");
    shift_->setToolTip("Delays the held record");
    tStar_->setObjectName("overlayTStar");
    tStar_->setAccessibleName("Attenuation of the held record");
    tStar_->setRange(-20, 20);
    tStar_->setDecimals(3);
    tStar_->setSingleStep(0.05);
    tStar_->setKeyboardTracking(false);
    tStar_->setPrefix("t* ");
    tStar_->setSuffix(" s");
    tStar_->setToolTip("Attenuates the held record; a negative value attenuates the other");
    QAction* hold = addCommand(menu, "holdRecord", "&Hold This Record to Overlay", "Shift+H", [this] {
        std::tie(held_, heldZero_, heldWindow_) =
            std::tuple(feed_.prepared().orbit, feed_.zero(), feed_.window());
        shift_->setValue(0);
        tStar_->setValue(0);
        refresh();
        emit recordHeld();
    });
    QAction* match = addCommand(menu, "matchRecords", "Shift It to the Best &Match", "", [this] {
        if (held_ && feed_.prepared().orbit) {
            shift_->setValue(unshiftedLagS() - bestLagS(*compared().shown, *compared().held, component(),
                                                        feed_.window(), lagsSoughtS()));
        }
    });
    QAction* broaden =
        addCommand(menu, "matchPulses", "Attenuate and Shift It to the Best Match", "", [this] {
            if (held_ && feed_.prepared().orbit) {
                const PulsePair::Match best = PulsePair{feed_.prepared().orbit, held_}.bestMatch(
                    component(), feed_.window(), lagsSoughtS());
                tStar_->setValue(best.tStarS);
                shift_->setValue(unshiftedLagS() - best.lagS);
            }
        });
    auto* layout = new QGridLayout(this);
    layout->setContentsMargins(0, 2, 2, 0);
    layout->setSpacing(2);
    layout->addWidget(chart_, 0, 0, 4, 1);
    layout->addWidget(buttonFor(hold, "Hold This"), 0, 1);
    layout->addWidget(component_, 0, 2);
    layout->addWidget(shift_, 1, 1);
    layout->addWidget(buttonFor(match, "Best Shift"), 1, 2);
    layout->addWidget(tStar_, 2, 1);
    layout->addWidget(buttonFor(broaden, "Best t*"), 2, 2);
    layout->setColumnStretch(0, 1);
    RefreshWhenShown::attach(*this, [this] { refresh(); })
        .on(component_, &QComboBox::currentIndexChanged)
        .on(shift_, &QDoubleSpinBox::valueChanged)
        .on(tStar_, &QDoubleSpinBox::valueChanged)
        .on(&feed, &OrbitFeed::windowChanged);
}

std::size_t OverlayPanel::component() const {
    return static_cast<std::size_t>(component_->currentIndex());
}

Interval OverlayPanel::lagsSoughtS() const {
    const double lagS = heldWindow_.start.secondsSince(feed_.window().start);
    return Interval{lagS, lagS}.padded(feed_.window().seconds() / 2);
}

const PulsePair& OverlayPanel::compared() {
    if (const std::tuple wanted(feed_.prepared().orbit, held_, component(), tStar_->value());
        std::exchange(comparedFor_, wanted) != wanted) {
        compared_ = PulsePair{feed_.prepared().orbit, held_}.attenuated(component(), tStar_->value());
    }
    return compared_;
}

void OverlayPanel::refresh() {
    if (!feed_.prepared().orbit || !held_) {
        chart_->setScene({.placeholder = "Hold this record, then go to another station or event."});
        return;
    }
    const auto& [orbit, held] = compared();
    const Interval seconds{feed_.window().start.secondsSince(feed_.zero()),
                           feed_.window().end.secondsSince(feed_.zero())};
    chart_->setScene(
        {.axes = {.xLabel = "Time (s)", .yLabel = "Scaled"},
         .title = QString("Correlation %1")
                      .arg(correlation(*orbit, *held, component(), feed_.window(),
                                       unshiftedLagS() - shift_->value()),
                           0, 'f', 3),
         .detail = orbit->band == held->band ? "" : "the two are in different bands",
         .x = seconds,
         .y = {-1.1, 1.1},
         .series = {traceOf(*orbit, component(), feed_.zero(), seconds, nameOf(*orbit, *held), Ink::Text),
                    traceOf(*held, component(), heldZero_.plusSeconds(-shift_->value()), seconds,
                            nameOf(*held, *orbit) + ", held", Ink::Fourth)}});
}

} // namespace hodos
