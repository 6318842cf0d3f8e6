#include "core/formats/phase_files/fields.h"

#include "core/support/text.h"

#include <fmt/core.h>

namespace hodos {

Card::Card(std::string_view line) : line_(line) {
    starts_.reserve(line.size() + 1);
    for (std::size_t i = 0; i < line.size(); ++i) {
        if (i == 0 || (static_cast<unsigned char>(line[i]) & 0xC0) != 0x80) {
            starts_.push_back(i);
        }
    }
    starts_.push_back(line.size());
}

char Card::at(std::size_t column) const {
    return column < starts_.size() ? line_[starts_[column - 1]] : ' ';
}

std::string Card::text(std::size_t first, std::size_t last) const {
    last = std::min(last, starts_.size() - 1);
    return first > last ? ""
                        : std::string(trimmed(std::string_view(line_).substr(
                              starts_[first - 1], starts_[last] - starts_[first - 1])));
}

std::optional<double> Card::number(std::size_t first, std::size_t last, int impliedDecimals) const {
    const std::string field = text(first, last);
    if (field.empty()) {
        return std::nullopt;
    }
    const double value = numberField(field, fmt::format("columns {}-{}:", first, last));
    return field.find('.') == std::string::npos ? value / std::pow(10, impliedDecimals) : value;
}

int Card::integer(std::size_t first, std::size_t last) const {
    const std::string field = text(first, last);
    return field.empty() ? 0 : integerField(field, fmt::format("columns {}-{}:", first, last));
}

std::optional<double> optionalNumber(const Card& card, std::size_t first, std::size_t last,
                                     OptionalValues& optional, int impliedDecimals) {
    if (card.text(first, last).find_first_not_of('*') == std::string::npos) {
        return std::nullopt;
    }
    return optional([&] { return card.number(first, last, impliedDecimals); });
}

double numberField(std::string_view text, std::string_view what) {
    const auto value = parseNumber(text);
    if (!value) {
        throw Error(fmt::format("{} '{}' is not a number", what, text));
    }
    return *value;
}

int integerField(std::string_view text, std::string_view what) {
    const auto value = parseInteger(text);
    if (!value) {
        throw Error(fmt::format("{} '{}' is not a whole number", what, text));
    }
    return *value;
}

Time timeAfter(const CivilTime& minute, double seconds) {
    constexpr Interval plausibleS{-3600, 50 * 3600};
    const auto start = Time::fromCivil(minute);
    if (!start || !plausibleS.contains(seconds)) {
        throw Error(fmt::format("there is no time {:04}-{:02}-{:02} {:02}:{:02} plus {} s", minute.year,
                                minute.month, minute.day, minute.hour, minute.minute, seconds));
    }
    return start->plusSeconds(seconds);
}

std::optional<Onset> onsetOfLetter(char letter) {
    if (letter == 'I' || letter == 'i') {
        return Onset::Impulsive;
    }
    return letter == 'E' || letter == 'e' ? std::optional(Onset::Emergent) : std::nullopt;
}

std::optional<Polarity> polarityOfLetter(char letter) {
    const auto isOneOf = [letter](std::string_view letters) {
        return letters.find(letter) != std::string_view::npos;
    };
    if (isOneOf("CcUu+")) {
        return Polarity::Positive;
    }
    if (isOneOf("Dd-")) {
        return Polarity::Negative;
    }
    // "Noisy" and "nodal".
    return isOneOf("NZ") ? std::optional(Polarity::Undecidable) : std::nullopt;
}

void setWeightDigit(Pick& pick, char digit) {
    if (digit == ' ') {
        return;
    }
    const int code = integerField({&digit, 1}, "the weight");
    pick.weight = code == Pick::lagOnlyWeight ? code : std::min(code, Pick::worstWeight);
    if (pick.weight != code) {
        addRemark(pick, "weight code", code, "");
    }
}

void addRemark(Pick& pick, std::string_view name, std::optional<double> value, std::string_view unit) {
    if (value) {
        pick.comment += fmt::format("{}{} {}{}", pick.comment.empty() ? "" : "; ", name, *value, unit);
    }
}

std::vector<std::string_view> firstLines(const Source& source, bool withComments) {
    constexpr std::size_t most = 8;
    std::vector<std::string_view> first;
    for (const std::string_view line : lines(source.headAsText())) {
        if (first.size() < most && !trimmed(line).empty() &&
            (withComments || !trimmed(line).starts_with('#'))) {
            first.push_back(line);
        }
    }
    return first;
}

bool readsAny(const std::vector<std::string_view>& lines, const std::function<void(std::string_view)>& read) {
    return std::any_of(lines.begin(), lines.end(), [&](std::string_view line) {
        try {
            read(line);
            return true;
        } catch (const Error&) {
            return false;
        }
    });
}

void readLines(Source& source, const std::function<void(std::string_view)>& read) {
    OptionalValues unused(source);
    readLines(source, unused, read);
}

void readLines(Source& source, OptionalValues& optional, const std::function<void(std::string_view)>& read) {
    const std::string text = source.readText();
    const std::vector<std::string_view> all = lines(text);
    source.readEach(
        all.size(), [](std::size_t i) { return linePlace(i + 1); },
        [&](std::size_t i) {
            optional.setLine(i + 1);
            read(all[i]);
        });
}

Contents namedByTime(std::vector<Event> events) {
    std::erase_if(events, [](const Event& event) {
        return event.picks.empty() && event.origins.empty() && !event.statedTime;
    });
    for (Event& event : events) {
        if (event.id.empty()) {
            event.id =
                eventIdFor(event.originTime().value_or(event.statedTime.value_or(event.pickedSpan().start)));
            event.hasLocalId = true;
        }
    }
    return {.events = std::move(events)};
}

} // namespace hodos
