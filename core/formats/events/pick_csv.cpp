#include "core/formats/events/pick_csv.h"

#include "core/formats/formats.h"
#include "core/formats/table_columns.h"
#include "core/io/optional_values.h"
#include "core/model/time_text.h"
#include "core/support/text.h"

#include <map>

namespace hodos {
namespace {

ColumnName phaseColumn() {
    return {{"phase", "phasehint", "phasename", "phasetype"}};
}

ColumnName pickTimeColumn() {
    return {{"time", "picktime", "phasetime", "arrivaltime", "datetime", "timestamp"}, {{"utc"}}};
}

std::vector<ColumnName> requiredOfPicks() {
    return {ChannelColumns::stationColumn(), phaseColumn(), pickTimeColumn()};
}

bool saysUnused(const std::string& cell) {
    const std::string word = lowercase(trimmed(cell));
    if (word == "no" || word == "false" || word == "0") {
        return true;
    }
    if (!word.empty() && word != "yes" && word != "true" && word != "1") {
        throw Error("column 'used': '" + cell + "' is not yes or no");
    }
    return false;
}

/// Scripts that know only the weight must leave out a pick that is rejected or unticked.
std::optional<int> weightCell(const Pick& pick) {
    return pick.weight || pick.isUsable() ? pick.weight : Pick::worstWeight;
}

Contents readPickCsv(Source& source) {
    const TableReader table(source.readText(), requiredOfPicks());
    const ChannelColumns channel(table);
    const auto named = [&](std::string_view name) { return table.column({{name}}); };
    const auto seconds = [&](std::string_view name) { return table.column({{name}, {{"s"}, {"ms", 1e-3}}}); };
    const auto event = table.column({{"event", "eventid", "evid"}});
    const auto phase = table.column(phaseColumn());
    const auto time = table.column(pickTimeColumn());
    const auto date = table.column(dateColumn());
    const auto lower = seconds("uncertaintylower") ? seconds("uncertaintylower") : seconds("uncertainty");
    const auto upper = seconds("uncertaintyupper") ? seconds("uncertaintyupper") : seconds("uncertainty");
    const auto onset = named("onset");
    const auto polarity = named("polarity");
    const auto weight = named("weight");
    const auto mode = named("mode");
    const auto author = named("author");
    const auto filter = named("filter");
    const auto comment = named("comment");
    const auto amplitude = named("amplitude");
    const auto amplitudeUnit = named("amplitudeunit");
    const auto period = seconds("period");
    const auto status = named("status");
    const auto used = named("used");

    Contents contents;
    std::map<std::string, std::size_t> eventIndices;
    OptionalValues optional(source);
    table.readRows(source, [&](const TableReader::Row& row) {
        optional.setLine(row.line());
        const auto number = [&](const auto& column) {
            return optional([&] { return row.maybeNumber(column); });
        };
        const auto uncertaintyS = [&](const auto& column) {
            return optional([&] { return checkedUncertaintyS(row.maybeNumber(column)); });
        };
        const auto word = [&](const auto& column, const auto& parse) {
            return optional([&] { return parse(row.text(column)); });
        };
        Pick pick{.channel = channel.read(row),
                  .phase = row.text(phase),
                  .time = row.time(time, date),
                  .lowerUncertaintyS = uncertaintyS(lower),
                  .upperUncertaintyS = uncertaintyS(upper),
                  .onset = word(onset, parseOnset),
                  .polarity = word(polarity, parsePolarity),
                  .weight = optional([&] { return parseWeight(exact(row.maybeNumber(weight))); }),
                  .mode = word(mode, parseMode),
                  .author = row.text(author),
                  .filter = row.text(filter),
                  .comment = row.text(comment),
                  .status = word(status, parseStatus),
                  .excluded = word(used, saysUnused)};
        // This 4 is only there for scripts; see `weightCell`.
        if (pick.weight == Pick::worstWeight &&
            (pick.excluded || pick.status == EvaluationStatus::Rejected)) {
            pick.weight.reset();
        }
        // Other programs' lists have a column of this name too, with anything in it.
        if (const auto size = amplitudeUnit ? number(amplitude) : std::nullopt) {
            pick.reading = {*size, row.text(amplitudeUnit), number(period)};
        }
        const auto [entry, isNew] = eventIndices.try_emplace(row.text(event), contents.events.size());
        if (isNew) {
            contents.events.push_back({.id = entry->first});
        }
        contents.events[entry->second].picks.push_back(std::move(pick));
    });
    return contents;
}

} // namespace

const Format pickCsvFormat{
    "pick CSV",
    [](const Source& source) { return TableReader::hasHeader(source.headAsText(), requiredOfPicks()); },
    readPickCsv};

void writePickCsv(std::ostream& stream, TableStyle style, std::span<const Event> events) {
    writePickCsvWith(stream, style, events, std::nullopt);
}

void writePickCsvWith(std::ostream& stream, TableStyle style, std::span<const Event> events,
                      const std::optional<PickColumn>& appended) {
    std::vector<TableWriter::Column> columns{
        {"event", true},         {"id", true},     {"phase", true},    {"time"},   {"uncertainty_lower_s"},
        {"uncertainty_upper_s"}, {"onset", true},  {"polarity", true}, {"weight"}, {"mode", true},
        {"author", true},        {"filter", true}, {"comment", true}};
    const auto anyPick = [&](const auto& test) {
        return std::ranges::any_of(
            events, [&](const Event& event) { return std::ranges::any_of(event.picks, test); });
    };
    const bool hasUses = anyPick([](const Pick& pick) { return pick.status || pick.excluded; });
    // A column has one position, whichever others are written.
    if (hasUses || anyPick([](const Pick& pick) { return pick.reading.has_value(); })) {
        columns.insert(columns.end(), {{"amplitude"}, {"amplitude_unit", true}, {"period_s"}});
    }
    const std::size_t columnsBeforeUses = columns.size();
    if (hasUses) {
        columns.insert(columns.end(), {{"status", true}, {"used", true}});
    }
    if (appended) {
        columns.push_back({appended->name});
    }
    TableWriter table(stream, style, columns);
    std::size_t row = 0;
    for (const Event& event : events) {
        for (const Pick& pick : event.picks) {
            std::vector<std::string> cells{event.id,
                                           pick.channel.text(),
                                           pick.phase,
                                           isoText(pick.time),
                                           exact(pick.lowerUncertaintyS),
                                           exact(pick.upperUncertaintyS),
                                           onsetName(pick.onset),
                                           polarityName(pick.polarity),
                                           exact(weightCell(pick)),
                                           modeName(pick.mode),
                                           pick.author,
                                           pick.filter,
                                           pick.comment};
            if (pick.reading) {
                cells.insert(cells.end(), {exact(pick.reading->amplitude), pick.reading->unit,
                                           exact(pick.reading->periodS)});
            }
            cells.resize(columnsBeforeUses);
            if (hasUses) {
                cells.insert(cells.end(), {statusName(pick.status), pick.excluded ? "no" : "yes"});
            }
            if (appended) {
                cells.push_back(appended->cells.at(row++));
            }
            table.addRow(std::move(cells));
        }
    }
}

} // namespace hodos
