#pragma once

#include "core/formats/formats.h"

// The headers and samples of SEG-Y, which SU and PASSCAL's files share. segyio is used only behind this
// header. Its file functions assume traces of one length in a whole file, so the traces are found without
// them.
namespace hodos {

/// The two headers that a SEG-Y file starts with.
struct SegyFileHeader {
    static constexpr std::size_t textBytes = 3200;
    static constexpr std::size_t byteSize = 3600;

    std::endian order = std::endian::big;
    int formatCode = 0;
    int revision = 0;
    std::uint32_t sampleCount = 0;
    double intervalUs = 0;
    int extendedTexts = 0; ///< -1 if a last one says that it is the last.
    bool isInFeet = false;
    // From revision 2 on.
    std::uint32_t extraTraceHeaders = 0;
    std::uint64_t firstTraceAt = 0;
    std::uint32_t trailers = 0;

    /// Nothing unless the format code is one of the standard's, in either byte order.
    [[nodiscard]] static std::optional<SegyFileHeader> of(std::string_view head);
    [[nodiscard]] std::size_t sampleBytes() const;
    /// Throws `Error` for a format that is not read.
    [[nodiscard]] PayloadFormat payloadFormat() const;
};

/// Coordinates as they are stored, before their scalar.
struct SegyPoint {
    std::int32_t x = 0;
    std::int32_t y = 0;

    bool operator==(const SegyPoint&) const = default;
};

struct SegyTraceHeader {
    static constexpr std::size_t byteSize = 240;

    std::int32_t shotNumber = 0;
    std::int32_t channelNumber = 0;
    std::int16_t kind = 0; ///< The trace identification code.
    std::int32_t offset = 0;
    std::int16_t coordinateScalar = 0;
    SegyPoint source;
    SegyPoint receiver;
    std::int16_t coordinateUnits = 0;
    std::int16_t delayMs = 0;
    std::int16_t timeScalar = 0;
    std::uint16_t sampleCount = 0;
    std::uint16_t intervalUs = 0;
    CivilTime clock; ///< Without its month and day.
    std::int16_t dayOfYear = 0;
    std::int16_t timeBasis = 0;

    /// `bytes` must hold one.
    [[nodiscard]] static SegyTraceHeader of(std::string_view bytes, std::endian order);
    /// Whether its date and codes are in range or unset, which is all that tells SU from other bytes.
    [[nodiscard]] bool isPlausible() const;
    [[nodiscard]] bool hasShapeOf(const SegyTraceHeader& other) const {
        return sampleCount == other.sampleCount && intervalUs == other.intervalUs;
    }
    [[nodiscard]] HeaderFields fields() const;
};

/// The `Decoder` for the formats that SEED lacks.
[[nodiscard]] Samples decodeSegySamples(std::string_view bytes, const PayloadFormat& format,
                                        std::size_t sampleCount);

/// Of the samples after the trace header that `head` starts with, the share of those not 0 that make sense as
/// floats. Integers mostly do not.
[[nodiscard]] double shareOfSaneFloats(std::string_view head, std::size_t sampleCount, std::endian order);

/// A file's first (0) or extended text header in ASCII, whichever code it is in. Throws `Error`.
[[nodiscard]] std::string segyText(InputFile& file, int index);

} // namespace hodos
