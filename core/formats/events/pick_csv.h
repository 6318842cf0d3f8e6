#pragma once

#include "core/io/table_writer.h"
#include "core/model/event.h"

#include <span>

namespace hodos {

/// Every pick of `events`, in the columns of pick CSV. Reading it back changes nothing.
void writePickCsv(std::ostream& stream, TableStyle style, std::span<const Event> events);

} // namespace hodos
