#include "core/rays/predictor.h"

#include "core/support/text.h"

namespace hodos {

const TracedPhase& Predictor::trace(const std::string& name) const {
    std::unique_lock lock(mutex_);
    if (const auto found = traced_.find(name); found != traced_.end()) {
        return found->second;
    }
    lock.unlock();
    TracedPhase traced;
    try {
        traced.phase = tracePhase(model_, name, sourceDepthKm_);
    } catch (const PhaseNameError& error) {
        traced = {.problem = error.what(), .misspelled = true};
    } catch (const ImpossiblePhase& error) {
        traced = {.problem = error.what()};
    }
    lock.lock();
    return traced_.try_emplace(name, std::move(traced)).first->second;
}

std::vector<Arrival> Predictor::arrivals(const std::string& name, const Distance& distance) const {
    const PhasePtr& phase = trace(name).phase;
    return phase ? phase->arrivalsAt(model_.rangeKm(distance)) : std::vector<Arrival>();
}

std::vector<Arrival> Predictor::arrivals(std::span<const std::string> names, const Distance& distance) const {
    std::vector<Arrival> all;
    for (const std::string& name : names) {
        const std::vector<Arrival> found = arrivals(name, distance);
        all.insert(all.end(), found.begin(), found.end());
    }
    std::stable_sort(all.begin(), all.end(),
                     [](const Arrival& a, const Arrival& b) { return a.timeS < b.timeS; });
    return all;
}

std::optional<Arrival> Predictor::firstArrival(const std::string& name, const Distance& distance) const {
    std::vector<std::string> names{name};
    if (model_.spherical() && (name == "P" || name == "S")) {
        names = {name, lowercase(name), name + "diff"};
    }
    const std::vector<Arrival> found = arrivals(names, distance);
    return found.empty() ? std::nullopt : std::optional(found.front());
}

} // namespace hodos
