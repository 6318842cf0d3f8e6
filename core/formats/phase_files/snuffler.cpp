// Pyrocko's marker files, versions 0.2 and 0.3: event markers, phase markers and plain ones, a line each.

#include "core/formats/formats.h"
#include "core/formats/phase_files/fields.h"
#include "core/formats/phase_files/fitting.h"
#include "core/formats/phase_files/writers.h"
#include "core/model/time_text.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <ostream>

namespace hodos {
namespace {

constexpr std::string_view heading = "# Snuffler Markers File Version";
constexpr std::string_view blanks = " \t";

/// A line's fields in turn. They may be quoted, and a bare `None` is empty.
class Fields {
public:
    explicit Fields(std::string_view line) : rest_(trimmed(line)) {}

    [[nodiscard]] bool atEnd() const { return rest_.empty(); }
    [[nodiscard]] bool seesDate() const { return rest_.size() > 10 && rest_[4] == '-' && rest_[7] == '-'; }

    std::string text() {
        if (atEnd()) {
            throw Error("the marker has too few fields");
        }
        std::string field;
        std::size_t end = 1;
        if (rest_[0] == '\'' || rest_[0] == '"') {
            for (; end < rest_.size() && rest_[end] != rest_[0]; ++end) {
                end += rest_[end] == '\\' && end + 1 < rest_.size() ? 1U : 0U;
                field += rest_[end];
            }
            ++end;
        } else {
            end = rest_.find_first_of(blanks);
            field = rest_.substr(0, end) == "None" ? "" : rest_.substr(0, end);
        }
        rest_ = trimmed(rest_.substr(std::min(end, rest_.size())));
        return field;
    }

    std::optional<double> number(std::string_view what, OptionalValues& optional) {
        const std::string field = text();
        return optional(
            [&] { return field.empty() ? std::nullopt : std::optional(numberField(field, what)); });
    }

    Time time() {
        const std::string date = text();
        return parseTime(date + ' ' + text());
    }

    /// An instant, or a start, an end and a duration.
    TimeSpan span() {
        TimeSpan span;
        span.start = span.end = time();
        if (seesDate()) {
            span.end = time();
            text();
        }
        return span;
    }

private:
    std::string_view rest_;
};

/// The first channel that a marker names, without the codes that are patterns.
ChannelId snufflerChannel(const std::string& ids) {
    ChannelId id = ChannelId::parse(split(ids, ',').front());
    for (std::string* code : {&id.network, &id.station, &id.location, &id.channel}) {
        *code = code->find_first_of("*?") == std::string::npos ? *code : "";
    }
    return id;
}

class SnufflerReader {
public:
    SnufflerReader(Source& source, OptionalValues& optional) : source_(source), optional_(optional) {}

    void read(std::string_view line) {
        Fields fields(line);
        if (fields.atEnd() || trimmed(line).starts_with('#')) {
            return;
        }
        const std::string kind = fields.seesDate() ? "" : fields.text();
        const TimeSpan span = fields.span();
        fields.text(); // The colour.
        if (kind == "event:") {
            readEvent(span.start, fields);
        } else {
            readPick(span, fields, kind == "phase:");
        }
    }

    [[nodiscard]] std::vector<Event> take() { return std::move(events_); }

private:
    Event& eventOf(const std::string& hash) {
        const auto [entry, isNew] = indices_.try_emplace(hash, events_.size());
        if (isNew) {
            events_.push_back({.id = hash, .hasLocalId = !hash.empty()});
        }
        return events_[entry->second];
    }

    void readEvent(Time time, Fields& fields) {
        const std::string hash = fields.text();
        const auto latitudeDeg = fields.number("the latitude", optional_);
        const auto longitudeDeg = fields.number("the longitude", optional_);
        const auto depthM = fields.number("the depth", optional_);
        const auto magnitude = fields.number("the magnitude", optional_);
        fields.text(); // The catalogue.
        const std::string name = fields.text();
        const std::string region = fields.text();
        Event& event = eventOf(hash.empty() ? eventIdFor(time) : hash);
        // A marker made by hand is called Event, and lies at 0°, 0° for want of a place.
        event.id = name.empty() || name == "Event" ? eventIdFor(time) : name;
        event.description = region;
        const bool hasPlace =
            latitudeDeg && longitudeDeg && (latitudeDeg != 0 || longitudeDeg != 0 || depthM);
        const auto epicentre = optional_([&] {
            return hasPlace ? std::optional(GeoPoint::checked(*latitudeDeg, *longitudeDeg)) : std::nullopt;
        });
        if (epicentre) {
            const auto depthKm = depthM ? std::optional(*depthM / 1000) : std::nullopt;
            event.origins = {Origin{{time, *epicentre, optional_([&] { return checkedDepthKm(depthKm); })}}};
        } else {
            event.statedTime = time;
        }
        if (magnitude) {
            event.magnitudes = {Magnitude{*magnitude}};
        }
    }

