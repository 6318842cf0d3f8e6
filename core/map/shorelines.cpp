#include "core/map/shorelines.h"

#include <mutex>
#include <utility>

namespace hodos {

// The packed words hold three resolutions, the coarsest first. Each starts with the side of its cells in
// degrees. Its cells follow, eastward from 0° and southward from the pole. A cell is 1 if its south-west
// corner is dry, then its shores, then its borders. A line is a count and that many pairs of east and north,
// in 65535ths of the side; a count of 0 ends the lines.

namespace {

constexpr int cellSide = 65535;

struct CellPoint {
    int east = 0;
    int north = 0;

    bool operator==(const CellPoint&) const = default;
};
using CellLine = std::vector<CellPoint>;

/// Anticlockwise from the south-west corner, for a point on the cell's edge.
int alongEdge(const CellPoint& point) {
    const bool isSouthOrEast =
        std::min(point.north, cellSide - point.east) <= std::min(point.east, cellSide - point.north);
    return isSouthOrEast ? point.east + point.north : 4 * cellSide - point.east - point.north;
}

CellPoint edgePoint(int along) {
    const int part = along % cellSide;
    const std::array<CellPoint, 4> bySide{
        {{part, 0}, {cellSide, part}, {cellSide - part, cellSide}, {0, cellSide - part}}};
    return bySide.at(static_cast<std::size_t>(along / cellSide % 4));
}

/// Neighbouring cells get the same points, so no sliver opens between them.
CellLine edgeBetween(int from, int to) {
    constexpr int step = cellSide / 15;
    CellLine line;
    for (int along = (from / step + 1) * step; along < to; along += step) {
        line.push_back(edgePoint(along));
    }
    return line;
}

/// The cell's edge is dry and wet in turn between the ends of the shores that reach it.
std::vector<CellLine> closedLand(const std::vector<CellLine>& shores, bool isCornerDry) {
    struct End {
        int along = 0;
        std::size_t shore = 0;
        bool isLast = false;
    };
    std::vector<CellLine> rings;
    std::vector<End> ends;
    for (std::size_t i = 0; i < shores.size(); ++i) {
        if (shores[i].front() == shores[i].back()) {
            rings.push_back(shores[i]);
        } else {
            ends.insert(ends.end(),
                        {{alongEdge(shores[i].front()), i, false}, {alongEdge(shores[i].back()), i, true}});
        }
    }
    if (ends.empty() && isCornerDry) {
        rings.push_back(edgeBetween(0, 4 * cellSide + 1));
        rings.back().push_back(rings.back().front());
    }
    std::ranges::sort(ends, {}, &End::along);
    if (isCornerDry && !ends.empty()) {
        ends.front().along += 4 * cellSide;
        std::rotate(ends.begin(), ends.begin() + 1, ends.end());
    }
    // The edge is now dry from each even end to the next.
    std::vector<bool> isUsed(shores.size());
    for (std::size_t start = 0; start < ends.size(); ++start) {
        CellLine ring;
        for (std::size_t at = start; !isUsed[ends[at].shore];) {
            const End entry = ends[at];
            const CellLine& shore = shores[entry.shore];
            isUsed[entry.shore] = true;
            entry.isLast ? ring.insert(ring.end(), shore.rbegin(), shore.rend())
                         : ring.insert(ring.end(), shore.begin(), shore.end());
            const auto exit = static_cast<std::size_t>(
                std::ranges::find_if(
                    ends,
                    [&](const End& end) { return end.shore == entry.shore && end.isLast != entry.isLast; }) -
                ends.begin());
            at = exit ^ 1U;
            const CellLine edge = edgeBetween(ends[std::min(exit, at)].along, ends[std::max(exit, at)].along);
            exit < at ? ring.insert(ring.end(), edge.begin(), edge.end())
                      : ring.insert(ring.end(), edge.rbegin(), edge.rend());
        }
        if (!ring.empty()) {
            ring.push_back(ring.front());
            rings.push_back(std::move(ring));
        }
    }
    return rings;
}

class Resolution {
public:
    /// Takes its own words off the front.
    explicit Resolution(std::u16string_view& words)
        : sideDeg_(words.front()), columns_(360U / words.front()) {
        words.remove_prefix(1);
        cells_.resize(columns_ * columns_ / 2);
        for (std::size_t i = 0; i < cells_.size(); ++i) {
            packed_.push_back(words);
            words.remove_prefix(1);
            for (int listsEnded = 0; listsEnded < 2;
                 words.remove_prefix(1 + std::size_t{2} * words.front())) {
                listsEnded += words.front() == 0 ? 1 : 0;
            }
            cells_[i].middle = placed(i, {cellSide / 2, cellSide / 2});
            cells_[i].radiusKm = std::max(cells_[i].middle.chordKmTo(placed(i, {})),
                                          cells_[i].middle.chordKmTo(placed(i, {0, cellSide})));
        }
    }

