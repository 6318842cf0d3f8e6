// HYPO71 phase cards (Lee and Lahr 1975): a station's P and S on one card, and an instruction card, whose
// station is blank, after each event.

#include "core/formats/formats.h"
#include "core/formats/phase_files/fields.h"
#include "core/formats/phase_files/fitting.h"
#include "core/formats/phase_files/writers.h"

#include <fmt/core.h>

#include <ostream>

namespace hodos {
namespace {

/// Years have two digits.
constexpr int firstYear = 1960;
constexpr int hypo71Decimals = 2;

/// From the four columns of a remark: onset, phase, first motion, weight.
Pick hypo71Pick(const Card& card, std::size_t remark, const char* phase, Time time) {
    Pick pick{.channel = {.station = card.text(1, 4)},
              .phase = phase,
              .time = time,
              .onset = onsetOfLetter(card.at(remark)),
              .polarity = polarityOfLetter(card.at(remark + 2))};
    setWeightDigit(pick, card.at(remark + 3));
    return pick;
}

std::vector<Pick> onsetsOn(const Card& card) {
    if (card.text(10, 11).empty() || card.text(18, 19).empty() ||
        std::string_view("Pp ").find(card.at(6)) == std::string_view::npos) {
        throw Error("expected P in column 6 and yymmddhhmm in columns 10-19");
    }
    const CivilTime hour{firstYear + (card.integer(10, 11) + 100 - firstYear % 100) % 100,
                         card.integer(12, 13), card.integer(14, 15), card.integer(16, 17)};
    // All cards of an event have one hour, so minutes run on to 99.
    const int minutes = card.integer(18, 19);
    if (minutes < 0) {
        throw Error("columns 18-19: the minute is negative");
    }
    const double correctionS = card.number(66, 70, hypo71Decimals).value_or(0);
    const auto pS = card.number(20, 24, hypo71Decimals);
    const auto sS = card.number(32, 36, hypo71Decimals);
    // Unused fields are often filled with zeros, so 0 seconds counts as a pick only if it has a remark.
    std::vector<Pick> picks;
    if (pS && (*pS != 0 || !card.text(5, 6).empty())) {
        picks.push_back(
            hypo71Pick(card, 5, "P", timeAfter(hour, *pS + correctionS).plusSeconds(60 * minutes)));
    }
    if (sS && (*sS != 0 || !card.text(37, 38).empty())) {
        picks.push_back(
            hypo71Pick(card, 37, "S", timeAfter(hour, *sS + correctionS).plusSeconds(60 * minutes)));
    }
    if (picks.empty()) {
        throw Error("the card has no seconds in columns 20-24 or 32-36");
    }
    addRemark(picks.front(), "includes a time correction of",
              correctionS != 0 ? std::optional(correctionS) : std::nullopt, " s");
    return picks;
}

std::vector<Pick> picksOf(const Card& card, OptionalValues& optional) {
    std::vector<Pick> picks = onsetsOn(card);
    if (const auto peakToPeakMm = optionalNumber(card, 44, 47, optional); peakToPeakMm > 0) {
        picks.front().reading = {*peakToPeakMm / 2, "mm",
                                 optionalNumber(card, 48, 50, optional, hypo71Decimals)};
    }
    addRemark(picks.front(), "coda", optionalNumber(card, 71, 75, optional), " s");
    return picks;
}

bool isHypo71(const Source& source) {
    return readsAny(firstLines(source), [](std::string_view line) {
        const Card card(line);
        if (card.text(1, 4).empty() || card.text(5, 8).empty() || card.text(20, 24).empty()) {
            throw Error("no phase card");
        }
        std::ignore = onsetsOn(card);
    });
}

Contents readHypo71(Source& source) {
    std::vector<Event> events(1);
    OptionalValues optional(source);
    readLines(source, optional, [&](std::string_view line) {
        if (const Card card(line); card.text(1, 4).empty()) {
            events.emplace_back();
        } else if (!line.starts_with('#')) {
            const std::vector<Pick> picks = picksOf(card, optional);
            events.back().picks.insert(events.back().picks.end(), picks.begin(), picks.end());
        }
    });
    return namedByTime(std::move(events));
}

struct CardPicks {
    std::optional<Pick> p;
    std::optional<Pick> s;

