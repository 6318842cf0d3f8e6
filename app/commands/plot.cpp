#include "app/commands/console.h"
#include "app/commands/look_options.h"
#include "app/commands/qt_host.h"
#include "app/commands/trace_input.h"
#include "app/window/section_panel.h"
#include "core/support/text.h"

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

/// A lone station, and rows of which some lack the usual component, are drawn with all their channels.
void showWhatWasSelected(Session& session) {
    const std::vector<SensorRecord>& sensors = session.document().gather().sensors;
    const bool someLackIt = std::any_of(sensors.begin(), sensors.end(), [&](const SensorRecord& sensor) {
        return sensor.channel(*session.view().component) == nullptr;
    });
    if (sensors.size() == 1 || (someLackIt && session.view().arrangement == Arrangement::Rows)) {
        session.changeView([](ViewState& view) {
            view.component.reset();
            view.arrangement = Arrangement::Rows;
        });
    }
}

int run(const Invocation& invocation) {
    const SharedOptions options(invocation);
    const LookOptions look(invocation);
    const QSize size = invocation.parsed("--size", parseSize).value_or(QSize(1400, 900));
    const QString output = QString::fromStdString(invocation.options.at("--output"));
    if (!PlotView::canExportTo(output)) {
        throw UsageError(
            "--output: the name must end in .png, .pdf or .svg, or in .csv for the plot's numbers");
    }
    if (const std::string view = invocation.text("--view").value_or("section"); view != "section") {
        throw UsageError("--view: '" + view + "' is not one of section");
    }
    Dataset dataset = readInputs(invocation);

    const QtHost host(false);
    Session session;
    QObject::connect(&session, &Session::reported, [](const Diagnostics& diagnostics) { tell(diagnostics); });
    Document& document = session.document();
    document.reset(std::move(dataset), options.event, options.selection, options.model);
    const TimeSpan window = options.window(document.currentEvent());
    if (document.gather().sensors.empty() || !document.gather().span.overlaps(window)) {
        throw Error(noRecordsCause(*document.archive()));
    }
    session.changeView([&](ViewState& view) {
        view.filterOn = options.recipe.filter.has_value();
        view.filter = options.recipe.filter.value_or(view.filter);
        view.selectedSensor.reset();
    });
    showWhatWasSelected(session);
    look.apply(session);
    const bool hasCurves = document.context().allows(Alignment::Kind::Predicted);
    tell(Severity::Note,
         hasCurves ? "model " + document.predictor()->model().name
                   : "no curves: they need station coordinates and an origin with a time (see --origin)");
    if (const std::size_t unplaced = document.gather().sensors.size() - document.gather().distances().size();
        unplaced > 0 && session.view().arrangement != Arrangement::Rows) {
        tell(Severity::Warning, "left out for lack of coordinates: " + counted(unplaced, "station"));
    }

    SectionPanel section(session);
    section.resize(size);
    section.show();
    section.showDefaultWindow();
    section.showWithin(window);
    session.jobs().finish();
    section.exportTo(output, size);
    return 0;
}

} // namespace

Command plotCommand() {
    const std::vector<Option> own{
        {"-o,--output", "FILE", "PNG, PDF or SVG by extension; CSV for the plot's numbers", true},
        {"--view", "section", "What to draw"},
        clockOption(),
        {"--size", "WxH", "In pixels; default 1400x900"}};
    return {"plot",
            "Draw the record section to a file",
            "hodos plot demo/local --band 1,10 --reduce 8 -o section.png",
            pathsOption(),
            LookOptions::declaredAfter(own),
            run};
}

} // namespace hodos
