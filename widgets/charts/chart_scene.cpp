#include "widgets/charts/chart_scene.h"

#include "core/io/table_writer.h"

#include <fmt/core.h>

namespace hodos {
namespace {

Interval withRoom(const Interval& range) {
    if (range.empty() || !std::isfinite(range.size())) {
        return {0, 1};
    }
    return range.padded(range.size() > 0 ? 0.06 * range.size() : std::max(0.1 * std::abs(range.low), 0.5));
}

std::string numberText(double value) {
    return std::isfinite(value) ? fmt::format("{:.9g}", value) : "";
}

} // namespace

ChartPoint towards(double angleDeg, double distance) {
    return {distance * std::sin(radians(angleDeg)), distance * std::cos(radians(angleDeg))};
}

std::vector<ChartPoint> ellipsePoints(double major, double minor, double angleDeg) {
    std::vector<ChartPoint> points;
    for (const double angle : evenlySpaced({0, 2 * std::numbers::pi}, 73)) {
        const ChartPoint along = towards(angleDeg, major * std::cos(angle));
        const ChartPoint across = towards(angleDeg + 90, minor * std::sin(angle));
        points.push_back({along.x + across.x, along.y + across.y});
    }
    return points;
}

Ink inkOf(Wave wave) {
    return std::array{Ink::PWave, Ink::SWave, Ink::Other}.at(static_cast<std::size_t>(wave));
}

std::pair<Interval, Interval> ChartScene::wholeView() const {
    Interval across;
    Interval up;
    for (const Series& each : series) {
        for (const ChartPoint& point : each.points) {
            if (std::isfinite(point.y) && (x.empty() || x.contains(point.x))) {
                across.include(drawnX(point.x));
                up.include(drawnY(point.y));
                up.include(point.spread.empty()
                               ? Interval()
                               : Interval{drawnY(point.spread.low), drawnY(point.spread.high)});
            }
        }
    }
    return {x.size() > 0 ? Interval{drawnX(x.low), drawnX(x.high)} : withRoom(across),
            y.size() > 0 ? Interval{drawnY(y.low), drawnY(y.high)} : withRoom(up)};
}

void writeChartCsv(std::ostream& stream, const ChartScene& scene) {
    TableWriter table(stream, TableStyle::Csv, {{"series", true}, {"x"}, {"y"}, {"low"}, {"high"}});
    for (const Series& series : scene.series) {
        for (const ChartPoint& point : series.points) {
            if (std::isfinite(point.y)) {
                table.addRow({series.name.toStdString(), numberText(point.x), numberText(point.y),
                              numberText(point.spread.low), numberText(point.spread.high)});
            }
        }
    }
    for (std::size_t i = 0; scene.image && i < scene.image->values.size(); ++i) {
        const ChartImage& image = *scene.image;
        const auto share = [](std::size_t index, std::size_t count) {
            return (static_cast<double>(index) + 0.5) / static_cast<double>(count);
        };
        const double x = std::lerp(scene.drawnX(image.x.low), scene.drawnX(image.x.high),
                                   share(i % image.columns, image.columns));
        const double y = std::lerp(scene.drawnY(image.y.low), scene.drawnY(image.y.high),
                                   share(i / image.columns, image.values.size() / image.columns));
        table.addRow({"image", numberText(scene.valueX(x)), numberText(scene.valueY(y)),
                      numberText(image.values[i]), ""});
    }
}

} // namespace hodos
