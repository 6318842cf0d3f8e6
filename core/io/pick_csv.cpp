#include "core/io/pick_csv.h"

#include "core/io/formats.h"
#include "core/io/table_columns.h"
#include "core/model/time_text.h"
#include "core/support/text.h"

#include <map>

namespace hodos {
namespace {

ColumnName phaseColumn() {
    return {{"phase", "phasehint", "phasename", "phasetype"}};
}

ColumnName timeColumn() {
    return {{"time", "picktime", "phasetime", "arrivaltime", "datetime", "timestamp"}, {{"utc"}}};
}

std::vector<ColumnName> required() {
    return {ChannelColumns::stationColumn(), phaseColumn(), timeColumn()};
}

Contents read(Source& source) {
    const TableReader table(source.readText(), required());
    const ChannelColumns channel(table);
    const auto named = [&](std::string_view name) { return table.column({{name}}); };
    const auto seconds = [&](std::string_view name) { return table.column({{name}, {{"s"}, {"ms", 1e-3}}}); };
    const auto event = table.column({{"event", "eventid", "evid"}});
    const auto phase = table.column(phaseColumn());
    const auto time = table.column(timeColumn());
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
    "pick CSV", [](const Source& source) { return TableReader::hasHeader(source.headAsText(), required()); },
    read};

void writePickCsv(std::ostream& stream, TableStyle style, std::span<const Event> events) {
    TableWriter table(stream, style,
                      {{"event", true},
                       {"id", true},
                       {"phase", true},
                       {"time"},
                       {"uncertainty_lower_s"},
                       {"uncertainty_upper_s"},
                       {"onset", true},
                       {"polarity", true},
                       {"weight"},
                       {"mode", true},
                       {"author", true},
                       {"filter", true},
                       {"comment", true}});
    for (const Event& event : events) {
        for (const Pick& pick : event.picks) {
            table.addRow({event.id, pick.channel.text(), pick.phase, isoText(pick.time),
                          exact(pick.lowerUncertaintyS), exact(pick.upperUncertaintyS), onsetName(pick.onset),
                          polarityName(pick.polarity), exact(pick.weight), modeName(pick.mode), pick.author,
                          pick.filter, pick.comment});
        }
    }
}

} // namespace hodos
