#include "core/surface/wavefront.h"

#include "core/support/linear_algebra.h"
#include "core/support/statistics.h"
#include "core/support/text.h"
#include "core/surface/period_bias.h"

#include <numeric>

namespace hodos {
namespace {
constexpr double turn = 2 * std::numbers::pi;
/// The wanted frequency and two beside it. A false fit, whole cycles off at some stations, holds at only one.
constexpr std::array frequencyShares{1.0, 0.87, 1.13};

struct Reading {
    std::size_t index = 0;
    const ArrayStation* station = nullptr;
    Lead lead;
    std::array<Complex, frequencyShares.size()>
        spectrum{}; ///< On the array's clock, whatever the record's start and rate.
    std::array<double, frequencyShares.size()> phases{};
    double rank = 0; ///< A temporary sort key.
};

struct Front {
    double slownessSPerKm = 0;
    double fromDeg = 0;
    double phase = 0;
};

/// Throws `Error`. Returns the aperture in km.
double checkGeometry(const std::vector<Reading>& readings) {
    std::set<std::pair<long, long>> places;
    Complex mean = 0;
    for (const Reading& reading : readings) {
        places.emplace(std::lround(100 * reading.station->eastKm),
                       std::lround(100 * reading.station->northKm));
        mean +=
            Complex(reading.station->eastKm, reading.station->northKm) / static_cast<double>(readings.size());
    }
    if (places.size() < Array::fewestPlaces) {
        throw Error("an array needs " + counted(Array::fewestPlaces, "station") +
                    " that record the whole window, and has " + std::to_string(places.size()));
    }
    double spread = 0;
    double farthestKm = 0;
    Complex elongation = 0;
    for (const Reading& reading : readings) {
        const Complex offset = Complex(reading.station->eastKm, reading.station->northKm) - mean;
        spread += std::norm(offset);
        elongation += offset * offset;
        farthestKm = std::max(farthestKm, std::abs(offset));
    }
    // Less than a twentieth as wide as long.
    if (spread - std::abs(elongation) < square(0.05) * (spread + std::abs(elongation))) {
        throw Error("the stations lie on a line, which cannot tell velocity from direction");
    }
    return 2 * farthestKm;
}

class Fitter {
public:
    Fitter(const Array& array, double periodS) : array_(array), periodS_(periodS) {}

    /// Restores the whole cycles, by trying every direction and speed that a surface wave could have.
    [[nodiscard]] Front search(const std::vector<Reading>& readings) {
        constexpr double mostSteps = 400;
        const Interval slownesses{1 / 5.2, periodS_ < 10 ? 1 / 1.5 : 1 / 2.4};
        const double reachDeg = array_.backAzimuthDeg ? 60 : 180;
        const double step =
            std::clamp(periodS_ / (5 * checkGeometry(readings)), slownesses.size() / mostSteps, 0.02);
        const std::vector<double> trials =
            evenlySpaced(slownesses, static_cast<std::size_t>(slownesses.size() / step) + 2);
        const std::vector<double> offsetsDeg =
            evenlySpaced({-reachDeg, reachDeg},
                         static_cast<std::size_t>(radians(2 * reachDeg) * slownesses.middle() / step) + 2);
        independentTrials_ = std::max(static_cast<double>(trials.size() * offsetsDeg.size()) / 25, 1.0);
        std::pair<double, Front> best{-infinity, {}};
        for (const double offsetDeg : offsetsDeg) {
            const double fromDeg = array_.backAzimuthDeg.value_or(0) + offsetDeg;
            // Of fronts that fit alike, the one nearer the great circle wins.
            const double penalty = array_.backAzimuthDeg ? 0.04 * square(offsetDeg / reachDeg) : 0;
            std::vector<double> scores(trials.size(), -penalty);
            for (std::size_t band = 0; band < frequencyShares.size(); ++band) {
                addBeams(scores, readings, band, fromDeg, trials);
            }
            if (const auto top = std::max_element(scores.begin(), scores.end()); *top > best.first) {
                best = {*top, {trials[static_cast<std::size_t>(top - scores.begin())], fromDeg}};
            }
        }
        best.second.phase = std::arg(beam(readings, best.second));
        return best.second;
    }

    /// The lag behind the front in radians, within half a cycle.
    [[nodiscard]] double misfit(const Reading& reading, const Front& front) const {
        return misfit(reading, front, reading.lead.aheadKm(front.fromDeg));
    }
    [[nodiscard]] double misfit(const Reading& reading, const Front& front, double aheadKm) const {
        return -std::remainder(
            reading.phases[0] - front.phase + turn / periodS_ * front.slownessSPerKm * aheadKm, turn);
    }

