#include "app/workspaces/pick/frequency_panel.h"

#include "app/ui/actions.h"
#include "app/ui/component_panel.h"
#include "app/workspaces/pick/pick_view.h"
#include "core/signal/spectrum.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"

namespace hodos {
namespace {

/// More would take too long, and too much memory.
constexpr std::size_t mostSamples = std::size_t{1} << 24;

struct Channel {
    QString name;
    std::vector<Slice> slices;
    std::vector<Trace> traces;
};

/// Only what is near the window, so that a day-long record is not read.
std::vector<Slice> slicesAbout(const Recording& recording, const TimeSpan& window) {
    std::vector<Slice> slices;
    for (const SegmentPtr& segment : recording.segments) {
        const double marginS = 0.1 * window.seconds() + 32 / segment->grid.rateHz;
        const auto indices = segment->grid.indicesWithin(
            {window.start.plusSeconds(-marginS), window.end.plusSeconds(marginS)});
        if (indices.size() > 0) {
            slices.push_back({segment, indices});
        }
    }
    return slices;
}

struct Request {
    std::vector<Channel> channels;
    TimeSpan window;
    Time zero;
    std::optional<Filter> filter;
    std::vector<Pick> picks;
};

void markCorners(ChartScene& scene, const std::optional<Filter>& filter, bool onX) {
    for (const auto cornerHz :
         {filter ? filter->lowHz : std::nullopt, filter ? filter->highHz : std::nullopt}) {
        if (cornerHz) {
            scene.rules.push_back({onX, *cornerHz, Ink::Faint, "filter"});
        }
    }
}

ChartScene spectrogramScene(const Request& request) {
    // Weaker than this below the peak is noise or the recorder's own filter.
    constexpr double rangeDb = 70;
    const Spectrogram found = spectrogramOf(request.channels.front().traces, request.window, 500, 120);
    const Interval seconds{request.window.start.secondsSince(request.zero),
                           request.window.end.secondsSince(request.zero)};
    const Interval hertz{std::pow(10, found.log10Hz.low), std::pow(10, found.log10Hz.high)};
    ChartScene scene{.axes = {.xLabel = "Time (UTC)",
                              .yLabel = "Frequency (Hz)",
                              .clockZero = request.zero,
                              .yIsLog = true},
                     .title = "Spectrogram of " + request.channels.front().name,
                     .detail = QString("unfiltered  ·  Hann frames of %1 s").arg(found.frameS, 0, 'g', 3),
                     .x = seconds,
                     .y = hertz};
    Interval levelsDb;
    for (const float level : found.densitiesDb) {
        levelsDb.include(level);
    }
    if (levelsDb.empty()) {
        return {.placeholder = "There are too few samples in view for a spectrogram."};
    }
    scene.image = {seconds,
                   hertz,
                   found.columns,
                   found.densitiesDb,
                   {std::max(levelsDb.low, levelsDb.high - rangeDb), levelsDb.high},
                   "dB"};
    for (const Pick& pick : request.picks) {
        scene.rules.push_back(
            {true, pick.time.secondsSince(request.zero), inkOf(arrivingWave(pick.phase)), toQt(pick.phase)});
    }
    return scene;
}

ChartScene spectrumScene(const Request& request) {
    ChartScene scene{.axes = {.xLabel = "Frequency (Hz)", .yLabel = "Power (dB)", .xIsLog = true},
                     .title = "Spectrum",
                     .detail = QString("unfiltered  ·  0 dB is 1 unit²/Hz  ·  the %1 s in view")
                                   .arg(request.window.seconds(), 0, 'g', 3)};
    constexpr std::array inks{Ink::Text, Ink::Fourth, Ink::Other};
    for (const Channel& channel : request.channels) {
        const PowerSpectrum spectrum = smoothedSpectrum(channel.traces, request.window);
        Series series{channel.name, Series::Style::Line, inks.at(scene.series.size() % inks.size())};
        for (std::size_t i = 0; i < spectrum.frequenciesHz.size(); ++i) {
            series.points.push_back({spectrum.frequenciesHz[i], spectrum.densitiesDb[i]});
        }
        scene.series.push_back(std::move(series));
    }
    markCorners(scene, request.filter, true);
    scene.placeholder =
        scene.series.front().points.empty() ? "There are too few samples in view for a spectrum." : "";
    return scene;
}

ChartScene sceneOf(Request request, bool asImage, TraceCache& cache) {
    Diagnostics toldByTheTraces;
    for (Channel& channel : request.channels) {
        std::size_t count = 0;
        for (const Slice& slice : channel.slices) {
            if ((count += slice.indices.size()) > mostSamples) {
                return {.placeholder = "There are too many samples in view to transform. Zoom in."};
            }
            channel.traces.push_back(cache.samplesOf(slice, toldByTheTraces));
        }
    }
    return asImage ? spectrogramScene(request) : spectrumScene(request);
}

} // namespace

FrequencyPanel::FrequencyPanel(Session& session, ComponentPanel& components, QWidget* parent)
    : Chart(parent), session_(session), components_(components), job_(session.jobs()) {
    setObjectName("frequencies");
    setAccessibleName("Spectrogram or spectrum");
    connect(&components, &TraceView::secondsShown, this, &FrequencyPanel::refresh);
    followSession(session, this, [this] { refresh(); });
}

void FrequencyPanel::refresh() {
    const ViewState& view = session_.view();
    const SensorRecord* sensor = session_.selectedSensor();
    const bool wanted = view.of<PickView>().frequencies != PickView::Frequencies::Hidden &&
                        sensor != nullptr && !components_.shownSpan().empty();
    if (parentWidget() || !wanted) {
        setVisible(wanted);
    }
    if (!wanted) {
        return;
    }
    const bool asImage = view.of<PickView>().frequencies == PickView::Frequencies::Spectrogram;
    const Recording* chosen = sensor->channel(view.component.value_or(Component::Vertical));
    Request request{
        .window = components_.shownSpan(), .zero = sensor->span.start, .filter = view.recipe().filter};
    for (const Recording& recording : sensor->channels) {
        if (!asImage || &recording == (chosen ? chosen : sensor->channels.data())) {
            request.channels.push_back({toQt(asImage ? recording.id.text() : recording.id.channel),
                                        slicesAbout(recording, request.window)});
        }
    }
    const std::vector<Pick>& picks = session_.document().currentEvent().picks;
    std::copy_if(picks.begin(), picks.end(), std::back_inserter(request.picks),
                 [&](const Pick& pick) { return session_.document().gather().showsOn(pick, sensor->id); });
    job_.start(
        "Transforming",
        [request = std::move(request), asImage, cache = session_.cache()](const TaskControl& /*control*/) {
            return sceneOf(request, asImage, *cache);
        },
        [this, asImage](ChartScene scene) {
            // The same margin puts each moment under its place in the traces.
            scene.rightMarginPx = asImage ? components_.rightMarginPx() : 0;
            setScene(std::move(scene));
        });
}

} // namespace hodos
