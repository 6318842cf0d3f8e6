#pragma once

#include "core/detect/detect_settings.h"
#include "core/detect/distant_front.h"
#include "core/detect/triggers.h"

namespace hodos {

/// Triggers that one source explains.
struct Association {
    struct Member {
        std::size_t station = 0;
        Wave wave = Wave::P;
        double timeS = 0;
        double sigmaS = 0; ///< How far the model may be off there.
        double gain = 0;

        bool counts = true; ///< Else it lies beyond the stations that make the score.
        float rise = 0;
    };

    LocalPoint source;
    double timeS = 0;
    /// The log of the odds that its triggers come from this source and not from chance.
    double score = 0;
    double neededScore = 0; ///< What it had to reach, then and there.
    std::vector<Member> members{};

    [[nodiscard]] std::size_t stationCount() const;
};

/// All that was found in a stretch of time.
struct Associations {
    std::vector<Association> events;
    std::vector<DistantFront> fronts;
};

/// Finds the sources behind a network's triggers, the surest first. Each takes its triggers away from the
/// rest, so events may overlap. It refers to the network, which must outlive it.
class Associator {
public:
    /// Lays out trial sources, closer together where the stations are.
    Associator(const DetectNetwork& network, const DetectSettings& settings, double scale);

    /// The longest that a wave which is used may travel.
    [[nodiscard]] double longestTravelS() const { return longestTravelS_; }
    [[nodiscard]] Associations associate(std::vector<StationTriggers>& triggers,
                                         const TaskControl& control) const;

private:
    struct Path {
        std::uint32_t station = 0;
        float timeS = 0;
        float sigmaS = 0;
        std::array<float, 3> cellSlopesS{}; ///< The spread of its time over the cell, along each axis.
    };
    struct Cell {
        LocalPoint middle;
        double sideKm = 0;
        std::vector<Path> paths{}; ///< P and then S of each station, nearest first.
    };
    /// A trigger taken as one path of one cell.
    struct Trial {
        double score = 0;
        std::size_t station = 0;
        Wave wave = Wave::P;
        std::size_t trigger = 0;
        const Cell* cell = nullptr;
        double timeS = 0;

        bool operator<(const Trial& other) const { return score < other.score; }
    };

    void addCells(const LocalPoint& wholeMiddle, double wholeSideKm);
    void addCell(const LocalPoint& middle, double sideKm, const std::vector<std::size_t>& nearest);
    [[nodiscard]] double sigmaS(double travelS, Wave wave) const;
    [[nodiscard]] Trial bestTrial(Trial seed, const std::vector<StationTriggers>& triggers) const;
    [[nodiscard]] Association refined(const Trial& trial, const std::vector<StationTriggers>& triggers) const;
    /// Earthquakes cluster, so one beside surer ones is likelier to be real.
    [[nodiscard]] double clusterGain(const Association& event, const std::vector<Association>& found) const;
    /// Whether most of its triggers lie in the waves of a distant earthquake, or of a far surer one
    /// elsewhere.
    [[nodiscard]] bool isInWake(const Association& event, const Associations& found) const;
    [[nodiscard]] double neededScore(const Association& event, const Associations& found,
                                     const std::vector<StationTriggers>& triggers) const;
    /// One that explains the event's surest triggers better than the event does.
    [[nodiscard]] std::optional<DistantFront> rivalFront(const Association& event,
                                                         const std::vector<StationTriggers>& triggers) const;
    void addEvents(Associations& found, std::vector<StationTriggers>& triggers,
                   const TaskControl& control) const;
    void take(const Association& event, std::vector<StationTriggers>& triggers) const;

    const DetectNetwork& network_;
    DetectSettings settings_;
    double scale_;
    std::vector<Cell> cells_;
    /// For each station, the cells that it is among the nearest to, with its place among their stations.
    std::vector<std::vector<std::pair<std::uint32_t, std::uint32_t>>> cellsByStation_;
    double longestTravelS_ = 0;
};

} // namespace hodos
