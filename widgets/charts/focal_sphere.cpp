#include "widgets/charts/focal_sphere.h"

#include "core/io/table_writer.h"
#include "core/support/text.h"
#include "widgets/charts/chart_painter.h"
#include "widgets/plot/drawing.h"
#include "widgets/style/qt_text.h"

#include <QMouseEvent>
#include <QPainter>

namespace hodos {

namespace {

void drawFirstMotion(QPainter& painter, const QPointF& at, const FirstMotion& motion, bool disagrees,
                     double sizePx, const Theme& theme) {
    const QColor& colour = disagrees ? theme.warning : theme.text;
    if (motion.polarity == 0) {
        painter.setPen(QPen(theme.faintText, 1));
        painter.drawLines(
            {QLineF(-2.5, -2.5, 2.5, 2.5).translated(at), QLineF(-2.5, 2.5, 2.5, -2.5).translated(at)});
        return;
    }
    const double radiusPx = motion.isImpulsive ? sizePx : 0.65 * sizePx;
    painter.setPen(QPen(colour, 1.4));
    painter.setBrush(motion.polarity > 0 ? colour : theme.background);
    // One that disagrees differs in shape too, for eyes and printers that lack the colour.
    if (const double r = 1.35 * radiusPx; disagrees) {
        painter.drawPolygon(
            QPolygonF({at + QPointF(r, 0), at + QPointF(0, r), at - QPointF(r, 0), at - QPointF(0, r)}));
    } else {
        painter.drawEllipse(at, radiusPx, radiusPx);
    }
}

double keyRowPx(const QFont& font) {
    return QFontMetricsF(smallFont(font)).height() + 2;
}

} // namespace

FocalSphere::FocalSphere(QWidget* parent) : PlotView(parent) {
    setFocusPolicy(Qt::ClickFocus);
    setAccessibleName("Focal sphere");
    setAxes({.visible = false});
}

void FocalSphere::setScene(FocalScene scene) {
    scene_ = std::move(scene);
    setCaption(scene_.title, scene_.detail);
    setPlaceholder(scene_.placeholder);
}

FocalNet FocalSphere::netIn(const PlotFrame& frame) const {
    const QRectF room = frame.area.adjusted(0, keyRowPx(font()), 0, -2 * keyRowPx(font()) - 4);
    return {room.center(), std::max(10.0, std::min(room.width(), room.height()) / 2)};
}

std::optional<std::size_t> FocalSphere::motionAt(const QPointF& pixel) const {
    const FocalNet now = net();
    std::optional<std::size_t> nearest;
    double nearestPx = 9;
    for (std::size_t i = 0; i < scene_.motions.size(); ++i) {
        if (const double apartPx = QLineF(now.pixelOf(scene_.motions[i].ray()), pixel).length();
            apartPx < nearestPx) {
            std::tie(nearest, nearestPx) = std::pair(i, apartPx);
        }
    }
    return nearest;
}

void FocalSphere::paintPlanes(QPainter& painter, const PlotFrame& frame) const {
    constexpr std::size_t mostAcceptable = 60;
    const FocalNet sphere = netIn(frame);
    const Theme& theme = frame.theme;
    if (scene_.source) {
        sphere.shade(painter, *scene_.source, faded(theme.pWave, 0.22));
    }
    painter.setPen(QPen(faded(theme.faintText, 0.22), frame.vectorOutput ? 0.4 : 0));
    for (const DoubleCouple& source :
         std::span(scene_.acceptable).first(std::min(mostAcceptable, scene_.acceptable.size()))) {
        sphere.drawPlanes(painter, source);
    }
    for (const FocalScene::Outline& outline : scene_.outlines) {
        painter.setPen(QPen(colourOf(outline.ink, theme), 1.5, Qt::DashLine));
        sphere.drawPlanes(painter, outline.source);
    }
    if (scene_.source) {
        painter.setPen(QPen(theme.pWave, 2));
        sphere.drawPlanes(painter, *scene_.source);
    }
    painter.setPen(QPen(theme.text, 1));
    painter.setBrush(Qt::NoBrush);
    painter.drawEllipse(sphere.centre, sphere.radiusPx, sphere.radiusPx);
    painter.setFont(smallFont(font()));
    const QPointF top = sphere.centre - QPointF(0, sphere.radiusPx);
    painter.drawLine(top, top + QPointF(0, 5));
    painter.drawText(tagBox(painter, "N", top - QPointF(0, keyRowPx(font()) / 2)), Qt::AlignCenter, "N");
}

void FocalSphere::paintMotions(QPainter& painter, const PlotFrame& frame) const {
    const FocalNet sphere = netIn(frame);
    const double sizePx = std::clamp(sphere.radiusPx / 32, 2.5, 5.5);
    LabelSpace space(frame.area);
    space.claim(tagBox(painter, "N", sphere.centre - QPointF(0, sphere.radiusPx + keyRowPx(font()) / 2)));
    // The axes go first, so that they hide no station.
    if (scene_.source) {
        painter.setFont(scaledFont(font(), 1.15, true));
        for (const auto& [axis, name] :
             {std::pair(scene_.source->tension(), "T"), {scene_.source->pressure(), "P"}}) {
            const QRectF box = tagBox(painter, name, sphere.pixelOf(axis));
            space.claim(box);
            drawTag(painter, box, name, frame.theme.pWave, faded(frame.theme.background, 0.6));
        }
    }
    std::vector<std::pair<QPointF, QString>> names;
    for (std::size_t i = 0; i < scene_.motions.size(); ++i) {
        const FirstMotion& motion = scene_.motions[i];
        const QPointF at = sphere.pixelOf(motion.ray());
        const bool disagrees = scene_.source && motion.disagreesWith(*scene_.source);
        const bool isSelected = scene_.selected == i && !frame.exporting;
        drawFirstMotion(painter, at, motion, disagrees, sizePx, frame.theme);
        if (isSelected) {
            painter.setPen(QPen(frame.theme.highlight, 2));
            painter.setBrush(Qt::NoBrush);
            painter.drawEllipse(at, sizePx + 4.5, sizePx + 4.5);
        }
        if (motion.polarity != 0 || isSelected) {
            names.emplace(disagrees || isSelected ? names.begin() : names.end(), at,
                          toQt(motion.station).section('.', -1));
        }
    }
    painter.setFont(smallFont(font()));
    painter.setPen(frame.theme.text);
    drawNamesBeside(painter, names, sizePx + 2, space);
}

void FocalSphere::paintKey(QPainter& painter, const PlotFrame& frame) const {
    painter.setFont(smallFont(font()));
    const double rowPx = keyRowPx(font());
    QPointF at(frame.area.left(), frame.area.bottom() - 1.5 * rowPx);
    const auto label = [&](const QString& text, double symbolPx) {
        const double widthPx = painter.fontMetrics().horizontalAdvance(text);
        painter.setPen(frame.theme.faintText);
        painter.drawText(QRectF(at + QPointF(symbolPx, -rowPx / 2), QSizeF(widthPx + 2, rowPx)),
                         Qt::AlignVCenter, text);
        at.rx() += symbolPx + widthPx + 10;
    };
    for (const auto& [polarity, disagrees, text] :
         {std::tuple(1, false, "up"), {-1, false, "down"}, {1, true, "disagrees"}, {0, false, "unread"}}) {
        drawFirstMotion(painter, at + QPointF(4, 0), {.polarity = polarity}, disagrees, 3.5, frame.theme);
        label(text, 13);
    }
    at = {frame.area.left(), at.y() + rowPx};
    for (const FocalScene::Outline& outline : scene_.outlines) {
        if (at.x() + 22 + painter.fontMetrics().horizontalAdvance(outline.name) < frame.area.right()) {
            painter.setPen(QPen(colourOf(outline.ink, frame.theme), 1.5, Qt::DashLine));
            painter.drawLine(at, at + QPointF(17, 0));
            label(outline.name, 22);
        }
    }
}

void FocalSphere::paintLayer(Layer layer, QPainter& painter, const PlotFrame& frame) {
    if (layer == Layer::Content) {
        paintPlanes(painter, frame);
        paintMotions(painter, frame);
        paintKey(painter, frame);
    } else if (const auto index = pointerPx() && !drag_ ? motionAt(*pointerPx()) : std::nullopt;
               layer == Layer::Cursor && index) {
        const FirstMotion& motion = scene_.motions[*index];
        const QString text = toQt(motion.station + ": azimuth " + fixed(motion.azimuthDeg, 0) +
                                  "°, take-off " + fixed(motion.takeoffDeg, 0) + "°");
        drawTag(painter,
                tagBox(painter, text, {frame.area.center().x(), frame.area.bottom() - keyRowPx(font()) / 2}),
                text, frame.theme.background, frame.theme.text);
    }
}

void FocalSphere::writeCsv(std::ostream& stream) const {
    TableWriter table(
        stream, TableStyle::Csv,
        {{"station", true}, {"polarity"}, {"azimuth_deg"}, {"takeoff_deg"}, {"onset"}, {"predicted"}});
    for (const FirstMotion& motion : scene_.motions) {
        table.addRow({motion.station,
                      motion.polarity == 0
                          ? ""
                          : polarityName(motion.polarity > 0 ? Polarity::Positive : Polarity::Negative),
                      fixed(motion.azimuthDeg, 1), fixed(motion.takeoffDeg, 1),
                      motion.isImpulsive ? "impulsive" : "emergent",
                      scene_.source ? predictedMotionText(*scene_.source, motion.ray()) : ""});
    }
}

void FocalSphere::mousePressEvent(QMouseEvent* event) {
    if (const FocalNet now = net(); event->button() == Qt::LeftButton && scene_.placeholder.isEmpty() &&
                                    QLineF(now.centre, event->position()).length() < now.radiusPx + 9) {
        drag_ = {event->position(), scene_.source.value_or(DoubleCouple())};
    }
}

void FocalSphere::mouseMoveEvent(QMouseEvent* event) {
    constexpr double clickSlopPx = 6;
    redraw(Layer::Cursor);
    if (!drag_ || (!drag_->moved && (event->position() - drag_->startPx).manhattanLength() < clickSlopPx)) {
        return;
    }
    const DoubleCouple turned =
        drag_->start.turned(net().rayAt(drag_->startPx), net().rayAt(event->position()));
    if (!std::exchange(drag_->moved, true)) {
        emit turnStarted();
    }
    emit turnRequested(turned);
}

void FocalSphere::mouseReleaseEvent(QMouseEvent* event) {
    mouseMoveEvent(event);
    if (const auto drag = std::exchange(drag_, std::nullopt); drag && drag->moved) {
        emit turnEnded();
    } else if (const auto motion = drag ? motionAt(drag->startPx) : std::nullopt) {
        emit motionClicked(*motion);
    }
}

void FocalSphere::leaveEvent(QEvent* /*event*/) {
    redraw(Layer::Cursor);
}

} // namespace hodos
