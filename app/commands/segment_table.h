#pragma once

#include "app/commands/input/trace_input.h"
#include "core/gather/record_export.h"
#include "core/io/table_writer.h"

namespace hodos {

/// The table of `hodos info`, which `hodos convert` prints too.
class SegmentTable {
public:
    SegmentTable(std::ostream& stream, TableStyle style, const TraceInput& input);

    void addRow(const WrittenRecord& record);

private:
    TableWriter table_;
    const TraceInput& input_;
};

/// To a metre, or to a millimetre for the receivers of a shot.
[[nodiscard]] std::string distanceCell(const std::optional<Separation>& path, const Event& event);

} // namespace hodos
