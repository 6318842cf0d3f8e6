#pragma once

#include "core/gather/section_layout.h"

namespace hodos {

/// One sensor's ground motion on one grid, thinned to the band of interest: what particle motion and surface
/// waves start from.
struct GroundRecord {
    SensorId sensor;
    std::string label;
    std::optional<Site> site;
    std::optional<Separation> path;
    std::optional<double>
        backAzimuthDeg; ///< Without one, the second and third components are north and east.
    std::optional<Time> originTime;
    Units units;
    SampleGrid grid;
    std::vector<ChannelId> channels;
    std::vector<std::vector<double>> components; ///< Z, R, T; or Z alone. Gaps are missing.
    std::string unit{};                          ///< As `unitOf` gives it.
    std::optional<double> sourceDepthKm{};

    /// Rayleigh waves have not formed nearer to the epicentre than the source is deep.
    [[nodiscard]] bool isAboveTheSource() const { return path && sourceDepthKm > path->distance.km; }
};

struct GroundRequest {
    GroundMotion
        motion; ///< Counts stand for displacement where the responses are known. The rotation is ignored.
    bool keepsCounts = false;
    bool verticalOnly = false;
    std::optional<double> lowestHz;
    std::optional<double> highestHz; ///< The record keeps at least `samplesPerCycle` of this.
    double samplesPerCycle = 20;
    std::optional<Time> near; ///< Chooses among a sensor's separate records; else the longest.
};

/// Reads the samples. Throws `Error` if a component or its orientation is missing.
[[nodiscard]] GroundRecord readGroundRecord(const SectionContext& context, const Inventory& inventory,
                                            const SensorRecord& sensor, const GroundRequest& request,
                                            Diagnostics& diagnostics);

[[nodiscard]] inline bool hasThreeComponents(const SensorRecord& sensor) {
    return sensor.motionChannelCount() >= 3;
}

} // namespace hodos
