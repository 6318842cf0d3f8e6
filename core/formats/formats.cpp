#include "core/formats/formats.h"

#include "core/catalog/identity.h"
#include "core/io/text_encoding.h"
#include "core/rays/phase.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <array>

namespace hodos {

namespace {

void makeCodesPlain(Contents& contents, Source& source) {
    bool split = false;
    const auto mend = [&](ChannelId& id) {
        const std::size_t length = id.station.size();
        id = withPlainCodes(std::move(id));
        split = split || id.station.size() != length;
    };
    std::ranges::for_each(contents.segments, mend, &Segment::id);
    std::ranges::for_each(contents.epochs, mend, &ChannelEpoch::id);
    std::ranges::for_each(contents.markers, mend, &HeaderMarker::channel);
    for (Event& event : contents.events) {
        std::ranges::for_each(event.picks, mend, &Pick::channel);
    }
    if (split) {
        source.note("",
                    "the station's field holds the location code too, as in 'AGE  00'; read as AGE at 00");
    }
}

} // namespace

std::span<const Format* const> allFormats() {
    // The order matters: a pick list may also have a station list's columns, and a station list may have an
    // event list's. NonLinLoc's locations hold its phase lines, and old HYPOINVERSE archives HYPO71's cards.
    // A full SEED volume holds miniSEED.
    static constexpr std::array formats{
        &sacFormat, &sacTextFormat, &seedFormat, &miniSeedFormat, &seisanFormat, &gseFormat, &slistFormat,
        &knetFormat, &seg2Format, &respFormat, &stationXmlFormat, &quakeMlFormat, &seisCompFormat,
        &cmtSolutionFormat, &isfFormat, &ndkFormat, &nonLinLocHypFormat, &poleZeroFormat, &projectFormat,
        &snufflerFormat, &nordicFormat, &nonLinLocFormat, &hypoinverseFormat, &hypo71Format, &hypoDdFormat,
        &pickCsvFormat, &stationTableFormat, &eventTableFormat, &hypoDdStationFormat,
        // These have no signature, so they come last.
        &hypo71StationFormat, &hypoinverseStationFormat, &segyFormat, &gcfFormat, &passcalFormat, &suFormat};
    return formats;
}

Contents readAs(const Format& format, Source& source) {
    constexpr std::size_t longestId = 255;
    Contents contents = format.read(source);
    const auto leaveOut = [&](auto& items, std::string_view noun, std::string_view what, std::size_t longest,
                              const auto& textOf) {
        const auto first =
            std::ranges::find_if(items, [&](const auto& item) { return textOf(item).size() > longest; });
        if (first != items.end()) {
            const std::string start = headerText(textOf(*first).substr(0, 20));
            const std::size_t count =
                std::erase_if(items, [&](const auto& item) { return textOf(item).size() > longest; });
            source.warn('\'' + start + "...'", fmt::format("{} has more than {} characters; left out {}",
                                                           what, longest, counted(count, noun)));
        }
    };
    leaveOut(contents.epochs, "station", "a channel's id", longestId,
             [](const ChannelEpoch& epoch) { return epoch.id.text(); });
    makeCodesPlain(contents, source);
    for (ChannelEpoch& epoch : contents.epochs) {
        epoch.file = source.sharedPath();
        epoch.ofRecord = epoch.fromHeader && !contents.segments.empty();
    }
    for (Segment& segment : contents.segments) {
        for (Chunk& chunk : segment.chunks) {
            chunk.format.decoder = chunk.format.packing != 0 ? format.decode : nullptr;
        }
    }
    for (Event& event : contents.events) {
        leaveOut(event.picks, "pick", "a channel's id", longestId,
                 [](const Pick& pick) { return pick.channel.text(); });
        leaveOut(event.picks, "pick", "a phase name", longestPhaseName,
                 [](const Pick& pick) { return pick.phase; });
        const auto isOutOfTime = [](const Pick& pick) {
            return pick.time == Time::earliest() || pick.time == Time::latest();
        };
        if (const std::size_t count = std::erase_if(event.picks, isOutOfTime); count > 0) {
            source.warn("", "left out " + counted(count, "pick") + " outside the supported years");
        }
        identify(event);
    }
    return contents;
}

const Format* formatOf(const Source& source) {
    for (const Format* format : allFormats()) {
        if (format->recognises(source)) {
            return format;
        }
    }
    return nullptr;
}

} // namespace hodos
