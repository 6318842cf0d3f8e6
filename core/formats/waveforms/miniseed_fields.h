#pragma once

#include "core/formats/formats.h"

// What a miniSEED header of either version says beyond where its samples are.
namespace hodos {

/// A flag's place among the 24 of miniSEED 2: its activity, I/O and quality bytes, lowest bit first. Version
/// 3 has the same flags in other places.
enum class MseedFlag : std::uint8_t {
    Calibration = 0,
    ClockLocked = 13,
    AmplifierSaturation = 16,
    DigitiserClipping = 17,
    Spikes = 18,
    Glitches = 19,
    PaddedData = 20,
    QuestionableTime = 23
};

struct MseedQuality {
    std::uint32_t flags = 0;
    std::optional<double> timingPercent;

    [[nodiscard]] bool has(MseedFlag flag) const { return (flags >> static_cast<int>(flag) & 1U) != 0; }
};

/// The first record of a chunk, whole. Nothing if the chunk is of another format. Throws `Error`.
[[nodiscard]] std::optional<std::string> firstMseedRecord(InputFile& file, const Chunk& chunk);

/// `record` is one whole record.
[[nodiscard]] MseedQuality mseedQuality(std::string_view record);

/// The `header` of `miniSeedFormat`.
[[nodiscard]] HeaderFields miniSeedFields(Source& source, const Chunk& chunk);

} // namespace hodos
