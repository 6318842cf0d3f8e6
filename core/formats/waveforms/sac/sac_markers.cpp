#include "core/formats/waveforms/sac/sac_markers.h"

#include "core/support/text.h"

#include <fmt/core.h>

namespace hodos {
namespace {

/// How many characters at the front of `text` spell a phase.
std::size_t phaseLength(std::string_view text) {
    for (const std::string_view surfaceWave : {"Lg", "Rg", "LR", "LQ"}) {
        if (text.starts_with(surfaceWave)) {
            return surfaceWave.size();
        }
    }
    if (text.find_first_of("PSps") != 0) {
        return 0;
    }
    std::size_t length = 1;
    while (length < text.size()) {
        const std::string_view rest = text.substr(length);
        // A numeral inside a name is a depth; at its end it is a weight.
        const std::size_t digits = std::min(rest.find_first_not_of("0123456789"), rest.size());
        if (rest.starts_with("dif")) {
            length += rest.starts_with("diff") ? 4U : 3U;
        } else if (rest.starts_with("df") || rest.starts_with("ab") || rest.starts_with("ac")) {
            length += 2;
        } else if (digits > 0 ? rest.find_first_of("PSps") == digits
                              : rest.find_first_of("PSKIJcimngby*") == 0) {
            length += digits + 1;
        } else {
            break;
        }
    }
    return length;
}

/// Reads onset, phase, first motion and weight, as in `IPU0`, `iP_C`, `eS` and `PKiKP`.
std::optional<Pick> parseLabel(std::string_view label) {
    const auto takeOneOf = [&label](std::string_view letters) {
        const bool found = label.find_first_of(letters) == 0;
        label.remove_prefix(found ? 1 : 0);
        return found;
    };
    Pick pick;
    if (takeOneOf("iI")) {
        pick.onset = Onset::Impulsive;
    } else if (takeOneOf("eE")) {
        pick.onset = Onset::Emergent;
    }
    pick.phase = label.substr(0, phaseLength(label));
    label.remove_prefix(pick.phase.size());
    takeOneOf("_ ");
    if (takeOneOf("CU+")) {
        pick.polarity = Polarity::Positive;
    } else if (takeOneOf("D-")) {
        pick.polarity = Polarity::Negative;
    } else if (takeOneOf("X?")) {
        pick.polarity = Polarity::Undecidable;
    }
    takeOneOf("_ ");
    if (label.size() == 1 && label[0] >= '0' && label[0] <= '4') {
        pick.weight = label[0] - '0';
        label = {};
    }
    return label.empty() && !pick.phase.empty() ? std::optional(pick) : std::nullopt;
}

} // namespace

std::optional<std::string> sacLabelOf(const Pick& pick) {
    constexpr std::size_t width = 8;
    std::string marks = pick.polarity ? std::string(1, "UD?"[static_cast<std::size_t>(*pick.polarity)]) : "";
    if (pick.weight || !pick.isUsable()) {
        marks += (marks.empty() ? " " : "") + std::to_string(std::min(weightClass(pick), Pick::worstWeight));
    }
    const std::string onset = pick.onset == Onset::Impulsive ? "I" : pick.onset == Onset::Emergent ? "E" : "";
    const std::string plain = pick.phase + marks;
    const std::array labels{onset + plain, plain};
    // The longest that fits, and that reads back as the same phase.
    for (const std::string& label : labels) {
        if (const auto back = parseLabel(label); label.size() <= width && back && back->phase == pick.phase) {
            return label;
        }
    }
    return pick.phase.size() <= width && pick.isUsable() ? std::optional(pick.phase) : std::nullopt;
}

std::vector<Pick> sacPicks(const SacHeader& header, Time reference, const Segment& segment, Source& source) {
    std::vector<Pick> picks;
    const auto add = [&](std::optional<double> seconds, const std::string& label) {
        if (!seconds || label.empty()) {
            return;
        }
        if (auto pick = parseLabel(label)) {
            pick->channel = segment.id;
            pick->time = reference.plusSeconds(*seconds);
            picks.push_back(*pick);
        } else {
            source.note("", "SAC markers whose label is not just a phase name are not taken as picks");
        }
    };
    // A is SAC's first arrival, but some programs write 0 or B there for "none".
    const auto firstArrivalS = header.seconds(SacHeader::Real::A);
    const std::string firstLabel = header.text(SacHeader::Text::Ka);
    if (!firstLabel.empty() ||
        (firstArrivalS && reference.plusSeconds(*firstArrivalS) > segment.grid.start)) {
        add(firstArrivalS, firstLabel.empty() ? "P" : firstLabel);
    }
    for (std::size_t i = 0; i < SacHeader::markerCount; ++i) {
        add(header.seconds(SacHeader::Real::T0, i), header.text(SacHeader::Text::Kt0, i));
    }
    return picks;
}

std::vector<HeaderMarker> unlabelledSacMarkers(const SacHeader& header, Time reference,
                                               const ChannelId& channel, Source& source) {
    std::vector<HeaderMarker> markers;
    for (std::size_t i = 0; i < SacHeader::markerCount; ++i) {
        const auto seconds = header.seconds(SacHeader::Real::T0, i);
        const Time time = reference.plusSeconds(seconds.value_or(0));
        if (seconds && header.text(SacHeader::Text::Kt0, i).empty() && time != Time::earliest() &&
            time != Time::latest()) {
            markers.push_back({channel, 'T' + std::to_string(i), time});
            source.note("",
                        fmt::format("SAC marker T{0} has no label, so it is a pick only once it is given a "
                                    "meaning, in the Event menu or with --markers T{0}=S",
                                    i));
        }
    }
    return markers;
}

} // namespace hodos
