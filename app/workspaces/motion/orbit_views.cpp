#include "app/workspaces/motion/orbit_views.h"

#include "app/ui/wording.h"
#include "widgets/plot/amount_text.h"
#include "widgets/style/qt_text.h"

#include <QHBoxLayout>

namespace hodos {
namespace {

using Products = CrossProducts;
using Style = Series::Style;
using Naming = Series::Naming;

struct Plane {
    Products::Axis across;
    Products::Axis up;
    QString acrossName;
    QString upName;
    std::optional<double> sourceDeg; ///< Clockwise from up on the chart.
};

std::array<Plane, 3> planesOf(const Orbit& orbit) {
    const auto& backDeg = orbit.record.backAzimuthDeg;
    return {Plane{Products::r, Products::z, backDeg ? "Radial" : "North", "Up",
                  backDeg ? std::optional(270.0) : std::nullopt},
            Plane{Products::turned(90 - orbit.forwardDeg()), Products::turned(-orbit.forwardDeg()), "East",
                  "North", backDeg},
            Plane{Products::t, Products::z, backDeg ? "Transverse" : "East", "Up", std::nullopt}};
}

double along(const Products::Axis& axis, const std::array<double, 3>& zrt) {
    return axis[0] * zrt[0] + axis[1] * zrt[1] + axis[2] * zrt[2];
}

std::array<double, 3> motionOf(const Orbit& orbit, Time time) {
    return {motionAt(orbit, 0, time), motionAt(orbit, 1, time), motionAt(orbit, 2, time)};
}

double largestIn(const Orbit& orbit, const TimeSpan& window) {
    const auto [first, end] = orbit.record.grid.indicesWithin(window);
    double largest = 0;
    for (std::size_t i = first; i < end; ++i) {
        largest = std::max({largest, std::abs(orbit.zrt[0][i].real()),
                            std::sqrt(square(orbit.zrt[1][i].real()) + square(orbit.zrt[2][i].real()))});
    }
    return largest;
}

/// One scale for all three planes, in a unit that keeps the numbers short.
struct Scale {
    Scale(const Orbit& orbit, const TimeSpan& window)
        : Scale(largestIn(orbit, window), toQt(orbit.record.unit)) {}
    Scale(double largest, const QString& own)
        : unit(largest, own), reach(1.12 * (largest > 0 ? largest : 1) * unit.factor) {}

