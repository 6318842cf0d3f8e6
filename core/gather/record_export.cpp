#include "core/gather/record_export.h"

#include "core/archive/slice.h"
#include "core/catalog/readings.h"
#include "core/formats/waveforms/sac/sac_writer.h"
#include "core/formats/waveforms/short_codes.h"
#include "core/io/file.h"
#include "core/model/time_text.h"
#include "core/records/mseed_library.h"
#include "core/support/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <mutex>
#include <set>

namespace hodos {

namespace {

namespace fs = std::filesystem;

/// Neither format has a mark for a missing sample, so a gap ends a file.
std::vector<SampleGrid::Indices> runsWithoutGaps(const Trace& trace) {
    std::vector<SampleGrid::Indices> runs;
    std::visit(
        [&](const auto& samples) {
            for (std::size_t i = 0; i < samples.size(); ++i) {
                if (!std::isfinite(samples[i])) {
                    continue;
                }
                if (runs.empty() || runs.back().end != i) {
                    runs.push_back({i, i});
                }
                ++runs.back().end;
            }
        },
        trace.samples());
    return runs;
}

struct ChannelOutcome {
    std::vector<WrittenRecord> written;
    Diagnostics diagnostics;
};

/// Several threads may write at once, each its own channels.
class RecordWriter {
public:
    RecordWriter(const Archive& archive, const Gather& gather, const Event& event,
                 const RecordExport& request, Diagnostics& diagnostics)
        : archive_(archive), gather_(gather), event_(event), request_(request),
          standing_(standingPicks(event)) {
        std::vector<ChannelId> ids;
        std::ranges::transform(gather.segments(), std::back_inserter(ids),
                               [](const SegmentPtr& segment) { return segment->id; });
        codes_ = shortCodes(ids, isSac() ? sacCodeWidths : miniSeedCodeWidths, diagnostics);
    }

    void write(const SensorRecord& sensor, const Recording& recording, const SegmentPtr& segment,
               ChannelOutcome& outcome) {
        const SampleGrid::Indices indices = segment->grid.indicesWithin(request_.windowOf(sensor));
        if (indices.first >= indices.end) {
            return;
        }
        const SacDescription description = describe(sensor, recording, *segment, outcome.diagnostics);
        readProcessed(segment, indices, request_.recipe, outcome.diagnostics, [&](const Trace& whole) {
            for (const SampleGrid::Indices run : runsWithoutGaps(whole)) {
                const Trace part = whole.part(run);
                const Trace trace(codes_.at(segment->id), part.grid().start, part.grid().rateHz,
                                  part.samples());
                const fs::path path = unusedPathFor(trace);
                refuseToExportOver(archive_, path);
                createFolders(request_.folder);
                replaceFile(path, isSac()
                                      ? packSac(trace, withPicksOn(description, sensor, trace.grid().span()),
                                                outcome.diagnostics)
                                      : packMseed2(trace));
                const Interval range = trace.extremes({0, run.size()});
                outcome.written.push_back(
                    {segment, trace.id(), trace.grid(), trace.text(range.low), trace.text(range.high)});
            }
        });
    }

private:
    [[nodiscard]] bool isSac() const { return request_.format == RecordFormat::Sac; }

    [[nodiscard]] bool isOfEvent(const Segment& segment, const SensorRecord& sensor) const {
        if (event_.isShot()) {
            return segment.id.network == event_.origin()->shotName();
        }
        return !event_.originTime() ||
               segment.grid.span().overlaps(eventWindow(*event_.originTime(), sensor.path));
    }

    [[nodiscard]] SacDescription describe(const SensorRecord& sensor, const Recording& recording,
                                          const Segment& segment, Diagnostics& diagnostics) const {
        const Segment& recorded = segment.terms.empty() ? segment : *segment.terms.front().source;
        const ChannelFacts facts = factsOf(archive_.inventory, recorded);
        SacDescription description{.site = facts.site,
                                   .azimuthDeg = facts.azimuthDeg,
                                   .dipDeg = facts.dipDeg,
                                   .sensorModel = recorded.sensorModel};
        const ChannelEpoch* stated = facts.responseFrom;
        const bool hasOwnUnit = stated != nullptr && stated->isProcessed && stated->response;
        description.isProcessed = !segment.terms.empty();
        if (hasOwnUnit && segment.units == Units()) {
            // Samples that came as ground motion go as that.
            description.isProcessed = true;
            description.unit = stated->unit;
            description.units = stated->response->input.quantity == InputUnit::Quantity::Motion
                                    ? static_cast<Units::Kind>(static_cast<int>(Units::Kind::Displacement) +
                                                               stated->response->input.derivative)
                                    : Units::Kind::Counts;
        }
        if (segment.units != Units()) {
            description.unit = unitOf(segment);
            description.units =
                recording.quantity == InputUnit::Quantity::Motion ? segment.units.kind : Units::Kind::Counts;
        }
        if (recording.rotatedTo) {
            description.azimuthDeg = recording.rotatedTo->azimuthDeg;
            description.dipDeg = recording.rotatedTo->dipDeg;
        } else if (facts.isReversedByAnalyst && segment.terms.empty()) {
            diagnostics.push_back({Severity::Warning, segment.id.text(), "",
                                   "its counts are written as recorded, without your reversal; choose a "
                                   "unit or a rotation to have it applied"});
        }
        if (description.dipDeg && std::abs(*description.dipDeg) == 90) {
            description.azimuthDeg = description.azimuthDeg.value_or(0);
        }
        if (isOfEvent(segment, sensor)) {
            description.origin = event_.origin() != nullptr ? std::optional(*event_.origin()) : std::nullopt;
            description.eventId = event_.origin() != nullptr ? event_.id : "";
            description.magnitude =
                event_.magnitude() != nullptr ? std::optional(event_.magnitude()->value) : std::nullopt;
        }
        return description;
    }

