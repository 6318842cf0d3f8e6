#include "app/workspaces/source/report.h"

#include "app/ui/event_map.h"
#include "app/ui/origin_summary.h"
#include "app/ui/section_panel.h"
#include "app/ui/wording.h"
#include "app/workspaces/source/magnitude_scenes.h"
#include "app/workspaces/source/mechanism_scenes.h"
#include "app/workspaces/source/source_view.h"
#include "core/catalog/readings.h"
#include "core/model/time_text.h"
#include "core/residuals/bulletin.h"
#include "core/support/text.h"
#include "widgets/charts/chart.h"
#include "widgets/plot/text_block.h"
#include "widgets/style/qt_text.h"

namespace hodos {

namespace {

QStringList originParagraphs(const Event& event) {
    QStringList lines = originSummary(event);
    lines.front().prepend(toQt(dateTimeText(event.originTime().value(), 0)).left(11));
    if (const auto& ellipse = event.origin()->quality.ellipse) {
        lines.front() += QString(" (ellipse %1 by %2 km)")
                             .arg(ellipse->majorKm, 0, 'g', 2)
                             .arg(ellipse->minorKm, 0, 'g', 2);
    }
    if (event.isStale(*event.origin())) {
        lines << "Stale: picks have changed since it was located.";
    }
    for (const std::string& warning : event.origin()->warnings) {
        lines << toQt(warning);
    }
    return lines;
}

QStringList sizeParagraphs(const Event& event, std::span<const MagnitudeReading> readings) {
    QStringList lines;
    for (const NetworkMagnitude& magnitude : networkMagnitudes(readings)) {
        lines << magnitudeText(magnitude);
    }
    if (lines.isEmpty() && !readings.empty()) {
        lines << toQt("None: " + whyNoMagnitude(readings) + '.');
    }
    if (const LocalScale scale = localScaleOf(event).value_or(LocalScale()); scale != LocalScale()) {
        LocalScale terms = scale;
        terms.corrections.clear();
        lines << toQt("Scale of ML: " + terms.text() +
                      (scale.corrections.empty()
                           ? ""
                           : ", " + counted(scale.corrections.size(), "station correction")));
    }
    QStringList others;
    for (const Magnitude& other : event.magnitudes) {
        if (other.method != ownMagnitudeMethod) {
            const QString agency = toQt(other.about.creation.agency);
            others << QString(toQt(other.type) + ' ' + toQt(fixed(other.value, 1)) +
                              (agency.isEmpty() ? "" : " (" + agency + ')'))
                          .replace(' ', QChar::Nbsp);
        }
    }
    others.removeDuplicates();
    if (!others.isEmpty()) {
        lines << "Reported: " + others.join(", ");
    }
    return lines.isEmpty() ? QStringList{"Not measured."} : lines;
}

QStringList mechanismParagraphs(const FocalStudy& study, const Event& event) {
    QStringList lines;
    for (const FactSheet::Fact& fact : mechanismFacts(study, event)) {
        lines << fact.name + ": " + fact.value;
    }
    return lines;
}

TextBlock* arrivalTable(const Session& session) {
    const Document& document = session.document();
    const Event& event = document.currentEvent();
    const EventResiduals placed = withPredictions(
        placePicks(event, document.archive()->inventory, session.view().locating.usesElevations),
        SourceTimes::Source(document.predictor()));
    const std::vector<bool> counts = countedPicks(event);
    std::multimap<std::pair<double, Time>, QStringList> nearestFirst;
    for (std::size_t i = 0; i < placed.picks.size(); ++i) {
        const PickResidual& row = placed.picks[i];
        if (const Pick& pick = event.picks[i]; counts[i] && arrivingWave(pick.phase) != Wave::Other) {
            const QString residual = row.predictedS ? residualText(row.residualS()) : "";
            nearestFirst.emplace(
                std::pair(row.path ? row.path->distance.km : infinity, pick.time),
                QStringList{toQt(pick.channel.station), toQt(pickLabel(pick)), toQt(clockText(pick.time, 2)),
                            row.path ? toQt(fixed(row.path->distance.km, 0)) : "",
                            row.setAside && row.predictedS ? '(' + residual + ')' : residual});
        }
    }
    std::vector<QStringList> rows;
    std::ranges::transform(nearestFirst, std::back_inserter(rows),
                           [](const auto& entry) { return entry.second; });
    return new TextBlock(rows.empty() ? "No arrivals are picked" : "Arrivals",
                         rows.empty() ? ""
                                      : toQt("residuals against " + document.predictor()->model().name +
                                             "; outliers in brackets"),
                         {"Station", "Phase", "UTC", "km", "O−C (s)"}, rows);
}

TextBlock* amplitudeTable(std::span<const MagnitudeReading> readings, const MagnitudeType& type) {
    std::vector<QStringList> rows;
    std::size_t leftOut = 0;
    for (const MagnitudeReading& reading : readings) {
        if (reading.type == &type && reading.isUsed) {
            rows.push_back({toQt(reading.channel.station), toQt(reading.channel.channel),
                            readingAmountText(reading), toQt(fixed(reading.periodS, 1)),
                            toQt(fixed(reading.magnitude, 1))});
        }
        leftOut += reading.type == &type && !reading.isUsed ? 1 : 0;
    }
    return new TextBlock("Amplitudes", leftOut > 0 ? QString("%1 left out").arg(leftOut) : "",
                         {"Station", "", "A", "T (s)", toQt(type.name)}, rows);
}

} // namespace

void writeReport(Session& session, std::span<const MagnitudeReading> readings, const QString& path) {
    const Document& document = session.document();
    const Event event = document.currentEvent();
    if (!event.originTime() || event.origin()->isOnGrid()) {
        throw Error("a report needs an origin with its time");
    }
    Diagnostics toldWithTheSphere;
    FocalStudy study = FocalStudy::of({document.recordedGather(), event, *document.predictor()},
                                      document.archive()->inventory,
                                      session.view().of<SourceView>().wideGaps(), toldWithTheSphere);
    study.eventLeads = true;

    QWidget sheet;
    sheet.setAttribute(Qt::WA_DontShowOnScreen);
    sheet.setPalette(lightPalette());
    QFont font = sheet.font();
    font.setPointSizeF(7);
    sheet.setFont(font);
    // Places are in millimetres on an A4 page.
    const double perMm = sheet.logicalDpiX() / 25.4;
    sheet.setFixedSize((QSizeF(210, 297) * perMm).toSize());
    const auto place = [&](QWidget* part, const QRectF& mm) {
        part->setParent(&sheet);
        part->setGeometry(QRectF(mm.topLeft() * perMm, mm.size() * perMm).toRect());
    };
    auto* origin = new TextBlock(toQt(eventTitle(event)), originParagraphs(event));
    font.setPointSizeF(8);
    origin->setFont(font);
    place(origin, {10, 10, 190, 32});
    auto* map = new EventMap(session);
    place(map, {10, 42, 72, 72});
    auto* sphere = new FocalSphere;
    sphere->setScene(focalScene(study, event));
    place(sphere, {82, 42, 64, 72});
    place(new TextBlock("Magnitudes", sizeParagraphs(event, readings)), {144, 42, 58, 36});
    place(new TextBlock("Mechanism", mechanismParagraphs(study, event)), {144, 78, 58, 36});
    auto* section = new SectionPanel(session);
    const MagnitudeType* type = typeToShow(readings, event, {});
    place(section, {10, 114, type != nullptr ? 132.0 : 190.0, 92});
    for (const MagnitudeAxis axis : {MagnitudeAxis::Distance, MagnitudeAxis::Azimuth}) {
        if (type != nullptr) {
            auto* chart = new Chart;
            place(chart, {142, axis == MagnitudeAxis::Distance ? 114.0 : 162.0, 58,
                          axis == MagnitudeAxis::Distance ? 48.0 : 44.0});
            chart->setScene(magnitudeScene(readings, *type, axis));
        }
    }
    place(arrivalTable(session), {10, 206, type != nullptr ? 112.0 : 190.0, 82});
    if (type != nullptr) {
        place(amplitudeTable(readings, *type), {122, 206, 80, 82});
    }
    sheet.show();
    map->refresh({.byResidual = true, .showsPaths = false});
    section->showAllLanes();
    section->showDefaultWindow();
    section->setVisible(!document.gather().sensors.empty());
    session.jobs().finish();
    if (document.currentEvent() != event) {
        throw Error("the event changed while its report was drawn; write it again");
    }
    PlotView::exportFigure(sheet, path);
}

} // namespace hodos
