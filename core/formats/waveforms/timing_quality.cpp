#include "core/formats/waveforms/timing_quality.h"

#include "core/formats/waveforms/miniseed_fields.h"
#include "core/records/mseed_library.h"

namespace hodos {
namespace {

void countRecordFlags(RecordFlags& flags, std::string_view record) {
    const MseedQuality quality = mseedQuality(record);
    const auto one = [&](MseedFlag flag) -> std::size_t { return quality.has(flag) ? 1 : 0; };
    ++flags.records;
    flags.clockLocked += one(MseedFlag::ClockLocked);
    flags.questionableTime += one(MseedFlag::QuestionableTime);
    flags.amplifierSaturation += one(MseedFlag::AmplifierSaturation);
    flags.digitiserClipping += one(MseedFlag::DigitiserClipping);
    flags.spikesOrGlitches += std::max(one(MseedFlag::Spikes), one(MseedFlag::Glitches));
    flags.paddedData += one(MseedFlag::PaddedData);
    flags.calibration += one(MseedFlag::Calibration);
    if (quality.timingPercent) {
        flags.timingQualityPercent = flags.timingQualityPercent.value_or(Interval{});
        flags.timingQualityPercent->include(*quality.timingPercent);
    }
}

/// Counts those records of a run that hold any of the `wanted` samples after its skipped ones.
void countRunFlags(RecordFlags& flags, InputFile& file, const Chunk& run, std::size_t wanted) {
    const std::size_t recordBytes = run.headerBytes + run.byteCount;
    const std::string content = file.read(run.offset - run.headerBytes, recordBytes * run.recordCount);
    std::size_t passed = 0;
    for (std::size_t at = 0; at < content.size() && passed < run.skipped + wanted; at += recordBytes) {
        const std::string_view record = std::string_view(content).substr(at, recordBytes);
        if (!startsWithMseed2Header(record)) {
            throw Error("the file has changed since it was opened");
        }
        passed += countInHeader(record, run.format.byteOrder);
        if (passed > run.skipped) {
            countRecordFlags(flags, record);
        }
    }
}

} // namespace

RecordFlags recordFlagsOf(const Segment& segment, const std::stop_token& stop) {
    RecordFlags flags;
    std::optional<InputFile> file;
    std::size_t wanted = segment.grid.count;
    for (const Chunk& chunk : segment.chunks) {
        if (stop.stop_requested()) {
            break;
        }
        if (!file || file->path() != *chunk.file) {
            file.emplace(*chunk.file);
        }
        if (chunk.headerBytes > 0) {
            countRunFlags(flags, *file, chunk, wanted);
        } else if (const auto record = firstMseedRecord(*file, chunk)) {
            countRecordFlags(flags, *record);
        }
        wanted -= std::min<std::size_t>(wanted, chunk.sampleCount - chunk.skipped);
    }
    return flags;
}

} // namespace hodos