    [[nodiscard]] SacDescription withPicksOn(SacDescription description, const SensorRecord& sensor,
                                             const TimeSpan& span) const {
        for (std::size_t i = 0; i < event_.picks.size(); ++i) {
            const Pick& pick = event_.picks[i];
            if (standing_[i] == i && !pick.reading && pick.status != EvaluationStatus::Rejected &&
                span.contains(pick.time) && gather_.showsOn(pick, sensor.id)) {
                description.picks.push_back(pick);
            }
        }
        return description;
    }

    fs::path unusedPathFor(const Trace& trace) {
        std::string name = trace.id().text() + '.' + isoText(trace.grid().start).substr(0, 19);
        std::erase(name, ':');
        std::ranges::replace_if(
            name, [](char c) { return !isLetter(c) && !isDigit(c) && c != '.' && c != '-'; }, '_');
        // A name that starts with a dot would be hidden.
        name.erase(0, name.find_first_not_of('.'));
        const std::scoped_lock lock(namesMutex_);
        const std::size_t earlier = names_.count(lowercase(name));
        names_.insert(lowercase(name));
        return request_.folder / fmt::format("{}{}.{}", name,
                                             earlier > 0 ? fmt::format("-{}", earlier + 1) : "",
                                             isSac() ? "sac" : "mseed");
    }

    const Archive& archive_;
    const Gather& gather_;
    const Event& event_;
    const RecordExport& request_;

    std::vector<std::size_t> standing_;
    std::map<ChannelId, ChannelId> codes_;
    std::mutex namesMutex_;
    std::multiset<std::string> names_;
};

} // namespace

RecordFormat parseRecordFormat(std::string_view text) {
    const std::string name = lowercase(trimmed(text));
    if (name != "miniseed" && name != "mseed" && name != "sac") {
        throw Error(fmt::format("'{}' is not one of miniseed, sac", text));
    }
    return name == "sac" ? RecordFormat::Sac : RecordFormat::MiniSeed;
}

std::vector<WrittenRecord> exportRecords(const Archive& archive, const Gather& gather, const Event& event,
                                         const RecordExport& request, Diagnostics& diagnostics,
                                         const TaskControl& control) {
    RecordWriter writer(archive, gather, event, request, diagnostics);
    std::vector<std::pair<const SensorRecord*, const Recording*>> channels;
    for (const SensorRecord& sensor : gather.sensors) {
        for (const Recording& recording : sensor.channels) {
            channels.emplace_back(&sensor, &recording);
        }
    }
    std::vector<ChannelOutcome> outcomes(channels.size());
    parallelFor(channels.size(), control, [&](std::size_t i) {
        for (const SegmentPtr& segment : channels[i].second->segments) {
            writer.write(*channels[i].first, *channels[i].second, segment, outcomes[i]);
        }
    });
    std::vector<WrittenRecord> written;
    for (ChannelOutcome& outcome : outcomes) {
        std::ranges::move(outcome.written, std::back_inserter(written));
        std::ranges::move(outcome.diagnostics, std::back_inserter(diagnostics));
    }
    if (written.empty() && !control.stop.stop_requested()) {
        throw Error("no sample lies in that time, so nothing is written");
    }
    if (request.format == RecordFormat::MiniSeed && !request.recipe.motion.isAsRecorded()) {
        diagnostics.push_back(
            {Severity::Note, "", "",
             fmt::format(
                 "miniSEED cannot say that its samples are {}; do not apply the station files to them again",
                 request.recipe.motion.text())});
    }
    if (request.format == RecordFormat::Sac && request.recipe.motion.units != Units()) {
        diagnostics.push_back(
            {Severity::Note, "", "",
             "the samples are in the SI unit that KUSER0 names, where SAC itself would take nanometres"});
    }
    if (event.origin() != nullptr && event.origin()->isOnGrid()) {
        diagnostics.push_back({Severity::Warning, "", "",
                               "these files do not keep the shot's offsets; keep the original for them"});
    }
    std::ranges::stable_sort(written, {}, &WrittenRecord::id);
    return written;
}

} // namespace hodos
