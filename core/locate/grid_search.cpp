#include "core/locate/grid_search.h"

namespace hodos {
namespace {

/// The rows are evenly spaced in the square root of distance, so they are closest where the curves bend most.
constexpr std::size_t tableRows = 400;
constexpr double antipodeKm = 180 * kmPerDegree;

using Vector = std::array<double, 3>;

Vector directionOf(const GeoPoint& point) {
    const double latitude = radians(point.latitudeDeg);
    const double longitude = radians(point.longitudeDeg);
    return {std::cos(latitude) * std::cos(longitude), std::cos(latitude) * std::sin(longitude),
            std::sin(latitude)};
}

double kmBetween(const Vector& a, const Vector& b) {
    return 2 * earthRadiusKm *
           std::asin(
               std::min(std::sqrt(square(a[0] - b[0]) + square(a[1] - b[1]) + square(a[2] - b[2])) / 2, 1.0));
}

double lookUp(const std::vector<double>& table, double rangeKm) {
    const double position = std::sqrt(rangeKm / antipodeKm) * (tableRows - 1);
    const std::size_t row = std::min(static_cast<std::size_t>(position), tableRows - 2);
    return table[row] + (table[row + 1] - table[row]) * (position - static_cast<double>(row));
}

struct Trial {
    TrialSource place;
    double misfit = infinity;
};

/// The times of an observation's phase, and for a lag those of its P.
struct PhaseTables {
    const std::vector<double>* own = nullptr;
    const std::vector<double>* lagFrom = nullptr;
};

class Judge {
public:
    Judge(std::span<const Observation> observations, std::vector<PhaseTables> tables)
        : observations_(observations), tables_(std::move(tables)) {
        for (const Observation& each : observations) {
            stations_.push_back(directionOf(each.site.position));
        }
    }

    [[nodiscard]] Trial operator()(const GeoPoint& epicentre) {
        // What a phase that does not arrive costs, and the most that one wild pick can.
        constexpr double worstS = 300;
        const Vector source = directionOf(epicentre);
        delaysS_.clear();
        Trial trial{.place = {.epicentre = epicentre}, .misfit = 0};
        for (std::size_t i = 0; i < stations_.size(); ++i) {
            const double rangeKm = kmBetween(source, stations_[i]);
            const PhaseTables& tables = tables_[i];
            const double delayS = observations_[i].timeS - lookUp(*tables.own, rangeKm) +
                                  (tables.lagFrom ? lookUp(*tables.lagFrom, rangeKm) : 0);
            if (!std::isfinite(delayS)) {
                trial.misfit += worstS;
            } else if (tables.lagFrom) {
                trial.misfit += std::min(std::abs(delayS), worstS);
            } else {
                delaysS_.push_back(delayS);
            }
        }
        if (delaysS_.empty()) {
            return trial;
        }
        const auto middle = delaysS_.begin() + std::ssize(delaysS_) / 2;
        std::nth_element(delaysS_.begin(), middle, delaysS_.end());
        trial.place.timeS = *middle;
        for (const double delayS : delaysS_) {
            trial.misfit += std::min(std::abs(delayS - *middle), worstS);
        }
        return trial;
    }

    /// Downhill in ever smaller steps.
    [[nodiscard]] Trial polished(Trial trial, double stepKm) {
        constexpr int mostSteps = 40;
        constexpr double finestKm = 0.2;
        for (int step = 0; step < mostSteps && stepKm > finestKm; ++step) {
            const Trial before = trial;
            for (int eighth = 0; eighth < 8; ++eighth) {
                const Trial next = (*this)(destination(before.place.epicentre, 45 * eighth, stepKm));
                trial = next.misfit < trial.misfit ? next : trial;
            }
            stepKm /= trial.misfit < before.misfit ? 1 : 2;
        }
        return trial;
    }

private:
    std::span<const Observation> observations_;
    std::vector<PhaseTables> tables_;
    std::vector<Vector> stations_;
    std::vector<double> delaysS_;
};

} // namespace

GridSearch::GridSearch(const SourceTimes& times)
    : times_(times), farthestKm_(times.model().flat() ? 2000 : antipodeKm) {}

const GridSearch::Table& GridSearch::tableOf(const std::string& phase, double depthKm) const {
    const std::scoped_lock lock(mutex_);
    Table& table = tables_[{phase, depthKm}];
    if (table.empty()) {
        const SourceTimes::Source source = times_.from(depthKm);
        for (const double root : evenlySpaced({0, 1}, tableRows)) {
            const Distance distance = times_.model().distanceAt(antipodeKm * square(root));
            auto prediction = source.predict(phase, distance, 0);
            // A head wave does not exist inside its critical distance. The first arrival's time is close to
            // it there, and leads the search back out.
            if (!prediction && isFirstArrivalName(phase)) {
                prediction = source.predict(arrivingWave(phase) == Wave::P ? "P" : "S", distance, 0);
            }
            table.push_back(prediction ? prediction->timeS : notANumber);
        }
    }
    return table;
}

std::array<TrialSource, 2> GridSearch::startsAt(std::span<const Observation> observations,
                                                double depthKm) const {
    constexpr int spokes = 18;
    std::vector<PhaseTables> tables;
    for (const Observation& each : observations) {
        tables.push_back(
            {&tableOf(each.phase, depthKm), each.lagFrom ? &tableOf(each.lagFrom->phase, depthKm) : nullptr});
    }
    Judge judge(observations, std::move(tables));
    // Rings are searched about the second station too, in case the first is earliest only through a wrong
    // pick.
    std::vector<Trial> trials;
    const auto second = std::find_if(observations.begin(), observations.end(), [&](const Observation& each) {
        return each.site.position != observations[0].site.position;
    });
    for (const GeoPoint& hub : {observations[0].site.position, second->site.position}) {
        const double growth = hub == observations[0].site.position ? 0.4 : 1;
        for (double radiusKm = 0.5; radiusKm < farthestKm_;) {
            for (int spoke = 0; spoke < spokes; ++spoke) {
                trials.push_back(judge(destination(hub, 360.0 * spoke / spokes, radiusKm)));
            }
            radiusKm += std::min(growth * radiusKm + 0.5, 5000 * growth);
        }
    }
    std::sort(trials.begin(), trials.end(),
              [](const Trial& a, const Trial& b) { return a.misfit < b.misfit; });
    const auto fromFirst = [&](const Trial& trial) {
        return separation(observations[0].site.position, trial.place.epicentre);
    };
    const auto start = [&](const Trial& trial) {
        TrialSource place = judge.polished(trial, 0.25 * fromFirst(trial).distance.km + 0.5).place;
        place.depthKm = depthKm;
        return place;
    };
    const double bestAzimuthDeg = fromFirst(trials.front()).azimuthDeg;
    const auto opposite = std::find_if(trials.begin(), trials.end(), [&](const Trial& trial) {
        return std::cos(radians(fromFirst(trial).azimuthDeg - bestAzimuthDeg)) < 0.5;
    });
    return {start(trials.front()), start(opposite != trials.end() ? *opposite : trials.front())};
}

} // namespace hodos
