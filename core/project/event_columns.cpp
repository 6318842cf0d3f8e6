#include "core/project/event_columns.h"

#include "core/support/text.h"

namespace hodos {

namespace {

using ProvenanceNames = std::array<std::string_view, 6>;
constexpr ProvenanceNames usualNames{"id", "agency", "author", "created_ns", "comment", "quakeml"};

void mapAbout(RowFields& each, Provenance& about, const ProvenanceNames& names = usualNames) {
    each(names[0], about.id);
    each(names[1], about.creation.agency);
    each(names[2], about.creation.author);
    each(names[3], about.creation.time);
    each(names[4], about.comment);
    each(names[5], about.carried);
}

void mapReading(RowFields& each, AmplitudeReading& reading) {
    each("amplitude", reading.amplitude);
    each("amplitude_unit", reading.unit);
    each("period_s", reading.periodS);
    each("amplitude_type", reading.type);
    mapAbout(each, reading.about,
             {"amplitude_id", "amplitude_agency", "amplitude_author", "amplitude_created_ns",
              "amplitude_comment", "amplitude_quakeml"});
}

void mapErrors(RowFields& each, OriginQuality& quality) {
    each.part("major_km", quality.ellipse, [&](ErrorEllipse& ellipse) {
        each("major_km", ellipse.majorKm);
        each("minor_km", ellipse.minorKm);
        each("major_azimuth_deg", ellipse.azimuthDeg);
    });
    each("depth_error_km", quality.depthErrorKm);
    each("time_error_s", quality.timeErrorS);
    each("confidence_percent", quality.confidencePercent);
    each("rms_s", quality.rmsS);
    each("gap_deg", quality.gapDeg);
    each("used_picks", quality.usedPicks);
    each("used_proposals", quality.usedProposals);
    each("depth_is_fixed", quality.depthIsFixed);
}

std::vector<std::string> linesOf(const std::string& text) {
    const std::vector<std::string_view> all =
        text.empty() ? std::vector<std::string_view>() : split(text, '\n');
    return {all.begin(), all.end()};
}

} // namespace

void mapColumns(RowFields& each, ChannelId& channel) {
    each("network", channel.network);
    each("station", channel.station);
    each("location", channel.location);
    each("channel", channel.channel);
}

void mapColumns(RowFields& each, Event& event) {
    each("id", event.id);
    each("description", event.description);
    each("type", event.type);
    each("from_header", event.fromHeader);
    each("has_local_id", event.hasLocalId);
    each.part("window_start_ns", event.window, [&](TimeSpan& window) {
        each("window_start_ns", window.start);
        each("window_end_ns", window.end);
    });
    each("stated_time_ns", event.statedTime);
    each("preferred_origin", event.preferredOriginId);
    each("agency_origin", event.agencyOriginId);
    each("preferred_magnitude", event.preferredMagnitudeId);
    each("preferred_mechanism", event.preferredMechanismId);
    mapAbout(each, event.about, {"public_id", "agency", "author", "created_ns", "comment", "quakeml"});
    each("catalogue_quakeml", event.catalogue);
}

void mapColumns(RowFields& each, Origin& origin) {
    each("time_ns", origin.time);
    each("latitude", origin.epicentre.latitudeDeg);
    each("longitude", origin.epicentre.longitudeDeg);
    each("depth_km", origin.depthKm);
    each("method", origin.method);
    each("model", origin.modelName);
    each.word("status", origin.status, parseStatus, statusName);
    each("is_centroid", origin.isCentroid);
    mapErrors(each, origin.quality);
    each.word("warnings", origin.warnings, linesOf,
              [](const std::vector<std::string>& all) { return joined(all, "\n"); });
    each("was_stale", origin.wasStale);
    mapAbout(each, origin.about);
    if (each.isReading()) {
        origin.epicentre = GeoPoint::checked(origin.epicentre.latitudeDeg, origin.epicentre.longitudeDeg);
        origin.depthKm = checkedDepthKm(origin.depthKm);
    }
}

void mapColumns(RowFields& each, OriginArrival& arrival) {
    each("pick", arrival.pickId);
    each("phase", arrival.phase);
    each("weight", arrival.weight);
    each("residual_s", arrival.residualS);
    each("distance_deg", arrival.distanceDeg);
    each("azimuth_deg", arrival.azimuthDeg);
    each.part("pick_time_ns", arrival.pick, [&](PickAsUsed& pick) {
        each("pick_time_ns", pick.time);
        each("pick_phase", pick.phase);
        each("pick_error_s", pick.errorS);
        each("pick_usable", pick.usable);
        each("pick_lag_only", pick.lagOnly);
    });
    each("id", arrival.id);
    each("quakeml", arrival.carried);
}

void mapColumns(RowFields& each, Pick& pick) {
    each("id", pick.id);
    mapColumns(each, pick.channel);
    each("phase", pick.phase);
    each("time_ns", pick.time);
    each("uncertainty_lower_s", pick.lowerUncertaintyS);
    each("uncertainty_upper_s", pick.upperUncertaintyS);
    each.word("onset", pick.onset, parseOnset, onsetName);
    each.word("polarity", pick.polarity, parsePolarity, polarityName);
    each("weight", pick.weight);
    each.word("mode", pick.mode, parseMode, modeName);
    each.word("status", pick.status, parseStatus, statusName);
    each("excluded", pick.excluded);
    each("agency", pick.agency);
    each("author", pick.author);
    each("created_ns", pick.created);
    each("filter", pick.filter);
    each("comment", pick.comment);
    each("quakeml", pick.carried);
    each.part("amplitude", pick.reading, [&](AmplitudeReading& reading) { mapReading(each, reading); });
    if (each.isReading()) {
        pick.lowerUncertaintyS = checkedUncertaintyS(pick.lowerUncertaintyS);
        pick.upperUncertaintyS = checkedUncertaintyS(pick.upperUncertaintyS);
        pick.weight = pick.weight ? parseWeight(std::to_string(*pick.weight)) : std::nullopt;
    }
}

void mapColumns(RowFields& each, Magnitude& magnitude) {
    each("magnitude", magnitude.value);
    each("type", magnitude.type);
    each("uncertainty", magnitude.uncertainty);
    each("station_count", magnitude.stationCount);
    each("origin", magnitude.originId);
    each("method", magnitude.method);
    mapAbout(each, magnitude.about);
}

void mapColumns(RowFields& each, Amplitude& amplitude) {
    mapColumns(each, amplitude.channel);
    each("pick", amplitude.pickId);
    mapReading(each, amplitude.reading);
}

void mapColumns(RowFields& each, StationMagnitude& magnitude) {
    mapColumns(each, magnitude.channel);
    each("magnitude", magnitude.value);
    each("type", magnitude.type);
    each("origin", magnitude.originId);
    each("amplitude", magnitude.amplitudeId);
    mapAbout(each, magnitude.about);
}

void mapColumns(RowFields& each, Mechanism& mechanism) {
    static constexpr std::array<std::array<std::string_view, 3>, 2> planeNames{
        {{"strike_1_deg", "dip_1_deg", "rake_1_deg"}, {"strike_2_deg", "dip_2_deg", "rake_2_deg"}}};
    static constexpr std::array<std::string_view, 6> tensorNames{"mrr_nm", "mtt_nm", "mpp_nm",
                                                                 "mrt_nm", "mrp_nm", "mtp_nm"};
    for (std::size_t i = 0; i < planeNames.size(); ++i) {
        const auto& names = planeNames.at(i);
        each.part(names[0], mechanism.planes.at(i), [&](NodalPlane& plane) {
            each(names[0], plane.strikeDeg);
            each(names[1], plane.dipDeg);
            each(names[2], plane.rakeDeg);
        });
    }
    each("scalar_moment_nm", mechanism.scalarMomentNm);
    each.part(tensorNames[0], mechanism.tensorNm, [&](std::array<double, 6>& tensor) {
        for (std::size_t i = 0; i < tensor.size(); ++i) {
            each(tensorNames.at(i), tensor.at(i));
        }
    });
    each("origin", mechanism.originId);
    each("centroid", mechanism.centroidId);
    each("polarities", mechanism.quality.polarities);
    each("misfit", mechanism.quality.misfit);
    each("distribution", mechanism.quality.distribution);
    each("gap_deg", mechanism.quality.gapDeg);
    mapAbout(each, mechanism.about);
}

} // namespace hodos
