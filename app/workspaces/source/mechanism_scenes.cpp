#include "app/workspaces/source/mechanism_scenes.h"

#include "core/support/text.h"
#include "widgets/style/qt_text.h"

namespace hodos {

namespace {

using Fact = FactSheet::Fact;

// A kept solution is rounded to a tenth of a degree.
constexpr double sameDeg = 0.5;

struct RivalSource {
    std::string name;
    DoubleCouple source;
    std::string remark;
    Ink ink = Ink::Text;
    std::optional<NodalPlane> stated{};
};

/// All but the leading one.
std::vector<RivalSource> rivalSources(const FocalStudy& study, const Event& event) {

    const auto leading = study.leadingSource(event);
    const auto differs = [&](const DoubleCouple& source) {
        return !leading || kaganAngleDeg(*leading, source) > sameDeg;
    };
    std::vector<RivalSource> rivals;
    for (const MechanismSolution& solution : study.search.solutions) {
        if (differs(solution.source)) {
            rivals.push_back({&solution == study.search.solutions.data() ? "search" : "also possible",
                              solution.source, solution.qualityText(), Ink::SWave});
        }
    }
    for (const Mechanism& mechanism : event.mechanisms) {
        const bool isOwn = isOwnMechanism(mechanism);
        if (const auto source = DoubleCouple::of(mechanism);
            source &&
            (differs(*source) || (!isOwn && mechanismName(mechanism) != study.leadingName(event)))) {
            rivals.push_back({mechanismName(mechanism), *source, isOwn ? mechanism.about.comment : "",
                              isOwn ? Ink::Text : Ink::Fourth, mechanism.planes[0]});
        }
    }
    return rivals;
}

QString trendAndPlunge(const Axis& axis) {
    return toQt(fixed(axis.downward().azimuthDeg(), 0) + '/' + fixed(90 - axis.downward().fromDownDeg(), 0));
}

void addFitFacts(std::vector<Fact>& facts, const FocalStudy& study, const Event& event,
                 const DoubleCouple& source) {
    if (!study.search.solutions.empty() &&
        kaganAngleDeg(study.search.solutions.front().source, source) <= sameDeg) {
        const MechanismSolution& best = study.search.solutions.front();
        facts.push_back({"Grade",
                         toQt(std::string(1, best.grade()) + ", ±" + fixed(best.uncertaintyDeg, 0) + "°"),
                         toQt("probability " + fixed(100 * best.probability, 0) + "%, station distribution " +
                              fixed(best.fit.distribution, 2)),
                         best.grade() >= 'D' ? Fact::Kind::Warning : Fact::Kind::Plain});
        if (!best.gaps.problem().empty()) {
            facts.push_back({"Gap", toQt(best.gaps.problem()), {}, Fact::Kind::Warning});
        }
    } else if (const Mechanism* kept = event.mechanism();
               kept != nullptr && DoubleCouple::of(*kept) == source &&
               kept->about.comment.find("grade ") != std::string::npos) {
        facts.push_back({"When kept", toQt(kept->about.comment.substr(kept->about.comment.find("grade ")))});
    }
    if (const MechanismFit fit = MechanismFit::of(source, study.motions); fit.polarities > 0) {

        facts.push_back({"Disagree", QString("%1 of %2").arg(fit.wrong).arg(fit.polarities),
                         toQt("weighted misfit " + fixed(100 * fit.misfit, 0) + '%')});
    }
}

} // namespace

FocalScene focalScene(const FocalStudy& study, const Event& event) {
    FocalScene scene{.detail = toQt(study.leadingName(event)),
                     .motions = study.motions,
                     .source = study.leadingSource(event),
                     .acceptable = study.search.acceptable};
    scene.title = scene.source ? toQt(planeText(scene.source->plane())) : "No mechanism yet";
    for (const RivalSource& rival : rivalSources(study, event)) {
        scene.outlines.push_back({toQt(rival.name), rival.source, rival.ink});
    }
    return scene;
}

std::vector<FactSheet::Fact> mechanismFacts(const FocalStudy& study, const Event& event) {
    std::vector<Fact> facts;
    if (!study.problem.empty()) {
        facts.push_back({"Search", toQt(study.problem), {}, Fact::Kind::Warning});
    }
    const auto source = study.leadingSource(event);
    if (!source) {
        return facts;
    }
    facts.push_back({"Planes",
                     toQt(planeText(source->plane()) + " and " + planeText(source->auxiliaryPlane())),
                     toQt("strike/dip/rake, " + study.leadingName(event))});
    facts.push_back({"Axes",
                     "P " + trendAndPlunge(source->pressure()) + ", T " + trendAndPlunge(source->tension()),
                     "trend/plunge"});
    addFitFacts(facts, study, event, *source);
    for (const RivalSource& rival : rivalSources(study, event)) {
        facts.push_back({toQt(rival.name),
                         QString("%1, Kagan angle %2°")
                             .arg(toQt(planeText(rival.stated.value_or(rival.source.plane()))))
                             .arg(kaganAngleDeg(*source, rival.source), 0, 'f', 0),
                         toQt(rival.remark)});
    }
    return facts;
}

} // namespace hodos
