#pragma once

#include "app/options/shared_options.h"
#include "core/residuals/bulletin.h"

namespace hodos {

/// The events that a command's paths and shared options come to: all of them unless `--event` names one, with
/// the picks that `--select`, `--exclude`, `--from` and `--to` leave.
class BulletinInput {
public:
    [[nodiscard]] static std::vector<std::string> optionNames();

    /// Throws `Error`.
    explicit BulletinInput(const Invocation& invocation);

    [[nodiscard]] const std::vector<Event>& events() const { return events_; }
    [[nodiscard]] const Inventory& inventory() const { return dataset_.archive.inventory; }
    /// 1 if a file that was named could not be read.
    [[nodiscard]] int exitStatus() const { return dataset_.hasErrors() ? 1 : 0; }

    /// The chosen model, or else the one for these distances. Says which.
    [[nodiscard]] VelocityModel modelFor(std::span<const Distance> distances) const;
    /// Says what could not be placed. Throws `Error` if nothing could.
    [[nodiscard]] Bulletin placedPicks(bool usesElevations = false) const;

private:
    SharedOptions options_;
    Dataset dataset_;
    std::vector<Event> events_;
};

} // namespace hodos
