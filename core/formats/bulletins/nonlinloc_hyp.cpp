// NonLinLoc's .hyp files: a location from `NLLOC` to `END_NLLOC`, in lines of a keyword and labelled values.

#include "core/catalog/readings.h"
#include "core/formats/bulletins/bulletin_lines.h"
#include "core/formats/bulletins/event_draft.h"
#include "core/formats/phase_files/nonlinloc.h"
#include "core/formats/quakeml/quakeml_id.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <utility>

namespace hodos {
namespace {

using HypWords = std::vector<std::string_view>;

/// The word that is `offset` places after the label; empty if there is none.
std::string_view wordAfter(const HypWords& fields, std::string_view label, std::ptrdiff_t offset = 1) {
    const auto found = std::ranges::find(fields, label);
    return fields.end() - found > offset ? found[offset] : std::string_view();
}

/// What the lines of one location have said so far.
struct HypLocation {
    std::string status = "LOCATED";
    std::string message;
    std::string transform;
    std::optional<Time> time;
    std::optional<std::pair<double, double>> latitudeAndLongitude;
    std::size_t geographicLine = 0;
    Origin origin{};
    std::vector<Magnitude> magnitudes;
    bool inPhases = false;
};

class HypReader {
public:
    explicit HypReader(Source& source) : lines_(source) {}

    Contents read() {
        lines_.readAll([this](std::string_view line) {
            if (const HypWords fields = words(line); !fields.empty() && !fields[0].starts_with('#')) {
                readLine(line, fields);
            }
        });
        endEvent();
        return lines_.finish(std::move(events_));
    }

private:
    void readLine(std::string_view line, const HypWords& fields) {
        const std::string_view keyword = fields[0];
        if (keyword == "NLLOC") {
            startEvent(split(line, '"'));
        } else if (keyword == "END_NLLOC") {
            endEvent();
        } else if (keyword == "PHASE" || keyword == "END_PHASE" || keyword == "SCATTER") {
            location_.inPhases = keyword == "PHASE";
        } else if (location_.inPhases || wordAfter(fields, "GAU", 5) == ">" ||
                   wordAfter(fields, "GAU", 6) == ">") {
            readPhase(fields);
        } else if (keyword == "PUBLIC_ID" && fields.size() > 1 && fields[1] != "None") {
            draft_.event().id = eventIdOfResource(fields[1]);
        } else if (keyword == "GEOGRAPHIC") {
            readGeographic(fields);
        } else if (keyword == "TRANSFORM" || keyword == "TRANS") {
            location_.transform = wordAfter(fields, keyword);
        } else if (keyword == "QUALITY") {
            readQuality(fields);
        } else if (keyword == "STATISTICS") {
            const auto varianceKm2 = measured(fields, "ZZ");
            location_.origin.quality.depthErrorKm =
                varianceKm2 ? std::optional(std::sqrt(*varianceKm2)) : std::nullopt;
        } else if (keyword == "QML_OriginUncertainty") {
            location_.origin.quality.ellipse =
                ellipseOfAxes(measured(fields, "maxHorUnc"), measured(fields, "minHorUnc"),
                              measured(fields, "azMaxHorUnc"));
        }
    }

    /// `NLLOC "file" "status" "message"`, split at its quotes.
    void startEvent(const HypWords& pieces) {
        endEvent();
        if (pieces.size() < 4) {
            lines_.warn("the line does not say whether the event was located");
            return;
        }
        location_.status = pieces[3];
        location_.message = pieces.size() > 5 ? pieces[5] : "";
    }

    /// A negative value means that there is none.
    std::optional<double> measured(const HypWords& fields, std::string_view label) {
        const auto value = lines_.value(wordAfter(fields, label), label, {-infinity, anyBulletinSize.high});
        return value >= 0 ? value : std::nullopt;
    }

    void readGeographic(const HypWords& fields) {
        location_.geographicLine = lines_.lineNumber();
        const auto whole = [&](std::ptrdiff_t offset) {
            return integerField(wordAfter(fields, "OT", offset), "the origin time's");
        };
        location_.time = timeAfter({whole(1), whole(2), whole(3), whole(4), whole(5)},
                                   numberField(wordAfter(fields, "OT", 6), "the seconds"));
        location_.latitudeAndLongitude = {numberField(wordAfter(fields, "Lat"), "the latitude"),
                                          numberField(wordAfter(fields, "Long"), "the longitude")};
        location_.origin.depthKm = lines_.value(wordAfter(fields, "Depth"), "the depth", plausibleDepthsKm);
    }