    /// The earlier of the two times, which determines the card's minute.
    [[nodiscard]] Time first() const {
        return std::min(p ? p->time : Time::latest(), s ? s->time : Time::latest());
    }
};

/// An S whose seconds would not fit the card's five columns gets a card of its own.
std::vector<CardPicks> paired(std::vector<Pick> picks) {
    constexpr double longestLagS = 900;
    std::stable_partition(picks.begin(), picks.end(), [](const Pick& pick) { return pick.phase == "P"; });
    std::vector<CardPicks> cards;
    for (const Pick& pick : picks) {
        const auto partner = std::find_if(cards.begin(), cards.end(), [&](const CardPicks& card) {
            return pick.phase == "S" && !card.s && card.p->channel.station == pick.channel.station &&
                   card.p->channel.network == pick.channel.network &&
                   std::abs(pick.time.secondsSince(card.p->time)) < longestLagS;
        });
        CardPicks& card = partner != cards.end() ? *partner : cards.emplace_back();
        (pick.phase == "P" ? card.p : card.s) = pick;
    }
    return cards;
}

/// HYPO71 deletes a card whose hour is not the first card's, so minutes count on from the event's first hour.
CivilTime cardMinute(const SplitTime& start, const SplitTime& eventStart, Losses& losses) {
    constexpr int mostMinutes = 99;
    const double minutes =
        eventStart.minute.minute + start.minuteStart.secondsSince(eventStart.minuteStart) / 60;
    if (minutes > mostMinutes) {
        losses.count("card", "too late for the hour of the event's first card, which HYPO71 will delete");
        return start.minute;
    }
    CivilTime minute = eventStart.minute;
    minute.minute = static_cast<int>(std::lround(minutes));
    return minute;
}

std::string cardText(const CardPicks& card, Time eventStart, const Aliases& stations, Losses& losses) {
    const SplitTime start(card.first(), hypo71Decimals);
    const CivilTime at = cardMinute(start, {eventStart, hypo71Decimals}, losses);
    if (at.year < firstYear || at.year >= firstYear + 100) {
        losses.count("card",
                     fmt::format("outside {} to {}, whose century is lost", firstYear, firstYear + 99));
    }
    const auto remark = [&](const Pick& pick) {
        return fmt::format("{}{}{}{}", onsetLetter(pick, ' '), pick.phase, polarityLetter(pick, "UDN "),
                           statedWeight(pick, losses));
    };
    const auto seconds = [&](const Pick& pick) {
        const double value = pick.time.rounded(hypo71Decimals).secondsSince(start.minuteStart);
        if (value >= 100) {
            losses.count("time",
                         "of 100 s or more written in hundredths without a point, as Fortran reads F5.2");
        }
        return value < 100 ? fmt::format("{:05.2f}", value) : fmt::format("{:5.0f}", 100 * value);
    };
    std::string text = fmt::format("{:<4}{} {:02}{:02}{:02}{:02}{:02}{}",
                                   stations((card.p ? card.p : card.s)->channel.sensor().stationText()),
                                   card.p ? remark(*card.p) : "   4", at.year % 100, at.month, at.day,
                                   at.hour, at.minute, card.p ? seconds(*card.p) : "00.00");
    if (card.s) {
        text += fmt::format("{:7}{}{}", "", seconds(*card.s), remark(*card.s));
    }
    return text;
}

} // namespace

const Format hypo71Format{"HYPO71 phases", isHypo71, readHypo71};

void writeHypo71(std::ostream& stream, std::span<const Event> events, Diagnostics& diagnostics) {
    Losses losses("HYPO71", diagnostics);
    losses.tellLacking(events,
                       {Detail::Network, Detail::Location, Detail::Channel, Detail::Uncertainty,
                        Detail::QuestionableOnset, Detail::Mode, Detail::Author, Detail::Filter,
                        Detail::Comment, Detail::Reading, Detail::Origin, Detail::Magnitude},
                       hypo71Decimals);
    const Aliases stations = stationAliases(events, 4, false, losses);
    for (const Event& block : earthquakesOf(events)) {
        const std::vector<CardPicks> cards = paired(firstArrivalsOf(block, losses));
        Time start = Time::latest();
        for (const CardPicks& card : cards) {
            start = std::min(start, card.first());
        }
        for (const CardPicks& card : cards) {
            stream << cardText(card, start, stations, losses) << '\n';
        }
        // Columns 18 and 19: use S, and leave the depth free.
        stream << (cards.empty() ? "" : "                 10\n");
    }
    losses.finish();
}

} // namespace hodos
