#include "widgets/charts/velocity_plot.h"

#include "core/io/table_writer.h"
#include "core/model/event.h"
#include "core/rays/model_edit.h"
#include "core/support/text.h"
#include "widgets/plot/drawing.h"

#include <QMouseEvent>
#include <QPainter>

namespace hodos {
namespace {

constexpr double grabPx = 6;
constexpr double starInsetPx = 14;

/// Two points for each flat layer, or one for each node.
QPolygonF profileOf(const VelocityModel& model, Wave wave, const PlotFrame& frame) {
    const std::vector<Node> rows = modelRows(model);
    QPolygonF line;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        line << frame.pixel(rows[i].medium.velocityKmS(wave), rows[i].depthKm);
        if (model.flat()) {
            line << frame.pixel(rows[i].medium.velocityKmS(wave),
                                i + 1 < rows.size() ? rows[i + 1].depthKm
                                                    : std::max(frame.y.high, rows[i].depthKm));
        }
    }
    return line;
}

/// Just above and below the level line through `box`, from one side of `area` to the other.
std::vector<QRectF> placesAlong(const QRectF& box, const QRectF& area, bool fromLeft) {
    constexpr std::size_t steps = 24;
    std::vector<QRectF> places;
    for (const double share : evenlySpaced({0, 1}, steps)) {
        const double leftPx =
            std::lerp(area.left() + 1, area.right() - box.width(), fromLeft ? share : 1 - share);
        for (const double topPx : {box.center().y() - box.height() - 1, box.center().y() + 1}) {
            places.emplace_back(QPointF(leftPx, topPx), box.size());
        }
    }
    return places;
}

double rounded(double value, double perUnit) {
    return std::round(value * perUnit) / perUnit;
}

} // namespace

VelocityPlot::VelocityPlot(QWidget* parent) : PlotView(parent) {
    setFocusPolicy(Qt::ClickFocus);
    setAccessibleName("Velocity against depth");
    setAxes({.xLabel = "Velocity (km/s)", .yLabel = "Depth (km)"});
}

void VelocityPlot::setModels(const VelocityModel& model, const std::optional<VelocityModel>& second,
                             std::optional<double> sourceDepthKm) {
    if (model.structure.index() != model_.structure.index()) {
        zoomedDepthKm_.reset();
        drag_.reset();
    }
    model_ = model;
    second_ = second;
    sourceDepthKm_ = sourceDepthKm;
    setPlaceholder(model.tabulated()
                       ? "A table of times has no velocities to edit. Choose another model in the toolbar."
                       : "");
    // The axes hold still under a drag.
    if (!drag_ && !model.tabulated()) {
        const double deepestKm =
            std::max({modelRows(model).back().depthKm, sourceDepthKm.value_or(0), 10 / units().factor()});
        const double upperMantleKm = std::max(800.0, 1.2 * sourceDepthKm.value_or(0));
        showDownTo(zoomedDepthKm_.value_or(model.flat() ? 1.5 * deepestKm : upperMantleKm));
    }
}

void VelocityPlot::showDownTo(double depthKm) {
    Interval velocities;
    for (const VelocityModel& model : {model_, second_.value_or(model_)}) {
        for (const Node& row : modelRows(model)) {
            if (row.depthKm <= depthKm) {
                velocities.include(Interval{row.medium.vsKmS, row.medium.vpKmS});
            }
        }
    }
    const double room = units().areSmall ? std::min(1.0, 0.2 * velocities.high) : 1;
    setRanges({std::max(velocities.low - 1.2 * room, -0.3 * room), velocities.high + room},
              {-0.02 * depthKm, depthKm});
}

void VelocityPlot::paintLayer(Layer layer, QPainter& painter, const PlotFrame& frame) {
    if (layer != Layer::Content) {
        return;
    }
    for (const Wave wave : {Wave::P, Wave::S}) {
        const auto draw = [&](const VelocityModel& model, const QPen& pen) {
            painter.setPen(pen);
            const std::vector<QPolygonF> parts = clippedLine(profileOf(model, wave, frame), frame.area);
            for (const QPolygonF& part : parts) {
                painter.drawPolyline(part);
            }
            return parts.empty() ? QPointF() : parts.back().back();
        };
        if (second_) {
            draw(*second_, QPen(frame.theme.colourOf(wave), 1.4, Qt::DotLine));
        }
        const QPointF end =
            draw(model_, QPen(frame.theme.colourOf(wave), 2, Qt::SolidLine, Qt::FlatCap, Qt::MiterJoin));
        const QString name = wave == Wave::P ? "vp" : "vs";
        drawTag(painter, tagBox(painter, name, end + QPointF(13, -11)), name, frame.theme.colourOf(wave),
                Qt::transparent);
    }
    paintMarks(painter, frame);
    if (sourceDepthKm_ && frame.y.contains(*sourceDepthKm_)) {
        drawSourceStar(painter, {frame.area.right() - starInsetPx, frame.yPixel(*sourceDepthKm_)},
                       frame.theme.warning);
    }
}