    ScaledUnit unit;
    double reach;
};

ChartScene orbitScene(std::span<const std::array<double, 3>> motion, const Products& products,
                      const Plane& plane, const Scale& scale) {
    const double factor = scale.unit.factor;
    Series path{"orbit", Style::Orbit, Ink::Text, Naming::None};
    for (const std::array<double, 3>& zrt : motion) {
        path.points.push_back({factor * along(plane.across, zrt), factor * along(plane.up, zrt)});
    }
    const FittedEllipse ellipse(products, plane.across, plane.up);
    const Interval range{-scale.reach, scale.reach};
    ChartScene scene{
        .axes = {plane.acrossName + " (" + QString(scale.unit.name).replace("(raw)", "raw units") + ')',
                 plane.upName},
        .x = range,
        .y = range,
        .equalScales = true,
        .series = {std::move(path),
                   {"fitted ellipse", Style::Dashed, Ink::Warning, Naming::None,
                    ellipsePoints(factor * ellipse.major, factor * ellipse.minor, ellipse.tiltDeg), 1.6}}};
    if (plane.sourceDeg) {
        scene.series.push_back(
            {"to the source",
             Style::Arrow,
             Ink::Text,
             Naming::None,
             {towards(*plane.sourceDeg, 0.7 * scale.reach), towards(*plane.sourceDeg, 0.98 * scale.reach)}});
        scene.detail = "arrow: to the source";
    }
    return scene;
}

} // namespace

OrbitViews::OrbitViews(OrbitFeed& feed, QObject* parent)
    : QObject(parent), feed_(feed), traces_(new TraceView(TraceView::Role::Windows)), orbits_(new QWidget) {
    traces_->setObjectName("motionTraces");
    traces_->setAccessibleName("Z, R and T with the window");
    auto* row = new QHBoxLayout(orbits_);
    row->setContentsMargins({});
    row->setSpacing(0);
    constexpr std::array names{"radialOrbit", "horizontalOrbit", "transverseOrbit"};
    for (std::size_t i = 0; i < planes_.size(); ++i) {
        row->addWidget(planes_.at(i) = new Chart);
        planes_.at(i)->setObjectName(names.at(i));
        planes_.at(i)->setAccessibleName(
            std::array{"Orbit along the path", "Orbit from above", "Orbit across the path"}.at(i));
    }
    connect(&feed, &OrbitFeed::orbitChanged, this, &OrbitViews::showTraces);
    connect(&feed, &OrbitFeed::windowChanged, this, &OrbitViews::showWindow);
    connect(traces_, &TraceView::windowMoveRequested, this,
            [this](const LaneWindow& moved) { feed_.setWindow(moved.span); });
    connect(traces_, &TraceView::windowDrawn, this,
            [this](const LaneWindow& drawn) { feed_.setWindow(drawn.span); });
}

void OrbitViews::showTraces() {
    const OrbitFeed::Prepared& prepared = feed_.prepared();
    TraceScene scene{.scale = {.clipLevel = infinity, .mode = TraceScale::Mode::Common}};
    for (std::size_t i = 0; prepared.orbit && i < prepared.traces.size(); ++i) {
        const GroundRecord& record = prepared.orbit->record;
        scene.lanes.push_back({.label = toQt(record.channels[i].channel),
                               .unit = toQt(record.unit),
                               .position = static_cast<double>(i),
                               .zero = feed_.zero(),
                               .traces = {prepared.traces.at(i)}});
        scene.timeLabel =
            timeAxisLabel({record.originTime ? Alignment::Kind::Origin : Alignment::Kind::RecordStart});
    }
    traces_->setPlaceholder(prepared.orbit ? QString() : feed_.problem());
    traces_->setScene(std::move(scene), {});
    showAboutWindow();
}

void OrbitViews::showAboutWindow() {
    const Interval windowS{feed_.window().start.secondsSince(feed_.zero()),
                           feed_.window().end.secondsSince(feed_.zero())};
    traces_->showSeconds(
        feed_.prepared().orbit
            ? windowS.padded(2 * windowS.size()).intersection(traces_->scene().recordedSeconds())
            : Interval());
}

void OrbitViews::showWindow() {
    const OrbitPtr& orbit = feed_.prepared().orbit;
    traces_->setWindows(orbit ? std::vector<LaneWindow>{{.span = feed_.window(), .selected = true}}
                              : std::vector<LaneWindow>());
    if (!orbit) {
        traces_->setCaption({}, {});
        for (Chart* chart : planes_) {
            chart->setScene(
                {.placeholder = chart == planes_[1] ? "The orbit appears here, in three planes." : " "});
        }
        return;
    }
    const GroundRecord& record = orbit->record;
    const QString title = toQt(record.label);
    const QString detail =
        toQt(record.units.text() + ", " + filterText(roundedBand(orbit->band))) +
        (record.backAzimuthDeg ? QString("  ·  back azimuth %1°").arg(*record.backAzimuthDeg, 0, 'f', 0)
                               : "");
    traces_->setCaption(title, detail);
    const Scale scale(*orbit, feed_.window());
    const auto path = orbitPath(*orbit, feed_.window());
    const Products products(*orbit, record.grid.indicesWithin(feed_.window()));
    const std::array planes = planesOf(*orbit);
    const std::array<QString, 3> titles{feed_.verdict() ? toQt(feed_.verdict()->headline) : "", "From above",
                                        record.backAzimuthDeg ? "Looking along the path" : "Looking north"};
    for (std::size_t i = 0; i < planes.size(); ++i) {
        ChartScene scene = orbitScene(path, products, planes.at(i), scale);
        scene.title = titles.at(i);
        scene.detail = std::array<QString, 3>{"", scene.detail, "time: dark to light"}.at(i);
        planes_.at(i)->setScene(std::move(scene));
    }
}

void OrbitViews::showMoment(std::optional<Time> time) {
    const OrbitPtr& orbit = feed_.prepared().orbit;
    if (!orbit) {
        return;
    }
    traces_->setMoment(time);
    const double factor = Scale(*orbit, feed_.window()).unit.factor;
    const std::array planes = planesOf(*orbit);
    const std::array zrt = motionOf(*orbit, time.value_or(Time()));
    for (std::size_t i = 0; i < planes.size(); ++i) {
        planes_.at(i)->setDot(time ? std::optional(ChartPoint{factor * along(planes.at(i).across, zrt),
                                                              factor * along(planes.at(i).up, zrt)})
                                   : std::nullopt);
    }
}

} // namespace hodos
