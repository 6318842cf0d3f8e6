#pragma once

#include "core/formats/phase_files/fields.h"

// What the readers of waveform headers share.
namespace hodos {

/// A named field of a `Card`.
struct CardField {
    std::string_view name;
    std::size_t first = 1;
    std::size_t last = 1;

    [[nodiscard]] std::string text(const Card& card) const { return card.text(first, last); }
    /// Nothing for a field that is blank or no number.
    [[nodiscard]] std::optional<double> numberIfAny(const Card& card) const;
    // These throw `Error`, naming the field.
    [[nodiscard]] double number(const Card& card) const;
    [[nodiscard]] int integer(const Card& card) const;
};

/// Adds those that are not blank.
void addCardFields(HeaderFields& fields, const Card& card, std::initializer_list<CardField> shown);

/// Throws `Error` for an impossible rate or count, and for samples outside the supported years.
[[nodiscard]] SampleGrid checkedGrid(Time start, double rateHz, std::int64_t count);

/// Nothing for the zeros and nines that headers hold for an unknown place, and nothing with a warning at
/// `place` for an impossible one.
[[nodiscard]] std::optional<Site> headerSite(std::optional<double> latitudeDeg,
                                             std::optional<double> longitudeDeg,
                                             std::optional<double> elevationM, Source& source,
                                             const std::string& place);

/// From 1950 to 2049.
[[nodiscard]] constexpr int yearOfTwoDigits(int year) {
    return year + (year < 50 ? 2000 : 1900);
}

/// "the file is cut off: 7 of 20 samples are there and are kept"
[[nodiscard]] std::string cutOffCause(std::size_t present, std::size_t declared);

} // namespace hodos
