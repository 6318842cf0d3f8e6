#include "widgets/traces/curve_painter.h"

#include "widgets/plot/drawing.h"

#include <QPainter>

namespace hodos {
namespace {

/// Weights come in a few steps, so that a curve is a few long lines whose dashes run on.
constexpr int weightSteps = 4;
constexpr int unknownWeight = 2;

/// Against the largest curve at about the same place: amplitudes fall with distance for all of them alike.
class Weights {
public:
    Weights(const std::vector<Curve>& curves, const Interval& positions) : positions_(positions) {
        strongest_.fill(-infinity);
        for (const Curve& curve : curves) {
            for (const SectionBranch& branch : curve.drawn()) {
                for (const SectionPoint& point : branch) {
                    double& strongest = strongest_.at(binOf(point));
                    strongest = std::max(strongest, point.logAmplitude.value_or(-infinity));
                }
            }
        }
    }

    /// From 0 to `weightSteps`, a step for each factor of three.
    [[nodiscard]] int of(const SectionPoint& point) const {
        if (!point.logAmplitude) {
            return unknownWeight;
        }
        const double shortfall = (strongest_.at(binOf(point)) - *point.logAmplitude) / std::log10(3.0);
        return weightSteps - static_cast<int>(std::min<double>(shortfall, weightSteps));
    }

private:
    static constexpr std::size_t binCount = 48;
    [[nodiscard]] std::size_t binOf(const SectionPoint& point) const {
        const double share = (point.position - positions_.low) / positions_.size();
        return static_cast<std::size_t>(std::clamp(share * binCount, -1.0, static_cast<double>(binCount)) +
                                        1);
    }

    Interval positions_;
    std::array<double, binCount + 2> strongest_{};
};

QPen curvePen(const Curve& curve, int weight, const Theme& theme) {
    const double share = static_cast<double>(weight) / weightSteps;
    const double widthPx = (0.9 + 0.7 * share) * (curve.selected ? 1.25 : 1);
    QPen pen(faded(theme.colourOf(curve.wave), curve.selected ? 1 : 0.55 + 0.4 * share), widthPx,
             Qt::SolidLine, Qt::FlatCap);
    pen.setDashPattern(curve.ofSecondModel ? QList{1.5 / widthPx, 2.5 / widthPx}
                                           : QList{7 / widthPx, 3 / widthPx});
    return pen;
}

/// An upright line across one lane. Those of thin lanes that would fall on the same pixels become one.
void addTick(std::vector<QPolygonF>& lines, const PlotFrame& frame, const SectionBranch& tick) {
    const Interval positions = frame.y.intersection({tick[0].position, tick[1].position});
    if (positions.empty() || !frame.x.contains(tick[0].seconds)) {
        return;
    }
    const QPointF from = frame.pixel(tick[0].seconds, positions.low);
    const QPointF to = frame.pixel(tick[0].seconds, positions.high);
    if (!lines.empty() && std::abs(to.y() - from.y()) < 4) {
        QPointF& end = lines.back().back();
        const bool isSpeck = std::abs(to.y() - lines.back().front().y()) < 2;
        if (std::abs(end.y() - from.y()) < 0.01 &&
            (isSpeck || std::abs(lines.back().front().x() - from.x()) < 0.5)) {
            end = to;
            return;
        }
    }
    lines.push_back({from, to});
}

/// Returns the lines that were in view.
std::vector<QPolygonF> drawCurve(QPainter& painter, const PlotFrame& frame, const Curve& curve,
                                 const Weights& weights) {
    std::array<std::vector<QPolygonF>, weightSteps + 1> byWeight;
    QPolygonF line;
    for (const SectionBranch& branch : curve.drawn()) {
        if (branch.size() == 2 && branch[0].seconds == branch[1].seconds) {
            addTick(byWeight.at(static_cast<std::size_t>(weights.of(branch[0]))), frame, branch);
            continue;
        }
        line.clear();
        int weight = 0;
        for (std::size_t i = 0; i < branch.size(); ++i) {
            line << frame.pixel(branch[i].seconds, branch[i].position);
            const int before = std::exchange(weight, weights.of(branch[i]));
            if (i > 0 && (i + 1 == branch.size() || weight != before)) {
                std::ranges::move(clippedLine(line, frame.area),
                                  std::back_inserter(byWeight.at(static_cast<std::size_t>(before))));
                line.remove(0, line.size() - 1);
            }
        }
    }
    std::vector<QPolygonF> drawn;
    for (int weight = 0; std::vector<QPolygonF> & lines : byWeight) {
        if (!lines.empty()) {
            drawFineLines(painter, frame, lines, curvePen(curve, weight, frame.theme));
        }
        std::ranges::move(lines, std::back_inserter(drawn));
        ++weight;
    }
    return drawn;
}

/// Points along the lines, lowest on the screen first: that is where curves have fanned out most.
std::vector<QPointF> labelSpots(const std::vector<QPolygonF>& lines) {
    constexpr double stepPx = 4;
    std::vector<QPointF> spots;
    for (const QPolygonF& line : lines) {
        double nextPx = 0;
        for (qsizetype i = 1; i < line.size(); ++i) {
            const QLineF piece(line[i - 1], line[i]);
            const double lengthPx = piece.length();
            while (nextPx < lengthPx) {
                spots.push_back(piece.pointAt(nextPx / lengthPx));
                nextPx += stepPx;
            }
            nextPx -= lengthPx;
        }
    }
    std::sort(spots.begin(), spots.end(), [](const QPointF& a, const QPointF& b) { return a.y() > b.y(); });
    return spots;
}

} // namespace

void paintCurves(QPainter& painter, const PlotFrame& frame, const std::vector<Curve>& curves) {
    const Weights weights(curves, frame.y);
    painter.save();
    std::vector<std::vector<QPolygonF>> drawn;
    drawn.reserve(curves.size());
    for (const Curve& curve : curves) {
        drawn.push_back(drawCurve(painter, frame, curve, weights));
    }
    LabelSpace space(frame.area);
    double lastLabelPx = -infinity;
    for (std::size_t i = 0; i < curves.size(); ++i) {
        QFont font = scaledFont(painter.font(), 1, !curves[i].ofSecondModel);
        font.setItalic(curves[i].ofSecondModel);
        painter.setFont(font);
        QRectF box = tagBox(painter, curves[i].label, {});
        const std::vector<QPointF> spots = labelSpots(drawn[i]);
        // Branches of one phase that nearly coincide share a label.
        if (i > 0 && !spots.empty() && curves[i].label == curves[i - 1].label &&
            curves[i].ofSecondModel == curves[i - 1].ofSecondModel &&
            std::abs(spots.front().x() - lastLabelPx) < box.width()) {
            continue;
        }
        for (const QPointF& spot : spots) {
            box.moveCenter(spot);
            if (space.claim(box.adjusted(-2, -2, 2, 2))) {
                const QColor colour = frame.theme.colourOf(curves[i].wave);
                drawTag(painter, box, curves[i].label, curves[i].selected ? frame.theme.background : colour,
                        curves[i].selected ? colour : faded(frame.theme.background, 0.88));
                lastLabelPx = spot.x();
                break;
            }
        }
    }
    painter.restore();
}

} // namespace hodos