    void readQuality(const HypWords& fields) {
        OriginQuality& quality = location_.origin.quality;
        quality.rmsS = measured(fields, "RMS");
        quality.gapDeg = measured(fields, "Gap");
        quality.usedPicks = lines_.count(wordAfter(fields, "Nphs"), "Nphs");
        location_.magnitudes.clear();
        for (const auto& [label, type] : {std::pair("Mdur", "Md"), {"Mamp", "ML"}}) {
            // Without stations the value is -9.9.
            if (const auto stations = parseInteger(wordAfter(fields, label, 2)); stations > 0) {
                if (const auto value = lines_.value(wordAfter(fields, label), label, plausibleMagnitudes)) {
                    location_.magnitudes.push_back({.value = *value, .type = type, .stationCount = stations});
                }
            }
        }
    }

    void readPhase(const HypWords& fields) {
        // The places after `>`. What stands before it differs between versions.
        enum Result : std::uint8_t { Residual = 2, Weight = 3, StationX = 4, Range = 7, Azimuth = 8 };
        const auto result = [&](Result place, std::string_view what, Interval range) {
            return lines_.value(wordAfter(fields, ">", place), what, range);
        };
        Pick pick = nonLinLocPick(fields, [this](const std::string& cause) { lines_.warn(cause); });
        OriginArrival arrival = OriginArrival::of(pick);
        arrival.weight = result(Weight, "the weight", anyBulletinSize);
        // A station that NonLinLoc did not know is at -1e20, and has zeros for its results.
        if (parseNumber(wordAfter(fields, ">", StationX)).value_or(0) > -1e19) {
            arrival.residualS = result(Residual, "the residual", anyBulletinValue);
            arrival.azimuthDeg = result(Azimuth, "the azimuth", {-360, 360});
            if (const auto range = result(Range, "the distance", anyBulletinSize)) {
                arrival.distanceDeg = location_.transform == "GLOBAL" ? *range : *range / kmPerDegree;
            }
        }
        draft_.tie(draft_.add(std::move(pick)), 0, std::move(arrival));
    }

    /// Throws `Error` if the numbers are no place on the Earth.
    void takeOrigin() {
        constexpr double confidencePercent = 68;
        const bool isRejected = location_.status == "REJECTED";
        if (location_.status != "LOCATED" && !isRejected) {
            throw Error(fmt::format("NonLinLoc says {} ({})", location_.status, location_.message));
        }
        if (location_.transform == "NONE") {
            throw Error("with TRANSFORM NONE the place is in kilometres on a grid, not in degrees");
        }
        if (!location_.latitudeAndLongitude) {
            throw Error("there is no GEOGRAPHIC line that can be read");
        }
        Origin& origin = location_.origin;
        origin.time = location_.time;
        origin.epicentre =
            GeoPoint::checked(location_.latitudeAndLongitude->first, location_.latitudeAndLongitude->second);
        origin.method = "NonLinLoc";
        if (origin.quality.ellipse || origin.quality.depthErrorKm) {
            origin.quality.confidencePercent = confidencePercent;
        }
        if (isRejected) {
            origin.status = EvaluationStatus::Rejected;
            origin.warnings.push_back("NonLinLoc rejected it: " + location_.message);
            lines_.warn("NonLinLoc rejected this location: " + location_.message, location_.geographicLine);
        }
        draft_.add(std::move(origin));
    }

    void endEvent() {
        if (location_.geographicLine > 0 || !draft_.event().picks.empty()) {
            try {
                takeOrigin();
            } catch (const Error& error) {
                lines_.warn(std::string(error.what()) + "; the event is read without an origin",
                            location_.geographicLine > 0 ? location_.geographicLine : lines_.lineNumber());
                const bool wasTimed = location_.status == "LOCATED" || location_.status == "REJECTED";
                draft_.event().statedTime = wasTimed ? location_.time : std::nullopt;
            }
            for (Magnitude& magnitude : location_.magnitudes) {
                magnitude.originId = draft_.event().preferredOriginId;
                draft_.add(std::move(magnitude));
            }
            adoptAgencyUses(events_.emplace_back(draft_.take()));
        }
        draft_ = {};
        location_ = {};
    }

    BulletinLines lines_;
    std::vector<Event> events_;
    EventDraft draft_;
    HypLocation location_;
};

bool isNonLinLocHyp(const Source& source) {
    return std::ranges::any_of(firstLines(source), [](std::string_view line) {
        return trimmed(line).starts_with("NLLOC ") || trimmed(line).starts_with("GEOGRAPHIC  OT ");
    });
}

} // namespace

const Format nonLinLocHypFormat{"NonLinLoc locations", isNonLinLocHyp,
                                [](Source& source) { return HypReader(source).read(); }};

} // namespace hodos
