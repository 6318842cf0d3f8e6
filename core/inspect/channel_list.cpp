#include "core/inspect/channel_list.h"

#include "core/model/time_text.h"
#include "core/support/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

namespace hodos {

namespace {

ListedChannel listedEpoch(const Inventory& inventory, const ChannelEpoch& epoch) {
    const ChannelFacts facts = inventory.factsOf(epoch.id, epoch.span);
    const auto isTyped = [&](const ChannelEpoch* source) { return source != nullptr && source->typed; };
    ListedChannel listed{epoch, facts.isReversedByAnalyst};
    listed.epoch.site = isTyped(facts.siteFrom) || !epoch.site ? facts.site : epoch.site;
    listed.epoch.azimuthDeg = isTyped(facts.azimuthFrom) ? facts.azimuthDeg : epoch.azimuthDeg;
    const std::vector<const ChannelEpoch*> others = inventory.epochsOf(epoch.id, epoch.span);
    if (std::ranges::any_of(others, [&](const ChannelEpoch* other) {
            const TimeSpan both = other->span.intersection(epoch.span);
            return other->id == epoch.id && other->file == epoch.file && other != &epoch &&
                   both.seconds() > 1 &&
                   (other->span != epoch.span || other->sensitivity != epoch.sensitivity);
        })) {
        listed.epoch.problems.push_back({Severity::Warning, "it overlaps another epoch of this channel"});
    }
    return listed;
}

ListedChannel listedRecord(const Segment& segment, const ChannelFacts& facts) {
    ChannelEpoch epoch = facts.responseFrom != nullptr ? *facts.responseFrom : ChannelEpoch();
    epoch.id = segment.id;
    epoch.span = segment.grid.span();
    epoch.site = facts.site;
    epoch.azimuthDeg = facts.azimuthFrom != nullptr ? facts.azimuthDeg : std::nullopt;
    epoch.dipDeg = facts.dipFrom != nullptr ? facts.dipDeg : std::nullopt;
    epoch.rateHz = segment.grid.rateHz;
    epoch.ofRecord = true;
    epoch.problems = facts.problems;
    epoch.problems.insert(epoch.problems.end(), facts.responseProblems.begin(), facts.responseProblems.end());
    if (facts.knownAs) {
        epoch.problems.push_back({Severity::Note, "it is " + facts.knownAs->text() + " in the metadata"});
    }
    if (!facts.site) {
        epoch.problems.push_back({Severity::Note, "it has no coordinates"});
    }
    if (facts.responseFrom == nullptr) {
        epoch.problems.push_back({Severity::Note, "it has no response"});
    }
    return {std::move(epoch), facts.isReversedByAnalyst};
}

std::vector<std::string> channelCells(const ChannelEpoch& epoch) {
    const auto bound = [](Time time) {
        return time == Time::earliest() || time == Time::latest() ? "" : isoText(time);
    };
    // Sums and sensitivities would otherwise show the noise of their last bits.
    const auto brief = [](std::optional<double> value) {
        return value ? fmt::format("{:.10g}", *value) : "";
    };
    const bool isPlaced = epoch.site && !epoch.site->onGrid;
    const Site nowhere;
    const Site& site = isPlaced ? *epoch.site : nowhere;
    return {epoch.id.text(),
            bound(epoch.span.start),
            bound(epoch.span.end),
            isPlaced ? brief(site.position.latitudeDeg) : "",
            isPlaced ? brief(site.position.longitudeDeg) : "",
            site.elevationM ? brief(*site.elevationM - site.depthM.value_or(0)) : "",
            brief(site.depthM),
            brief(epoch.azimuthDeg),
            brief(epoch.dipDeg),
            brief(epoch.rateHz),
            brief(epoch.sensitivity),
            epoch.unit,
            problemsText(epoch.problems)};
}

void addRecordedChannels(std::vector<ListedChannel>& channels, const Archive& archive,
                         const ChannelSelection& selection, const TimeSpan& span) {
    const auto cellsBesideSpan = [](ChannelEpoch epoch) {
        epoch.span = {};
        return channelCells(epoch);
    };
    for (const SegmentPtr& segment : archive.segments) {
        if (!selection.accepts(segment->id) || !segment->grid.span().overlaps(span)) {
            continue;
        }
        const ChannelFacts facts =
            archive.inventory.factsOf(segment->id, segment->grid.span(), segment->grid.rateHz);
        const std::vector<const ChannelEpoch*> epochs =
            archive.inventory.epochsOf(segment->id, segment->grid.span());
        if (std::ranges::any_of(epochs, [&](const ChannelEpoch* epoch) {
                return epoch->id == segment->id && !epoch->ofRecord && !epoch->typed;
            })) {
            continue;
        }
        ListedChannel listed = listedRecord(*segment, facts);
        if (!channels.empty() && channels.back().epoch.ofRecord &&
            cellsBesideSpan(channels.back().epoch) == cellsBesideSpan(listed.epoch)) {
            channels.back().epoch.span.include(listed.epoch.span);
        } else {
            channels.push_back(std::move(listed));
        }
    }
}

} // namespace

std::string problemsText(const std::vector<ChannelProblem>& problems) {
    std::vector<std::string> texts;
    std::ranges::transform(problems, std::back_inserter(texts), &ChannelProblem::text);
    return joined(texts, "; ");
}

std::vector<ListedChannel> listChannels(const Archive& archive, const ChannelSelection& selection,
                                        const TimeSpan& span) {
    const std::vector<const ChannelEpoch*> epochs = archive.inventory.epochs();
    std::set<std::pair<std::string, std::string>> withChannels;
    for (const ChannelEpoch* epoch : epochs) {
        if (!epoch->id.channel.empty() && !epoch->ofRecord) {
            withChannels.emplace(epoch->id.network, epoch->id.station);
        }
    }
    std::vector<ListedChannel> channels;
    std::set<std::vector<std::string>> seen;
    for (const ChannelEpoch* epoch : epochs) {
        const bool isCovered =
            epoch->id.channel.empty() && withChannels.contains({epoch->id.network, epoch->id.station});
        if (!epoch->ofRecord && !isCovered && selection.accepts(epoch->id) && epoch->span.overlaps(span) &&
            seen.insert(channelCells(*epoch)).second) {
            channels.push_back(listedEpoch(archive.inventory, *epoch));
        }
    }
    addRecordedChannels(channels, archive, selection, span);
    for (ListedChannel& channel : channels) {
        if (channel.isReversedByAnalyst) {
            channel.epoch.sensitivity =
                channel.epoch.sensitivity ? std::optional(-*channel.epoch.sensitivity) : std::nullopt;
            channel.epoch.problems.push_back({Severity::Note, "its polarity is reversed in the project"});
        }
    }
    std::ranges::stable_sort(channels, {}, [](const ListedChannel& each) {
        return std::tie(each.epoch.id, each.epoch.span.start);
    });
    return channels;
}

void writeChannelTable(std::ostream& stream, TableStyle style, const std::vector<ListedChannel>& channels) {
    TableWriter table(stream, style,
                      {{"id", true},
                       {"start"},
                       {"end"},
                       {"latitude"},
                       {"longitude"},
                       {"elevation_m"},
                       {"depth_m"},
                       {"azimuth_deg"},
                       {"dip_deg"},
                       {"rate_hz"},
                       {"sensitivity"},
                       {"unit", true},
                       {"problems", true}});
    for (const ListedChannel& channel : channels) {
        table.addRow(channelCells(channel.epoch));
    }
}

std::vector<ListedChannel> listResponses(const Archive& archive, const ChannelSelection& selection,
                                         std::optional<Time> time, Diagnostics& diagnostics) {
    std::map<ChannelId, std::vector<ListedChannel>> byId;
    for (ListedChannel& channel :
         listChannels(archive, selection, time ? TimeSpan{*time, *time} : TimeSpan())) {
        if (channel.epoch.response || channel.epoch.sensitivity || !channel.epoch.unit.empty() ||
            std::ranges::count(channel.epoch.problems, Severity::Error, &ChannelProblem::severity) > 0) {
            byId[channel.epoch.id].push_back(std::move(channel));
        }
    }
    std::optional<Time> recorded;
    for (const SegmentPtr& segment : archive.segments) {
        recorded = std::min(recorded.value_or(Time::latest()), segment->grid.start);
    }
    std::vector<ListedChannel> chosen;
    for (auto& [id, epochs] : byId) {
        const std::optional<Time> when = time ? time : recorded;
        const ListedChannel& best = *std::ranges::max_element(epochs, {}, [&](const ListedChannel& each) {
            return std::tuple(when && each.epoch.span.contains(*when), each.epoch.response != nullptr && when,
                              !each.epoch.fromHeader, each.epoch.span.start);
        });
        if (epochs.size() > 1 && !time) {
            diagnostics.push_back(
                {Severity::Note, id.text(), "",
                 when && best.epoch.span.contains(*when)
                     ? "of its epochs, the one at the start of the records is used; --at chooses another"
                     : "of its epochs, the latest is used; --at chooses another"});
        }
        for (const ChannelProblem& problem : best.epoch.problems) {
            diagnostics.push_back(
                {std::min(problem.severity, Severity::Warning), id.text(), "", problem.text});
        }
        if (best.epoch.response) {
            chosen.push_back(best);
        } else if (best.epoch.problems.empty()) {
            diagnostics.push_back({Severity::Warning, id.text(), "",
                                   "the files give no response for it, only its sensitivity or unit"});
        }
    }
    return chosen;
}

} // namespace hodos
