#pragma once

#include "core/residuals/bulletin.h"
#include "core/support/diagnostic.h"
#include "core/support/statistics.h"

// Gutenberg's (1944) inverse step: straight lines through the branches, and layers from their intercepts.

namespace hodos {

/// The picks of one name within a range of distance.
struct Branch {
    std::string phase;
    Interval km{0, infinity};

    /// Reads `Pn`, `P:0-120` or `P:150-`. Throws `Error`.
    [[nodiscard]] static Branch parse(std::string_view text);
    [[nodiscard]] std::string text() const;

    bool operator==(const Branch&) const = default;
};

/// A list with commas, both ways.
[[nodiscard]] std::vector<Branch> parseBranches(std::string_view text);
[[nodiscard]] std::string branchesText(const std::vector<Branch>& branches);

struct BranchFit {
    Branch branch;
    /// A direct wave's line is against the distance from the source, not from the epicentre, which
    /// straightens it.
    bool isDirect = false;
    LineFit line; ///< Seconds against km.
    Interval pickedKm;
    double meanDepthKm = 0;

    [[nodiscard]] double velocityKmS() const { return 1 / line.slope; }
    [[nodiscard]] std::optional<double> velocityErrorKmS() const {
        return line.slopeError ? std::optional(*line.slopeError / square(line.slope)) : std::nullopt;
    }
    [[nodiscard]] double timeAtS(double distanceKm) const {
        return line.at(isDirect ? std::hypot(distanceKm, meanDepthKm) : distanceKm);
    }
};

/// One for each name of a direct or head wave that has three picks.
[[nodiscard]] std::vector<Branch> namedBranches(const Bulletin& bulletin);

/// P before S, and each slowest first. The nearest is the direct wave unless its name says otherwise. A
/// branch without a rising line through its picks is left out with a warning.
[[nodiscard]] std::vector<BranchFit> fitBranches(const Bulletin& bulletin, std::span<const Branch> branches,
                                                 Diagnostics& diagnostics);

/// A layer for each P branch, the fastest being the mantle. vs comes from as many S branches, or else from
/// vp/vs 1.73, with a note; likewise vp if there are only S branches. Throws `Error` if the lines allow no
/// layers.
[[nodiscard]] VelocityModel crustFromBranches(std::span<const BranchFit> fits, Diagnostics& diagnostics);

} // namespace hodos
