#include "core/formats/waveforms/sac/sac_header.h"

#include "core/io/bytes.h"
#include "core/io/text_encoding.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <cmath>

namespace hodos {
namespace {

// By word number. A dash stands for a word that SAC keeps for itself or leaves unused.
constexpr std::string_view sacNumberNames =
    "DELTA DEPMIN DEPMAX SCALE ODELTA B E O A - T0 T1 T2 T3 T4 T5 T6 T7 T8 T9 F RESP0 RESP1 RESP2 RESP3 "
    "RESP4 "
    "RESP5 RESP6 RESP7 RESP8 RESP9 STLA STLO STEL STDP EVLA EVLO EVEL EVDP MAG USER0 USER1 USER2 USER3 USER4 "
    "USER5 USER6 USER7 USER8 USER9 DIST AZ BAZ GCARC SB SDELTA DEPMEN CMPAZ CMPINC XMINIMUM XMAXIMUM "
    "YMINIMUM "
    "YMAXIMUM - - - - - - - NZYEAR NZJDAY NZHOUR NZMIN NZSEC NZMSEC NVHDR NORID NEVID NPTS NSNPTS NWFID "
    "NXSIZE "
    "NYSIZE - IFTYPE IDEP IZTYPE - IINST ISTREG IEVREG IEVTYP IQUAL ISYNTH IMAGTYP IMAGSRC IBODY - - - - - - "
    "- "
    "LEVEN LPSPOL LOVROK LCALDA -";
// Eight bytes each. KEVNM takes two places.
constexpr std::string_view sacTextNames =
    "KSTNM KEVNM - KHOLE KO KA KT0 KT1 KT2 KT3 KT4 KT5 KT6 KT7 KT8 KT9 KF "
    "KUSER0 KUSER1 KUSER2 KCMPNM KNETWK KDATRD KINST";

} // namespace

std::optional<SacHeader> SacHeader::recognise(std::string_view head) {
    if (head.size() < byteSize) {
        return std::nullopt;
    }
    for (const std::endian order : {std::endian::little, std::endian::big}) {
        const SacHeader header(head, order);
        const int version = header.integer(Integer::Nvhdr).value_or(0);
        // Another binary file may have a valid version number by chance, so three more fields are checked.
        if ((version == 6 || version == 7) &&
            Interval{0, 1}.contains(header.integer(Integer::Leven).value_or(1)) &&
            Interval{0, 51}.contains(header.integer(Integer::Iftype).value_or(1)) &&
            Interval{0, 366}.contains(header.integer(Integer::Nzjday).value_or(1))) {
            return header;
        }
    }
    return std::nullopt;
}

void SacHeader::takeFooter(std::span<const double> values, Source& source) {
    // DELTA, B, E, O, A, T0 to T9, F, EVLO, EVLA, STLO, STLA; SB and SDELTA follow.
    constexpr std::array<std::size_t, footerWords> words{0,  5,  6,  7,  8,  10, 11, 12, 13, 14,
                                                         15, 16, 17, 18, 19, 20, 36, 35, 32, 31};
    if (values.size() < words.size()) {
        source.warn("", "the footer of header version 7 is missing; the header's single precision is used");
        return;
    }

    for (std::size_t i = 0; i < words.size(); ++i) {
        const double value = values[i];
        const double coarse = single(words.at(i));
        // A footer value that equals the header's float adds no precision, so it is ignored.
        if (std::isfinite(value) && value != undefined && value != coarse) {
            footer_[words.at(i)] = value;
        }
    }
}

HeaderFields SacHeader::fields() const {
    HeaderFields all;
    const auto add = [&](std::string_view name, const std::string& value) {
        if (name != "-" && !value.empty()) {
            all.emplace_back(name, value);
        }
    };
    const std::vector<std::string_view> numbers = words(sacNumberNames);
    for (std::size_t word = 0; word < numbers.size(); ++word) {
        const auto whole = integer(static_cast<Integer>(word));
        add(numbers[word], word < realWords ? exact(real(Real::Delta, word))
                           : whole          ? std::to_string(*whole)
                                            : "");
    }
    const std::vector<std::string_view> texts = words(sacTextNames);
    for (std::size_t i = 0; i < texts.size(); ++i) {
        add(texts[i], texts[i] == "KEVNM" ? text(Text::Kevnm) : text(Text::Kstnm, i));
    }
    return all;
}

float SacHeader::single(std::size_t word) const {
    return load<float>(bytes_, 4 * word, order_);
}

std::optional<double> SacHeader::real(Real field, std::size_t after) const {
    const std::size_t word = static_cast<std::size_t>(field) + after;
    if (const auto precise = footer_.find(word); precise != footer_.end()) {
        return precise->second;
    }
    return single(word) == undefined ? std::nullopt : parseNumber(fmt::format("{}", single(word)));
}

std::optional<double> SacHeader::seconds(Real field, std::size_t after) const {
    const std::size_t word = static_cast<std::size_t>(field) + after;
    const auto decimal = real(field, after);
    if (!decimal) {
        return std::nullopt;
    }
    const double stored = single(word);
    const bool keepDecimal = footer_.contains(word) || std::abs(*decimal - stored) <= 5e-6;
    return std::round((keepDecimal ? *decimal : stored) * 1e6) / 1e6;
}

std::optional<double> SacHeader::rateHz() const {
    const bool precise = footer_.contains(0);
    const double deltaS = precise ? footer_.at(0) : single(0);
    if (!isUsableRate(1 / deltaS)) {
        return std::nullopt;
    }
    const double tolerance = precise ? 1e-14 : 2 * std::numeric_limits<float>::epsilon();
    for (int digits = 1; digits <= 4; ++digits) {
        const auto rounded = [digits](double value) {
            return parseNumber(fmt::format("{:.{}g}", value, digits)).value_or(value);
        };
        for (const double candidateHz : {rounded(1 / deltaS), 1 / rounded(deltaS)}) {
            if (std::abs(candidateHz * deltaS - 1) <= tolerance) {
                return candidateHz;
            }
        }
    }
    return 1 / deltaS;
}

std::optional<int> SacHeader::integer(Integer field) const {
    const auto value = load<std::int32_t>(bytes_, 4 * static_cast<std::size_t>(field), order_);
    return value == undefined ? std::nullopt : std::optional(value);
}

std::string SacHeader::text(Text field, std::size_t after) const {
    const std::size_t offset = static_cast<std::size_t>(field) + 8 * after;
    std::string value = headerText(std::string_view(bytes_).substr(offset, field == Text::Kevnm ? 16 : 8));
    return std::string(trimmed(std::string_view(value).substr(0, value.find("-12345"))));
}

} // namespace hodos
