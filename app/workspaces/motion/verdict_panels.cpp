#include "app/workspaces/motion/verdict_panels.h"

#include "app/ui/controls.h"
#include "app/ui/refresh_when_shown.h"
#include "core/support/text.h"
#include "core/surface/inversion.h"
#include "core/surface/modes.h"
#include "widgets/style/qt_text.h"
#include "widgets/style/theme.h"

#include <QLabel>
#include <QTimer>

namespace hodos {
namespace {

QString row(const QString& name, const std::string& value, const QString& beside = {}) {
    return QString("<tr><td>%1&nbsp;&nbsp;</td><td><b>%2</b> %3</td></tr>")
        .arg(name, toQt(value).toHtmlEscaped(), beside.toHtmlEscaped());
}

QString evidenceOf(const Verdict& verdict, const GroundRecord& record, const VelocityModel& model) {
    const auto mode =
        model.flat() ? modeOf(*model.flat(), {SurfaceWave::Rayleigh}, verdict.periodS) : std::nullopt;

    QString rows =
        row("R leads Z by", fixed(verdict.phaseLeadDeg, 0) + "°", "(retrograde: 90°)") +
        row("Coherence", fixed(verdict.coherence, 2)) +
        row("Z/H", fixed(verdict.zOverH, 2), toQt("(half-space: " + exact(Verdict::halfSpaceZOverH) + ')')) +
        (mode ? row("Model's Z/H", fixed(mode->zOverH, 2), toQt('(' + model.name + ')')) : QString()) +
        row("T/R", fixed(verdict.tOverR, 2)) +
        row("Tilt", fixed(verdict.tiltDeg, 0) + "°", "from the vertical") +
        row("Period", fixed(verdict.periodS, verdict.periodS < 10 ? 2 : 0) + " s");
    if (verdict.groupVelocityKmS) {
        rows += row("Group velocity", fixed(verdict.groupVelocityKmS, 2) + " km/s");
    }
    if (verdict.motionBackAzimuthDeg) {
        rows += row("Comes from", fixed(verdict.motionBackAzimuthDeg, 0) + "°",
                    record.backAzimuthDeg ? toQt("(source: " + fixed(record.backAzimuthDeg, 0) + "°)") : "");
    }
    return rows +
           row("If P, from", fixed(verdict.asP.backAzimuthDeg, 0) + "°",
               toQt("at " + fixed(verdict.asP.incidenceDeg, 0) + "° incidence")) +
           row("Rectilinearity", fixed(verdict.asP.rectilinearity, 2));
}

} // namespace

VerdictPanel::VerdictPanel(const Document& document, OrbitFeed& feed, QWidget* parent) : QScrollArea(parent) {
    QLabel* label = plainLabel("verdict");
    label->setTextFormat(Qt::RichText);
    label->setAlignment(Qt::AlignTop);
    setWidget(label);
    setWidgetResizable(true);
    setFrameShape(NoFrame);
    setFocusPolicy(Qt::NoFocus);
    connect(&feed, &OrbitFeed::windowChanged, this, [&document, &feed, label] {
        const std::optional<Verdict>& verdict = feed.verdict();
        if (!verdict) {
            label->setText(feed.prepared().orbit ? feed.problem().toHtmlEscaped() : QString());
            return;
        }
        const GroundRecord& record = feed.prepared().orbit->record;
        const QString caveat = record.units.kind == Units::Kind::Counts
                                   ? " These are counts: unlike instruments can fake an orbit."
                                   : "";
        label->setText(QString("<p><big><b>%1</b></big><br>%2</p><table>%3</table>")
                           .arg(toQt(verdict->headline).toHtmlEscaped(),
                                toQt(verdict->explanation).toHtmlEscaped() + caveat,
                                evidenceOf(*verdict, record,
                                           comparisonModel(document.work().surface, document.work().model))));
    });
}

VerdictTable::VerdictTable(Session& session, OrbitFeed& feed, QWidget* parent)
    : RowTable(parent), session_(session), feed_(feed),
      verdicts_(session, "Judging all stations", [this] { showVerdicts(); }) {
    constexpr int settleMs = 400;
    setObjectName("verdicts");
    setAccessibleName("All stations' verdicts");

    // All stations take seconds, so a drag is left to end first.
    auto* settled = new QTimer(this);
    settled->setSingleShot(true);
    RefreshWhenShown::attach(*this, [this] { survey(); }).on(settled, &QTimer::timeout);
    connect(&feed, &OrbitFeed::windowChanged, this, [settled] { settled->start(settleMs); });
    connect(&session, &Session::viewChanged, this, &VerdictTable::showVerdicts);

    connect(&session, &Session::restarted, this, [this] {
        verdicts_.clear();

        showVerdicts();
    });
    connect(this, &RowTable::rowSelected, this, [this](std::size_t index) {
        session_.selectSensor(SensorId(verdicts_.result().at(index).sensor));
    });
    showVerdicts();
}

void VerdictTable::survey() {
    const MotionRequest request = feed_.request();
    verdicts_.request(
        {RecordsKey::ofAllSensors(session_), request.band, feed_.windowRule()({})},
        [request, rule = feed_.windowRule()](const EventSnapshot& snapshot, Diagnostics& diagnostics,
                                             const TaskControl& control) {
            return judgeSensors(snapshot.context(), snapshot.archive->inventory, request, diagnostics,
                                control, rule);
        },
        "No verdicts: ");
}

void VerdictTable::showVerdicts() {
    setPlaceholder(verdicts_.problem().isEmpty() ? "No station with three components has been judged yet."
                                                 : verdicts_.problem());
    const Theme theme = Theme::of(palette());
    const auto number = [](std::optional<double> value, int decimals) {
        return Cell{toQt(fixed(value, decimals)), value};
    };
    std::vector<Row> rows;
    std::optional<std::size_t> selected;
    for (const SensorVerdict& each : verdicts_.result()) {
        const Verdict& verdict = each.verdict;
        selected = session_.view().selectedSensor == each.sensor ? rows.size() : selected;
        const auto offDeg =
            verdict.motionBackAzimuthDeg && each.backAzimuthDeg
                ? std::optional(std::remainder(*verdict.motionBackAzimuthDeg - *each.backAzimuthDeg, 360))
                : verdict.motionBackAzimuthDeg;
        const std::string reading =
            verdict.isLove ? "Love" : std::string(senseName(verdict.sense)) + ' ' + verdict.train;
        rows.push_back({{{toQt(each.label)},
                         {toQt(each.suspicion.empty() ? reading : each.suspicion), std::nullopt,
                          each.suspicion.empty() ? QColor() : theme.warning},
                         number(offDeg, 0),
                         number(verdict.tiltDeg, 0),
                         number(verdict.phaseLeadDeg, 0),
                         number(verdict.coherence, 2),
                         number(verdict.zOverH, 2),
                         number(verdict.tOverR, 2)},
                        std::nullopt,
                        toQt(verdict.explanation)});
    }
    setRows({"Station", "Verdict", session_.document().currentEvent().origin() ? "Off (°)" : "From (°)",
             "Tilt (°)", "Lead (°)", "Coherence", "Z/H", "T/R"},
            std::move(rows), selected);
}

} // namespace hodos
