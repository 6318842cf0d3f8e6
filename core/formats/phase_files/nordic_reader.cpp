// SEISAN's Nordic format: lines of 80 columns, whose type is in the last, and a blank line after each event.
// Phase lines have an old layout and, from SEISAN 12, a new one.

#include "core/catalog/readings.h"
#include "core/formats/formats.h"
#include "core/formats/phase_files/nordic.h"
#include "core/formats/phase_files/nordic_origins.h"
#include "core/support/numbers.h"
#include "core/support/text.h"

#include <fmt/format.h>

namespace hodos {
namespace {

/// Hours count from the start of the header's day. After midnight they run on to 48, or start again at 0.
Time timeOf(const Card& card, const CivilTime& header, std::size_t hourColumn,
            std::optional<double> seconds) {
    const int hour = card.integer(hourColumn, hourColumn + 1);
    if (!seconds || hour < 0 || hour > 48) {
        throw Error("the phase line has no time of day");
    }
    const int minute = card.integer(hourColumn + 2, hourColumn + 3);
    const Time time =
        timeAfter({header.year, header.month, header.day, 0, minute}, *seconds).plusSeconds(3600 * hour);
    return timeAfter(header, 0).secondsSince(time) > nordicNextDayS ? time.plusSeconds(24 * 3600) : time;
}

void setReading(Pick& pick, std::optional<double> amplitude, std::optional<double> periodS) {
    if (amplitude) {
        pick.reading = {*amplitude, std::string(nordicAmplitudeUnit(pick.phase)), periodS};
    }
}

Pick oldPick(const Card& card, const CivilTime& day, OptionalValues& optional) {
    // A name of more than four letters takes the columns of weight and first motion, and the weight moves.
    const bool longName = card.at(14) != ' ' && card.at(15) != ' ' && !isDigit(card.at(15));
    Pick pick{.channel = {.station = card.text(2, 6), .channel = card.text(7, 8)},
              .phase = card.text(11, longName ? 18 : 14),
              .time = timeOf(card, day, 19, card.number(23, 29)),
              .onset = onsetOfLetter(card.at(10))};
    if (!longName) {
        pick.polarity = polarityOfLetter(card.at(17));
        pick.mode = card.at(16) == 'A' ? PickMode::Automatic : PickMode::Manual;
    }
    setWeightDigit(pick, longName || card.at(15) == ' ' ? card.at(9) : card.at(15));
    setReading(pick, optionalNumber(card, 34, 40, optional), optionalNumber(card, 41, 45, optional));
    addRemark(pick, "coda", optionalNumber(card, 30, 33, optional), " s");
    addRemark(pick, "back azimuth", optionalNumber(card, 47, 51, optional), "°");
    addRemark(pick, "apparent velocity", optionalNumber(card, 53, 56, optional), " km/s");
    return pick;
}

Pick newPick(const Card& card, const CivilTime& day, OptionalValues& optional) {
    std::string channel = card.text(7, 9);
    std::erase(channel, ' ');
    Pick pick{.channel = {card.text(11, 12), card.text(2, 6), locationCode(card.text(13, 14)), channel},
              .phase = card.text(17, 24),
              .time = timeOf(card, day, 27, card.number(31, 37)),
              .onset = onsetOfLetter(card.at(16)),
              .mode = card.at(26) == 'A' ? PickMode::Automatic : PickMode::Manual,
              .author = card.text(56, 58)};
    setWeightDigit(pick, card.at(25));
    // The name decides what the two parameters mean.
    if (pick.phase == "END") {
        addRemark(pick, "coda", optionalNumber(card, 38, 44, optional), " s");
    } else if (pick.phase.starts_with("BAZ")) {
        addRemark(pick, "back azimuth", optionalNumber(card, 38, 44, optional), "°");
        addRemark(pick, "apparent velocity", optionalNumber(card, 45, 50, optional), " km/s");
    } else if (const std::string first = card.text(38, 44); first.size() == 1 && !isDigit(first[0])) {
        pick.polarity = polarityOfLetter(first[0]);
    } else {
        setReading(pick, optionalNumber(card, 38, 44, optional), optionalNumber(card, 45, 50, optional));
    }
    return pick;
}

/// What the locator made of a phase line. Both layouts have it in the same columns.
std::optional<OriginArrival> arrivalOn(const Card& card, const Pick& pick, OptionalValues& optional) {
    // On these lines the residual is that of a magnitude or a direction.
    if (pick.phase.empty() || pick.phase == "END" || pick.phase.starts_with("BAZ") ||
        !nordicAmplitudeUnit(pick.phase).empty() || card.text(64, 79).empty()) {
        return std::nullopt;
    }
    OriginArrival arrival{.phase = pick.phase,
                          .residualS = optionalNumber(card, 64, 68, optional),
                          .azimuthDeg = optionalNumber(card, 77, 79, optional)};
    if (const auto tenths = optionalNumber(card, 69, 70, optional); tenths >= 0) {
        arrival.weight = *tenths / 10;
    }
    if (const auto distanceKm = optionalNumber(card, 71, 75, optional)) {
        arrival.distanceDeg = *distanceKm / kmPerDegree;
    }
    return arrival;
}

bool hasHeaderTime(std::string_view line) {
    return readsAny({line}, [](std::string_view text) { std::ignore = nordicHeaderTime(Card(text)); });
}

/// An event's first line need not have its type, and editors cut lines short.
bool isTypeOne(const Card& card, std::string_view line) {
    return card.at(80) == '1' ||
           (card.at(80) == ' ' && std::string_view("LRD").find(card.at(22)) != std::string_view::npos &&
            hasHeaderTime(line));
}

bool isPhaseType(const Card& card) {
    return card.at(80) == ' ' || card.at(80) == '4';
}

/// One event, from its first line on.
class NordicEvent {
public:
    /// Throws `Error`.
    NordicEvent(const Card& header, OptionalValues& optional)
        : optional_(optional), origins_(optional), time_(nordicHeaderTime(header)),
          minute_(nordicMinute(header)), agency_(header.text(46, 48)), place_(header.text(24, 38)) {
        origins_.readHeader(header);
        for (const auto& [letter, type] : nordicEventTypes) {
            event_.type = letter == header.at(23) ? type : event_.type;
        }
    }

