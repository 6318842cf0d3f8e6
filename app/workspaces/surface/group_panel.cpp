#include "app/workspaces/surface/group_panel.h"

#include "app/session/event_snapshot.h"
#include "app/ui/controls.h"
#include "app/ui/exporting.h"
#include "app/ui/refresh_when_shown.h"
#include "app/workspaces/surface/array_scenes.h"
#include "app/workspaces/surface/curve_scenes.h"
#include "core/formats/models/curve_file.h"
#include "core/support/text.h"
#include "core/surface/group_survey.h"
#include "widgets/style/qt_text.h"

#include <QSplitter>
#include <QVBoxLayout>

namespace hodos {
namespace {

ChartScene allPeriodsScene(const GroundRecord& record, const GroupImage& image,
                           std::span<const double> periodsS) {
    const double distanceKm = record.path->distance.km;
    ChartScene scene{.axes = {.xLabel = "Time after the origin (s)"},
                     .title = toQt(image.channel().text()),
                     .detail = toQt(fixed(distanceKm, 0) + " km" +
                                    (record.isAboveTheSource() ? ": too near for surface waves" : "")),
                     .x = {distanceKm / image.velocitiesKmS().high, distanceKm / image.velocitiesKmS().low},
                     .y = {-0.6, static_cast<double>(periodsS.size()) - 0.4},
                     .yGrowsDown = true};
    const AnalyticSource source(record.components.back(), record.grid.rateHz, 0.5);
    double row = 0;
    for (const double periodS : periodsS) {
        addBand(
            scene, source.narrowBand(periodS, image.sharpness()), record.grid,
            [&](double timeS) { return record.originTime->plusSeconds(timeS); }, row++,
            toQt(exact(periodS) + " s"), Ink::Text);
    }
    return scene;
}

} // namespace

GroupPanel::GroupPanel(Session& session, ArrayFeed& feed)
    : session_(session), feed_(feed), bank_(new Chart), image_(new Chart),
      prepared_(session, "Measuring group velocity", [this] { showPrepared(); }), exporting_(session.jobs()) {
    bank_->setObjectName("allPeriods");
    bank_->setAccessibleName("All periods at one station");
    image_->setObjectName("groupImage");
    image_->setAccessibleName("Group velocity by period");
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(split(Qt::Horizontal, {{bank_, 50}, {image_, 50}}));
    RefreshWhenShown::attach(*this, [this] { refresh(); })
        .on(&feed, &ArrayFeed::changed)
        .on(&session, &Session::viewChanged);
    connect(image_, &Chart::placeClicked, this, [this](double periodS, double velocityKmS) {
        correctRidge([&](std::vector<RidgePoint>& points) {
            // A ridge cannot pass two places at one period.
            std::erase_if(points, [&](const RidgePoint& old) {
                return std::abs(std::log(old.periodS / periodS)) < 0.05;
            });
            points.push_back({periodS, velocityKmS});
        });
    });
    connect(image_, &Chart::pointClicked, this, [this](std::size_t point) {
        correctRidge([point](std::vector<RidgePoint>& points) {
            points.erase(points.begin() + static_cast<std::ptrdiff_t>(point));
        });
    });
}

void GroupPanel::keepRidge() {
    const auto& image = prepared_.result().image;
    const std::vector<GroupPoint> ridge =
        image && isVisible() ? image->ridge(feed_.study().ridgePoints[image->channel().text()])
                             : std::vector<GroupPoint>();
    DispersionCurve points;
    for (const double periodS : feed_.periodsS()) {
        if (const auto point = ridgeAt(ridge, periodS)) {
            points.push_back({periodS, point->velocityKmS, usualGroupErrorKmS, wave(), true});
        }
    }
    if (points.empty()) {
        session_.announce("No ridge is in sight under Group velocity");
        return;
    }
    feed_.keep("Keep the group velocities", points);
    session_.announce(toQt("The inversion has " + image->channel().text() + "'s group velocities at " +
                           counted(points.size(), "period")));
}

void GroupPanel::exportAll() {
    exporting_.start(
        "Measuring all stations",
        [snapshot = std::make_shared<const EventSnapshot>(session_.document()),
         asked = GroupRequest{feed_.groundRequest(), feed_.periodsS(), {}, feed_.study()}](
            const TaskControl& control) {
            Diagnostics diagnostics;
            auto velocities = measureGroupVelocities(snapshot->context(), snapshot->archive->inventory, asked,
                                                     diagnostics, control);
            return std::pair(std::move(velocities), condensed(diagnostics));
        },
        [this](const std::pair<std::vector<GroupVelocity>, Diagnostics>& result) {
            session_.report(result.second);
            if (result.first.empty()) {
                session_.report(Severity::Error, "no group velocity could be measured");
                return;
            }
            exportCsv(session_, *this, "the group velocities", [&](std::ostream& stream) {
                writeGroupVelocities(stream, TableStyle::Csv, result.first);
            });
        });
}

void GroupPanel::resetRidge() {
    correctRidge([](std::vector<RidgePoint>& points) { points.clear(); });
}

void GroupPanel::correctRidge(const std::function<void(std::vector<RidgePoint>&)>& change) {
    if (prepared_.result().image) {
        feed_.edit("Correct the ridge", [&](EventStudy& study) {
            change(study.ridgePoints[prepared_.result().image->channel().text()]);
            std::erase_if(study.ridgePoints, [](const auto& entry) { return entry.second.empty(); });
        });
    }
}

void GroupPanel::refresh() {
    const SensorRecord* sensor = session_.selectedRecordedSensor();
    const auto measure = [id = sensor ? sensor->id : SensorId(), asked = feed_.groundRequest(),
                          window = feed_.view().window, periodsS = feed_.periodsS()](
                             const EventSnapshot& snapshot, Diagnostics& diagnostics,
                             const TaskControl& /*control*/) {
        const SensorRecord* own = snapshot.gather.find(id);
        if (!own) {
            throw Error("no station is selected");
        }
        const GroundRecord record =
            readGroundRecord(snapshot.context(), snapshot.archive->inventory, *own, asked, diagnostics);
        if (record.isAboveTheSource()) {
            diagnostics.push_back({Severity::Warning, record.label, "", std::string(tooNearForSurfaceWaves)});
        }
        const auto image = std::make_shared<const GroupImage>(record, bankPeriodsS(periodsS), window);
        return Prepared{image, allPeriodsScene(record, *image, periodsS)};
    };
    if (!prepared_.request({RecordsKey::ofSelectedSensor(session_), wave(), feed_.periodsS()}, measure,
                           toQt("No group velocity" + (sensor ? " at " + sensor->label : "") + ": "))) {
        showImage();
    }
}

void GroupPanel::showPrepared() {
    bank_->setScene(problem().isEmpty() ? prepared_.result().bank : ChartScene{.placeholder = problem()});
    showImage();
}

void GroupPanel::showImage() {
    if (!prepared_.result().image) {
        image_->setScene({.placeholder = "Group velocity by period appears here."});
        return;
    }
    const GroupImage& image = *prepared_.result().image;
    const std::vector<RidgePoint> through = feed_.study().ridgePoints[image.channel().text()];
    Series ridge{"ridge", Series::Style::Points, Ink::Warning};
    for (const GroupPoint& point : image.ridge(through)) {
        ridge.points.push_back({point.periodS, point.velocityKmS});
    }
    Series corrections{"corrections", Series::Style::Halo, Ink::Warning, Series::Naming::None};
    for (const RidgePoint& point : through) {
        corrections.points.push_back({point.periodS, point.velocityKmS, {}, corrections.points.size()});
    }
    const std::optional<VelocityModel>& current = session_.document().work().model;
    image_->setScene(
        {.axes = {.xLabel = "Instantaneous period (s)", .yLabel = "Group velocity (km/s)", .xIsLog = true},
         .title = wave() == SurfaceWave::Love ? "Love" : "Rayleigh",
         .x = image.periodsS(),
         .y = image.velocitiesKmS(),
         .series = {modelCurve(comparisonModel(feed_.surface(), current),
                               {wave(), 0, feed_.surface().isSpherical}, &Mode::groupKmS, image.periodsS()),
                    ridge, corrections},
         .image = ChartImage{
             image.periodsS(), image.velocitiesKmS(), image.columns(), image.picture(), {0, 1}, "of peak"}});
}

} // namespace hodos
