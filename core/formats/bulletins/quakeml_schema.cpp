#include "core/formats/bulletins/quakeml_schema.h"

#include "core/support/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

namespace hodos {
namespace {

/// Each of the `names` may stand in each of the `parents`.
struct SchemaRow {
    std::string_view parents;
    std::string_view names;
    SchemaChild child;
};

constexpr std::string_view quakeMlEventTypes =
    "not existing|not reported|earthquake|anthropogenic event|collapse|cavity collapse|mine collapse|"
    "building collapse|explosion|accidental explosion|chemical explosion|controlled explosion|"
    "experimental explosion|industrial explosion|mining explosion|quarry blast|road cut|blasting levee|"
    "nuclear explosion|induced or triggered event|rock burst|reservoir loading|fluid injection|"
    "fluid extraction|crash|plane crash|train crash|boat crash|other event|atmospheric event|sonic boom|"
    "sonic blast|acoustic noise|thunder|avalanche|snow avalanche|debris avalanche|hydroacoustic event|"
    "ice quake|slide|landslide|rockslide|meteorite|volcanic eruption";

std::vector<SchemaRow> schemaRows() {
    using enum SchemaKind;
    constexpr std::string_view objects =
        "event origin arrival pick amplitude magnitude stationMagnitude focalMechanism momentTensor";
    constexpr std::string_view evaluated = "origin pick amplitude magnitude focalMechanism";
    constexpr std::string_view errors = "uncertainty lowerUncertainty upperUncertainty";
    // clang-format off
    return {
        {objects, "comment", {Group, "comment"}},
        {objects, "creationInfo", {Group, "creation"}},
        {evaluated, "evaluationMode", {Word, "manual|automatic"}},
        {evaluated, "evaluationStatus", {Word, "preliminary|confirmed|reviewed|final|rejected"}},
        {evaluated, "methodID", {Reference}},
        {"stationMagnitude momentTensor", "methodID", {Reference}},
        {"pick amplitude stationMagnitude focalMechanism", "waveformID", {Stream}},
        {"pick amplitude momentTensor", "filterID", {Reference}},
        {"comment description", "text", {Text}},
        {"comment", "id", {Elsewhere}},
        {"comment", "creationInfo", {Group, "creation"}},
        {"creation", "agencyID version", {.mostCharacters = 64}},
        {"creation", "author", {.mostCharacters = 128}},
        {"creation", "agencyURI authorURI", {Reference}},
        {"creation", "creationTime", {Time}},

        {"real latitude longitude", "value", {Number}},
        {"time", "value", {Time}},
        {"depth", "value", {Kilometres}},
        {"integer", "value", {Integer}},
        {"real time", errors, {Number}},
        {"depth", errors, {Kilometres}},
        {"latitude", errors, {KilometresNorth}},
        {"longitude", errors, {KilometresEast}},
        {"integer", errors, {Integer}},
        {"real time depth latitude longitude integer uncertainty", "confidenceLevel", {Number}},

        {"event", "preferredOriginID preferredMagnitudeID preferredFocalMechanismID", {Reference}},
        {"event", "originReference focalMechanismReference", {Elsewhere}},
        {"event", "type", {Word, quakeMlEventTypes}},
        {"event", "typeCertainty", {Word, "known|suspected"}},
        {"event", "description", {Group, "description"}},
        {"description", "type", {Word, "felt report|Flinn-Engdahl region|local time|tectonic summary|"
                                       "nearest cities|earthquake name|region name"}},

        {"origin pick", "time", {Group, "time"}},
        {"origin", "latitude", {Group, "latitude"}},
        {"origin", "longitude", {Group, "longitude"}},
        {"origin", "depth", {Group, "depth"}},
        {"origin", "depthType", {Word, "from location|from moment tensor inversion|"
                                       "from modeling of broad-band P waveforms|constrained by depth phases|"
                                       "constrained by direct phases|constrained by depth and direct phases|"
                                       "operator assigned|other"}},
        {"origin", "timeFixed epicenterFixed", {Word, "true|false|1|0"}},
        {"origin", "referenceSystemID earthModelID", {Reference}},
        {"origin", "type", {Word, "hypocenter|centroid|amplitude|macroseismic|rupture start|rupture end"}},
        {"origin", "quality", {Group, "quality"}},
        {"origin", "uncertainty", {Group, "uncertainty", "originUncertainty"}},
        {"origin", "compositeTime", {Group, "compositeTime"}},
        {"origin", "arrival", {Group, "arrival"}},
        {"origin", "magnitude stationMagnitude", {Elsewhere}},
        {"compositeTime", "year month day hour minute", {Group, "integer"}},
        {"compositeTime", "second", {Group, "real"}},
        {"quality", "associatedPhaseCount usedPhaseCount associatedStationCount usedStationCount "
                    "depthPhaseCount", {Integer}},
        {"quality", "standardError azimuthalGap secondaryAzimuthalGap maximumDistance minimumDistance "
                    "medianDistance", {Number}},
        {"quality", "groundTruthLevel", {.mostCharacters = 32}},
        {"uncertainty", "horizontalUncertainty minHorizontalUncertainty maxHorizontalUncertainty",
         {Kilometres}},
        {"uncertainty", "azimuthMaxHorizontalUncertainty", {Number}},
        {"uncertainty", "preferredDescription",
         {Word, "horizontal uncertainty|uncertainty ellipse|confidence ellipsoid"}},
        {"uncertainty", "confidenceEllipsoid", {Group, "ellipsoid"}},
        // SeisComP writes these lengths in metres, unlike the others.
        {"ellipsoid", "semiMajorAxisLength semiMinorAxisLength semiIntermediateAxisLength majorAxisPlunge "
                      "majorAxisAzimuth majorAxisRotation", {Number}},

        {"arrival", "pickID earthModelID", {Reference}},
        {"arrival", "phase", {Text}},
        {"arrival", "timeCorrection azimuth distance timeResidual horizontalSlownessResidual "
                    "backazimuthResidual", {Number}},
        {"arrival", "takeOffAngle weight timeUsed horizontalSlownessUsed backazimuthUsed", {Elsewhere}},

        {"pick", "horizontalSlowness backazimuth", {Group, "real"}},
        {"pick", "slownessMethodID", {Reference}},
        {"pick", "onset", {Word, "emergent|impulsive|questionable"}},
        {"pick", "polarity", {Word, "positive|negative|undecidable"}},
        {"pick", "phaseHint", {Text}},

        {"amplitude magnitude stationMagnitude", "type", {.mostCharacters = 32}},
        {"amplitude", "amplitude", {Group, "real", "genericAmplitude"}},
        {"amplitude", "period", {Group, "real"}},
        {"amplitude", "snr", {Number}},
        {"amplitude", "unit", {Elsewhere}},
        {"amplitude", "pickID", {Reference}},
        {"amplitude", "scalingTime", {Group, "time"}},
        {"amplitude", "magnitudeHint", {.mostCharacters = 32}},
        {"amplitude", "timeWindow", {Group, "window"}},
        {"window", "begin", {SecondsBefore}},
        {"window", "end", {Number}},
        {"window", "reference", {Time}},

        {"magnitude stationMagnitude", "magnitude", {Group, "real", "mag"}},
        {"magnitude stationMagnitude", "originID", {Reference}},
        {"stationMagnitude", "amplitudeID", {Reference}},
        {"magnitude", "stationCount", {Integer}},
        {"magnitude focalMechanism", "azimuthalGap", {Number}},
        {"magnitude", "stationMagnitudeContribution", {Group, "contribution"}},
        {"contribution", "stationMagnitudeID", {Reference}},
        {"contribution", "residual weight", {Number}},

        {"focalMechanism", "triggeringOriginID", {Reference}},
        {"focalMechanism", "stationPolarityCount", {Integer}},
        {"focalMechanism", "misfit stationDistributionRatio", {Number}},
        {"focalMechanism", "nodalPlanes", {Group, "planes"}},
        {"focalMechanism", "principalAxes", {Group, "axes"}},
        {"focalMechanism", "momentTensor", {Group, "momentTensor"}},
        {"planes", "nodalPlane1 nodalPlane2", {Group, "plane"}},
        {"planes", "preferredPlane", {Elsewhere}},
        {"plane", "strike dip rake", {Group, "real"}},
        {"axes", "tAxis pAxis nAxis", {Group, "axis"}},
        {"axis", "azimuth plunge length", {Group, "real"}},
        {"momentTensor", "derivedOriginID momentMagnitudeID greensFunctionID", {Reference}},
        {"momentTensor", "scalarMoment", {Group, "real"}},
        {"momentTensor", "variance varianceReduction doubleCouple clvd iso", {Number}},
        {"momentTensor", "method", {Word, "teleseismic|regional", "category"}},
        {"momentTensor", "tensor", {Group, "tensor"}},
        {"momentTensor", "sourceTimeFunction", {Group, "function"}},
        {"momentTensor", "dataUsed", {Group, "data"}},
        {"tensor", "Mrr Mtt Mpp Mrt Mrp Mtp", {Group, "real"}},
        {"function", "type", {Word, "box car|triangle|trapezoid|unknown"}},
        {"function", "duration riseTime decayTime", {Number}},
        {"data", "waveType", {Word, "P waves|body waves|surface waves|mantle waves|combined|unknown"}},
        {"data", "stationCount componentCount", {Integer}},
        {"data", "shortestPeriod", {Number}}};
    // clang-format on
}

bool isResourceCharacter(char c, std::string_view others) {
    return isLetter(c) || isDigit(c) || others.find(c) != std::string_view::npos;
}

// Beside letters and digits.
constexpr std::string_view resourceStartMarks = "-.*()_~'";
constexpr std::string_view resourcePathMarks = "-.*()_~'+?=,;#/&";

bool isValidResourceId(std::string_view id) {
    if (!id.starts_with("smi:") && !id.starts_with("quakeml:")) {
        return false;
    }
    id.remove_prefix(id.find(':') + 1);
    const std::size_t slash = id.find('/');
    const auto holdsOnly = [](std::string_view text, std::string_view marks) {
        return std::ranges::all_of(text, [&](char c) { return isResourceCharacter(c, marks); });
    };
    return slash != std::string_view::npos && slash >= 3 && slash + 1 < id.size() &&
           isResourceCharacter(id[0], "") && holdsOnly(id.substr(0, slash), resourceStartMarks) &&
           isResourceCharacter(id[slash + 1], resourceStartMarks) &&
           holdsOnly(id.substr(slash), resourcePathMarks) && id.find('#') == id.rfind('#');
}

} // namespace

const SchemaChild* schemaChild(std::string_view parentType, std::string_view seisCompName) {
    static const auto children = [] {
        std::map<std::pair<std::string_view, std::string_view>, SchemaChild> all;
        for (const SchemaRow& row : schemaRows()) {
            for (const std::string_view parent : words(row.parents)) {
                for (const std::string_view name : words(row.names)) {
                    all[{parent, name}] = row.child;
                }
            }
        }
        return all;
    }();
    const auto found = children.find({parentType, seisCompName});
    return found != children.end() ? &found->second : nullptr;
}

std::string_view schemaWord(const SchemaChild& child, std::string_view word) {
    static constexpr std::array<std::pair<std::string_view, std::string_view>, 5> synonyms{
        {{"induced earthquake", "induced or triggered event"},
         {"meteor impact", "meteorite"},
         {"other", "other event"},
         {"P body waves", "P waves"},
         {"long-period body waves", "body waves"}}};
    for (const std::string_view allowed : split(child.detail, '|')) {
        if (allowed == word || std::ranges::find(synonyms, std::pair(word, allowed)) != synonyms.end()) {
            return allowed;
        }
    }
    return {};
}

std::string seisCompResourceId(std::string_view id) {
    if (id.empty() || isValidResourceId(id)) {
        return std::string(id);
    }
    std::string resource = "smi:org.gfz-potsdam.de/geofon/";
    for (const char c : id) {
        // A URI has one fragment at most.
        const bool isSecondFragment = c == '#' && resource.find('#') != std::string::npos;
        if (c == ' ' || c == ':') {
            resource += '_';
        } else if (isResourceCharacter(c, resourcePathMarks) && !isSecondFragment) {
            resource += c;
        } else {
            resource += fmt::format("~{:02X}", static_cast<unsigned char>(c));
        }
    }
    return resource;
}

} // namespace hodos
