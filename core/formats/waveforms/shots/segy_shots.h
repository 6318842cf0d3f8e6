#pragma once

#include "core/formats/waveforms/shots/segy_headers.h"

namespace hodos {

/// A trace of a SEG-Y or SU file, once its place is known.
struct SegyTrace {
    SegyTraceHeader header;
    std::uint64_t samplesAt = 0;
    std::uint32_t sampleCount = 0; ///< What is there, whatever the header says.
    double intervalUs = 0;
};

/// Where and how a SEG-Y or SU file holds its traces.
struct SegyLayout {
    SegyFileHeader file; ///< Made up for SU.
    std::uint64_t firstAt = 0;
    std::uint64_t endAt = 0;
    bool trustsTraceHeaders = true; ///< For the count and the interval, where they state them.

    [[nodiscard]] std::uint64_t traceHeaderBytes() const {
        return (std::uint64_t{1} + file.extraTraceHeaders) * SegyTraceHeader::byteSize;
    }
    [[nodiscard]] std::uint64_t traceBytes(std::uint64_t sampleCount) const {
        return traceHeaderBytes() + sampleCount * file.sampleBytes();
    }
};

/// The traces up to the end, or up to where the file is cut or damaged.
struct SegyWalk {
    std::vector<SegyTrace> traces;
    std::optional<PlacedError> trouble;
};

/// Reads only the headers. Throws `Error` past the limit of traces.
[[nodiscard]] SegyWalk walkSegyTraces(InputFile& file, const SegyLayout& layout);

/// The shots that the traces' headers describe. Throws `Error` if there is no trace.
[[nodiscard]] Contents segyShots(SegyWalk walk, const SegyFileHeader& file, Source& source);

} // namespace hodos
