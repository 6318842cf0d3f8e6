#pragma once

#include "app/options/invocation.h"
#include "core/gather/event_choice.h"
#include "core/model/velocity_model.h"
#include "core/signal/recipe.h"

#include <functional>
#include <variant>

namespace hodos {

/// The options that several commands take, with one meaning in all.
struct SharedOptions {
    /// A UTC time, or seconds after the origin.
    using Moment = std::variant<Time, double>;

    EventRequest event;
    ChannelSelection selection;
    Recipe recipe;
    bool asksForCounts = false; ///< In so many words, where a command would otherwise take displacement.
    std::optional<VelocityModel> model;
    std::optional<Moment> from;
    std::optional<Moment> to;

    /// Throws `UsageError`, or `Error` for a model file that cannot be read.
    explicit SharedOptions(const Invocation& invocation);

    /// From `--from` to `--to`. Throws `Error` if seconds were given and the event has no origin time.
    [[nodiscard]] TimeSpan window(const Event& chosen) const;

    /// The same where there is no one event to count from. Throws `UsageError` for seconds.
    [[nodiscard]] TimeSpan utcWindow() const;

    /// `--model`, or else the project's; nothing leaves the choice to the distances.
    [[nodiscard]] std::optional<VelocityModel> modelFor(const Dataset& dataset) const {
        return model || !dataset.project ? model : dataset.project->work.model;
    }
};

/// The named ones of the shared options, after a command's own.
[[nodiscard]] std::vector<Option> optionsOf(const std::vector<std::string>& sharedNames,
                                            const std::vector<Option>& own = {});
[[nodiscard]] Option pathsOption(bool required = true);

[[nodiscard]] Option clockOption();
[[nodiscard]] Option markersOption();
[[nodiscard]] Option aliasOption();

// For `Invocation::parsed`. They throw `Error`.
[[nodiscard]] std::function<double(const std::string&)> numberWithin(const Interval& allowed);
/// `FROM,TO`
[[nodiscard]] Interval parseSecondsWindow(const std::string& text);
[[nodiscard]] double numberArgument(const std::string& text);

} // namespace hodos
