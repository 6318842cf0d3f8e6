#include "core/rays/spherical_route.h"

#include "core/rays/name_reader.h"

#include <fmt/core.h>

namespace hodos {
namespace {

using Kind = SphericalLeg::Kind;
constexpr std::string_view mantleLetters = "PSps";
/// A numeral names the nearest discontinuity within this, so that P410s works where the step is at 400 km.
constexpr double discontinuityToleranceKm = 30;

/// Follows a name letter by letter, keeping the depth and the direction in which the ray sets off next.
class SphericalGrammar {
public:
    SphericalGrammar(const SphericalModel& model, std::string_view name, double sourceDepthKm)
        : model_(model), reader_(name), depthKm_(sourceDepthKm),
          coreKm_(model.outerCoreKm().value_or(Interval{model.radiusKm(), model.radiusKm()})) {}

    SphericalRoute read() {
        if (depthKm_ >= coreKm_.low) {
            forbid(fmt::format("the source must lie above {:g} km", coreKm_.low));
        }
        down_ = !reader_.sees("ps");
        expectLetter(mantleLetters, "P, S, p or s");
        while (!finished_) {
            if (letter_ == 'K') {
                readOuterCoreLeg();
            } else if (letter_ == 'I' || letter_ == 'J') {
                readInnerCoreLeg();
            } else {
                readMantleLeg();
            }
        }
        // A syntax error takes precedence over an impossible ray.
        if (!impossibility_.empty()) {
            throw ImpossiblePhase(impossibility_);
        }
        return route_;
    }

private:
    void forbid(const std::string& reason) {
        impossibility_ = impossibility_.empty() ? reason : impossibility_;
    }

    void expectLetter(std::string_view letters, std::string_view expected) {
        letter_ = reader_.takeOneOf(letters, expected);
    }

    [[nodiscard]] Wave wave() const {
        return letter_ == 'S' || letter_ == 's' || letter_ == 'J' ? Wave::S : Wave::P;
    }

    void goDownTo(double depthKm) {
        if (!down_ || depthKm < depthKm_) {
            forbid(fmt::format("a ray going {} from {:g} km cannot come down on {:g} km",
                               down_ ? "down" : "up", depthKm_, depthKm));
        }
        route_.push_back({Kind::Down, wave(), {depthKm_, depthKm}});
        depthKm_ = depthKm;
    }

    /// A ray that is going down first turns, between that depth and `floorKm`.
    void comeUpTo(double depthKm, double floorKm) {
        if (down_) {
            goDownTo(std::max(depthKm, depthKm_));
            route_.push_back({Kind::Turn, wave(), {depthKm_, floorKm}});
        } else if (depthKm > depthKm_) {
            forbid(fmt::format("a ray going up from {:g} km cannot reach {:g} km", depthKm_, depthKm));
        }
        route_.push_back({Kind::Up, wave(), {depthKm, depthKm_}});
        depthKm_ = depthKm;
        down_ = false;
    }

    void reflectFromAbove(double depthKm) {
        goDownTo(depthKm);
        down_ = false;
    }

    double mohoKm() {
        if (!model_.mohoKm) {
            forbid("the model has no Moho");
        }
        return model_.mohoKm.value_or(0);
    }

    double coreTopKm() {
        if (coreKm_.size() == 0) {
            forbid("the model has no fluid core");
        }
        return coreKm_.low;
    }

    double innerCoreTopKm() {
        if (coreKm_.high >= model_.radiusKm()) {
            forbid("the model has no inner core");
        }
        return coreKm_.high;
    }

    double takeInterfaceKm() {
        if (reader_.take("m")) {
            return mohoKm();
        }
        if (reader_.take("c")) {
            return coreTopKm();
        }
        const double writtenKm = reader_.takeDepthKm();
        double nearestKm = infinity;
        for (const double depthKm : model_.discontinuitiesKm()) {
            if (depthKm <= coreKm_.low && std::abs(depthKm - writtenKm) < std::abs(nearestKm - writtenKm)) {
                nearestKm = depthKm;
            }
        }
        if (std::abs(nearestKm - writtenKm) > discontinuityToleranceKm) {
            forbid(fmt::format("the crust and mantle have no discontinuity near {:g} km", writtenKm));
            return 0;
        }
        return nearestKm;
    }

    /// Reads `g`, `n` or `diff`, and returns the depth above which the leg must turn.
    double readSuffix() {
        if (reader_.take("g")) {
            if (depthKm_ >= mohoKm()) {
                forbid("a crustal leg cannot start below the Moho");
            }
            return mohoKm();
        }
        if (reader_.take("n")) {
            reflectFromAbove(mohoKm());
            route_.push_back({Kind::HeadWave, wave(), {depthKm_, coreKm_.low}});
        } else if (reader_.take("diff") || reader_.take("dif")) {
            reflectFromAbove(coreTopKm());
            route_.push_back({Kind::Diffracted, wave(), {0, depthKm_}});
        }
        return coreKm_.low;
    }

    void readMantleLeg() {
        const double floorKm = readSuffix();
        if (reader_.sees("K")) {
            goDownTo(coreTopKm());
            expectLetter("K", "K");
            return;
        }
        if (reader_.sees("c") || reader_.take("v") || (reader_.sees("m") && reader_.sees("PS", 1))) {
            reflectFromAbove(takeInterfaceKm());
        } else if (reader_.take("^")) {
            comeUpTo(takeInterfaceKm(), floorKm);
            down_ = true;
        } else if (reader_.seesDepth() || reader_.sees("m")) {
            const double depthKm = takeInterfaceKm();
            if (down_ && reader_.sees("PS")) {
                goDownTo(depthKm);
            } else {
                comeUpTo(depthKm, floorKm);
            }
        } else {
            comeUpTo(model_.seaFloorKm(), floorKm);
            down_ = true;
            if (reader_.atEnd()) {
                finished_ = true;
                return;
            }
        }
        expectLetter(down_ ? "PS" : mantleLetters, "P or S");
    }

    void readOuterCoreLeg() {
        if (reader_.take("i")) {
            reflectFromAbove(innerCoreTopKm());
            expectLetter("K", "K");
        } else if (reader_.sees("IJ")) {
            goDownTo(innerCoreTopKm());
            expectLetter("IJ", "I or J");
        } else {
            comeUpTo(coreKm_.low, coreKm_.high);
            expectLetter("KPSps", "K, I, i, P or S");
            down_ = letter_ == 'K';
        }
    }

    void readInnerCoreLeg() {
        comeUpTo(coreKm_.high, model_.radiusKm());
        expectLetter("KIJ", "K, I or J");
        down_ = letter_ != 'K';
    }

    const SphericalModel& model_;
    NameReader reader_;
    double depthKm_;
    Interval coreKm_;
    char letter_ = 'P';
    bool down_ = true;
    bool finished_ = false;
    SphericalRoute route_;
    std::string impossibility_;
};

} // namespace

SphericalRoute sphericalRoute(const SphericalModel& model, std::string_view name, double sourceDepthKm) {
    SphericalRoute route = SphericalGrammar(model, name, sourceDepthKm).read();
    std::erase_if(route,
                  [](const SphericalLeg& leg) { return leg.kind != Kind::Turn && leg.depthsKm.size() <= 0; });
    return route;
}

} // namespace hodos