    /// Whether a further type 1 line starts another event, as each does in a compact file.
    [[nodiscard]] bool endsBefore(const Card& header) const {
        // Two agencies' origins of one earthquake differ by less.
        constexpr double sameEarthquakeS = 60;
        const double apartS = std::abs(nordicHeaderTime(header).secondsSince(time_));
        if (!event_.picks.empty()) {
            return apartS > sameEarthquakeS;
        }
        return !isFollowedByOtherLines_ && (apartS > sameEarthquakeS || isOwnAgencysNext(header, apartS));
    }

    /// Tells that lines of other types come before the next blank line, so that this is no compact file.
    void expectOtherLines() { isFollowedByOtherLines_ = true; }

    void readHeader(const Card& card) { origins_.readHeader(card); }

    void read(const Card& card) {
        const char type = card.at(80);
        if (isPhaseType(card)) {
            readPhase(card);
        } else if (type == '7') {
            newLayout_ = card.text(7, 9) == "COM";
        } else if (type == 'I' && card.text(58, 60) == "ID:") {
            event_.id = card.text(61, 74);
        } else if (type == '3' && card.text(2, 10) == "LOCALITY:") {
            event_.description = card.text(11, 79);
        } else if (type == 'H') {
            origins_.readPrecise(card);
        } else if (type == 'E') {
            origins_.readErrors(card);
        } else if (type == 'F') {
            readFaultPlane(card);
        }
    }

    [[nodiscard]] Event take() {
        origins_.moveInto(event_);
        if (event_.origins.empty()) {
            event_.statedTime = time_;
        } else if (!place_.empty()) {
            for (auto& [pick, arrival] : arrivals_) {
                arrival.pickId = event_.picks[pick].id;
                event_.origins.front().arrivals.push_back(std::move(arrival));
            }
            notePicksAsUsed(event_);
        }
        return std::move(event_);
    }

private:
    /// An agency repeats its line only to add magnitudes, with the same time and no other place.
    [[nodiscard]] bool isOwnAgencysNext(const Card& header, double apartS) const {
        const std::string place = header.text(24, 38);
        return header.text(46, 48) == agency_ && (apartS > 0 || (!place.empty() && place != place_));
    }

    void readFaultPlane(const Card& card) {
        const auto strikeDeg = card.number(1, 10);
        const auto dipDeg = card.number(11, 20);
        const auto rakeDeg = card.number(21, 30);
        if (!strikeDeg || !dipDeg || !rakeDeg || std::abs(*strikeDeg) > 360 ||
            !Interval{0, 90}.contains(*dipDeg) || std::abs(*rakeDeg) > 360) {
            throw Error("a fault plane needs strike, dip from 0 to 90, and rake in columns 1-30");
        }
        const auto weightedMisfit = card.number(46, 50);
        const MechanismQuality quality{.distribution = card.number(51, 55)};
        Mechanism& mechanism = event_.mechanisms.emplace_back();
        mechanism.quality = quality;
        mechanism.planes[0] = NodalPlane{compassDeg(*strikeDeg), *dipDeg, std::remainder(*rakeDeg, 360)};
        mechanism.about.creation = {card.text(67, 69), card.text(71, 77), std::nullopt};
        if (isLetter(card.at(78))) {
            mechanism.about.comment = std::string("grade ") + card.at(78);
        }
        if (weightedMisfit) {
            mechanism.about.comment +=
                fmt::format("{}weighted misfit {:.0f}%", mechanism.about.comment.empty() ? "" : ", ",
                            100 * *weightedMisfit);
        }
    }

