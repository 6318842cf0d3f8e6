#pragma once

#include "core/io/table_writer.h"
#include "core/model/event.h"

#include <span>

namespace hodos {

/// A column after all the others, with a cell for each pick.
struct PickColumn {
    std::string name;
    std::vector<std::string> cells;
};

/// Every pick of `events`, in the columns of pick CSV. Reading it back changes nothing.
void writePickCsv(std::ostream& stream, TableStyle style, std::span<const Event> events);
void writePickCsvWith(std::ostream& stream, TableStyle style, std::span<const Event> events,
                      const std::optional<PickColumn>& appended);

} // namespace hodos
