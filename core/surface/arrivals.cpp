#include "core/surface/arrivals.h"

#include "core/support/text.h"
#include "core/surface/inversion.h"

namespace hodos {
namespace {

constexpr int stepsPerPeriod = 8;

/// The stations' envelopes, each scaled by its largest, moved to the centre and averaged.
std::vector<double> stackedEnvelope(const Array& array, double periodS, const ArraySettings& settings,
                                    const std::vector<double>& timesS) {
    std::vector<double> stack(timesS.size());
    for (const ArrayStation& station : array.stations) {
        if (settings.sensorsOff.contains(station.record.sensor.text())) {
            continue;
        }
        const Analytic band = station.narrowBand(periodS);
        std::vector<double> envelope(timesS.size());
        for (std::size_t i = 0; i < timesS.size(); ++i) {
            const double position =
                station.record.grid.positionOf(array.zero.plusSeconds(
                    timesS[i] + array.moveoutS(station, array.backAzimuthDeg, timesS[i]))) +
                0.5;
            envelope[i] = position >= 0 && position < static_cast<double>(band.size())
                              ? std::abs(band[static_cast<std::size_t>(position)])
                              : 0;
        }
        const double peak = std::max(*std::max_element(envelope.begin(), envelope.end()), 1e-300);
        std::transform(stack.begin(), stack.end(), envelope.begin(), stack.begin(),
                       [peak](double sum, double value) { return sum + value / peak; });
    }
    return stack;
}

/// From a peak down one side, to a true minimum, a low plateau, or where little is left. A high shoulder is
/// passed over.
std::ptrdiff_t footOf(const std::vector<double>& stack, std::ptrdiff_t peak, std::ptrdiff_t direction) {
    constexpr double leastShare = 0.08;
    constexpr double leastRebound = 1.05;
    const auto at = [&](std::ptrdiff_t index) { return stack[static_cast<std::size_t>(index)]; };
    std::ptrdiff_t lowest = peak;
    for (std::ptrdiff_t i = peak + direction;
         i >= 0 && i < std::ssize(stack) && at(i) <= std::min(leastRebound * at(lowest), at(peak)) &&
         at(lowest) > leastShare * at(peak);
         i += direction) {
        lowest = at(i) < at(lowest) ? i : lowest;
        if (std::abs(i - peak) > stepsPerPeriod && at(i) < 0.25 * at(peak) &&
            at(i - direction * stepsPerPeriod) - at(i) < 0.03 * at(peak)) {
            break;
        }
    }
    return lowest;
}

Interval recordedS(const Array& array) {
    Interval all;
    for (const ArrayStation& station : array.stations) {
        all.include(Interval{station.record.grid.start.secondsSince(array.zero),
                             station.record.grid.span().end.secondsSince(array.zero)});
    }
    return all;
}

Interval peakTimesS(const Array& array, double periodS) {
    // Trains that have been deflected come minutes after the slowest direct one.
    return array.distanceKm ? Interval{*array.distanceKm / (array.wave == SurfaceWave::Love ? 5 : 4.7),
                                       *array.distanceKm / 2.4 + 15 * periodS}
                            : recordedS(array);
}

/// Two trains that overlap leave no minimum between them, and no one front fits both. The earlier part of a
/// long window is then the direct one's.
std::optional<Wavefront> coherentFrontIn(const Array& array, double periodS, const Interval& windowS,
                                         const ArraySettings& settings) {
    constexpr double leastPeriods = 4;
    Wavefront front = fitWavefront(array, periodS, windowS, settings);
    for (const double share : {0.75, 0.5}) {
        if (!front.isCoherent && share * windowS.size() > leastPeriods * periodS) {
            front =
                fitWavefront(array, periodS, {windowS.low, windowS.low + share * windowS.size()}, settings);
        }
    }
    return front.isCoherent ? std::optional(std::move(front)) : std::nullopt;
}

/// Shorter waves and shorter paths are left out, since sediments and water make them as slow as they like.
bool passesLate(const Array& array, const Wavefront& front) {
    constexpr double slowestKmS = 2.5;
    constexpr double shortestPeriodS = 18;
    constexpr double nearestKm = 1000;
    return array.distanceKm > nearestKm && front.phase.periodS >= shortestPeriodS &&
           front.windowS.middle() > *array.distanceKm / slowestKmS;
}

std::vector<Wavefront> findArrivals(const Array& array, double periodS, const ArraySettings& settings,
                                    const Interval& allowedS) {
    constexpr double leastShare = 0.3;
    constexpr double mostSteps = 20'000;
    const bool isFree = !std::isfinite(allowedS.size());
    const Interval peaksS = isFree ? peakTimesS(array, periodS) : allowedS;
    const Interval searchedS =
        (isFree ? surfaceWaveTimesS(array, periodS) : recordedS(array)).intersection(allowedS);
    if (!(searchedS.size() > 3 * periodS)) {
        throw Error(array.stations.empty()
                        ? "no station can be used; each needs coordinates, and a vertical or for Love waves "
                          "three components"
                        : "the records hold too little of the time at which surface waves pass");
    }
    const std::vector<double> timesS = evenlySpaced(
        searchedS,
        static_cast<std::size_t>(std::min(stepsPerPeriod * searchedS.size() / periodS, mostSteps)));
    const std::vector<double> stack = stackedEnvelope(array, periodS, settings, timesS);

    std::vector<std::pair<double, std::ptrdiff_t>> peaks;
    for (std::size_t i = 1; i + 1 < stack.size(); ++i) {
        if (stack[i] > stack[i - 1] && stack[i] >= stack[i + 1] && peaksS.contains(timesS[i])) {
            peaks.emplace_back(stack[i], i);
        }
    }
    std::sort(peaks.rbegin(), peaks.rend());
    std::vector<Interval> taken;
    std::vector<Wavefront> fronts;
    const auto timeAt = [&](std::ptrdiff_t index) { return timesS[static_cast<std::size_t>(index)]; };
    for (const auto& [height, index] : peaks) {
        const Interval windowS{timeAt(footOf(stack, index, -1)), timeAt(footOf(stack, index, 1))};
        const bool isNew =
            std::none_of(taken.begin(), taken.end(),
                         [peakS = timeAt(index)](const Interval& other) { return other.contains(peakS); });
        if (!isNew || height < leastShare * peaks.front().first || windowS.size() < 2 * periodS) {
            continue;
        }
        taken.push_back(windowS);
        try {
            if (auto front = coherentFrontIn(array, periodS, windowS, settings)) {
                fronts.push_back(std::move(*front));
            }
        } catch (const Error&) {
            // A smaller train that cannot be fitted, as when it runs off the records' end, is skipped. A
            // failure of the largest is reported.
            if (taken.size() == 1) {
                throw;
            }
        }
    }
    std::sort(fronts.begin(), fronts.end(),
              [](const Wavefront& a, const Wavefront& b) { return a.windowS.low < b.windowS.low; });
    return fronts;
}

} // namespace

Interval surfaceWaveTimesS(const Array& array, double periodS) {
    return peakTimesS(array, periodS).padded(6 * periodS).intersection(recordedS(array));
}

std::size_t mainArrival(std::span<const Wavefront> fronts) {
    // A late train may well be the largest, and must not set the measure for the direct one.
    const bool allAreLate = std::ranges::all_of(fronts, &Wavefront::isLate);
    double largest = 0;
    for (const Wavefront& front : fronts) {
        largest = allAreLate || !front.isLate ? std::max(largest, front.amplitude) : largest;
    }
    // On T, the SS wave and overtones can be as large as the Love wave. They come first, and cross faster.
    constexpr double directDeg = 15;
    double fastestKmS = infinity;
    for (const Wavefront& front : fronts) {
        if (front.phase.wave == SurfaceWave::Love && !front.isLate && front.amplitude >= largest / 2 &&
            std::abs(front.deviationDeg.value_or(0)) < directDeg) {
            fastestKmS = std::min(fastestKmS, 1.05 * front.phase.velocityKmS);
        }
    }
    std::size_t earliest = 0;
    double earliestS = infinity;
    for (std::size_t i = 0; i < fronts.size(); ++i) {
        if (fronts[i].amplitude >= largest / 2 && fronts[i].phase.velocityKmS <= fastestKmS &&
            fronts[i].windowS.low < earliestS) {
            earliest = i;
            earliestS = fronts[i].windowS.low;
        }
    }
    return earliest;
}

std::vector<Wavefront> arrivalsAt(const Array& array, double periodS, const EventStudy& study,
                                  double taperedShare, const Interval& allowedS) {
    const ArraySettings settings{taperedShare, study.sensorsOff};
    std::vector<Wavefront> fronts;
    if (const auto chosen = study.windowsS.find(periodS); chosen != study.windowsS.end()) {
        std::transform(chosen->second.begin(), chosen->second.end(), std::back_inserter(fronts),
                       [&](const Interval& windowS) {
                           Wavefront front = fitWavefront(array, periodS, windowS, settings);
                           front.isChosen = true;
                           return front;
                       });
    } else {
        fronts = findArrivals(array, periodS, settings, allowedS);
    }
    if (fronts.empty()) {
        throw Error(study.windowsS.contains(periodS) ? "all windows have been removed"
                                                     : "no train crosses the array coherently");
    }
    for (Wavefront& front : fronts) {
        front.isLate = passesLate(array, front);
    }
    return fronts;
}

Diagnostics doubtsAbout(const ArrayResults& results) {
    constexpr double mostDeviationDeg = 30;
    constexpr double mostExcess = 0.05;
    std::vector<const Wavefront*> mains;
    for (const std::vector<Wavefront>& fronts : results) {
        if (!fronts.empty()) {
            mains.push_back(&fronts[mainArrival(fronts)]);
        }
    }
    std::ranges::sort(mains, {}, [](const Wavefront* front) { return front->phase.periodS; });
    Diagnostics doubts;
    for (std::size_t i = 0; i < mains.size(); ++i) {
        const Wavefront& front = *mains[i];
        const auto doubt = [&](const std::string& reason) {
            doubts.push_back(
                {Severity::Warning, exact(front.phase.periodS) + " s", "",
                 reason + ", so it may not be the direct fundamental mode; set its window by hand"});
        };
        if (const double offDeg = std::abs(front.deviationDeg.value_or(0));
            offDeg > mostDeviationDeg && !front.hasSourceInside) {
            doubt("the train comes " + fixed(offDeg, 0) + "° off the great circle");
        } else if (i > 0 && i + 1 < mains.size() && !front.isChosen &&
                   front.windowS.low > std::max(mains[i - 1]->windowS.high, mains[i + 1]->windowS.high) -
                                           front.phase.periodS) {
            doubt("the train follows those of both neighbouring periods");
        } else if (front.isLate) {
            doubt("the train passes later than 2.5 km/s would have it");
        } else if (i + 1 < mains.size() &&
                   front.phase.velocityKmS > (1 + mostExcess) * mains[i + 1]->phase.velocityKmS) {
            doubt("the train is over 5% faster than that of the next longer period");
        }
    }
    return doubts;
}

std::optional<DispersionPoint> velocityOf(std::span<const Wavefront> fronts) {
    DispersionCurve points;
    for (std::size_t i = 0; i < fronts.size(); ++i) {
        const Wavefront& front = fronts[i];
        if (front.isCoherent && (front.isChosen || i == mainArrival(fronts)) &&
            std::abs(front.phase.velocityKmS / fronts[mainArrival(fronts)].phase.velocityKmS - 1) < 0.05) {
            points.push_back(front.phase);
        }
    }
    if (points.empty()) {
        return std::nullopt;
    }
    return points.size() > 1 ? combinedCurve(points).front() : points.front();
}

DispersionCurve curveOf(const ArrayResults& results) {
    DispersionCurve points;
    for (const std::vector<Wavefront>& fronts : results) {
        if (const auto point = velocityOf(fronts)) {
            points.push_back(*point);
        }
    }
    return combinedCurve(points);
}

std::string arrivalLetter(std::size_t index) {
    constexpr std::size_t letters = 26;
    return static_cast<char>('A' + index % letters) +
           (index < letters ? "" : std::to_string(index / letters + 1));
}

void writeArrayResults(std::ostream& stream, TableStyle style, const ArrayResults& results, bool allArrivals,
                       std::optional<double> marginStrikeDeg) {
    TableWriter table(stream, style,
                      {{"period_s"},
                       {"velocity_km_s"},
                       {"velocity_error_km_s"},
                       {"back_azimuth_deg"},
                       {"back_azimuth_error_deg"},
                       {"deviation_deg"},
                       {"stations"},
                       {"arrival"},
                       {"from_s"},
                       {"to_s"},
                       {"beyond_margin_km_s"},
                       {"wave"},
                       {"source_inside"}});
    for (const std::vector<Wavefront>& fronts : results) {
        for (std::size_t i = 0; i < fronts.size(); ++i) {
            if (const Wavefront& front = fronts[i]; allArrivals || i == mainArrival(fronts)) {
                const DispersionPoint point =
                    allArrivals ? front.phase : velocityOf(fronts).value_or(front.phase);
                table.addRow(
                    {exact(point.periodS), fixed(point.velocityKmS, 4), fixed(point.errorKmS, 4),
                     fixed(front.backAzimuthDeg, 2), fixed(front.backAzimuthErrorDeg, 2),
                     fixed(front.deviationDeg, 2), std::to_string(front.usedCount()), arrivalLetter(i),
                     fixed(front.windowS.low, 1), fixed(front.windowS.high, 1),
                     fixed(marginStrikeDeg ? velocityBeyondMarginKmS(front, *marginStrikeDeg) : std::nullopt,
                           3),
                     surfaceWaveName(point.wave), front.hasSourceInside ? "yes" : ""});
            }
        }
    }
}

} // namespace hodos
