#pragma once

#include "core/formats/formats.h"

#include <bit>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>

namespace hodos {

/// The fields of a binary SAC header, by their own names. "Undefined" comes back as nothing.
class SacHeader {
public:
    static constexpr std::size_t byteSize = 632;
    static constexpr int undefined = -12345; ///< What a field without a value holds.

    // The values are word numbers, and for text byte offsets. T1 to T9 follow T0, and KT1 to KT9 follow KT0.
    enum class Real : std::uint8_t {
        Delta = 0,
        Depmin = 1,
        Depmax = 2,
        B = 5,
        E = 6,
        O = 7,
        A = 8,
        T0 = 10,
        F = 20,
        Stla = 31,
        Stlo = 32,
        Stel = 33,
        Stdp = 34,
        Evla = 35,
        Evlo = 36,
        Evdp = 38,
        Mag = 39,
        Dist = 50,
        Az = 51,
        Baz = 52,
        Gcarc = 53,
        Depmen = 56,
        Cmpaz = 57,
        Cmpinc = 58
    };
    enum class Integer : std::uint8_t {
        Nzyear = 70,
        Nzjday,
        Nzhour,
        Nzmin,
        Nzsec,
        Nzmsec,
        Nvhdr,
        Npts = 79,
        Iftype = 85,
        Idep = 86,
        Iztype = 87,
        Leven = 105,
        Lpspol = 106,
        Lovrok = 107
    };
    enum class Text : std::uint16_t {
        Kstnm = 440,
        Kevnm = 448,
        Khole = 464,
        Ka = 480,
        Kt0 = 488,
        Kuser0 = 576,
        Kuser1 = 584,
        Kcmpnm = 600,
        Knetwk = 608,
        Kinst = 624
    };
    /// In KUSER1 of a file that Hodos has rotated or corrected. KUSER0 then holds its unit, if it has one.
    static constexpr std::string_view processedMark = "HODOS";
    /// Values of IDEP and IZTYPE.
    enum Enumerated : std::uint8_t { Iunkn = 5, Idisp = 6, Ivel = 7, Iacc = 8, Ib = 9, Io = 11 };

    static constexpr std::size_t realWords = 70;
    static constexpr std::size_t numberWords = 110;
    static constexpr std::size_t markerCount = 10;
    static constexpr std::size_t footerWords = 20; ///< Those that are used; two more follow.

    /// Nothing unless `head` starts with a SAC header in either byte order.
    [[nodiscard]] static std::optional<SacHeader> recognise(std::string_view head);

    /// Takes the double-precision values that follow the samples in header version 7.
    void takeFooter(std::span<const double> values, Source& source);

    [[nodiscard]] std::endian byteOrder() const { return order_; }
    /// A float is read as the short decimal it was written from: 9.46, not 9.4599991. `after` selects the
    /// field that many words later.
    [[nodiscard]] std::optional<double> real(Real field, std::size_t after = 0) const;
    /// As `real`, to the microsecond, and never more than 5 µs from the stored value.
    [[nodiscard]] std::optional<double> seconds(Real field, std::size_t after = 0) const;
    /// From DELTA, which as a float cannot hold 1/25 s: the round rate or interval that it was meant to be.
    [[nodiscard]] std::optional<double> rateHz() const;
    [[nodiscard]] std::optional<int> integer(Integer field) const;
    [[nodiscard]] std::string text(Text field, std::size_t after = 0) const;

    /// Those that have a value, in the header's order.
    [[nodiscard]] HeaderFields fields() const;

private:
    SacHeader(std::string_view bytes, std::endian order) : bytes_(bytes.substr(0, byteSize)), order_(order) {}
    [[nodiscard]] float single(std::size_t word) const;

    std::string bytes_;
    std::endian order_;
    std::map<std::size_t, double> footer_; ///< By word number.
};

} // namespace hodos
