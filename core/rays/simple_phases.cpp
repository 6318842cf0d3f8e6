#include "core/rays/simple_phases.h"

#include "core/support/text.h"

#include <algorithm>

namespace hodos {
namespace {

class GroupVelocityPhase final : public Phase {
public:
    GroupVelocityPhase(const std::string& name, double velocityKmS, std::optional<double> antipodeKm)
        : Phase(name), velocityKmS_(velocityKmS), antipodeKm_(antipodeKm.value_or(infinity)) {
        addBranch({0, antipodeKm_});
        if (antipodeKm) {
            addBranch({0, antipodeKm_});
        }
    }

private:
    [[nodiscard]] Arrival arrivalOn(std::size_t branch, double rangeKm) const override {
        const bool longArc = branch == 1;
        return {.timeS = (longArc ? 2 * antipodeKm_ - rangeKm : rangeKm) / velocityKmS_,
                .slownessSPerKm = 1 / velocityKmS_,
                .longArc = longArc};
    }

    double velocityKmS_;
    double antipodeKm_;
};

/// Odd passages come by the short arc and even ones by the long, each pair a circuit after the last.
class PassagePhase final : public Phase {
public:
    PassagePhase(const std::string& name, double circuitKm, double sourceDepthKm)
        : Phase(name), velocityKmS_(name[0] == 'R' ? 3.7 : 4.4), circuitKm_(circuitKm),
          first_(parseInteger(name.substr(1)).value_or(1)) {
        constexpr int allPassages = 12;
        for (int i = 0; i < (name.size() > 1 ? 1 : allPassages); ++i) {
            // No surface wave has formed nearer than the source is deep.
            addBranch({first_ + i == 1 ? std::clamp(sourceDepthKm, 0.0, circuitKm / 2) : 0, circuitKm / 2});
        }
    }

private:
    [[nodiscard]] Arrival arrivalOn(std::size_t branch, double rangeKm) const override {
        const int number = first_ + static_cast<int>(branch);
        const int circuits = number / 2;
        const bool longArc = number % 2 == 0;
        return {.timeS = (circuits * circuitKm_ + (longArc ? -rangeKm : rangeKm)) / velocityKmS_,
                .slownessSPerKm = 1 / velocityKmS_,
                .longArc = longArc};
    }

    double velocityKmS_;
    double circuitKm_;
    int first_;
};

class TabulatedPhase final : public Phase {
public:
    TabulatedPhase(const TabulatedModel& table, const TabulatedModel::Column& column) : Phase(column.phase) {
        for (std::size_t row = 0; row < column.timesS.size(); ++row) {
            if (!column.timesS[row]) {
                continue;
            }
            if (row == 0 || !column.timesS[row - 1]) {
                runs_.emplace_back();
            }
            runs_.back().push_back({table.distancesDeg[row] * kmPerDegree, *column.timesS[row]});
        }
        for (const auto& run : runs_) {
            addBranch({run.front().rangeKm, run.back().rangeKm});
        }
    }

private:
    [[nodiscard]] Arrival arrivalOn(std::size_t branch, double rangeKm) const override {
        const std::vector<CurvePoint>& run = runs_[branch];
        if (run.size() == 1) {
            return {.timeS = run.front().timeS};
        }
        const auto next = std::partition_point(run.begin() + 1, run.end() - 1,
                                               [&](const CurvePoint& row) { return row.rangeKm <= rangeKm; });
        const CurvePoint& before = *std::prev(next);
        const double slope = (next->timeS - before.timeS) / (next->rangeKm - before.rangeKm);
        return {.timeS = before.timeS + slope * (rangeKm - before.rangeKm),
                .slownessSPerKm = std::abs(slope),
                .longArc = slope < 0};
    }

    std::vector<std::vector<CurvePoint>> runs_;
};

} // namespace

bool isSurfaceMarker(std::string_view name) {
    const bool isPassage = name.find_first_of("RG") == 0 && name.size() <= 3 &&
                           (name.size() == 1 || (isDigit(name[1]) && parseInteger(name.substr(1)) > 0));
    return isPassage || name.ends_with("kmps");
}

PhasePtr traceGroupVelocity(const VelocityModel& model, const std::string& name, double sourceDepthKm) {
    if (!name.ends_with("kmps")) {
        return std::make_shared<PassagePhase>(name, 360 * model.surfaceKmPerDegree(), sourceDepthKm);
    }
    const auto velocityKmS = parseNumber(name.substr(0, name.size() - std::string_view("kmps").size()));
    if (!velocityKmS || *velocityKmS < 0.01) {
        throw PhaseNameError("a speed of 0.01 km/s or more goes before 'kmps', as in 3.5kmps");
    }
    const auto antipodeKm = model.flat() ? std::nullopt : std::optional(180 * model.surfaceKmPerDegree());
    return std::make_shared<GroupVelocityPhase>(name, *velocityKmS, antipodeKm);
}

PhasePtr traceTabulated(const TabulatedModel& table, const std::string& name) {
    std::vector<std::string> known;
    for (const TabulatedModel::Column& column : table.columns) {
        if (column.phase == name) {
            return std::make_shared<TabulatedPhase>(table, column);
        }
        known.push_back(column.phase);
    }
    throw ImpossiblePhase("the table holds only " + joined(known, ", "));
}

} // namespace hodos
