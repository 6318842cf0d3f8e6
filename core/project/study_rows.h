#pragma once

#include "core/io/sqlite.h"
#include "core/model/surface_study.h"

// A surface-wave study, without its model, as rows of the table `measurements`.

namespace hodos {

[[nodiscard]] std::vector<std::vector<SqlValue>> studyRows(const SurfaceStudy& study);
/// Throws `Error`.
[[nodiscard]] SurfaceStudy selectStudy(Database& database);

} // namespace hodos
