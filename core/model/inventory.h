#pragma once

#include "core/model/channel_id.h"
#include "core/model/response.h"
#include "core/model/station_edits.h"
#include "core/model/time.h"
#include "core/support/diagnostic.h"

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace hodos {

/// Something wrong with what a file says of a channel, and what was done about it.
struct ChannelProblem {
    /// `Note`: mended. `Warning`: used, but in doubt. `Error`: the response is refused.
    Severity severity = Severity::Warning;
    std::string text; ///< Reads on from the channel's name: "its stage 2 has a gain of 0".
};

/// What a file says about a channel, or about a whole station, for a span of time.
struct ChannelEpoch {
    ChannelId id; ///< No channel code: the whole station. No network code: any network.
    TimeSpan span;
    std::optional<Site> site;
    std::optional<double> azimuthDeg; ///< Clockwise from north.
    std::optional<double> dipDeg;     ///< Down from horizontal, so -90 is up.
    bool fromHeader = false;          ///< From a SAC or pole-zero header, which a station file overrules.
    ResponsePtr response; ///< Checked, and safe to remove. Null if there is none, or it was refused.
    std::optional<double> rateHz{};
    std::optional<double>
        sensitivity{};  ///< Counts for each `unit`, as stated or else from the stages. Signed.
    std::string unit{}; ///< What the channel senses, as the file spells it.
    std::string sensorModel{};
    std::vector<ChannelProblem> problems{};
    std::shared_ptr<const std::filesystem::path> file{}; ///< Set by `readAs`.
    bool ofRecord = false;                               ///< From a record's own header. Set by `readAs`.
    bool typed = false;                                  ///< The analyst's edit.
    /// SAC's CMPINC as written. Whether it is really a dip shows only beside the sensor's other files.
    std::optional<double> inclinationDeg{};
    std::string samplesAre{}; ///< What a record's header says that its samples are already: "velocity".
    /// The record was rotated or corrected after it was recorded, so no station file describes it any more.
    bool isProcessed = false;

    /// Marks it as processed, with samples that are in `statedUnit`.
    void setSamplesUnit(const std::string& statedUnit);
};

/// What holds for one channel at one time, and on whose word. Its pointers are into the `Inventory`, and are
/// null for a fact that is unknown or that only the channel's name gives.
struct ChannelFacts {
    std::optional<Site> site;
    const ChannelEpoch* siteFrom = nullptr;
    std::optional<double> azimuthDeg;
    const ChannelEpoch* azimuthFrom = nullptr;
    std::optional<double> dipDeg;
    const ChannelEpoch* dipFrom = nullptr;
    InputUnit::Quantity quantity = InputUnit::Quantity::Motion;
    ResponsePtr response;
    const ChannelEpoch* responseFrom = nullptr; ///< Also of a refused response, or a sensitivity alone.
    bool hasNegativeGain = false;               ///< Removing the response puts this right.
    bool isReversedByAnalyst = false;
    /// What the metadata call the channel, if that is not its own id.
    std::optional<ChannelId> knownAs;
    std::vector<ChannelProblem> problems;         ///< Of its identity, place and direction.
    std::vector<ChannelProblem> responseProblems; ///< These matter only when the response is removed.

    /// Whether the counts fall when the ground moves along the channel's axis.
    [[nodiscard]] bool isReversed() const { return hasNegativeGain != isReversedByAnalyst; }
    [[nodiscard]] bool isVertical() const { return dipDeg && std::abs(*dipDeg) > steepDipDeg; }
    [[nodiscard]] bool pointsDown() const { return dipDeg > steepDipDeg; }

    static constexpr double steepDipDeg = 45;
};

/// All station metadata that was read, from any number of files, with the analyst's edits on top.
class Inventory {
public:
    void add(ChannelEpoch epoch);
    void setEdits(StationEdits edits);
    [[nodiscard]] const StationEdits& edits() const { return edits_; }

    /// The one place that decides what a channel is during `span`. The record's rate, if given, tells apart
    /// sensors that an incomplete code would fit alike.
    [[nodiscard]] ChannelFacts factsOf(const ChannelId& id, const TimeSpan& span,
                                       std::optional<double> rateHz = {}) const;

    [[nodiscard]] std::optional<Site> siteOf(const ChannelId& id, const TimeSpan& span) const;

    /// The epochs of the channel's station during `span`, the most trusted for that channel first.
    [[nodiscard]] std::vector<const ChannelEpoch*> epochsOf(const ChannelId& id, const TimeSpan& span) const;

    /// Whether equally trusted epochs put the channel in different places during `span`.
    [[nodiscard]] bool disagreesOnSite(const ChannelId& id, const TimeSpan& span) const;

    /// Those that were read, by station and then in the order of reading.
    [[nodiscard]] std::vector<const ChannelEpoch*> epochs() const;

    /// `change` must leave the station's code as it is.
    void changeEpochsOf(const std::string& station, const std::function<void(ChannelEpoch&)>& change);

    [[nodiscard]] std::size_t stationCount() const { return byStation_.size(); }

private:
    /// Under the analyst's alias, or with the network that a station such as `N.ABCH` spells.
    [[nodiscard]] ChannelId meaningOf(const ChannelId& id) const;
    [[nodiscard]] std::vector<const ChannelEpoch*> epochsUnder(const ChannelId& id,
                                                               const TimeSpan& span) const;

    std::map<std::string, std::vector<ChannelEpoch>> byStation_;
    std::multimap<std::string, std::string> dottedCodes_; ///< `N.ABCH` by `ABCH`.
    StationEdits edits_;
    std::vector<ChannelEpoch> typed_; ///< The edits as epochs.
};

} // namespace hodos