void VelocityPlot::paintMarks(QPainter& painter, const PlotFrame& frame) const {
    painter.save();
    painter.setFont(smallFont(painter.font()));
    LabelSpace space(frame.area);
    const std::array profiles{profileOf(model_, Wave::P, frame), profileOf(model_, Wave::S, frame)};
    const auto isClear = [&](const QRectF& box) {
        return std::ranges::all_of(profiles,
                                   [&](const QPolygonF& line) { return clippedLine(line, box).empty(); });
    };
    const double starPx = frame.area.right() - starInsetPx;
    if (sourceDepthKm_) {
        space.claim(QRectF(starPx - 7, frame.yPixel(*sourceDepthKm_) - 7, 14, 14) & frame.area);
    }
    std::vector<std::tuple<QRectF, QString, QColor>> labels;
    std::vector<double> labelledPx;
    const auto mark = [&](double depthKm, const QString& name, const QPen& pen, bool fromLeft) {
        if (!frame.y.contains(depthKm)) {
            return;
        }
        const double yPx = frame.yPixel(depthKm);
        painter.setPen(pen);
        painter.drawLine(QLineF(frame.area.left(), yPx, frame.area.right(), yPx));
        if (name.isEmpty() &&
            std::ranges::any_of(labelledPx, [&](double otherPx) { return std::abs(otherPx - yPx) < 8; })) {
            return;
        }
        // The label takes the first place that covers no velocity curve; failing that, only the depth is
        // shown.
        const double shown = depthKm * units().factor();
        const QString depth =
            QString("%1 %2").arg(rounded(shown, shown < 10 ? 100 : 10), 0, 'g', 5).arg(units().length());
        for (const QString& text : {(name + ' ' + depth).trimmed(), depth}) {
            for (const QRectF& box : placesAlong(tagBox(painter, text, {0, yPx}), frame.area, fromLeft)) {
                if (isClear(box) && space.claim(box)) {
                    labels.emplace_back(box, text, faded(pen.color(), 1));
                    labelledPx.push_back(yPx);
                    return;
                }
            }
        }
    };
    if (sourceDepthKm_) {
        mark(*sourceDepthKm_, "source", QPen(faded(frame.theme.warning, 0.5), 1, Qt::DashLine), false);
    }
    if (const auto moho = mohoKm(model_)) {
        mark(*moho, mohoName(model_), QPen(frame.theme.faintText, 1), true);
    }
    for (const double depthKm : interfacesKm(model_)) {
        if (depthKm != mohoKm(model_)) {
            mark(depthKm, "", QPen(faded(frame.theme.faintText, 0.3), 1), true);
        }
    }
    for (const auto& [box, text, colour] : labels) {
        drawTag(painter, box, text, colour, faded(frame.theme.background, 0.85));
    }
    painter.restore();
}

