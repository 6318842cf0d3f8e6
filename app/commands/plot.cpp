#include "app/commands/command.h"
#include "app/commands/qt_host.h"
#include "app/options/console.h"
#include "app/options/look_options.h"
#include "app/ui/workspace.h"
#include "core/support/text.h"
#include "widgets/plot/picture_file.h"
#include "widgets/plot/plot_view.h"

#include <fmt/core.h>

namespace hodos {
namespace {

QSize parseSize(const std::string& text) {
    constexpr Interval sidesPx{PictureFile::shortestSidePx, PictureFile::longestSidePx};
    const std::string lower = lowercase(text);
    const std::vector<std::string_view> sides = split(lower, 'x');
    const QSize size(parseInteger(sides.front()).value_or(0), parseInteger(sides.back()).value_or(0));
    if (sides.size() != 2 || !sidesPx.contains(size.width()) || !sidesPx.contains(size.height())) {
        throw Error(
            fmt::format("'{}' is not WxH with each from {} to {} pixels", text, sidesPx.low, sidesPx.high));
    }
    return size;
}

std::vector<FigureKind> figureKinds() {
    std::vector<FigureKind> kinds;
    for (const WorkspaceModule& module : workspaceModules()) {
        kinds.insert(kinds.end(), module.figures.begin(), module.figures.end());
    }
    return kinds;
}

std::string viewNames() {
    std::vector<std::string> names;
    std::ranges::transform(figureKinds(), std::back_inserter(names), &FigureKind::name);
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
    const std::vector<FigureKind> views = figureKinds();
    const auto view = std::ranges::find(views, viewName, &FigureKind::name);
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
    view->draw({session, invocation, options, look, output, size});
    return 0;
}

} // namespace

Command plotCommand() {
    std::vector<Option> own{
        {"-o,--output", "FILE", "PNG, PDF or SVG by extension; CSV for the plot's numbers", true},
        {"--view", viewNames(), "What to draw; default section"}};
    for (const FigureKind& kind : figureKinds()) {
        own.insert(own.end(), kind.options.begin(), kind.options.end());
    }
    own.insert(
        own.end(),
        {clockOption(), markersOption(), aliasOption(), {"--size", "WxH", "In pixels; default 1400x900"}});
    return {"plot",
            "Draw a view to a file",
            "hodos plot demo/local --band 1,10 --reduce 8 -o section.png",
            pathsOption(),
            LookOptions::declaredAfter(own),
            runPlot};
}

} // namespace hodos