    [[nodiscard]] Complex beam(const std::vector<Reading>& readings, const Front& front) const {
        Complex sum = 0;
        for (const Reading& reading : readings) {
            sum += std::polar(1 / static_cast<double>(readings.size()), -misfit(reading, front));
        }
        return sum;
    }

    /// Least squares. Returns the standard errors of slowness and direction.
    std::pair<double, double> refine(const std::vector<Reading>& readings, Front& front) const {
        constexpr double nudgeDeg = 0.01;
        Matrix covariance;
        double variance = 0;
        for (int pass = 0; pass < 4; ++pass) {
            Matrix slopes(readings.size(), 3);
            std::vector<double> misfits;
            variance = 0;
            const Complex from = std::polar(1.0, radians(front.fromDeg));
            const Complex nudged = std::polar(1.0, radians(front.fromDeg + nudgeDeg));
            for (std::size_t i = 0; i < readings.size(); ++i) {
                const double aheadKm = readings[i].lead.aheadKm(from);
                slopes(i, 0) = turn / periodS_ * aheadKm;
                slopes(i, 1) = turn / periodS_ * front.slownessSPerKm *
                               (readings[i].lead.aheadKm(nudged) - aheadKm) / nudgeDeg;
                slopes(i, 2) = -1;
                variance += square(misfits.emplace_back(misfit(readings[i], front, aheadKm))) /
                            static_cast<double>(readings.size() - 3);
            }
            covariance = inverse(transposed(slopes) * slopes);
            const std::vector<double> step = covariance * (transposed(slopes) * misfits);
            front = {front.slownessSPerKm + step[0], front.fromDeg + step[1], front.phase + step[2]};
        }
        return {std::sqrt(variance * covariance(0, 0)), std::sqrt(variance * covariance(1, 1))};
    }

    /// What the best of the search's trials exceeds once in twenty sets of random phases.
    [[nodiscard]] double leastCoherence(std::size_t count) const {
        return std::max(
            0.7, std::sqrt(1 - std::pow(0.05 / independentTrials_, 1 / (static_cast<double>(count) - 1))));
    }

private:
    void addBeams(std::vector<double>& scores, const std::vector<Reading>& readings, std::size_t band,
                  double fromDeg, const std::vector<double>& trials) const {
        std::vector<Complex> sums(trials.size());
        const Complex from = std::polar(1.0, radians(fromDeg));
        for (const Reading& reading : readings) {
            const double perSlowness =
                turn / periodS_ * frequencyShares.at(band) * reading.lead.aheadKm(from);
            Complex term = std::polar(1.0, reading.phases.at(band) + perSlowness * trials[0]);
            const Complex advance = std::polar(1.0, perSlowness * (trials[1] - trials[0]));
            for (Complex& sum : sums) {
                sum += term;
                term *= advance;
            }
        }
        for (std::size_t i = 0; i < sums.size(); ++i) {
            scores[i] +=
                (band == 0 ? 1 : 0.3) * std::sqrt(std::norm(sums[i])) / static_cast<double>(readings.size());
        }
    }

