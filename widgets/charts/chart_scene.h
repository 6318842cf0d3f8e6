#pragma once

#include "widgets/plot/plot_view.h"

#include <iosfwd>

// Everything that a chart shows, as values. On a logarithmic axis they are still the numbers themselves.

namespace hodos {

/// A colour by its job, so that a scene suits both the light and the dark theme.
enum class Ink : std::uint8_t { Text, Faint, PWave, SWave, Other, Fourth, Warning, Highlight };

[[nodiscard]] Ink inkOf(Wave wave);

struct ChartPoint {
    double x = 0;
    double y = 0;                    ///< NaN breaks a line.
    Interval spread{};               ///< In y: an error bar, or the edges of a band.
    std::optional<std::size_t> id{}; ///< The owner's number for it, handed back on a click.
};

/// That far from the middle, clockwise from up.
[[nodiscard]] ChartPoint towards(double angleDeg, double distance);
/// About the middle, with the major axis `angleDeg` clockwise from up.
[[nodiscard]] std::vector<ChartPoint> ellipsePoints(double major, double minor, double angleDeg);

struct Series {
    enum class Style : std::uint8_t {
        Line,
        Dashed,
        Points,
        Rings, ///< Hollow points.
        Crosses,
        Halo,  ///< A large ring about a point of another series.
        Band,  ///< A line with its spread shaded.
        Area,  ///< The inside of its points, shaded.
        Orbit, ///< A line coloured from first to last, with arrowheads.
        Arrow, ///< From its first point to its second.
        Bars   ///< From x = 0 to each point, as thick as its spread.
    };
    enum class Naming : std::uint8_t { Legend, OnCurve, None };

    QString name;
    Style style = Style::Line;
    Ink ink = Ink::Text;
    Naming naming = Naming::Legend;
    std::vector<ChartPoint> points{};
    double widthPx = 1.4;
};

/// A dotted line right across the chart.
struct ChartRule {
    bool upright = true;
    double at = 0;
    Ink ink = Ink::Faint;
    QString label{};
};

/// A shaded range of x.
struct ChartSpan {
    Interval x;
    Ink ink = Ink::Highlight;
    QString label{};
    bool draggable = false;
};

/// In the right margin. Names thin out where they would overlap.
struct ChartRowName {
    double y = 0;
    QString text;
    Ink ink = Ink::Text;
};

/// Beside a point, on whichever side is free. One that finds no room is left out, so the first matter most.
struct ChartPointName {
    double x = 0;
    double y = 0;
    QString text;
};

struct ChartImage {
    Interval x; ///< The outer edges. Cells are even on the axes as they are drawn.
    Interval y;
    std::size_t columns = 0;
    std::vector<float> values; ///< Row by row from the lowest y; NaN is left blank.
    Interval levels;
    QString unit;
    bool diverging = false; ///< From the S colour through the background to the P colour.
};

struct ChartScene {
    PlotView::Axes axes{};
    QString title{};
    QString detail{};
    QString placeholder{};
    Interval x{}; ///< Empty to fit the series.
    Interval y{};
    bool yGrowsDown = false;
    bool equalScales = false;
    int rightMarginPx = 0; ///< At least.
    int legendRows = 0;    ///< At least, so that charts side by side line up.
    std::vector<Series> series{};
    std::vector<ChartRowName> rowNames{};
    std::vector<ChartRule> rules{};
    std::vector<ChartSpan> spans{};
    std::optional<ChartImage> image{};
    std::optional<ChartPoint> dot{};
    std::vector<ChartPointName> pointNames{};
    std::vector<ChartSpan> rowSpans{}; ///< Their ranges are of y.

    /// Where a value lies on the axis as it is drawn, and back.
    [[nodiscard]] double drawnX(double value) const { return axes.xIsLog ? std::log10(value) : value; }
    [[nodiscard]] double drawnY(double value) const { return axes.yIsLog ? std::log10(value) : value; }
    [[nodiscard]] double valueX(double drawn) const { return axes.xIsLog ? std::pow(10, drawn) : drawn; }
    [[nodiscard]] double valueY(double drawn) const { return axes.yIsLog ? std::pow(10, drawn) : drawn; }

    /// The drawn ranges that it opens on.
    [[nodiscard]] std::pair<Interval, Interval> wholeView() const;
};

/// As `series,x,y,low,high`, with the image's cells as a series whose value is under `low`.
void writeChartCsv(std::ostream& stream, const ChartScene& scene);

} // namespace hodos
