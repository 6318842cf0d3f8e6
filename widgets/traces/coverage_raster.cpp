#include "widgets/traces/coverage_raster.h"

#include "core/support/task.h"
#include "core/support/vectors.h"

#include <array>

namespace hodos {
namespace {

/// A band of this many columns of pixels stays in one core's cache while it is drawn.
constexpr std::size_t bandWidth = 64;
/// Up to this many rows, a vector of columns is marked a row at a time; beyond, a column at a time.
constexpr int mostRowsAtOnce = 16;

/// A band of columns. `steps` holds the change in coverage from the row above, with two spare rows.
template <std::size_t Width>
class Band {
public:
    Band(float* steps, std::size_t firstColumn, int firstRow, int rowCount, const CoverageRaster::Pen& pen)
        : steps_(steps), firstColumn_(firstColumn), firstRow_(firstRow), rowCount_(rowCount), pen_(pen) {}

    void add(const CoverageRaster::Line& line) {
        const LaneMapping& mapping = line.mapping;
        const auto inStrip = [&](double pixel) {
            return static_cast<float>(pixel * pen_.pixelRatio - firstRow_);
        };
        const auto centre = static_cast<float>(mapping.centre - line.columns->level.value_or(0));
        const auto scale = static_cast<float>(std::min(mapping.pixelsPerUnit * pen_.pixelRatio, 1e38));
        const Floats baseline = Floats{} + inStrip(mapping.baselinePx);
        const Floats highest = Floats{} + inStrip(mapping.allowedPx.low);
        const Floats lowest = Floats{} + inStrip(mapping.allowedPx.high);
        const auto halfPen = static_cast<float>(CoverageRaster::halfPenPx * pen_.pixelRatio);
        const auto inside = [&](const Floats& rows) {
            return lesser(Floats{} + static_cast<float>(rowCount_), greater(Floats{}, rows));
        };
        const auto rowsOf = [&](const Floats& values, float padding) {
            return inside(lesser(lowest, greater(highest, baseline - (values - centre) * scale)) + padding);
        };
        const int fromRow = static_cast<int>(inside(highest - halfPen)[0]);
        const int toRow = static_cast<int>(inside(lowest + halfPen)[0]) + 1;
        for (std::size_t sub = 0; sub < pen_.subcolumns; ++sub) {
            for (std::size_t x = 0; x < bandWidth; x += Width) {
                Floats low = Floats{} + Columns::noLow;
                Floats high = -low;
                // The pen is wider than a subcolumn, so each takes in its neighbours.
                for (std::size_t i = 0; i < pen_.width; ++i) {
                    const std::size_t first = (firstColumn_ + x) * pen_.subcolumns + sub + i;
                    low = lesser(low, gathered(line.columns->lows, first));
                    high = greater(high, gathered(line.columns->highs, first));
                }
                const Floats weight =
                    low <= high ? Floats{} + 1 / static_cast<float>(pen_.subcolumns) : Floats{};
                const Floats tops = rowsOf(high, -halfPen);
                const Floats bottoms = rowsOf(low, halfPen);
                if (toRow - fromRow < mostRowsAtOnce) {
                    markRows(steps_ + x, tops, bottoms, weight, fromRow, toRow);
                } else {
                    markColumns(steps_ + x, tops, bottoms, weight);
                }
            }
        }
    }

    /// Prefetching pays because the lanes' columns lie far apart in memory, and half of them are in another
    /// core's cache.
    void prefetch(const Columns& columns) const {
        constexpr std::size_t floatsInALine = 16;
        const std::size_t end =
            std::min((firstColumn_ + bandWidth) * pen_.subcolumns + floatsInALine, columns.size());
        for (std::size_t i = firstColumn_ * pen_.subcolumns; i < end; i += floatsInALine) {
            __builtin_prefetch(&columns.lows[i]);
            __builtin_prefetch(&columns.highs[i]);
        }
    }

    /// Writes premultiplied pixels, and leaves the steps at 0.
    void sweep(QRgb* pixels, std::size_t stride, QRgb colour) {
        using Words = Vector<std::uint32_t, Width>;
        std::array<Floats, bandWidth / Width> coverage{};
        for (int row = 0; row < rowCount_ + 2; ++row, pixels += stride) {
            float* steps = steps_ + static_cast<std::size_t>(row) * bandWidth;
            for (std::size_t i = 0; i < coverage.size(); ++i) {
                coverage[i] += loadVector<Width>(steps + i * Width);
                storeVector(steps + i * Width, Floats{});
                const auto share = __builtin_convertvector(
                    __builtin_convertvector(lesser(Floats{} + 256, greater(Floats{}, coverage[i] * 256)),
                                            Vector<std::int32_t, Width>),
                    Words);
                storeVector(pixels + i * Width, ((share * (colour & 0xff00ff) >> 8) & 0xff00ff) |
                                                    (share * (colour >> 8 & 0xff00ff) & 0xff00ff00));
            }
        }
    }

private:
    using Floats = Vector<float, Width>;

