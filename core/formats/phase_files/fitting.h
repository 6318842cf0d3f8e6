#pragma once

#include "core/catalog/catalog.h"
#include "core/model/event.h"
#include "core/support/diagnostic.h"

#include <map>
#include <set>
#include <span>

// What the writers of phase files share: fitting picks into a format that holds less, and saying so.

namespace hodos {

/// A time rounded first and split afterwards, so that its second is never 60.
struct SplitTime {
    SplitTime(Time time, int decimals);

    Time minuteStart;
    CivilTime minute;
    double seconds = 0;
};

/// What a pick or an event may carry beyond station, phase and time.
enum class Detail : std::uint8_t {
    Network,
    Location,
    Channel,
    Uncertainty,
    Asymmetry,
    Onset,
    QuestionableOnset,
    Polarity,
    UndecidablePolarity,
    Weight,
    Mode,
    Author,
    Filter,
    Comment,
    Reading,
    Origin,
    Magnitude
};

/// Collects what one export leaves out or alters.
class Losses {
public:
    Losses(std::string format, Diagnostics& diagnostics)
        : format_(std::move(format)), diagnostics_(diagnostics) {}

    /// Tells which of `lacking` the events have, and whether their times are finer than `decimals`. It also
    /// tells of what no phase file holds, and of stale origins that are written. Unless the format
    /// `holdsFurther` ones, only the preferred origin and magnitude are taken to be written.
    void tellLacking(std::span<const Event> events, const std::set<Detail>& lacking, int decimals,
                     bool holdsFurther = false, bool holdsPlanes = false);
    /// Counts a pick or an event, under words that go on from "3 picks".
    void count(const std::string& noun, const std::string& fate, const std::string& example = {});
    void warn(const std::string& cause);
    /// Tells the counts.
    void finish();

private:
    void countStaleOrigins(const Event& event, bool holdsFurther);

    struct Tally {
        std::size_t count = 0;
        std::set<std::string> examples;
    };

    std::string format_;
    Diagnostics& diagnostics_;
    std::map<std::pair<std::string, std::string>, Tally> tallies_;
};

/// Gives each name a spelling of its own that fits a field: itself if it can be, else a numbered one.
class Aliases {
public:
    /// `wanted` maps each thing's full name to what it would be called in the field. Lists the aliases.
    Aliases(const std::map<std::string, std::string>& wanted, std::size_t width, std::string_view what,
            Losses& losses);

    [[nodiscard]] const std::string& operator()(const std::string& fullName) const {
        return names_.at(fullName);
    }
    /// Lets `other` go by the same spelling as `fullName`.
    void share(const std::string& fullName, const std::string& other) { names_[other] = names_.at(fullName); }

private:
    std::map<std::string, std::string> names_;
};

/// By `NET.STA`. Unless the format `holdsNetwork`, stations of one code in two networks get aliases too.
[[nodiscard]] Aliases stationAliases(std::span<const Event> events, std::size_t width, bool holdsNetwork,
                                     Losses& losses);
[[nodiscard]] Aliases phaseAliases(std::span<const Event> events, std::size_t width, Losses& losses);

/// `blocksOf`, with picks of no event also split where a station has its next P. Otherwise the picks of
/// earthquakes that are minutes apart would be taken for repeats of one reading.
[[nodiscard]] std::vector<Event> earthquakesOf(std::span<const Event> events);

/// For formats that know only first arrivals: each station's earliest direct or head wave of each type,
/// renamed `P` and `S`. Only a pick that stands for its reading is taken, and a usable one before any other.
[[nodiscard]] std::vector<Pick> firstArrivalsOf(const Event& event, Losses& losses);

/// For formats without weight 9: gives weight 4 to all picks of a station that has a 9.
void withholdLagOnlyTimes(std::vector<Pick>& picks, Losses& losses);

/// `I`, `E` or `unknown`.
[[nodiscard]] char onsetLetter(const Pick& pick, char unknown);
/// From `letters`: positive, negative, undecidable, unknown.
[[nodiscard]] char polarityLetter(const Pick& pick, std::string_view letters);
/// `weightClass`, counted as a default where the pick has no weight. It may be `Pick::lagOnlyWeight`.
[[nodiscard]] int statedWeight(const Pick& pick, Losses& losses);

} // namespace hodos
