#include "core/formats/events/pick_csv.h"

#include "core/formats/formats.h"
#include "core/formats/table_columns.h"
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

    Contents contents;
    std::map<std::string, std::size_t> eventIndices;
    table.readRows(source, [&](const TableReader::Row& row) {
        Pick pick{channel.read(row),
                  row.text(phase),
                  row.time(time, date),
                  checkedUncertaintyS(row.maybeNumber(lower)),
                  checkedUncertaintyS(row.maybeNumber(upper)),
                  parseOnset(row.text(onset)),
                  parsePolarity(row.text(polarity)),
                  parseWeight(exact(row.maybeNumber(weight))),
                  parseMode(row.text(mode)),
                  row.text(author),
                  row.text(filter),
                  row.text(comment)};
        // Other programs' lists have a column of this name too, with anything in it.
        if (const auto size = amplitudeUnit ? row.maybeNumber(amplitude) : std::nullopt) {
            pick.reading = {*size, row.text(amplitudeUnit), row.maybeNumber(period)};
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
    std::vector<TableWriter::Column> columns{
        {"event", true},         {"id", true},     {"phase", true},    {"time"},   {"uncertainty_lower_s"},
        {"uncertainty_upper_s"}, {"onset", true},  {"polarity", true}, {"weight"}, {"mode", true},
        {"author", true},        {"filter", true}, {"comment", true}};
    const bool hasReadings = std::any_of(events.begin(), events.end(), [](const Event& event) {
        return std::any_of(event.picks.begin(), event.picks.end(),
                           [](const Pick& pick) { return pick.reading.has_value(); });
    });
    if (hasReadings) {
        columns.insert(columns.end(), {{"amplitude"}, {"amplitude_unit", true}, {"period_s"}});
    }
    TableWriter table(stream, style, columns);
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
                                           exact(pick.weight),
                                           modeName(pick.mode),
                                           pick.author,
                                           pick.filter,
                                           pick.comment};
            if (pick.reading) {
                cells.insert(cells.end(), {exact(pick.reading->amplitude), pick.reading->unit,
                                           exact(pick.reading->periodS)});
            }
            cells.resize(columns.size());
            table.addRow(std::move(cells));
        }
    }
}

} // namespace hodos
