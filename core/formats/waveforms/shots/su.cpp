// Seismic Unix: SEG-Y traces of floats without a file header, in the byte order of the machine that wrote
// them.

#include "core/formats/waveforms/shots/segy_shots.h"

namespace hodos {
namespace {

/// How well the file reads as SU in that byte order; 0 if not at all.
double suEvidence(const Source& source, std::endian order) {
    constexpr std::size_t fewestSamples = 5;
    const auto first = SegyTraceHeader::of(source.head(), order);
    if (first.sampleCount < fewestSamples || first.intervalUs == 0 || !first.isPlausible()) {
        return 0;
    }
    InputFile file(*source.sharedPath());
    const std::uint64_t traceBytes = SegyTraceHeader::byteSize + first.sampleCount * sizeof(float);
    const double sane = shareOfSaneFloats(source.head(), first.sampleCount, order);
    constexpr double convincingShare = 0.75;
    if (file.size() < traceBytes + SegyTraceHeader::byteSize) {
        return file.size() == traceBytes && sane > convincingShare ? sane : 0;
    }
    const auto second = SegyTraceHeader::of(file.read(traceBytes, SegyTraceHeader::byteSize), order);
    const bool repeats = second.hasShapeOf(first) && second.isPlausible();
    return repeats && (file.size() % traceBytes == 0 || sane > convincingShare) ? 1 + sane : 0;
}

std::optional<std::endian> suByteOrder(const Source& source) {
    if (source.head().size() <= SegyTraceHeader::byteSize) {
        return std::nullopt;
    }
    const double little = suEvidence(source, std::endian::little);
    const double big = suEvidence(source, std::endian::big);
    if (little == 0 && big == 0) {
        return std::nullopt;
    }
    return big > little ? std::endian::big : std::endian::little;
}

Contents readSu(Source& source) {
    constexpr int floatFormatCode = 5;
    const SegyFileHeader file{.order = suByteOrder(source).value(), .formatCode = floatFormatCode};
    return segyShots(walkSegyTraces(source.file(), {file, 0, source.file().size()}), file, source);
}

HeaderFields suFields(Source& source, const Chunk& chunk) {
    return SegyTraceHeader::of(
               source.file().read(chunk.offset - SegyTraceHeader::byteSize, SegyTraceHeader::byteSize),
               chunk.format.byteOrder)
        .fields();
}

} // namespace

const Format suFormat{"SU", [](const Source& source) { return suByteOrder(source).has_value(); }, readSu,
                      nullptr, suFields};

} // namespace hodos
