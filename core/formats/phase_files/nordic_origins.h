#pragma once

#include "core/formats/phase_files/fields.h"

#include <map>
#include <set>

// The lines of a Nordic event that tell of its origins and magnitudes: types 1, H and E.

namespace hodos {

/// Of a type 1 or H line. Throws `Error`.
[[nodiscard]] CivilTime nordicMinute(const Card& card);
/// Of a type 1 line. Throws `Error` if it is not one.
[[nodiscard]] Time nordicHeaderTime(const Card& card);

/// Collects the origins and magnitudes of one event.
class NordicOrigins {
public:
    explicit NordicOrigins(OptionalValues& optional) : optional_(optional) {}

    /// Type 1. Throws `Error` for a bad time.
    void readHeader(const Card& card);
    /// Type H, which repeats an origin with more digits.
    void readPrecise(const Card& card);
    /// Type E.
    void readErrors(const Card& card);

    /// Gives the event what was read, with ids. The first origin is the one that the phase lines refer to.
    void moveInto(Event& event);

private:
    [[nodiscard]] std::optional<Hypocentre> placeOf(const Card& card, Time time, bool isPrecise);
    void readMagnitudes(const Card& card, std::optional<std::size_t> origin);

    OptionalValues& optional_;
    /// By time, place and agency. A line that repeats those only adds magnitudes.
    std::map<std::string, std::optional<std::size_t>> originByHeader_;
    std::vector<Origin> origins_;
    std::set<std::size_t> refined_;
    bool hasErrors_ = false; ///< Of the first origin.
    std::vector<Magnitude> magnitudes_;
    std::vector<std::optional<std::size_t>> magnitudeOrigins_;
};

} // namespace hodos
