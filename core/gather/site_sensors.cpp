#include "core/gather/site_sensors.h"

#include "core/support/text.h"

#include <algorithm>

namespace hodos {

namespace {

/// By its SEED code, or else by the sensor's name in its header.
bool isAccelerometer(const Recording& recording) {
    if (const std::string& code = recording.id.channel; code.size() == 3) {
        return std::string_view("NLG").find(code[1]) != std::string_view::npos;
    }
    const std::string model = lowercase(recording.segments.front()->sensorModel);
    return std::ranges::any_of(std::array{"acc", "5t", "epi", "es-t", "fba", "titan", "fortis"},
                               [&](const char* part) { return model.find(part) != std::string::npos; });
}

auto meritOf(const SensorRecord& sensor, const SensorUse& use) {
    const Recording* chosen = use.component ? sensor.channel(*use.component) : &sensor.channels.front();
    const Recording& recording = chosen != nullptr ? *chosen : sensor.channels.front();
    const bool isDead =
        use.health != nullptr && use.health->contains(recording.id) && use.health->at(recording.id).isDead;
    const bool isClipped = use.health != nullptr && !clippedSpansOf(*use.health, recording).empty();
    const double rateHz = recording.segments.front()->grid.rateHz;
    const FilterFit fit = use.filter ? filterFit(*use.filter, rateHz) : FilterFit::Whole;
    // SEED's band codes E and S are those of sensors that fall off below about 1 Hz.
    const std::string& code = recording.id.channel;
    const bool isShortPeriod = code.size() == 3 && (code[0] == 'E' || code[0] == 'S');
    const bool wantsLongPeriods = use.filter && use.filter->lowHz.value_or(1) < 0.1;
    const bool isPicked = use.picks != nullptr && std::ranges::any_of(*use.picks, [&](const Pick& pick) {
                              return pick.mode == PickMode::Manual && !pick.channel.channel.empty() &&
                                     pick.belongsTo(sensor.id);
                          });
    return std::tuple(chosen != nullptr, !isDead, recording.quantity == InputUnit::Quantity::Motion,
                      fit != FilterFit::NothingPasses, recording.shortfall().empty(),
                      !(isShortPeriod && wantsLongPeriods), fit == FilterFit::Whole, !isClipped, isPicked,
                      !isAccelerometer(recording), sensor.motionChannelCount(), rateHz);
}

bool areAtOneSite(const SensorRecord& a, const SensorRecord& b) {
    constexpr double widestSiteKm = 1;
    return !a.site || !b.site || separation(a.site->position, b.site->position).distance.km < widestSiteKm;
}

} // namespace

std::vector<SiteSensors> sitesOf(const Gather& gather, const SensorUse& use) {
    std::vector<SiteSensors> sites;
    std::multimap<std::string, std::size_t> byStation;
    for (const SensorRecord& sensor : gather.sensors) {
        const auto [first, end] = byStation.equal_range(sensor.id.stationText());
        const auto same = std::find_if(first, end, [&](const auto& entry) {
            return areAtOneSite(*sites[entry.second].front(), sensor);
        });
        if (same != end) {
            sites[same->second].push_back(&sensor);
        } else {
            byStation.emplace(sensor.id.stationText(), sites.size());
            sites.push_back({&sensor});
        }
    }
    for (SiteSensors& site : sites) {
        std::ranges::stable_sort(site, [&](const SensorRecord* a, const SensorRecord* b) {
            return meritOf(*a, use) > meritOf(*b, use);
        });
    }
    return sites;
}

} // namespace hodos
