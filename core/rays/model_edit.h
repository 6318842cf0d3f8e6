#pragma once

#include "core/model/velocity_model.h"

#include <vector>

// Edits of a flat or spherical model. Each returns a new model, or throws `Error` if it would not be valid.
// A row is a layer of a flat model or a node of a spherical one; a tabulated model has none.
namespace hodos {

[[nodiscard]] std::vector<Node> modelRows(const VelocityModel& model);
[[nodiscard]] std::optional<double> mohoKm(const VelocityModel& model);
/// What to call the interface at `mohoKm`: "Moho", or "Rock" in a model of soil, where it is too shallow for
/// one.
[[nodiscard]] const char* mohoName(const VelocityModel& model);
/// The depths that can be moved as a whole: layer tops, or discontinuities.
[[nodiscard]] std::vector<double> interfacesKm(const VelocityModel& model);
/// Whether it came out of one of these edits, and so exists in no file.
[[nodiscard]] bool isEdited(const VelocityModel& model);

[[nodiscard]] VelocityModel withRow(const VelocityModel& model, std::size_t row, const Node& values);
/// Halves the interval below `row`, changing no velocity.
[[nodiscard]] VelocityModel withRowAdded(const VelocityModel& model, std::size_t row);
[[nodiscard]] VelocityModel withRowRemoved(const VelocityModel& model, std::size_t row);
[[nodiscard]] VelocityModel withMohoAt(const VelocityModel& model, std::size_t row);

// These two are for dragging: they stop at the last valid value instead of throwing.
[[nodiscard]] VelocityModel withInterfaceMoved(const VelocityModel& model, double fromKm, double toKm);
/// In a spherical model, both ends of a stretch of constant velocity move together.
[[nodiscard]] VelocityModel withVelocity(const VelocityModel& model, std::size_t row, Wave wave,
                                         double velocityKmS);

} // namespace hodos
