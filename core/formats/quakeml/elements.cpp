#include "core/formats/quakeml/elements.h"

#include "core/formats/quakeml/carried.h"
#include "core/formats/quakeml/quakeml_id.h"
#include "core/model/time_text.h"
#include "core/support/text.h"

#include <fmt/format.h>

namespace hodos {

namespace {

constexpr double metresPerKm = 1000;
// The schema's limits.
constexpr std::size_t longestCode = 8;
constexpr std::size_t longestType = 32;
constexpr std::size_t longestAgency = 64;
constexpr std::size_t longestAuthor = 128;
// The ids of the comments that Hodos writes itself.
constexpr std::string_view staleCommentId = "smi:local/hodos/stale";
constexpr std::string_view warningCommentId = "smi:local/hodos/warning";

std::optional<std::string> attributeIfAny(pugi::xml_node node, std::string_view name) {
    for (const pugi::xml_attribute attribute : node.attributes()) {
        if (localName(attribute.name()) == name) {
            return std::string(trimmed(attribute.value()));
        }
    }
    return std::nullopt;
}

std::optional<std::string> unlessEmpty(std::string text) {
    return text.empty() ? std::nullopt : std::optional(std::move(text));
}

/// Those with this id of Hodos's own, or without an id, all the others.
std::vector<pugi::xml_node> commentElements(pugi::xml_node element, std::string_view ownId) {
    std::vector<pugi::xml_node> comments = xmlElements(element, {"comment"});
    std::erase_if(comments, [&](pugi::xml_node comment) {
        const std::string id = xmlAttribute(comment, "id");
        return ownId.empty() ? id == staleCommentId || id == warningCommentId : id != ownId;
    });
    return comments;
}

std::vector<std::string> commentTexts(pugi::xml_node element, std::string_view ownId) {
    std::vector<std::string> texts;
    for (const pugi::xml_node comment : commentElements(element, ownId)) {
        texts.push_back(xmlContent(xmlElement(comment, {"text"})));
    }
    return texts;
}

void setComments(ElementFields& each, const std::vector<std::string>& texts, std::string_view ownId) {
    for (const pugi::xml_node comment : commentElements(each.element(), ownId)) {
        each.element().remove_child(comment);
    }
    for (const std::string& text : texts) {
        if (const std::string kept = each.legal(text); !kept.empty()) {
            pugi::xml_node comment = addElement(each.element(), "comment");
            if (!ownId.empty()) {
                comment.append_attribute("id") = std::string(ownId).c_str();
            }
            comment.append_child("text").text() = kept.c_str();
        }
    }
}

void mapComment(ElementFields& each, std::string& comment) {
    each.field(
        comment, [&] { return joined(commentTexts(each.element(), {}), "\n"); },
        [&] { setComments(each, {comment}, {}); });
}

void mapCreation(ElementFields& each, std::string& agency, std::string& author, std::optional<Time>& time) {
    each.text({"creationInfo", "agencyID"}, agency, longestAgency);
    each.text({"creationInfo", "author"}, author, longestAuthor);
    each.time({"creationInfo", "creationTime"}, time);
}

void mapProvenance(ElementFields& each, Provenance& about) {
    each.publicId(about.id);
    mapCreation(each, about.creation.agency, about.creation.author, about.creation.time);
    mapComment(each, about.comment);
}

void mapName(ElementFields& each, XmlPath path, std::string_view kind, std::string& name) {
    each.word(
        path, name, [&](const std::string& held) { return nameOfResource(kind, held); },
        [&](const std::string& own) { return namedResourceId(kind, own); });
}

void mapStream(ElementFields& each, ChannelId& id) {
    const pugi::xml_node stream = xmlElement(each.element(), {"waveformID"});
    const auto code = [&](std::string_view name) { return xmlAttribute(stream, name); };
    const auto read = [&] {
        return ChannelId{code("networkCode"), code("stationCode"), locationCode(code("locationCode")),
                         code("channelCode")};
    };
    each.field(id, read, [&] {
        for (const auto& [name, text] : {std::pair{"networkCode", id.network},
                                         {"stationCode", id.station},
                                         {"locationCode", id.location},
                                         {"channelCode", id.channel}}) {
            if (text.size() > longestCode) {
                throw Error(fmt::format(
                    "{}: QuakeML allows {} characters in a code, and '{}' has more; export CSV instead",
                    id.text(), longestCode, text));
            }
            each.setAttribute({"waveformID"}, name, text);
        }
    });
    // The schema requires the attribute, though it may be empty.
    if (!each.isReading() && !stream.empty() && !attributeIfAny(stream, "networkCode")) {
        each.setAttribute({"waveformID"}, "networkCode", "");
    }
}

void mapUncertainties(ElementFields& each, Pick& pick) {
    const auto side = [&](std::string_view name) {
        const auto own = xmlNumber(each.element(), {"time", name});
        return checkedUncertaintyS(own ? own : xmlNumber(each.element(), {"time", "uncertainty"}));
    };
    std::pair sides(pick.lowerUncertaintyS, pick.upperUncertaintyS);
    each.field(
        sides, [&] { return std::pair(side("lowerUncertainty"), side("upperUncertainty")); },
        [&] {
            each.setNumber({"time", "uncertainty"}, sides.first == sides.second ? sides.first : std::nullopt);
            each.setNumber({"time", "lowerUncertainty"}, sides.first);
            each.setNumber({"time", "upperUncertainty"}, sides.second);
        });
    std::tie(pick.lowerUncertaintyS, pick.upperUncertaintyS) = sides;
}

/// Phase, weight and use, on which the arrival of the preferred origin has the first word.
void mapUse(ElementFields& each, Pick& pick, const PickContext& context) {
    const pugi::xml_node element = each.element();
    const auto phase = [&] {
        if (auto own = attributeIfAny(element, "phase")) {
            return *own;
        }
        const std::string hint = xmlText(element, {"phaseHint"});
        return unlessEmpty(context.use.phase).value_or(unlessEmpty(hint).value_or(context.fallbackPhase));
    };
    each.field(pick.phase, phase, [&] {
        each.setText({"phaseHint"}, pick.phase);
        each.setAttribute({}, "hodos:phase", std::nullopt);
        if (phase() != pick.phase) {
            each.setAttribute({}, "hodos:phase", pick.phase);
        }
    });
    each.field(
        pick.weight,
        [&] {
            const auto own = attributeIfAny(element, "weightClass");
            return own ? parseWeight(*own) : context.use.weight;
        },
        [&] {
            each.setAttribute({}, "hodos:weightClass",
                              pick.weight || context.use.weight ? std::optional(exact(pick.weight))
                                                                : std::nullopt);
        });
    each.field(
        pick.excluded,
        [&] {
            const auto own = attributeIfAny(element, "used");
            return own ? *own == "false" : context.use.excluded;
        },
        [&] { each.setAttribute({}, "hodos:used", pick.excluded ? "false" : "true"); });
}

std::optional<ErrorEllipse> ellipseIn(pugi::xml_node origin) {
    const auto value = [&](std::string_view name) { return xmlNumber(origin, {"originUncertainty", name}); };
    if (const auto majorM = value("maxHorizontalUncertainty")) {
        const double azimuthDeg = std::fmod(value("azimuthMaxHorizontalUncertainty").value_or(0), 180);
        return ErrorEllipse{*majorM / metresPerKm,
                            value("minHorizontalUncertainty").value_or(*majorM) / metresPerKm,
                            azimuthDeg < 0 ? azimuthDeg + 180 : azimuthDeg};
    }
    const auto radiusM = value("horizontalUncertainty");
    return radiusM ? std::optional(ErrorEllipse{*radiusM / metresPerKm, *radiusM / metresPerKm})
                   : std::nullopt;
}

void mapQuality(ElementFields& each, Origin& origin) {
    OriginQuality& quality = origin.quality;
    each.number({"time", "uncertainty"}, quality.timeErrorS);
    if (origin.depthKm) {
        each.number({"depth", "uncertainty"}, quality.depthErrorKm, metresPerKm);
    }
    each.field(
        quality.ellipse, [&] { return ellipseIn(each.element()); },
        [&] {
            each.setText({"originUncertainty"}, {});
            if (quality.ellipse) {
                each.setNumber({"originUncertainty", "minHorizontalUncertainty"}, quality.ellipse->minorKm,
                               metresPerKm);
                each.setNumber({"originUncertainty", "maxHorizontalUncertainty"}, quality.ellipse->majorKm,
                               metresPerKm);
                each.setNumber({"originUncertainty", "azimuthMaxHorizontalUncertainty"},
                               quality.ellipse->azimuthDeg);
                each.setText({"originUncertainty", "preferredDescription"}, "uncertainty ellipse");
            }
        });
    each.field(
        quality.confidencePercent,
        [&] {
            return xmlNumber(each.element(), {"originUncertainty", "confidenceLevel"});
        },
        [&] {
            each.setNumber({"originUncertainty", "confidenceLevel"}, quality.confidencePercent);
            each.setNumber({"time", "confidenceLevel"},
                           quality.timeErrorS ? quality.confidencePercent : std::nullopt);
            each.setNumber({"depth", "confidenceLevel"},
                           quality.depthErrorKm ? quality.confidencePercent : std::nullopt);
        });
    each.number({"quality", "standardError"}, quality.rmsS);
    each.number({"quality", "azimuthalGap"}, quality.gapDeg);
    each.count({"quality", "usedPhaseCount"}, quality.usedPicks);
    each.field(
        quality.usedProposals,
        [&] { return parseInteger(xmlAttribute(each.element(), "usedProposals")).value_or(0); },
        [&] { each.setAttribute({}, "hodos:usedProposals", std::to_string(quality.usedProposals)); });
    each.word(
        {"depthType"}, quality.depthIsFixed,
        [](const std::string& type) { return type == "operator assigned"; },
        [](bool isFixed) { return isFixed ? "operator assigned" : "from location"; });
    if (!each.isReading() && origin.about.carried.empty() && origin.method == Origin::located) {
        each.setText({"depthType"}, quality.depthIsFixed ? "operator assigned" : "from location");
        each.setText({"quality", "associatedPhaseCount"}, std::to_string(origin.arrivals.size()));
    }
}

void mapPlane(ElementFields& each, std::string_view name, std::optional<NodalPlane>& plane) {
    const auto read = [&] {
        const auto angle = [&](std::string_view which) {
            return xmlNumber(each.element(), {"nodalPlanes", name, which, "value"});
        };
        return angle("strike") && angle("dip") && angle("rake")
                   ? std::optional(NodalPlane{*angle("strike"), *angle("dip"), *angle("rake")})
                   : std::nullopt;
    };
    each.field(plane, read, [&] {
        each.setText({"nodalPlanes", name}, {});
        if (plane) {
            each.setNumber({"nodalPlanes", name, "strike", "value"}, plane->strikeDeg);
            each.setNumber({"nodalPlanes", name, "dip", "value"}, plane->dipDeg);
            each.setNumber({"nodalPlanes", name, "rake", "value"}, plane->rakeDeg);
        }
    });
}

void mapTensor(ElementFields& each, std::optional<std::array<double, 6>>& tensorNm) {
    static constexpr std::array<std::string_view, 6> names{"Mrr", "Mtt", "Mpp", "Mrt", "Mrp", "Mtp"};
    const auto read = [&]() -> std::optional<std::array<double, 6>> {
        std::array<double, 6> held{};
        for (std::size_t i = 0; i < names.size(); ++i) {
            const auto value = xmlNumber(each.element(), {"momentTensor", "tensor", names.at(i), "value"});
            if (!value) {
                return std::nullopt;
            }
            held.at(i) = *value;
        }
        return held;
    };
    each.field(tensorNm, read, [&] {
        each.setText({"momentTensor", "tensor"}, {});
        for (std::size_t i = 0; tensorNm && i < names.size(); ++i) {
            each.setNumber({"momentTensor", "tensor", names.at(i), "value"}, tensorNm->at(i));
        }
    });
}

} // namespace

void mapElement(ElementFields& each, Event& event) {
    each.text({"description", "text"}, event.description);
    each.reference({"preferredOriginID"}, event.preferredOriginId);
    each.reference({"preferredMagnitudeID"}, event.preferredMagnitudeId);
    each.reference({"preferredFocalMechanismID"}, event.preferredMechanismId);
    each.text({"type"}, event.type);
    each.field(
        event.agencyOriginId, [&] { return xmlAttribute(each.element(), "agencyOrigin"); },
        [&] { each.setAttribute({}, "hodos:agencyOrigin", unlessEmpty(event.agencyOriginId)); });
    mapCreation(each, event.about.creation.agency, event.about.creation.author, event.about.creation.time);
    mapComment(each, event.about.comment);
    each.field(
        event.statedTime,
        [&] {
            const auto held = attributeIfAny(each.element(), "time");
            return held ? std::optional(parseTime(*held)) : std::nullopt;
        },
        [&] {
            each.setAttribute({}, "hodos:time",
                              event.statedTime ? std::optional(isoText(*event.statedTime)) : std::nullopt);
        });
}

void mapElement(ElementFields& each, Origin& origin) {
    const pugi::xml_node element = each.element();
    each.required(
        origin.time,
        [&] {
            return std::optional(parseTime(xmlText(element, {"time", "value"})));
        },
        [&] {
            each.setText({"time", "value"}, isoText(*origin.time));
        });
    const auto epicentre = [&] {
        const auto latitude = xmlNumber(element, {"latitude", "value"});
        const auto longitude = xmlNumber(element, {"longitude", "value"});
        if (!latitude || !longitude) {
            throw Error("the origin has no latitude and longitude");
        }
        return GeoPoint::checked(*latitude, *longitude);
    };
    each.required(origin.epicentre, epicentre, [&] {
        each.setNumber({"latitude", "value"}, origin.epicentre.latitudeDeg);
        each.setNumber({"longitude", "value"}, origin.epicentre.longitudeDeg);
    });
    const auto depthKm = [&] {
        const auto depthM = xmlNumber(element, {"depth", "value"});
        return checkedDepthKm(depthM ? std::optional(*depthM / metresPerKm) : std::nullopt);
    };
    each.field(origin.depthKm, depthKm, [&] {
        each.setNumber({"depth", "value"}, origin.depthKm, metresPerKm);
    });
    mapName(each, {"methodID"}, "method", origin.method);
    mapName(each, {"earthModelID"}, "model", origin.modelName);
    mapQuality(each, origin);
    each.word(
        {"type"}, origin.isCentroid, [](const std::string& type) { return type == "centroid"; },
        [](bool isCentroid) { return isCentroid ? "centroid" : ""; });
    each.word({"evaluationStatus"}, origin.status, parseStatus, statusName);
    mapProvenance(each, origin.about);
    each.field(
        origin.warnings, [&] { return commentTexts(element, warningCommentId); },
        [&] { setComments(each, origin.warnings, warningCommentId); });
    each.field(
        origin.wasStale, [&] { return !commentElements(element, staleCommentId).empty(); },
        [&] {
            setComments(each, {origin.wasStale ? "Stale: its picks have changed since it was located." : ""},
                        staleCommentId);
        });
}

void mapElement(ElementFields& each, OriginArrival& arrival) {
    each.publicId(arrival.id);
    each.reference({"pickID"}, arrival.pickId);
    each.text({"phase"}, arrival.phase);
    each.number({"azimuth"}, arrival.azimuthDeg);
    each.number({"distance"}, arrival.distanceDeg);
    each.number({"timeResidual"}, arrival.residualS);
    each.number({"timeWeight"}, arrival.weight);
}

void mapElement(ElementFields& each, Magnitude& magnitude) {
    each.requiredNumber({"mag", "value"}, magnitude.value);
    each.number({"mag", "uncertainty"}, magnitude.uncertainty);
    each.text({"type"}, magnitude.type, longestType);
    each.reference({"originID"}, magnitude.originId);
    mapName(each, {"methodID"}, "method", magnitude.method);
    each.count({"stationCount"}, magnitude.stationCount);
    mapProvenance(each, magnitude.about);
}

void mapElement(ElementFields& each, Amplitude& amplitude) {
    AmplitudeReading& reading = amplitude.reading;
    each.requiredNumber({"genericAmplitude", "value"}, reading.amplitude);
    each.text({"type"}, reading.type, longestType);
    const auto unit = [&] {
        const std::string held = xmlText(each.element(), {"unit"});
        return held == "other" ? xmlAttribute(each.element(), "unitName") : held;
    };
    each.field(reading.unit, unit, [&] {
        constexpr std::array<std::string_view, 6> standard{"m",       "s",   "m/s",
                                                           "m/(s*s)", "m*s", "dimensionless"};
        const bool isStandard = std::ranges::find(standard, reading.unit) != standard.end();
        each.setText({"unit"}, isStandard ? reading.unit : "other");
        each.setAttribute({}, "hodos:unitName", isStandard ? std::nullopt : std::optional(reading.unit));
    });
    each.number({"period", "value"}, reading.periodS);
    each.reference({"pickID"}, amplitude.pickId);
    // A pick's own reading has the pick's channel, and leaves the element's as it is.
    if (each.isReading() || !amplitude.channel.station.empty()) {
        mapStream(each, amplitude.channel);
    }
    mapProvenance(each, reading.about);
}

void mapElement(ElementFields& each, StationMagnitude& magnitude) {
    each.reference({"originID"}, magnitude.originId);
    each.requiredNumber({"mag", "value"}, magnitude.value);
    each.text({"type"}, magnitude.type, longestType);
    each.reference({"amplitudeID"}, magnitude.amplitudeId);
    mapStream(each, magnitude.channel);
    mapProvenance(each, magnitude.about);
}

void mapElement(ElementFields& each, Mechanism& mechanism) {
    each.reference({"triggeringOriginID"}, mechanism.originId);
    mapPlane(each, "nodalPlane1", mechanism.planes[0]);
    mapPlane(each, "nodalPlane2", mechanism.planes[1]);
    each.number({"azimuthalGap"}, mechanism.quality.gapDeg);
    each.count({"stationPolarityCount"}, mechanism.quality.polarities);
    each.number({"misfit"}, mechanism.quality.misfit);
    each.number({"stationDistributionRatio"}, mechanism.quality.distribution);
    each.reference({"momentTensor", "derivedOriginID"}, mechanism.centroidId);
    each.number({"momentTensor", "scalarMoment", "value"}, mechanism.scalarMomentNm);
    mapTensor(each, mechanism.tensorNm);
    mapProvenance(each, mechanism.about);
    if (const pugi::xml_node tensor = xmlElement(each.element(), {"momentTensor"});
        !each.isReading() && !tensor.empty() && !attributeIfAny(tensor, "publicID")) {
        each.setAttribute({"momentTensor"}, "publicID",
                          itemResourceId(each.eventId(), mechanism.about.id + "/tensor"));
    }
}

std::map<std::string, PickContext, std::less<>> pickContexts(const Event& event) {
    std::map<std::string, PickContext, std::less<>> contexts;
    for (auto& [pickId, use] : agencyUses(event)) {
        contexts[pickId].use = std::move(use);
    }
    for (const Origin& origin : event.origins) {
        for (const OriginArrival& arrival : origin.arrivals) {
            std::string& phase = contexts[arrival.pickId].fallbackPhase;
            phase = phase.empty() ? arrival.phase : phase;
        }
    }
    return contexts;
}

void mapElement(ElementFields& each, Pick& pick, const PickContext& context) {
    const pugi::xml_node element = each.element();
    if (each.isReading() && xmlElement(element, {"waveformID"}).empty()) {
        throw Error("the pick has no waveformID");
    }
    const bool isNew = !each.isReading() && pick.carried.empty();
    each.publicId(pick.id);
    each.required(
        pick.time,
        [&] {
            return parseTime(xmlText(element, {"time", "value"}));
        },
        [&] {
            each.setText({"time", "value"}, isoText(pick.time));
        });
    mapUncertainties(each, pick);
    mapStream(each, pick.channel);
    each.word({"onset"}, pick.onset, parseOnset, onsetName);
    if (isNew) {
        // Other programs read these two, though Hodos would find the same without them.
        each.setText({"phaseHint"}, pick.phase);
        each.setText({"evaluationMode"}, modeName(pick.mode));
    }
    mapUse(each, pick, context);
    each.word({"polarity"}, pick.polarity, parsePolarity, polarityName);
    each.word({"evaluationMode"}, pick.mode, parseMode, modeName);
    each.word({"evaluationStatus"}, pick.status, parseStatus, statusName);
    each.field(
        pick.filter, [&] { return xmlAttribute(element, "filter"); },
        [&] { each.setAttribute({}, "hodos:filter", unlessEmpty(pick.filter)); });
    mapCreation(each, pick.agency, pick.author, pick.created);
    mapComment(each, pick.comment);
}

} // namespace hodos
