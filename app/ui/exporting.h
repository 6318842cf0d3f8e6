#pragma once

#include "app/session/session.h"

// Each of these asks where, refuses to write over a file that is open, and tells how it went.
namespace hodos {

class PlotView;
struct PickExporter;

/// `write` makes the file, or throws `Error`. `what` is for the user: "the curve".
void exportFile(Session& session, QWidget& parent, const QString& what, const QStringList& filters,
                const std::function<void(const std::filesystem::path&)>& write);
void exportCsv(Session& session, QWidget& parent, const QString& what,
               const std::function<void(std::ostream&)>& write);
void exportPicks(Session& session, QWidget& parent, const PickExporter& exporter);
void exportPlot(Session& session, PlotView& plot);
/// Returns it under its file's name, unless the user cancelled or it failed.
[[nodiscard]] std::optional<VelocityModel> saveModel(Session& session, QWidget& parent, VelocityModel model);

} // namespace hodos