    /// One value for each column of pixels; NaN past the end.
    [[nodiscard]] Floats gathered(const std::vector<float>& values, std::size_t first) const {
        if (pen_.subcolumns == 1 && first + Width <= values.size()) {
            return loadVector<Width>(&values[first]);
        }
        if (pen_.subcolumns == 2 && first + 2 * Width <= values.size()) {
            return evenLanes(loadVector<Width>(&values[first]), loadVector<Width>(&values[first + Width]),
                             std::make_index_sequence<Width>());
        }
        Floats result{};
        for (std::size_t lane = 0; lane < Width; ++lane, first += pen_.subcolumns) {
            result[lane] = first < values.size() ? values[first] : NAN;
        }
        return result;
    }

    template <std::size_t... Lane>
    static Floats evenLanes(const Floats& a, const Floats& b, std::index_sequence<Lane...> /*lanes*/) {
        return __builtin_shufflevector(a, b, (2 * Lane)...);
    }

    static void markRows(float* steps, const Floats& tops, const Floats& bottoms, const Floats& weight,
                         int fromRow, int toRow) {
        Floats above{};
        for (int row = fromRow; row <= toRow; ++row) {
            const Floats edge = Floats{} + static_cast<float>(row);
            const Floats covered =
                greater(Floats{}, lesser(bottoms, edge + 1) - greater(tops, edge)) * weight;
            float* cells = steps + static_cast<std::size_t>(row) * bandWidth;
            storeVector(cells, loadVector<Width>(cells) + (covered - above));
            above = covered;
        }
    }

    static void markColumns(float* steps, const Floats& tops, const Floats& bottoms, const Floats& weight) {
        for (const auto& [rows, step] : {std::pair(tops, weight), std::pair(bottoms, -weight)}) {
            const auto whole = __builtin_convertvector(rows, Vector<std::int32_t, Width>);
            const Floats below = step * (rows - __builtin_convertvector(whole, Floats));
            const Floats own = step - below;
            for (std::size_t lane = 0; lane < Width; ++lane) {
                float* cell = steps + static_cast<std::size_t>(whole[lane]) * bandWidth + lane;
                cell[0] += own[lane];
                cell[bandWidth] += below[lane];
            }
        }
    }

    float* steps_;
    std::size_t firstColumn_;
    int firstRow_;
    int rowCount_;
    CoverageRaster::Pen pen_;
};

} // namespace

CoverageRaster::Strip CoverageRaster::draw(std::span<const Line> lines, const Pen& pen, const QSize& pixels,
                                           const QColor& colour) {
    Interval reachPx;
    for (const Line& line : lines) {
        reachPx.include(line.mapping.allowedPx.padded(halfPenPx));
    }
    const Interval rows = Interval{reachPx.low * pen.pixelRatio, reachPx.high * pen.pixelRatio}.intersection(
        {0, static_cast<double>(pixels.height())});
    if (rows.empty()) {
        return {};
    }
    const auto firstRow = static_cast<int>(rows.low);
    const int rowCount = static_cast<int>(std::ceil(rows.high)) - firstRow;
    const auto rowsKept = static_cast<std::size_t>(rowCount) + 2;
    steps_.resize((static_cast<std::size_t>(pixels.width()) + bandWidth - 1) / bandWidth);
    const std::size_t stride = steps_.size() * bandWidth;
    pixels_.resize(std::max(pixels_.size(), stride * rowsKept));
    // There are no more threads than lines, since drawing one line is quicker than starting a thread.
    parallelFor(steps_.size(), {.mostThreads = lines.size()}, [&](std::size_t i) {
        steps_[i].resize(std::max(steps_[i].size(), rowsKept * bandWidth));
        withVectors([&](auto bytes) {
            Band<bytes / sizeof(float)> band(steps_[i].data(), i * bandWidth, firstRow, rowCount, pen);
            for (std::size_t j = 0; j < lines.size(); ++j) {
                band.prefetch(*lines[std::min(j + 3, lines.size() - 1)].columns);
                band.add(lines[j]);
            }
            band.sweep(&pixels_[i * bandWidth], stride, colour.rgb());
        });
    });
    QImage image(reinterpret_cast<uchar*>(pixels_.data()), pixels.width(), rowCount,
                 static_cast<qsizetype>(stride * sizeof(QRgb)), QImage::Format_ARGB32_Premultiplied);
    image.setDevicePixelRatio(pen.pixelRatio);
    return {image, firstRow};
}

} // namespace hodos
