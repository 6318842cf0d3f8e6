#pragma once

#include "core/formats/bulletins/bulletin_lines.h"

#include <iosfwd>

// HYPOINVERSE archives (Klein 2002): a summary line, station lines, and a terminator for each event.

namespace hodos {

/// Where a summary line has its fields. Those from the month to the depth follow the year without a gap.
struct SummaryLayout {
    std::size_t yearDigits = 0;
    NumberColumns amplitudeMagnitude, usedPicks, gapDeg, rmsS, durationMagnitude;
    std::size_t locatorRemark = 0;
    NumberColumns horizontalErrorKm, depthErrorKm, id;
    std::size_t magnitudeLetter = 0;
    NumberColumns magnitude;
};

inline constexpr SummaryLayout y2000Summary{.yearDigits = 4,
                                            .amplitudeMagnitude = {37, 39, 2},
                                            .usedPicks = {40, 42},
                                            .gapDeg = {43, 45},
                                            .rmsS = {49, 52, 2},
                                            .durationMagnitude = {71, 73, 2},
                                            .locatorRemark = 82,
                                            .horizontalErrorKm = {86, 89, 2},
                                            .depthErrorKm = {90, 93, 2},
                                            .id = {137, 146},
                                            .magnitudeLetter = 147,
                                            .magnitude = {148, 150, 2}};
inline constexpr SummaryLayout olderSummary{.yearDigits = 2,
                                            .amplitudeMagnitude = {35, 36, 1},
                                            .usedPicks = {37, 39},
                                            .gapDeg = {40, 42},
                                            .rmsS = {46, 49, 2},
                                            .durationMagnitude = {68, 69, 1},
                                            .locatorRemark = 78,
                                            .horizontalErrorKm = {81, 84, 2},
                                            .depthErrorKm = {85, 88, 2},
                                            .id = {129, 138},
                                            .magnitudeLetter = 139,
                                            .magnitude = {140, 142, 2}};

/// Where a station line has its P or its S.
struct OnsetLayout {
    std::size_t remark = 0; ///< Onset and phase; the first motion and the weight code follow.
    NumberColumns seconds, residualS, usedWeight;
};

struct StationLayout {
    std::size_t yearDigits = 0;
    std::size_t year = 0;
    OnsetLayout p, s;
    NumberColumns amplitude, periodS, distanceKm, codaS, azimuthDeg, durationMagnitude, amplitudeMagnitude;
};

inline constexpr StationLayout y2000Station{
    .yearDigits = 4,
    .year = 18,
    .p = {.remark = 14, .seconds = {30, 34, 2}, .residualS = {35, 38, 2}, .usedWeight = {39, 41, 2}},
    .s = {.remark = 47, .seconds = {42, 46, 2}, .residualS = {51, 54, 2}, .usedWeight = {64, 66, 2}},
    .amplitude = {55, 61, 2},
    .periodS = {84, 86, 2},
    .distanceKm = {75, 78, 1},
    .codaS = {88, 91},
    .azimuthDeg = {92, 94},
    .durationMagnitude = {95, 97, 2},
    .amplitudeMagnitude = {98, 100, 2}};
inline constexpr StationLayout olderStation{
    .yearDigits = 2,
    .year = 10,
    .p = {.remark = 5, .seconds = {20, 24, 2}, .residualS = {25, 28, 2}, .usedWeight = {29, 31, 2}},
    .s = {.remark = 37, .seconds = {32, 36, 2}, .residualS = {41, 44, 2}, .usedWeight = {48, 50, 2}},
    .amplitude = {45, 47},
    .periodS = {68, 70, 2},
    .distanceKm = {59, 62, 1},
    .codaS = {72, 75},
    .azimuthDeg = {76, 78},
    .durationMagnitude = {79, 80, 1},
    .amplitudeMagnitude = {81, 82, 1}};

inline constexpr NumberColumns terminatorId{63, 72};

/// The letters that stand for types of magnitude.
inline constexpr std::array<std::pair<char, std::string_view>, 3> hypoinverseMagnitudeTypes{
    {{'D', "Md"}, {'L', "ML"}, {'W', "Mw"}}};

/// In the Y2000 layout. Says in `diagnostics` what it could not hold.
void writeHypoinverse(std::ostream& stream, std::span<const Event> events, Diagnostics& diagnostics);

} // namespace hodos
