#pragma once

#include "core/io/sqlite.h"
#include "core/model/surface_study.h"

// A surface-wave study, without its model, as rows of the table `measurements`.

namespace hodos {

[[nodiscard]] std::vector<SqlColumns> studyRows(const SurfaceStudy& study);
/// Throws `Error`.
[[nodiscard]] SurfaceStudy selectStudy(Database& database);

} // namespace hodos
