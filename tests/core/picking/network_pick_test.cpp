#include "core/formats/models/model_file.h"
#include "core/gather/defaults.h"
#include "core/picking/auto_pick.h"
#include "tests/support/earthquakes.h"
#include "tests/support/expect.h"

#include <iostream>
#include <set>

namespace hodos::test {
namespace {

/// From the origin alone, so that no pick in the files can guide them.
std::vector<Pick> proposalsFor(const Archive& archive, Event event) {
    event.picks.clear();
    Diagnostics told;
    const Gather gather = gatherFor(archive, event, {}, told);
    const Predictor predictor(loadModel(defaultModelName(gather.distances())), sourceDepthKm(event, told));
    return proposePicks({gather, event, predictor}, archive.inventory, {}, told);
}

struct Share {
    int right = 0;
    int all = 0;

    void count(bool isRight) {
        right += isRight ? 1 : 0;
        ++all;
    }
    [[nodiscard]] double value() const { return static_cast<double>(right) / all; }
};

/// Proposals against analysts' picks at the stations that have records. A missed pick is wrong.
struct Score {
    double pToleranceS = 0.1;
    double sToleranceS = 0.2;
    std::set<std::string> stations{}; ///< Empty for all.
    Share p{};
    Share s{};
    Share confident{};
    Share firstMotions{};

    void add(const Archive& archive, const Event& event) {
        const std::vector<Pick> proposals = proposalsFor(archive, event);
        std::set<std::pair<std::string, Wave>> seen;
        for (const Pick& analyst : event.picks) {
            const std::string& station = analyst.channel.station;
            const bool hasRecords = std::ranges::any_of(
                archive.segments, [&](const SegmentPtr& segment) { return segment->id.station == station; });
            if (isFirstArrivalName(analyst.phase) && hasRecords &&
                (stations.empty() || stations.contains(station)) &&
                seen.emplace(analyst.channel.text(), arrivingWave(analyst.phase)).second) {
                const auto own = std::ranges::find_if(proposals, [&](const Pick& each) {
                    return each.channel.station == station &&
                           arrivingWave(each.phase) == arrivingWave(analyst.phase);
                });
                compare(analyst, own == proposals.end() ? nullptr : &*own);
            }
        }
    }

    void compare(const Pick& analyst, const Pick* own) {
        const double apartS =
            own != nullptr ? std::abs(own->time.secondsSince(analyst.time)) - 1e-6 : infinity;
        if (arrivingWave(analyst.phase) == Wave::S) {
            s.count(apartS <= sToleranceS);
            return;
        }
        p.count(apartS <= pToleranceS);
        if (own != nullptr && own->weight == 0) {
            confident.count(apartS <= 0.2);
        }
        const auto decides = [](const Pick& pick) {
            return pick.polarity && pick.polarity != Polarity::Undecidable;
        };
        if (own != nullptr && decides(*own) && decides(analyst)) {
            firstMotions.count(own->polarity == analyst.polarity);
        }
    }