    [[nodiscard]] std::vector<const ShoreCell*> cellsAbout(const EarthPoint& centre, double radiusKm) {
        std::vector<const ShoreCell*> near;
        for (std::size_t i = 0; i < cells_.size(); ++i) {
            if (cells_[i].middle.chordKmTo(centre) <= radiusKm + cells_[i].radiusKm) {
                unpack(i);
                near.push_back(&cells_[i]);
            }
        }
        return near;
    }

private:
    [[nodiscard]] EarthPoint placed(std::size_t cell, const CellPoint& point) const {
        const std::size_t row = cell / columns_;
        const double south = static_cast<double>(row + 1) - point.north / double{cellSide};
        const double east = static_cast<double>(cell % columns_) + point.east / double{cellSide};
        return EarthPoint::of({90 - sideDeg_ * south, sideDeg_ * east});
    }

    [[nodiscard]] std::vector<EarthLine> placedLines(std::size_t cell,
                                                     const std::vector<CellLine>& lines) const {
        std::vector<EarthLine> all(lines.size());
        for (std::size_t i = 0; i < lines.size(); ++i) {
            std::ranges::transform(lines[i], std::back_inserter(all[i]),
                                   [&](const CellPoint& point) { return placed(cell, point); });
        }
        return all;
    }

    static std::vector<CellLine> takeLines(std::u16string_view& words) {
        std::vector<CellLine> lines;
        while (words.front() != 0) {
            CellLine& line = lines.emplace_back(words.front());
            words.remove_prefix(1);
            for (CellPoint& point : line) {
                point = {words[0], words[1]};
                words.remove_prefix(2);
            }
        }
        words.remove_prefix(1);
        return lines;
    }

    void unpack(std::size_t cell) {
        std::u16string_view words = std::exchange(packed_[cell], {});
        if (!words.empty()) {
            const bool isCornerDry = words.front() != 0;
            words.remove_prefix(1);
            const std::vector<CellLine> shores = takeLines(words);
            cells_[cell].land = placedLines(cell, closedLand(shores, isCornerDry));
            cells_[cell].shores = placedLines(cell, shores);
            cells_[cell].borders = placedLines(cell, takeLines(words));
        }
    }

    double sideDeg_;
    std::size_t columns_;
    std::vector<std::u16string_view> packed_; ///< Empty once a cell is unpacked.
    std::vector<ShoreCell> cells_;
};

} // namespace

std::vector<const ShoreCell*> shoreCellsAbout(const GeoPoint& centre, double radiusKm, double kmPerPixel) {
    // The resolutions are true to 25, 5 and 1 km.
    constexpr double crudeFromKmPerPixel = 14;
    constexpr double lowFromKmPerPixel = 3;
    static std::mutex mutex;
    const std::scoped_lock lock(mutex);
    static std::array resolutions = [] {
        std::u16string_view words = packedShorelines();
        return std::array{Resolution(words), Resolution(words), Resolution(words)};
    }();
    const std::size_t chosen =
        (kmPerPixel < crudeFromKmPerPixel ? 1U : 0U) + (kmPerPixel < lowFromKmPerPixel ? 1U : 0U);
    return resolutions.at(chosen).cellsAbout(EarthPoint::of(centre), radiusKm);
}

std::vector<std::vector<MapPoint>> projectedLand(const ShoreCell& cell, const MapProjection& projection) {
    std::vector<std::vector<MapPoint>> rings;
    for (const EarthLine& ring : cell.land) {
        rings.push_back(projection.forward(ring));
    }
    // A ring about the antipode comes out inside out: its land lies between it and the rim.
    if (cell.middle.chordKmTo(EarthPoint::of(projection.centre())) > earthRadiusKm && encloses(rings, {})) {
        std::vector<MapPoint>& rim = rings.emplace_back();
        for (const double angleDeg : evenlySpaced({0, 360}, 361)) {
            rim.push_back({MapProjection::rimKm * std::sin(radians(angleDeg)),
                           MapProjection::rimKm * std::cos(radians(angleDeg))});
        }
    }
    return rings;
}

bool encloses(const std::vector<std::vector<MapPoint>>& rings, const MapPoint& point) {
    bool isInside = false;
    for (const std::vector<MapPoint>& ring : rings) {
        for (std::size_t i = 1; i < ring.size(); ++i) {
            const MapPoint& a = ring[i - 1];
            const MapPoint& b = ring[i];
            if ((a.northKm > point.northKm) != (b.northKm > point.northKm) &&
                point.eastKm <
                    std::lerp(a.eastKm, b.eastKm, (point.northKm - a.northKm) / (b.northKm - a.northKm))) {
                isInside = !isInside;
            }
        }
    }
    return isInside;
}

} // namespace hodos
