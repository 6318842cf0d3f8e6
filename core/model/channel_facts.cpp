#include "core/model/channel_match.h"
#include "core/support/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace hodos {

namespace {

using Quantity = InputUnit::Quantity;

template <class Field>
const ChannelEpoch* firstWith(const EpochList& epochs, Field ChannelEpoch::*field) {
    const auto found = std::ranges::find_if(
        epochs, [&](const ChannelEpoch* epoch) { return static_cast<bool>(epoch->*field); });
    return found == epochs.end() ? nullptr : *found;
}

void findSite(ChannelFacts& facts, const EpochList& ofStation, const EpochList& own) {
    const ChannelEpoch* best = firstWith(ofStation, &ChannelEpoch::site);
    const ChannelEpoch* ofChannel = firstWith(own, &ChannelEpoch::site);
    facts.siteFrom = ofChannel != nullptr && !ofChannel->fromHeader && !best->typed ? ofChannel : best;
    facts.site = facts.siteFrom != nullptr ? facts.siteFrom->site : std::nullopt;
    // Headers often hold only two decimals of a degree.
    constexpr double mostApartKm = 2;
    const auto header =
        std::ranges::find_if(own, [](const ChannelEpoch* epoch) { return epoch->ofRecord && epoch->site; });
    if (header != own.end() && facts.site && !facts.siteFrom->ofRecord && !facts.siteFrom->typed) {
        if (const double km = separation((*header)->site->position, facts.site->position).distance.km;
            km > mostApartKm) {
            facts.problems.push_back(
                {Severity::Warning, fmt::format("its header puts it {:.0f} km from where the station file "
                                                "does; the station file is used",
                                                km)});
        }
    }
}

/// Many writers put a dip into SAC's CMPINC, and 0 is "up" in the one sense and "level" in the other. The
/// sensor's other files show which is meant.
double dipBesideSiblings(const ChannelEpoch& header, const EpochList& ofStation,
                         std::vector<ChannelProblem>& problems) {
    std::map<std::string, double> written;
    for (const ChannelEpoch* epoch : ofStation) {
        if (epoch->inclinationDeg && epoch->id.sensor() == header.id.sensor()) {
            written.try_emplace(epoch->id.channel, *epoch->inclinationDeg);
        }
    }
    const auto countOf = [&](double angleDeg) {
        return std::ranges::count_if(written, [&](const auto& each) { return each.second == angleDeg; });
    };
    const double ownDeg = *header.inclinationDeg;
    if (std::ranges::any_of(written, [](const auto& each) { return each.second < 0; })) {
        return ownDeg;
    }
    if (countOf(0) + countOf(180) == 1 && countOf(90) == 2) {
        return ownDeg - 90;
    }
    if (countOf(0) >= 2 && ownDeg == 0) {
        const bool hasZ =
            std::ranges::any_of(written, [](const auto& each) { return each.first.ends_with('Z'); });
        const bool isUp =
            hasZ ? header.id.channel.ends_with('Z') : header.id.component() == Component::Vertical;
        return isUp ? -90 : 0;
    }
    if (countOf(0) >= 2 && ownDeg == 90) {
        problems.push_back({Severity::Warning, "its CMPINC is 90 beside two of 0, so it is read as a dip, "
                                               "and the channel as pointing down; check its polarity"});
        return ownDeg;
    }
    return *header.dipDeg;
}

void takeDirectionFromName(ChannelFacts& facts, const ChannelId& id) {
    const Component component = id.component();
    // Numbers, and the letters of a ray's own axes, say nothing of the direction on the ground.
    const bool isByCompass =
        id.sensor().instrument + id.channel.back() != id.channel ||
        std::string_view("ZUNE").find(uppercase(id.channel).back()) != std::string_view::npos;
    if (isByCompass && component == Component::Vertical) {
        facts.dipDeg = facts.dipDeg.value_or(-90);
    } else if (isByCompass && component != Component::Other) {
        facts.azimuthDeg = facts.azimuthDeg.value_or(component == Component::NorthOrRadial ? 0 : 90);
    }
    if (facts.azimuthDeg) {
        facts.dipDeg = facts.dipDeg.value_or(0);
    }
}

/// Writers that know no azimuths put 0 on both horizontals.
bool isPlaceholderAzimuth(const ChannelEpoch& header, const EpochList& ofStation) {
    return header.ofRecord && header.azimuthDeg == 0 && header.id.channel.ends_with('E') &&
           std::ranges::any_of(ofStation, [&](const ChannelEpoch* other) {
               return other->ofRecord && other->id.sensor() == header.id.sensor() &&
                      other->id.channel.ends_with('N') && other->azimuthDeg == 0;
           });
}

void findDirection(ChannelFacts& facts, const ChannelId& id, const EpochList& ofStation,
                   const EpochList& own) {
    facts.azimuthFrom = firstWith(own, &ChannelEpoch::azimuthDeg);
    facts.dipFrom = firstWith(own, &ChannelEpoch::dipDeg);
    if (facts.azimuthFrom != nullptr && isPlaceholderAzimuth(*facts.azimuthFrom, ofStation)) {
        facts.problems.push_back({Severity::Warning,
                                  "its header gives it the azimuth 0, as it does the north channel; it is "
                                  "taken to point east, as its name says"});
        facts.azimuthFrom = nullptr;
    }
    if (facts.azimuthFrom != nullptr) {
        facts.azimuthDeg = facts.azimuthFrom->azimuthDeg;
    }
    if (const ChannelEpoch* epoch = facts.dipFrom) {
        facts.dipDeg =
            epoch->inclinationDeg ? dipBesideSiblings(*epoch, ofStation, facts.problems) : epoch->dipDeg;
    }
    if (facts.dipDeg && std::abs(*facts.dipDeg) > 90) {
        facts.problems.push_back(
            {Severity::Warning, fmt::format("its dip of {}° is impossible, and is not used", *facts.dipDeg)});
        facts.dipDeg.reset();
        facts.dipFrom = nullptr;
    }
    if (!id.channel.empty()) {
        takeDirectionFromName(facts, id);
    }
}

bool isRefusal(const ChannelProblem& problem) {
    return problem.severity == Severity::Error;
}

bool differInGain(const Response& a, const Response& b, double frequencyHz) {
    constexpr double tolerance = 0.02;
    return std::abs(a.perMetre(frequencyHz) / b.perMetre(frequencyHz) - 1.0) > tolerance;
}

void findResponse(ChannelFacts& facts, const EpochList& own, std::optional<double> rateHz) {
    const auto refused = std::ranges::find_if(
        own, [](const ChannelEpoch* epoch) { return std::ranges::any_of(epoch->problems, isRefusal); });
    const ChannelEpoch* best = firstWith(own, &ChannelEpoch::response);
    best = best == nullptr && refused != own.end() ? *refused : best;
    best = best == nullptr ? firstWith(own, &ChannelEpoch::sensitivity) : best;
    const auto withUnit = std::ranges::find_if(
        own, [](const ChannelEpoch* epoch) { return !epoch->unit.empty() || !epoch->problems.empty(); });
    best = best == nullptr && withUnit != own.end() ? *withUnit : best;
    const auto processed = std::ranges::find_if(
        own, [](const ChannelEpoch* epoch) { return epoch->isProcessed && !epoch->unit.empty(); });
    best = processed != own.end() ? *processed : best;
    if (best == nullptr) {
        return;
    }
    facts.responseFrom = best;
    facts.response = best->response;
    facts.hasNegativeGain = best->response ? best->response->isReversed() : best->sensitivity.value_or(1) < 0;
    facts.responseProblems = best->problems;
    if (!best->response || !rateHz || best->isProcessed) {
        return;
    }
    if (std::ranges::any_of(own, [&](const ChannelEpoch* other) {
            const TimeSpan both = other->span.intersection(best->span);
            return other != best && other->response && both.start < both.end &&
                   differInGain(*other->response, *best->response, *rateHz / 20);
        })) {
        facts.responseProblems.push_back(
            {Severity::Warning, "overlapping epochs give different responses; a station file's is used "
                                "before a pole-zero file's, and else the one read last"});
    }
    constexpr double rateTolerance = 0.01;
    if (best->rateHz > 0 && std::abs(*best->rateHz / *rateHz - 1) > rateTolerance) {
        facts.responseProblems.push_back(
            {Severity::Warning, fmt::format("it is recorded at {:g} Hz, and its metadata are for {:g} Hz",
                                            *rateHz, *best->rateHz)});
    }
    for (const ChannelEpoch* epoch : own) {
        if (!epoch->samplesAre.empty()) {
            facts.responseProblems.push_back(
                {Severity::Warning,
                 fmt::format("its header says that the samples are {} already (IDEP); the response is "
                             "removed all the same, since some writers say that of counts",
                             epoch->samplesAre)});
            break;
        }
    }
}

Quantity quantityOf(const ChannelFacts& facts, const ChannelId& id) {
    const char instrument = id.channel.size() == 3 ? id.channel[1] : 'H';
    if (facts.response) {
        return facts.response->input.quantity;
    }
    const auto unit = facts.responseFrom != nullptr && !facts.responseFrom->unit.empty()
                          ? InputUnit::parse(facts.responseFrom->unit)
                          : std::nullopt;
    if (!unit) {
        return instrument == 'D' && id.component() == Component::Other ? Quantity::Pressure
                                                                       : Quantity::Motion;
    }
    // A seismometer whose response lacks the sensor's stage starts from volts, and is a seismometer still.
    const bool isNamedSeismic = id.component() != Component::Other &&
                                std::string_view("HLNPG ").find(instrument) != std::string_view::npos;
    return unit->quantity == Quantity::Other && isNamedSeismic ? Quantity::Motion : unit->quantity;
}

} // namespace

ChannelFacts Inventory::factsOf(const ChannelId& id, const TimeSpan& span,
                                std::optional<double> rateHz) const {
    ChannelFacts facts;
    // A dot in a station's code changes no location or channel code, so only an alias counts here.
    const ChannelId meant = edits_.meaningOf(id);
    EpochList ofStation = epochsOf(id, span);
    keepOneStation(ofStation, meant, facts.problems);
    const EpochList own = epochsOfChannel(ofStation, id, meant, rateHz, facts.problems);
    if (const auto named = std::ranges::find_if(
            own, [](const ChannelEpoch* epoch) { return !epoch->ofRecord && !epoch->typed; });
        named != own.end() && (*named)->id != id && !id.channel.empty()) {
        facts.knownAs = (*named)->id;
    }
    findSite(facts, ofStation, own);
    findDirection(facts, id, ofStation, own);
    findResponse(facts, own, rateHz);
    facts.quantity = quantityOf(facts, id);
    facts.isReversedByAnalyst = std::ranges::any_of(edits_.channels, [&](const ChannelEdit& edit) {
        return edit.reversed && edit.id == id && edit.span.overlaps(span) && edit.span.end > span.start;
    });
    return facts;
}

} // namespace hodos