    /// Prints the figures that the manual quotes.
    void addAll(const std::vector<std::string>& paths, const std::optional<Hypocentre>& origin = {}) {
        std::vector<std::filesystem::path> whole;
        std::ranges::transform(paths, std::back_inserter(whole),
                               [](const std::string& path) { return shared("data/" + path); });
        Dataset dataset = openPaths(whole);
        for (Event& event : dataset.events) {
            event.origins = origin ? std::vector{Origin{*origin}} : event.origins;
            add(dataset.archive, event);
        }
        for (const auto& [name, share] :
             {std::pair("P", p), {"S", s}, {"weight 0", confident}, {"first motions", firstMotions}}) {
            std::cout << name << ' ' << share.right << " of " << share.all << "; ";
        }
        std::cout << paths.front() << '\n';
    }
};

TEST(NetworkPickReference, AgreesWithTheAnalystsInAnAftershockSequenceAndAtCorinth) {
    SKIP_WITHOUT_SHARED();
    Score ridgecrest{.stations = {"CCC", "CLC", "DTP", "JRC2", "LRL", "MPM", "SLA", "SRT", "TOW2", "WBM",
                                  "WRC2", "B917", "B918", "B921"}};
    ridgecrest.addAll({"ridgecrest-hour-2019/records", "ridgecrest-hour-2019/stations",
                       "ridgecrest-hour-2019/answers/events.csv", "ridgecrest-hour-2019/answers/picks.csv"});
    EXPECT_GE(ridgecrest.p.value(), 0.80);
    EXPECT_GE(ridgecrest.s.value(), 0.70);
    EXPECT_GE(ridgecrest.confident.value(), 0.97);
    EXPECT_GT(3 * ridgecrest.confident.all, ridgecrest.p.all);

    Score corinth;
    corinth.addAll({"corinth-2010"}, parseOrigin("2010-01-20T08:10:41.27,38.4035,21.9708,7.1"));
    EXPECT_GE(corinth.p.value(), 0.80);
    const Share both{ridgecrest.firstMotions.right + corinth.firstMotions.right,
                     ridgecrest.firstMotions.all + corinth.firstMotions.all};
    EXPECT_GE(both.value(), 0.95);
    EXPECT_GT(both.all, 200);
}

TEST(NetworkPickReference, FindsRegionalAndTeleseismicP) {
    SKIP_WITHOUT_SHARED();
    Score regional{.pToleranceS = 0.3, .sToleranceS = 1};
    regional.addAll({"north-sea-1996"});
    EXPECT_EQ(regional.p.all, 15);
    EXPECT_GE(regional.p.right, 13);
    Score distant{.pToleranceS = 0.5};
    distant.addAll({"fukushima-2021"});
    EXPECT_EQ(distant.p.all, 6);
    EXPECT_GE(distant.p.right, 5);
}

TEST(NetworkPickReference, HoldsOnNetworksThatDidNotShapeIt) {
    SKIP_WITHOUT_SHARED();
    Score local;
    local.addAll({"west-texas-2024"}, parseOrigin("2024-09-26T07:56:50.18,31.561,-104.107,7.5"));
    local.addAll({"irpinia-2011"});
    local.addAll({"antilles-2010"});
    EXPECT_GT(local.p.value(), 0.5);
    EXPECT_GT(local.s.value(), 0.5);
    Score regional{.pToleranceS = 0.3, .sToleranceS = 1};
    regional.addAll({"norwegian-sea-2021"});
    EXPECT_GT(regional.p.value(), 0.5);
}

TEST(NetworkPickReference, AnAnalystsPicksLeadToTheirOwnEarthquakeWithoutAnOrigin) {
    SKIP_WITHOUT_SHARED();
    const std::string folder = "data/ridgecrest-hour-2019/";
    const Dataset dataset = openPaths(
        {shared(folder + "records"), shared(folder + "stations"), shared(folder + "answers/picks.csv")});
    Share near;
    for (std::size_t i = 0; i < dataset.events.size(); i += 8) {
        const Event& whole = dataset.events[i];
        Event event;
        std::ranges::copy_if(whole.picks, std::back_inserter(event.picks), [&](const Pick& pick) {
            return pick.phase == "P" && pick.isUsable() && event.picks.size() < 2;
        });
        Diagnostics told;
        const Gather gather = gatherFor(dataset.archive, event, {}, told);
        const Predictor predictor(loadModel("gutenberg-coastal"), 10);
        for (const Pick& own :
             proposePicks({gather, event, predictor}, dataset.archive.inventory, {}, told)) {
            EXPECT_TRUE(std::abs(own.time.secondsSince(event.picks.at(0).time)) < 40 ||
                        (own.phase == "S" && own.weight >= 2))
                << whole.id;
            for (const Pick& analyst : whole.picks) {
                if (own.phase == "P" && analyst.phase == "P" &&
                    analyst.channel.station == own.channel.station) {
                    near.count(std::abs(own.time.secondsSince(analyst.time)) < 0.2);
                }
            }
        }
    }
    std::cout << near.right << " of " << near.all << '\n';
    EXPECT_GT(near.value(), 0.75);
}

TEST(NetworkPick, FindsEachOnsetAndItsFirstMotionDespiteAWrongOrigin) {
    const ScratchFolder folder;
    const Dataset dataset = openPaths({LocalQuake().write(folder.path())});
    Event event = dataset.events.at(0);
    event.origins.at(0).time = LocalQuake::originTime().plusSeconds(-0.7);
    event.origins.at(0).epicentre.latitudeDeg += 0.02;
    const std::vector<Pick> picks = proposalsFor(dataset.archive, event);
    EXPECT_EQ(picks.size(), 2U * LocalQuake::stations);
    for (const Pick& pick : picks) {
        const int station = std::stoi(pick.channel.station.substr(2));
        const bool isP = pick.phase == "P";
        EXPECT_NEAR(pick.time.secondsSince(isP ? LocalQuake::pTime(station) : LocalQuake::sTime(station)), 0,
                    isP ? 0.03 : 0.1)
            << station;
        if (isP) {
            EXPECT_EQ(pick.polarity,
                      LocalQuake::firstMotionIsUp(station) ? Polarity::Positive : Polarity::Negative)
                << station;
        }
    }
}

TEST(NetworkPick, ProposesNothingConfidentWhereThereIsNoEarthquake) {
    const ScratchFolder folder;
    const Dataset dataset = openPaths({LocalQuake().write(folder.path())});
    Event event = dataset.events.at(0);
    event.origins.at(0).time = LocalQuake::originTime().plusSeconds(45);
    for (const Pick& pick : proposalsFor(dataset.archive, event)) {
        EXPECT_GE(pick.weight, 2) << pick.channel.text();
    }
}

} // namespace
} // namespace hodos::test
