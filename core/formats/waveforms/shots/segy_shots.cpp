#include "core/formats/waveforms/shots/segy_shots.h"

#include "core/formats/waveforms/header_values.h"
#include "core/formats/waveforms/shots/shot_record.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <set>

namespace hodos {
namespace {

/// Dead and dummy traces, time breaks, sweeps, gun signatures and a vibrator's own signals.
bool isAuxiliaryTrace(const SegyTrace& trace) {
    const int kind = trace.header.kind;
    return (kind >= 2 && kind <= 10) || (kind >= 18 && kind <= 21);
}

/// The survey's grid has its east along the line.
char segyComponent(int kind) {
    constexpr int crossLine = 13;
    constexpr std::string_view fromCrossLine = "NEZTR";
    return kind >= crossLine && kind < crossLine + std::ssize(fromCrossLine)
               ? fromCrossLine[static_cast<std::size_t>(kind - crossLine)]
               : 'Z';
}

/// A negative scalar divides. Nothing for one that the standard does not allow.
std::optional<double> scaledSegyValue(double value, int scalar) {
    constexpr std::array allowed{0, 1, 10, 100, 1000, 10'000};
    if (std::ranges::count(allowed, std::abs(scalar)) == 0) {
        return std::nullopt;
    }
    return scalar < 0 ? value / -scalar : value * std::max(scalar, 1);
}

enum SegyCoordinateUnits : std::uint8_t { ArcSecondUnits = 2, DegreeUnits = 3, SexagesimalUnits = 4 };

double segyAngleDeg(double value, int units) {
    if (units == SexagesimalUnits) {
        // DDDMMSS.ss
        return std::trunc(value / 1e4) + std::trunc(std::fmod(value, 1e4) / 100) / 60 +
               std::fmod(value, 100) / 3600;
    }
    return units == ArcSecondUnits ? value / 3600 : value;
}

/// Turns trace headers into `ShotTrace`s, and tells each doubt once for the whole file.
class SegyInterpreter {
public:
    SegyInterpreter(const std::vector<SegyTrace>& traces, const SegyFileHeader& file, Source& source)
        : file_(file), source_(source), format_(file.payloadFormat()),
          metresInUnit_(file.isInFeet ? 0.3048 : 1) {
        // A zero is a place only if other traces show that the field is in use.
        constexpr double smallGridM = 10'000;
        bool isSmallGrid = true;
        for (const SegyTrace& trace : traces) {
            const SegyTraceHeader& header = trace.header;
            hasSources_ = hasSources_ || header.source != SegyPoint{};
            hasReceivers_ = hasReceivers_ || header.receiver != SegyPoint{};
            hasOffsets_ = hasOffsets_ || header.offset != 0;
            isSmallGrid = isSmallGrid && header.coordinateUnits < ArcSecondUnits &&
                          scaledSegyValue(std::hypot(header.receiver.x, header.receiver.y),
                                          header.coordinateScalar) < smallGridM;
        }
        // But a shot may well be at the origin of a small grid, unless the offsets deny it.
        if (!hasSources_ && hasReceivers_ && isSmallGrid &&
            std::ranges::all_of(traces,
                                [](const SegyTrace& trace) { return fitsSourceAtOrigin(trace.header); })) {
            hasSources_ = true;
            if (!hasOffsets_) {
                tell(
                    Severity::Note,
                    "its headers give no offsets and leave the source at 0, 0; the offsets count from there");
            }
        }
    }

    /// Throws `Error`.
    ShotTrace interpret(const SegyTrace& trace) {
        if (trace.intervalUs == 0) {
            throw Error("no header states the sampling interval");
        }
        const SegyTraceHeader& header = trace.header;
        place_ = bytePlace(trace.samplesAt);
        // Before revision 1 the scalar's bytes were free for any use.
        const double delayMs = scaledSegyValue(header.delayMs, file_.revision > 0 ? header.timeScalar : 1)
                                   .value_or(header.delayMs);
        ShotTrace shot{
            .chunk = {.file = source_.sharedPath(),
                      .offset = trace.samplesAt,
                      .byteCount = static_cast<std::uint32_t>(trace.sampleCount * file_.sampleBytes()),
                      .sampleCount = trace.sampleCount,
                      .format = format_},
            .rateHz = 1e6 / trace.intervalUs,
            .trigger = triggerOf(header),
            .delayS = delayMs / 1000,
            .shotNumber = header.shotNumber,
            .channelNumber = header.channelNumber,
            .component = segyComponent(header.kind),
            .offsetM = hasOffsets_ ? std::optional(header.offset * metresInUnit_) : std::nullopt};
        std::ignore = checkedGrid(shot.trigger.value_or(Time()).plusSeconds(shot.delayS), shot.rateHz,
                                  trace.sampleCount);
        if (hasSources_) {
            place(header, header.source, shot.source, shot.sourcePosition);
        }
        if (hasReceivers_) {
            place(header, header.receiver, shot.receiver, shot.receiverPosition);
        }
        return shot;
    }

private:
    static bool fitsSourceAtOrigin(const SegyTraceHeader& header) {
        const auto distance =
            scaledSegyValue(std::hypot(header.receiver.x, header.receiver.y), header.coordinateScalar);
        return header.offset == 0 || std::abs(distance.value_or(0) - std::fabs(header.offset)) <= 1;
    }

    void tell(Severity severity, const std::string& cause) {
        if (told_.insert(cause).second) {
            severity == Severity::Note ? source_.note(place_, cause) : source_.warn(place_, cause);
        }
    }

    std::optional<Time> triggerOf(const SegyTraceHeader& header) {
        CivilTime clock = header.clock;
        if (clock.year == 0) {
            return std::nullopt;
        }
        if (clock.year > 0 && clock.year < 100) {
            tell(Severity::Note, "the year has two digits; read as one from 1950 to 2049");
            clock.year = yearOfTwoDigits(clock.year);
        }
        const auto time = Time::fromDayOfYear(clock, header.dayOfYear);
        constexpr int localBasis = 1;
        constexpr int otherBasis = 3;
        constexpr int gpsBasis = 5;
        if (!time) {
            tell(Severity::Warning, "the trace's date does not exist; not used");
        } else if (header.timeBasis == localBasis) {
            tell(Severity::Warning,
                 "the times are local, in a zone that the file does not name; shown as if UTC");
        } else if (header.timeBasis == otherBasis || header.timeBasis == gpsBasis) {
            tell(Severity::Warning, "the times are GPS time or another that is not UTC; shown as if UTC");
        }
        return time;
    }

    void place(const SegyTraceHeader& header, SegyPoint stored, std::optional<SurveyPoint>& onGrid,
               std::optional<GeoPoint>& onEarth) {
        const auto x = scaledSegyValue(stored.x, header.coordinateScalar);
        const auto y = scaledSegyValue(stored.y, header.coordinateScalar);
        const int units = header.coordinateUnits;
        if (!x || !y) {
            tell(Severity::Warning, "the coordinates' scalar is no power of ten; they are not used");
        } else if (units < ArcSecondUnits || units > SexagesimalUnits) {
            onGrid = {*x * metresInUnit_, *y * metresInUnit_};
        } else {
            try {
                onEarth = GeoPoint::checked(segyAngleDeg(*y, units), segyAngleDeg(*x, units));
            } catch (const Error&) {
                tell(Severity::Warning,
                     "the coordinates are said to be angles, but are too large; they are not used");
            }
        }
    }

    const SegyFileHeader& file_;
    Source& source_;
    PayloadFormat format_;
    double metresInUnit_;
    bool hasSources_ = false;
    bool hasReceivers_ = false;
    bool hasOffsets_ = false;
    std::string place_;
    std::set<std::string> told_;
};

/// After a wrong count every header is misplaced, and shows that by another interval. The trace before such a
/// one goes too if its own count is new.
void dropMisplacedTraces(SegyWalk& walk, const SegyLayout& layout) {
    std::vector<SegyTrace>& traces = walk.traces;
    auto stray = std::ranges::find_if(traces, [&](const SegyTrace& trace) {
        return trace.header.intervalUs != traces.front().header.intervalUs;
    });
    if (stray == traces.end()) {
        return;
    }
    if (stray - traces.begin() >= 2 && !stray[-1].header.hasShapeOf(stray[-2].header)) {
        --stray;
    }
    walk.trouble.emplace(bytePlace(stray->samplesAt - layout.traceHeaderBytes()),
                         "no trace header is where the next should be; the traces before are kept");
    traces.erase(stray, traces.end());
}

} // namespace

SegyWalk walkSegyTraces(InputFile& file, const SegyLayout& layout) {
    constexpr std::size_t mostTraces = 1'000'000;
    constexpr std::uint64_t mostSamples = 100'000'000;
    const std::size_t sampleBytes = layout.file.sampleBytes();
    SegyWalk walk;
    for (std::uint64_t at = layout.firstAt; at < layout.endAt && !walk.trouble;) {
        const std::uint64_t samplesAt = at + layout.traceHeaderBytes();
        if (samplesAt + sampleBytes > layout.endAt) {
            walk.trouble.emplace(bytePlace(at), "the file is cut off before this trace's samples");
            break;
        }
        const auto header = SegyTraceHeader::of(file.read(at, SegyTraceHeader::byteSize), layout.file.order);
        // A trace header has no room for a long count or for a fraction of a microsecond.
        const bool countsItself =
            layout.trustsTraceHeaders && header.sampleCount != 0 && layout.file.sampleCount <= 0xFFFF;
        const bool timesItself = header.intervalUs != 0 &&
                                 (layout.trustsTraceHeaders || layout.file.intervalUs == 0) &&
                                 std::abs(header.intervalUs - layout.file.intervalUs) >= 1;
        const std::uint64_t declared = countsItself ? header.sampleCount : layout.file.sampleCount;
        const std::uint64_t present = std::min(declared, (layout.endAt - samplesAt) / sampleBytes);
        if (walk.traces.size() == mostTraces || present > mostSamples) {
            throw PlacedError(
                bytePlace(at),
                "the file has more than a million traces, or a trace more than 100 million samples");
        }
        if (declared == 0) {
            walk.trouble.emplace(bytePlace(at),
                                 "no header counts this trace's samples; the rest of the file is not read");
            break;
        }
        walk.traces.push_back({header, samplesAt, static_cast<std::uint32_t>(present),
                               timesItself ? header.intervalUs : layout.file.intervalUs});
        if (present < declared) {
            walk.trouble.emplace(bytePlace(layout.endAt), cutOffCause(present, declared));
        }
        at = samplesAt + present * sampleBytes;
    }
    if (walk.trouble) {
        dropMisplacedTraces(walk, layout);
    }
    return walk;
}

Contents segyShots(SegyWalk walk, const SegyFileHeader& file, Source& source) {
    std::vector<SegyTrace>& traces = walk.traces;
    if (traces.empty()) {
        throw walk.trouble.value_or(PlacedError("", "the file has headers but no traces"));
    }
    if (walk.trouble) {
        source.warn(walk.trouble->place(), walk.trouble->what());
    }
    if (std::ranges::all_of(traces, isAuxiliaryTrace)) {
        source.note("", "every trace is marked as dead or auxiliary; all are kept");
    } else if (const std::size_t count = std::erase_if(traces, isAuxiliaryTrace); count > 0) {
        source.note("", "left out " + counted(count, "trace") + " marked as dead or auxiliary");
    }
    const auto otherInterval = std::ranges::find_if(traces, [&](const SegyTrace& trace) {
        return file.intervalUs != 0 && trace.header.intervalUs != 0 &&
               std::abs(trace.header.intervalUs - file.intervalUs) >= 1;
    });
    if (otherInterval != traces.end()) {
        source.warn(
            bytePlace(otherInterval->samplesAt),
            fmt::format("the file's header gives an interval of {} µs and this trace's {} µs; {} µs is used",
                        file.intervalUs, otherInterval->header.intervalUs, otherInterval->intervalUs));
    }
    SegyInterpreter interpreter(traces, file, source);
    std::vector<ShotTrace> shots;
    source.readEach(
        traces.size(), [&](std::size_t i) { return bytePlace(traces[i].samplesAt); },
        [&](std::size_t i) { shots.push_back(interpreter.interpret(traces[i])); });
    return shotContents(shots, source);
}

} // namespace hodos