    void readPhase(const Card& card) {
        // Without the line of headings, the column of the seconds' decimal point tells which layout this is.
        const bool isNew = newLayout_.value_or(card.at(34) == '.' && card.at(26) != '.');
        event_.picks.push_back(isNew ? newPick(card, minute_, optional_) : oldPick(card, minute_, optional_));
        if (auto arrival = arrivalOn(card, event_.picks.back(), optional_)) {
            arrivals_.emplace_back(event_.picks.size() - 1, std::move(*arrival));
        }
    }

    OptionalValues& optional_;
    NordicOrigins origins_;
    // Of the first line.
    Time time_;
    CivilTime minute_;
    std::string agency_;
    std::string place_;

    Event event_{.hasLocalId = true};
    std::vector<std::pair<std::size_t, OriginArrival>> arrivals_; ///< With the index of each one's pick.
    std::optional<bool> newLayout_;
    bool isFollowedByOtherLines_ = false;
};

/// For each line, whether it or one before the next blank line is neither of type 1 nor a comment.
std::vector<bool> otherLinesAhead(const std::vector<std::string_view>& all) {
    std::vector<bool> ahead(all.size() + 1);
    for (std::size_t i = all.size(); i-- > 0;) {
        if (ahead[i + 1] || trimmed(all[i]).empty() || all[i].starts_with('#')) {
            ahead[i] = ahead[i + 1] && !trimmed(all[i]).empty();
        } else {
            const Card card(all[i]);
            ahead[i] = card.at(80) != '3' && !isTypeOne(card, all[i]);
        }
    }
    return ahead;
}

class NordicReader {
public:
    explicit NordicReader(OptionalValues& optional) : optional_(optional) {}

    void read(std::string_view line, bool otherLinesFollow) {
        const Card card(line);
        if (trimmed(line).empty()) {
            endEvent();
        } else if (line.starts_with('#')) {
            return;
        } else if (!event_) {
            startEvent(card, line, otherLinesFollow);
        } else if (!isTypeOne(card, line)) {
            event_->read(card);
        } else if (event_->endsBefore(card)) {
            endEvent();
            startEvent(card, line, otherLinesFollow);
        } else {
            event_->readHeader(card);
        }
    }

    [[nodiscard]] std::vector<Event> take() {
        endEvent();
        return std::move(events_);
    }

private:
    void startEvent(const Card& card, std::string_view line, bool otherLinesFollow) {
        // Comments and the like may stand above the header.
        if (card.at(80) != '1' && !isPhaseType(card)) {
            return;
        }
        if (card.at(80) != '1' && !hasHeaderTime(line)) {
            throw Error("this line follows no event's first line that could be read");
        }
        event_.emplace(card, optional_);
        if (otherLinesFollow) {
            event_->expectOtherLines();
        }
    }

    void endEvent() {
        if (event_) {
            events_.push_back(event_->take());
            event_.reset();
        }
    }

    OptionalValues& optional_;
    std::vector<Event> events_;
    std::optional<NordicEvent> event_;
};

bool isNordic(const Source& source) {
    // A title may stand above the header, but a text that quotes one further down is no bulletin.
    constexpr int mostTitleLines = 3;
    int titleLines = 0;
    for (const std::string_view line : lines(source.headAsText())) {
        const Card card(line);
        if (isTypeOne(card, line) && hasHeaderTime(line)) {
            return true;
        }
        const bool isComment = trimmed(line).empty() || trimmed(line).starts_with('#') || card.at(80) == '3';
        if (!isComment && ++titleLines > mostTitleLines) {
            break;
        }
    }
    return false;
}

Contents readNordic(Source& source) {
    const std::string text = source.readText();
    const std::vector<std::string_view> all = lines(text);
    const std::vector<bool> ahead = otherLinesAhead(all);
    OptionalValues optional(source);
    NordicReader reader(optional);
    source.readEach(
        all.size(), [](std::size_t i) { return linePlace(i + 1); },
        [&](std::size_t i) {
            optional.setLine(i + 1);
            reader.read(all[i], ahead[i]);
        });
    Contents contents = namedByTime(reader.take());
    if (contents.events.empty()) {
        throw Error("no event could be read; each must start with a line of type 1");
    }
    return contents;
}

} // namespace

const Format nordicFormat{"Nordic", isNordic, readNordic};

} // namespace hodos
