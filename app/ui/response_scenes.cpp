#include "app/ui/response_scenes.h"

#include "core/inspect/bode_curve.h"
#include "widgets/style/qt_text.h"

#include <algorithm>

namespace hodos {

namespace {

struct SharedCurve {
    QString name;
    int others = 0;
    std::vector<BodePoint> points;
};

std::vector<SharedCurve> distinctCurves(const std::vector<ListedChannel>& channels, int derivative) {
    const auto looksTheSame = [](const BodePoint& a, const BodePoint& b) {
        return a.frequencyHz == b.frequencyHz && std::abs(a.amplitude - b.amplitude) <= 1e-3 * a.amplitude &&
               std::abs(a.phaseDeg - b.phaseDeg) < 0.1;
    };
    std::vector<SharedCurve> curves;
    for (const ListedChannel& channel : channels) {
        std::vector<BodePoint> points = bodeCurve(*channel.epoch.response, derivative, channel.epoch.rateHz);
        for (BodePoint& point : points) {
            point.phaseDeg = std::remainder(point.phaseDeg + (channel.isReversedByAnalyst ? 180 : 0), 360);
        }
        const auto same = std::ranges::find_if(curves, [&](const SharedCurve& known) {
            return std::ranges::equal(known.points, points, looksTheSame);
        });
        if (same != curves.end()) {
            ++same->others;
        } else {
            curves.push_back({toQt(channel.epoch.id.text()), 0, std::move(points)});
        }
    }
    return curves;
}

/// `amplitude` has the curve's name and look, and no points yet.
void addBodeCurve(BodeScenes& scenes, Series amplitude, const std::vector<BodePoint>& points) {
    // Below this share of the peak lie the digital filters' stop bands, whose phase is noise.
    constexpr double shownShare = 1e-6;
    Series phase = amplitude;
    phase.naming = Series::Naming::None;
    double peak = 0;
    for (const BodePoint& point : points) {
        peak = std::max(peak, point.amplitude);
    }
    for (const BodePoint& point : points) {
        const bool isShown = point.amplitude > shownShare * peak;
        amplitude.points.push_back({point.frequencyHz, isShown ? point.amplitude : notANumber});
        if (!phase.points.empty() && std::abs(point.phaseDeg - phase.points.back().y) > 180) {
            phase.points.push_back({point.frequencyHz, notANumber});
        }
        phase.points.push_back({point.frequencyHz, isShown ? point.phaseDeg : notANumber});
        scenes.amplitude.x.include(point.frequencyHz);
    }
    scenes.amplitude.series.push_back(std::move(amplitude));
    scenes.phase.series.push_back(std::move(phase));
}

} // namespace

BodeScenes bodeScenes(const std::vector<ListedChannel>& channels) {

    constexpr std::array inks{Ink::PWave, Ink::SWave, Ink::Other, Ink::Fourth, Ink::Text};

    const InputUnit first = channels.front().epoch.response->input;
    const bool areAccelerometers = std::ranges::all_of(
        channels, [](const ListedChannel& each) { return each.epoch.response->input.derivative == 2; });
    const int derivative = areAccelerometers ? 2 : 1;
    const QString motionUnit = areAccelerometers ? "m/s²" : "m/s";
    const QString unit = first.quantity == InputUnit::Quantity::Motion ? motionUnit : "Pa";
    BodeScenes scenes{
        {.axes = {.yLabel = "Counts per " + unit, .xIsLog = true, .yIsLog = true}},
        {.axes = {.xLabel = "Frequency (Hz)", .yLabel = "Phase (°)", .xIsLog = true}, .y = {-200, 200}}};
    const std::vector<SharedCurve> curves = distinctCurves(channels, derivative);
    for (std::size_t i = 0; i < curves.size(); ++i) {
        const SharedCurve& curve = curves[i];
        Series amplitude{
            curve.others > 0 ? QString("%1 and %2 more").arg(curve.name).arg(curve.others) : curve.name,
            i / inks.size() % 2 == 0 ? Series::Style::Line : Series::Style::Dashed, inks.at(i % inks.size()),
            curves.size() > 2 * inks.size() ? Series::Naming::OnCurve : Series::Naming::Legend};
        amplitude.naming = channels.size() == 1 ? Series::Naming::None : amplitude.naming;
        addBodeCurve(scenes, std::move(amplitude), curve.points);
    }
    scenes.phase.x = scenes.amplitude.x;
    return scenes;
}

} // namespace hodos