    const Array& array_;
    double periodS_;
    double independentTrials_ = 1;
};

using BandSpectra = std::array<Complex, frequencyShares.size()>;

/// Under the front's window, moved by `laterS`. All are 0 if the record does not cover it.
BandSpectra spectraUnder(const Array& array, const ArrayStation& station, const Wavefront& front,
                         double laterS, double taperedShare) {
    const Trace train = windowedTrain(
        array, station, {front.windowS.low + laterS, front.windowS.high + laterS}, taperedShare);
    BandSpectra spectra{};
    for (std::size_t band = 0; band < spectra.size(); ++band) {
        const double radiansPerS = turn / front.phase.periodS * frequencyShares.at(band);
        Complex phasor =
            std::polar(1 / train.grid().rateHz, -radiansPerS * train.grid().start.secondsSince(array.zero));
        const Complex advance = std::polar(1.0, -radiansPerS / train.grid().rateHz);
        for (const double value : std::get<BulkVector<double>>(train.samples())) {
            spectra.at(band) += value * phasor;
            phasor *= advance;
        }
    }
    return spectra;
}

/// Of every station whose record covers its window, which follows a train from `fromDeg`.
std::vector<Reading> readSpectra(const Array& array, Wavefront& result, std::optional<double> fromDeg,
                                 double taperedShare) {
    std::vector<Reading> readings;
    for (std::size_t i = 0; i < array.stations.size(); ++i) {
        const ArrayStation& station = array.stations[i];
        const double laterS = result.stations[i].moveoutS =
            array.moveoutS(station, fromDeg, result.windowS.middle());
        Reading reading{i, &station, Lead(station, array.distanceKm),
                        spectraUnder(array, station, result, laterS, taperedShare)};
        std::ranges::transform(reading.spectrum, reading.phases.begin(),
                               [](const Complex& value) { return std::arg(value); });
        if (std::norm(reading.spectrum[0]) > 0 && result.phase.periodS * station.record.grid.rateHz > 2.5) {
            readings.push_back(reading);
        }
    }
    return readings;
}

/// How the spectrum turns as the window moves tells which frequencies lie under it.
StationPhases bandPhasesOf(const Array& array, const Wavefront& result, const Reading& reading,
                           const Front& front, double taperedShare) {
    const double nudgeS = 0.1 * result.phase.periodS;
    const double laterS = result.stations[reading.index].moveoutS;
    const BandSpectra early = spectraUnder(array, *reading.station, result, laterS - nudgeS, taperedShare);
    const BandSpectra late = spectraUnder(array, *reading.station, result, laterS + nudgeS, taperedShare);
    const double radiansPerS = turn / result.phase.periodS;
    StationPhases station{reading.lead.aheadKm(front.fromDeg), reading.lead.aheadKm(front.fromDeg + 90)};
    for (std::size_t band = 0; band < early.size(); ++band) {
        const double apart = radiansPerS * (frequencyShares.at(band) - 1);
        const Complex own =
            std::norm(early.at(band) * late.at(band)) > 0 ? reading.spectrum.at(band) : notANumber;
        const double mean = ((late.at(band) - early.at(band)) / own).imag() / (2 * nudgeS);
        const double meanSquare = (2 - ((late.at(band) + early.at(band)) / own).real()) / square(nudgeS);
        station.bands.at(band) = {
            -reading.phases.at(band) -
                (radiansPerS * front.slownessSPerKm + apart / array.groupKmS(result.windowS.middle())) *
                    station.aheadKm,
            apart + mean, square(apart) + 2 * apart * mean + meanSquare};
    }
    return station;
}

/// Makes the readings' first phases those of the wanted period itself. Returns the error that this adds to
/// the slowness.
double correctToPeriod(const Array& array, const Wavefront& result, std::vector<Reading>& readings,
                       const Front& front, double taperedShare) {
    std::vector<StationPhases> stations;
    std::ranges::transform(readings, std::back_inserter(stations), [&](const Reading& reading) {
        return bandPhasesOf(array, result, reading, front, taperedShare);
    });
    for (std::size_t band = 0; band < frequencyShares.size(); ++band) {
        Complex sum = 0;
        std::ranges::for_each(stations, [&](const StationPhases& station) {
            sum += std::polar(1.0, station.bands.at(band).lagRad);
        });
        for (StationPhases& station : stations) {
            station.bands.at(band).lagRad =
                std::remainder(station.bands.at(band).lagRad - std::arg(sum), turn);
        }
    }
    const PeriodCorrection correction = correctionToPeriod(stations, result.phase.periodS);
    for (std::size_t i = 0; i < readings.size(); ++i) {
        readings[i].phases[0] -= correction.lagsRad[i];
    }
    return correction.errorRadPerKm * result.phase.periodS / turn;
}

std::vector<double> misfitsOf(const Fitter& fitter, const std::vector<Reading>& readings,
                              const Front& front) {
    std::vector<double> misfits(readings.size());
    std::ranges::transform(readings, misfits.begin(),
                           [&](const Reading& reading) { return fitter.misfit(reading, front); });
    return misfits;
}

/// Least trimmed squares. A cluster of bad stations at an edge of the array would tilt a fit of all stations
/// until they no longer stood out, so each trial starts without one edge.
Front trimmedFit(const Fitter& fitter, std::vector<Reading> readings, const Front& start) {
    const auto keptCount =
        static_cast<std::ptrdiff_t>(std::max(readings.size() - readings.size() / 4, Array::fewestPlaces + 1));
    std::pair<double, Front> best{infinity, start};
    for (int edgeDeg = 0; edgeDeg < 360; edgeDeg += 45) {
        std::ranges::sort(readings, {}, [edge = std::polar(1.0, radians(edgeDeg))](const Reading& reading) {
            return reading.station->eastKm * edge.imag() + reading.station->northKm * edge.real();
        });
        Front front = start;
        std::vector<Reading> kept;
        try {
            for (int pass = 0; pass < 3; ++pass) {
                kept.assign(readings.begin(), readings.begin() + keptCount);
                checkGeometry(kept);
                fitter.refine(kept, front);
                for (Reading& reading : readings) {
                    reading.rank = std::abs(fitter.misfit(reading, front));
                }
                std::ranges::sort(readings, {}, &Reading::rank);
            }
        } catch (const Error&) {
            continue;
        }
        const std::vector<double> misfits = misfitsOf(fitter, kept, front);
        if (const double sum = std::inner_product(misfits.begin(), misfits.end(), misfits.begin(), 0.0);
            sum < best.first) {
            best = {sum, front};
        }
    }
    return best.second;
}

void dropMisfits(const Fitter& fitter, std::vector<Reading>& used, Front& front) {
    constexpr double sigmas = 4;
    constexpr double leastRadians = 0.35;
    if (used.size() <= Array::fewestPlaces + 1) {
        return;
    }
    const Front trimmed = trimmedFit(fitter, used, front);
    const double most = std::max(leastRadians, sigmas * robustSigma(misfitsOf(fitter, used, trimmed), 3));
    std::vector<Reading> rest = used;
    std::erase_if(rest,
                  [&](const Reading& reading) { return std::abs(fitter.misfit(reading, trimmed)) > most; });
    try {
        checkGeometry(rest);
        used = std::move(rest);
        front = trimmed;
    } catch (const Error&) {
        // The remaining stations do not form an array, so there is no evidence against the outliers, and they
        // are kept.
    }
}

} // namespace

std::size_t Wavefront::usedCount() const {
    return static_cast<std::size_t>(std::count_if(stations.begin(), stations.end(),
                                                  [](const StationMisfit& station) { return station.used; }));
}

Wavefront fitWavefront(const Array& array, double periodS, const Interval& windowS,
                       const ArraySettings& settings) {
    Wavefront result{.phase = {periodS},
                     .windowS = windowS,
                     .stations = std::vector<StationMisfit>(array.stations.size())};
    Fitter fitter(array, periodS);
    std::vector<Reading> all;
    std::vector<Reading> used;
    const auto read = [&](std::optional<double> fromDeg) {
        used = all = readSpectra(array, result, fromDeg, settings.taperedShare);
        std::erase_if(used, [&](const Reading& reading) {
            return settings.sensorsOff.contains(reading.station->record.sensor.text());
        });
        checkGeometry(used);
    };
    read(array.backAzimuthDeg);
    Front front = fitter.search(used);
    fitter.refine(used, front);
    // Again, with the windows following the direction that was found.
    read(front.fromDeg);
    fitter.refine(used, front);
    dropMisfits(fitter, used, front);
    fitter.refine(used, front);
    std::vector<Reading> corrected = used;
    Front atPeriod = front;
    const double biasError = correctToPeriod(array, result, corrected, front, settings.taperedShare);
    const auto [slownessError, directionErrorDeg] = fitter.refine(corrected, atPeriod);
    // A few stations tell their own scatter poorly. This is Student's t for the 68% that a standard error
    // claims.
    const auto freedom = static_cast<double>(used.size() - 3);
    const double widening = 1 + 0.5 / freedom + 0.33 / square(freedom);

    result.phase = {periodS, 1 / atPeriod.slownessSPerKm,
                    std::hypot(widening * slownessError, biasError) / square(atPeriod.slownessSPerKm),
                    array.wave};
    result.backAzimuthDeg = compassDeg(atPeriod.fromDeg);
    result.backAzimuthErrorDeg = widening * directionErrorDeg;
    result.hasSourceInside = array.holdsTheSource;
    if (array.backAzimuthDeg) {
        result.deviationDeg = std::remainder(atPeriod.fromDeg - *array.backAzimuthDeg, 360);
    }
    // What is faster than any surface wave of this period is a body wave.
    result.isCoherent =
        std::abs(fitter.beam(used, front)) >= fitter.leastCoherence(used.size()) &&
        Interval{1, periodS < 100 ? 4.8 + (array.wave == SurfaceWave::Love ? 0.3 : 0) : 6.5}.contains(
            result.phase.velocityKmS);
    for (const Reading& reading : all) {
        result.stations[reading.index].lateS = fitter.misfit(reading, front) * periodS / turn;
    }
    std::vector<double> amplitudes;
    for (const Reading& reading : used) {
        result.stations[reading.index].used = true;
        amplitudes.push_back(std::abs(reading.spectrum[0]));
    }
    result.amplitude = median(amplitudes);
    return result;
}

std::optional<double> velocityBeyondMarginKmS(const Wavefront& front, double strikeDeg) {
    // The slowness along the margin is the same on both sides.
    const double here = std::cos(radians(front.backAzimuthDeg - strikeDeg));
    const double beyond =
        std::cos(radians(front.backAzimuthDeg - front.deviationDeg.value_or(notANumber) - strikeDeg));
    return std::abs(here) > 0.1 && beyond / here > 0 ? std::optional(front.phase.velocityKmS * beyond / here)
                                                     : std::nullopt;
}

} // namespace hodos
