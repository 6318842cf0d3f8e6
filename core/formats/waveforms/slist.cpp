// SLIST and TSPAIR, as mseed2ascii and ObsPy write them: a TIMESERIES line, then samples or timed samples.

#include "core/formats/waveforms/header_values.h"
#include "core/formats/waveforms/text_samples.h"
#include "core/io/text_encoding.h"
#include "core/model/time_text.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <utility>

namespace hodos {
namespace {

constexpr std::string_view slistKeyword = "TIMESERIES ";

/// The comma-separated items of a TIMESERIES line.
struct SlistHeader {
    std::string name;
    std::string count;
    std::string rate;
    std::string start;
    std::string layout;
    std::string type;
    std::string unit;

    explicit SlistHeader(std::string_view line) {
        const std::vector<std::string_view> items = split(trimmed(line).substr(slistKeyword.size()), ',');
        auto item = items.begin();
        for (std::string* value : {&name, &count, &rate, &start, &layout, &type, &unit}) {
            *value = item != items.end() ? headerText(*item++) : "";
        }
        // Without the words "samples" and "sps".
        count = count.substr(0, count.find(' '));
        rate = rate.substr(0, rate.find(' '));
    }
};

bool isSlistHeader(std::string_view line) {
    return trimmed(line).starts_with(slistKeyword);
}

/// `NET_STA_LOC_CHA` with or without `_QUALITY`, or `FDSN:NET_STA_LOC_B_S_SS`. Any other name serves whole as
/// the station.
ChannelId slistChannel(std::string_view name) {
    constexpr std::string_view prefix = "FDSN:";
    const bool isSourceId = name.starts_with(prefix);
    const std::vector<std::string_view> parts = split(name.substr(isSourceId ? prefix.size() : 0), '_');
    if (isSourceId ? parts.size() < 6 : parts.size() != 4 && parts.size() != 5) {
        return {.station = std::string(name)};
    }
    return {std::string(parts[0]), std::string(parts[1]), locationCode(parts[2]),
            isSourceId ? fmt::format("{}{}{}", parts[3], parts[4], parts[5]) : std::string(parts[3])};
}

/// Reads the times of a TSPAIR series. Parsing a date is slow, so that is done once for each minute.
class PairClock {
public:
    /// Throws `Error`.
    Time read(std::string_view text) {
        constexpr std::size_t minuteLength = std::string_view("2020-01-01T00:00:").size();
        const bool isIso = text.size() > minuteLength && text[minuteLength - 1] == ':';
        const auto seconds =
            isIso ? parseNumber(text.substr(minuteLength, text.find('Z') - minuteLength)) : std::nullopt;
        if (!seconds || !Interval{0, 61}.contains(*seconds)) {
            return parseTime(text);
        }
        if (text.substr(0, minuteLength) != minuteText_) {
            minute_ = parseTime(std::string(text.substr(0, minuteLength)) + "00");
            minuteText_ = text.substr(0, minuteLength);
        }
        return minute_.plusSeconds(*seconds);
    }

private:
    std::string_view minuteText_;
    Time minute_;
};

struct TimedRun {
    Time start;
    NumberRun numbers;
};

/// The rows of a TSPAIR series, in runs that keep to the rate.
std::vector<TimedRun> readPairRuns(const SampleText& text, std::string_view body, const SampleGrid& declared,
                                   Source& source) {
    std::vector<std::string_view> rows = lines(body);
    std::erase_if(rows, [](std::string_view row) { return trimmed(row).empty(); });
    if (!rows.empty() && text.endsWith(rows.back()) && rows.size() < declared.count) {
        rows.pop_back();
    }
    const double toleranceS = std::max(0.5 / declared.rateHz, 1e-6);
    std::vector<TimedRun> runs;
    PairClock clock;
    std::optional<Time> firstRowTime;
    bool followsSample = false;
    source.readEach(
        rows.size(), [&](std::size_t i) { return text.placeOf(rows[i]); },
        [&](std::size_t i) {
            const bool couldContinue = std::exchange(followsSample, false);
            const std::string_view row = trimmed(rows[i]);
            const std::size_t numberAt = row.find_last_of(" \t") + 1;
            const Time time = clock.read(trimmed(row.substr(0, numberAt)));
            firstRowTime = i == 0 ? time : firstRowTime;
            if (!couldContinue ||
                std::abs(time.secondsSince(runs.back().start) -
                         static_cast<double>(runs.back().numbers.count()) / declared.rateHz) > toleranceS) {
                runs.push_back({time});
            }
            if (!runs.back().numbers.add(row, row.substr(numberAt))) {
                throw Error("the sample is not a number");
            }
            followsSample = true;
        });
    const double laterS = firstRowTime.value_or(declared.start).secondsSince(declared.start);
    if (std::abs(laterS) > toleranceS) {
        source.warn(text.placeOf(rows.front()),
                    fmt::format("the first row is timed {} and the header {}; the header's time is used",
                                isoText(*firstRowTime), isoText(declared.start)));
    }
    std::erase_if(runs, [](const TimedRun& run) { return run.numbers.count() == 0; });
    for (TimedRun& run : runs) {
        run.start = run.start.plusSeconds(-laterS);
    }
    return runs;
}

void addSlistUnit(Contents& contents, const ChannelId& id, const TimeSpan& span, const std::string& unit) {
    if (!unit.empty() && !lowercase(unit).starts_with("count")) {
        contents.epochs.push_back({.id = id, .span = span, .fromHeader = true});
        contents.epochs.back().setSamplesUnit(unit);
    }
}

void readSlistSeries(const SampleText& text, std::size_t first, std::size_t end, Source& source,
                     Contents& contents) {
    const SlistHeader header(text.lines()[first]);
    const bool isPairs = uppercase(header.layout) == "TSPAIR";
    if (!isPairs && uppercase(header.layout) != "SLIST") {
        throw Error("the layout '" + header.layout + "' is neither SLIST nor TSPAIR");
    }
    if (uppercase(header.type) == "ASCII") {
        throw Error("the series holds text, not samples");
    }
    const auto declared = static_cast<std::size_t>(std::max(integerField(header.count, "the count"), 0));
    const SampleGrid grid{parseTime(header.start), numberField(header.rate, "the rate"), declared};
    const std::string_view body = text.between(first + 1, end);
    const std::vector<TimedRun> runs =
        isPairs ? readPairRuns(text, body, grid, source)
                : std::vector<TimedRun>{{grid.start, readNumberRun(text, body, declared, source)}};
    if (runs.empty()) {
        throw Error("the trace has no samples");
    }
    const ChannelId id = slistChannel(header.name);
    std::size_t present = 0;
    TimeSpan span = TimeSpan::none();
    for (const auto& [start, numbers] : runs) {
        contents.segments.push_back(
            {id, checkedGrid(start, grid.rateHz, static_cast<std::int64_t>(numbers.count())),
             numbers.chunks(text, isPairs ? TextPacking::Pairs : TextPacking::Numbers,
                            uppercase(header.type) == "FLOAT")});
        present += numbers.count();
        span.include(contents.segments.back().grid.span());
    }
    if (present != declared) {
        source.warn(linePlace(first + 1),
                    fmt::format("the header counts {} samples, and {} whole ones follow; those are kept",
                                declared, present));
    }
    addSlistUnit(contents, id, span, header.unit);
}

Contents readSlist(Source& source) {
    return readTextSections(source, isSlistHeader, readSlistSeries);
}

HeaderFields slistFields(Source& source, const Chunk& chunk) {
    const SampleText text(source);
    const SlistHeader header(text.lines()[text.sectionOf(chunk, isSlistHeader)]);
    return {{"Source name", header.name}, {"Samples", header.count}, {"Rate (Hz)", header.rate},
            {"Start", header.start},      {"Layout", header.layout}, {"Type", header.type},
            {"Unit", header.unit}};
}

bool isSlist(const Source& source) {
    return std::ranges::any_of(firstLines(source), [](std::string_view line) {
        return isSlistHeader(line) && line.find(" sps,") != std::string_view::npos;
    });
}

} // namespace

const Format slistFormat{"SLIST or TSPAIR", isSlist, readSlist, decodeTextSamples, slistFields};

} // namespace hodos
