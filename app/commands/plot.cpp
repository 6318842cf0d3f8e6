#include "app/commands/figures.h"
#include "app/commands/qt_host.h"
#include "app/options/console.h"
#include "app/options/look_options.h"
#include "core/support/text.h"
#include "widgets/plot/plot_view.h"

#include <fmt/core.h>

namespace hodos {
namespace {

QSize parseSize(const std::string& text) {
    constexpr Interval sidesPx{200, 10'000};
    const std::string lower = lowercase(text);
    const std::vector<std::string_view> sides = split(lower, 'x');
    const QSize size(parseInteger(sides.front()).value_or(0), parseInteger(sides.back()).value_or(0));
    if (sides.size() != 2 || !sidesPx.contains(size.width()) || !sidesPx.contains(size.height())) {
        throw Error(
            fmt::format("'{}' is not WxH with each from {} to {} pixels", text, sidesPx.low, sidesPx.high));
    }
    return size;
}

using View = std::pair<std::string_view, void (*)(const Figure&)>;
constexpr std::array views{View{"section", drawSection}, View{"times", drawTimes}, View{"motion", drawMotion},
                           View{"surface", drawSurface}};

std::string viewNames() {
    std::vector<std::string> names;
    names.reserve(views.size());
    for (const View& view : views) {
        names.emplace_back(view.first);
    }
    return joined(names, "|");
}

int runPlot(const Invocation& invocation) {
    const SharedOptions options(invocation);
    const LookOptions look(invocation);
    const QSize size = invocation.parsed("--size", parseSize).value_or(QSize(1400, 900));
    const QString output = QString::fromStdString(invocation.options.at("--output"));
    if (!PlotView::canExportTo(output)) {
        throw UsageError(
            "--output: the name must end in .png, .pdf or .svg, or in .csv for the plot's numbers");
    }
    const std::string viewName = invocation.text("--view").value_or("section");
    const auto* view =
        std::find_if(views.begin(), views.end(), [&](const auto& each) { return each.first == viewName; });
    if (view == views.end()) {
        throw UsageError("--view: '" + viewName + "' is not one of " + viewNames());
    }
    Dataset dataset = readInputs(invocation);

    const QtHost host(false);
    Session session;
    if (output.endsWith(".csv", Qt::CaseInsensitive)) {
        // A picture can be drawn from outlines, but these need every sample.
        session.setCacheBudget(std::numeric_limits<std::size_t>::max() / 2);
    }
    QObject::connect(&session, &Session::reported, [](const Diagnostics& diagnostics) { tell(diagnostics); });
    Document& document = session.document();
    session.changeView([&](ViewState& state) { state.groundMotion = options.recipe.motion; });
    document.reset(std::move(dataset), options.event, options.selection, options.model);
    session.changeView([&](ViewState& state) {
        state.filterOn = options.recipe.filter.has_value();
        state.filter = options.recipe.filter.value_or(state.filter);
    });
    view->second({session, invocation, options, look, output, size});
    return 0;
}

} // namespace

Command plotCommand() {
    const std::vector<Option> own{
        {"-o,--output", "FILE", "PNG, PDF or SVG by extension; CSV for the plot's numbers", true},
        {"--view", viewNames(), "What to draw; default section"},
        {"--all-events", "", "In the view of times, the picks of every event"},
        clockOption(),
        {"--size", "WxH", "In pixels; default 1400x900"}};
    return {"plot",
            "Draw a view to a file",
            "hodos plot demo/local --band 1,10 --reduce 8 -o section.png",
            pathsOption(),
            LookOptions::declaredAfter(own),
            runPlot};
}

} // namespace hodos