    void readPick(const TimeSpan& span, Fields& fields, bool isPhase) {
        Pick pick{.channel = snufflerChannel(fields.text()),
                  .time = span.start.plusSeconds(span.seconds() / 2)};
        if (pick.channel.station.empty() || (!isPhase && span.seconds() > 0)) {
            source_.note(
                "",
                "markers that name no station, and plain markers over a span, are no picks and are left out");
            return;
        }
        std::string hash;
        double uncertaintyS = span.seconds() / 2;
        if (isPhase) {
            hash = fields.text();
            fields.text(); // The event's date and time.
            fields.text();
            pick.phase = fields.text();
            if (const auto sign = fields.number("the polarity", optional_)) {
                pick.polarity = *sign == 0 ? Polarity::Undecidable : polarityOfLetter(*sign > 0 ? '+' : '-');
            }
            const std::string automatic = lowercase(fields.text());
            pick.mode = automatic == "true" || automatic == "1" ? PickMode::Automatic : PickMode::Manual;
            uncertaintyS += fields.atEnd() ? 0 : fields.number("the uncertainty", optional_).value_or(0);
        }
        if (uncertaintyS > 0) {
            pick.lowerUncertaintyS = pick.upperUncertaintyS = uncertaintyS;
        }
        eventOf(hash).picks.push_back(std::move(pick));
    }

    Source& source_;
    OptionalValues& optional_;
    std::vector<Event> events_;
    std::map<std::string, std::size_t> indices_;
};

Contents readSnuffler(Source& source) {
    OptionalValues optional(source);
    SnufflerReader reader(source, optional);
    readLines(source, optional, [&](std::string_view line) { reader.read(line); });
    return {.events = reader.take()};
}

constexpr int snufflerDecimals = 6;

std::string field(const std::string& text) {
    if (text.empty()) {
        return "None";
    }
    if (text != "None" && text.find_first_of(" \t\r\n'\"\\") == std::string::npos) {
        return text;
    }
    std::string quoted = "'";
    for (const char c : text) {
        quoted += c == '\'' || c == '\\' ? "\\" : "";
        quoted += c == '\n' || c == '\r' ? ' ' : c;
    }
    return quoted + '\'';
}

std::string phaseLine(const Pick& pick, const std::string& eventFields) {
    // Snuffler draws a marker only on channels that match it, so what is unknown must match any.
    ChannelId id = pick.channel;
    id.location = id.location.empty() && (id.channel.empty() || id.network.empty()) ? "*" : id.location;
    id.network = id.network.empty() ? "*" : id.network;
    id.channel = id.channel.empty() ? "*" : id.channel;
    constexpr std::array signs{"1", "-1", "0"};
    return fmt::format("phase: {}  0 {:<15} {} {:<8} {:<4} {}\n", dateTimeText(pick.time, snufflerDecimals),
                       field(id.text()), eventFields, field(pick.phase),
                       pick.polarity ? signs.at(static_cast<std::size_t>(*pick.polarity)) : "None",
                       pick.mode == PickMode::Automatic ? "True" : "False");
}

/// A marker has no weight, so nothing in the file keeps a locator from these times.
void countUnmarkedUses(const Event& event, Losses& losses) {
    for (const Pick& pick : event.picks) {
        if (!pick.isUsable()) {
            losses.count("pick", "not to be used, but written like any other");
        } else if (pick.weight == Pick::lagOnlyWeight) {
            losses.count("pick", "of weight 9 written like any other, though only S−P counts at the station",
                         pick.channel.station);
        }
    }
}

} // namespace

const Format snufflerFormat{
    "Snuffler markers",
    [](const Source& source) { return trimmed(source.headAsText()).starts_with(heading); }, readSnuffler};

void writeSnuffler(std::ostream& stream, std::span<const Event> events, Diagnostics& diagnostics) {
    Losses losses("Snuffler", diagnostics);
    losses.tellLacking(events,
                       {Detail::Uncertainty, Detail::Onset, Detail::Weight, Detail::Author, Detail::Filter,
                        Detail::Comment, Detail::Reading},
                       snufflerDecimals);
    // Every release of Pyrocko reads this version.
    stream << heading << " 0.2\n";
    for (const Event& event : events) {
        const std::string originText =
            event.originTime() ? dateTimeText(*event.originTime(), snufflerDecimals) : "None None";
        if (event.originTime()) {
            const Hypocentre& origin = *event.origin();
            stream << fmt::format("event: {}  0 {} {} {} {} {} None {} {}\n", originText, field(event.id),
                                  origin.epicentre.latitudeDeg, origin.epicentre.longitudeDeg,
                                  origin.depthKm ? fmt::format("{:.15g}", *origin.depthKm * 1000) : "None",
                                  event.magnitude() ? exact(event.magnitude()->value) : "None",
                                  field(event.id), field(event.description));
        } else if (event.origin()) {
            losses.count("origin", "without a time left out");
        }
        countUnmarkedUses(event, losses);
        for (const Pick& pick : event.picks) {
            stream << phaseLine(pick, field(event.id) + ' ' + originText);
        }
    }
    losses.finish();
}

} // namespace hodos