std::optional<VelocityPlot::Handle> VelocityPlot::handleAt(const QPointF& pixel) const {
    const PlotFrame now = frame();
    std::optional<Handle> nearest;
    double nearestPx = grabPx;
    const auto offer = [&](const Handle& handle, double apartPx) {
        if (apartPx < nearestPx && now.area.contains(pixel)) {
            nearest = handle;
            nearestPx = apartPx;
        }
    };
    for (const double depthKm : interfacesKm(model_)) {
        offer({Handle::Kind::Interface, depthKm}, std::abs(now.yPixel(depthKm) - pixel.y()));
    }
    if (sourceDepthKm_) {
        // At its star the source wins over an interface at the same depth.
        const double bonusPx = pixel.x() > now.area.right() - 2 * starInsetPx ? grabPx : 0;
        offer({Handle::Kind::Source, *sourceDepthKm_},
              std::abs(now.yPixel(*sourceDepthKm_) - pixel.y()) - bonusPx);
    }
    const std::vector<Node> rows = modelRows(model_);
    const double depthKm = now.yAt(pixel.y());
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const Interval depths{rows[i].depthKm, i + 1 < rows.size() ? rows[i + 1].depthKm : infinity};
        if (depths.size() > 0 && depths.contains(depthKm)) {
            const double share = model_.flat() ? 0 : (depthKm - depths.low) / depths.size();
            const Medium& below = rows[std::min(i + 1, rows.size() - 1)].medium;
            for (const Wave wave : {Wave::P, Wave::S}) {
                const double velocityKmS =
                    std::lerp(rows[i].medium.velocityKmS(wave), below.velocityKmS(wave), share);
                offer({Handle::Kind::Velocity, depthKm, share > 0.5 ? i + 1 : i, wave},
                      std::abs(now.xPixel(velocityKmS) - pixel.x()));
            }
        }
    }
    return nearest;
}

void VelocityPlot::mousePressEvent(QMouseEvent* event) {
    if (const auto handle = handleAt(event->position()); handle && event->button() == Qt::LeftButton) {
        drag_ = Drag{*handle, model_, event->position()};
        emit dragStarted();
    }
}

void VelocityPlot::mouseMoveEvent(QMouseEvent* event) {
    if (!drag_) {
        const auto handle = handleAt(event->position());
        const Qt::CursorShape shape =
            handle && handle->kind == Handle::Kind::Velocity ? Qt::SizeHorCursor : Qt::SizeVerCursor;
        setCursor(handle ? shape : Qt::ArrowCursor);
        return;
    }
    const PlotFrame now = frame();
    const Drag drag = *drag_;
    const Handle& handle = drag.handle;
    const double depthKm = rounded(
        handle.depthKm + now.yAt(event->position().y()) - now.yAt(drag.startPx.y()), 10 * units().factor());
    if (handle.kind == Handle::Kind::Source) {
        emit sourceDepthRequested(std::clamp(depthKm, 0.0, std::min(now.y.high, plausibleDepthsKm.high)));
    } else if (handle.kind == Handle::Kind::Interface) {
        emit modelRequested(withInterfaceMoved(drag.model, handle.depthKm, depthKm),
                            handle.depthKm == mohoKm(drag.model) ? "Move the Moho" : "Move an interface");
    } else {
        const double beforeKmS = modelRows(drag.model).at(handle.row).medium.velocityKmS(handle.wave);
        const double velocityKmS =
            rounded(beforeKmS + now.xAt(event->position().x()) - now.xAt(drag.startPx.x()), 100);
        emit modelRequested(withVelocity(drag.model, handle.row, handle.wave, velocityKmS),
                            "Change a velocity");
    }
}

void VelocityPlot::mouseReleaseEvent(QMouseEvent* /*event*/) {
    if (std::exchange(drag_, std::nullopt)) {
        emit dragEnded();
    }
    setModels(VelocityModel(model_), std::optional(second_), sourceDepthKm_);
}

void VelocityPlot::wheelEvent(QWheelEvent* event) {
    zoomBy(std::pow(1.5, -event->angleDelta().y() / 120.0));
}

void VelocityPlot::fitAll() {
    zoomedDepthKm_.reset();
    setModels(VelocityModel(model_), std::optional(second_), sourceDepthKm_);
}

void VelocityPlot::zoomBy(double factor) {
    if (!drag_ && !model_.tabulated()) {
        zoomedDepthKm_ = std::clamp(frame().y.high * factor, 2 / units().factor(),
                                    model_.spherical() ? model_.spherical()->radiusKm() : earthRadiusKm);
        showDownTo(*zoomedDepthKm_);
    }
}

void VelocityPlot::writeCsv(std::ostream& stream) const {
    TableWriter table(stream, TableStyle::Csv, {{"model", true}, {"depth_km"}, {"vp"}, {"vs"}, {"density"}});
    for (const VelocityModel& model : {model_, second_.value_or(VelocityModel())}) {
        for (const auto& [depthKm, medium] : modelRows(model)) {
            table.addRow({model.name, exact(depthKm), exact(medium.vpKmS), exact(medium.vsKmS),
                          exact(medium.densityGCm3)});
        }
    }
}

} // namespace hodos
