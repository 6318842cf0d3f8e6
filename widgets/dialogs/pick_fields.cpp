#include "widgets/dialogs/pick_fields.h"

#include "core/model/time_text.h"
#include "core/support/diagnostic.h"
#include "core/support/text.h"
#include "widgets/dialogs/form_dialog.h"

#include <fmt/core.h>

namespace hodos {
namespace {

void setPhase(Pick& pick, const QString& text) {
    if (text.trimmed().isEmpty()) {
        throw Error("A pick needs a phase name.");
    }
    pick.phase = text.trimmed().toStdString();
}

/// A time of day alone means the one nearest to the pick, so that midnight is no obstacle.
void setTime(Pick& pick, const QString& text) {
    constexpr double dayS = 86'400;
    if (text.trimmed().indexOf(':') > 2 || !text.contains(':')) {
        pick.time = parseTime(text.toStdString());
        return;
    }
    const Time sameDay = parseTime(isoText(pick.time).substr(0, 11) + text.trimmed().toStdString());
    pick.time = sameDay.plusSeconds(dayS * std::round(pick.time.secondsSince(sameDay) / dayS));
}

template <std::optional<double> Pick::*Side>
PickField uncertaintyField(const QString& title) {
    return {title, [](const Pick& pick) { return exact(pick.*Side); },
            [](Pick& pick, const QString& text) {
                pick.*Side = checkedUncertaintyS(typedNumber(text, "The uncertainty"));
            }};
}

template <std::string Pick::*Member>
PickField textField(const QString& title) {
    return {title, [](const Pick& pick) { return pick.*Member; },
            [](Pick& pick, const QString& text) { pick.*Member = text.toStdString(); }};
}

std::string readingText(const Pick& pick) {
    if (!pick.reading) {
        return {};
    }
    const AmplitudeReading& reading = *pick.reading;
    return fmt::format("{:.4g} {}", reading.amplitude, reading.unit) +
           (reading.periodS ? fmt::format(" at {:.3g} s", *reading.periodS) : "");
}

} // namespace

std::span<const PickField> pickFields() {
    static const std::vector<PickField> fields{
        {"Phase", [](const Pick& pick) { return pick.phase; }, setPhase},
        {"Time (UTC)", [](const Pick& pick) { return isoText(pick.time); }, setTime},
        uncertaintyField<&Pick::lowerUncertaintyS>("Earlier by (s)"),
        uncertaintyField<&Pick::upperUncertaintyS>("Later by (s)"),
        {"Onset",
         [](const Pick& pick) { return onsetName(pick.onset); },
         [](Pick& pick, const QString& text) { pick.onset = parseOnset(text.toStdString()); },
         {"", "impulsive", "emergent", "questionable"}},
        {"First motion",
         [](const Pick& pick) { return polarityName(pick.polarity); },
         [](Pick& pick, const QString& text) { pick.polarity = parsePolarity(text.toStdString()); },
         {"", "positive", "negative", "undecidable"}},
        {"Weight",
         [](const Pick& pick) { return exact(pick.weight); },
         [](Pick& pick, const QString& text) { pick.weight = parseWeight(text.toStdString()); },
         {"", "0", "1", "2", "3", "4", "9"}},
        {"Mode",
         [](const Pick& pick) { return modeName(pick.mode); },
         [](Pick& pick, const QString& text) { pick.mode = parseMode(text.toStdString()); },
         {"manual", "automatic"}},
        textField<&Pick::author>("Author"),
        {"Channel", [](const Pick& pick) { return pick.channel.text(); }, nullptr},
        {"Filter", [](const Pick& pick) { return pick.filter; }, nullptr},
        {"Amplitude", readingText, nullptr},
        textField<&Pick::comment>("Comment"),
        {"Status",
         [](const Pick& pick) { return statusName(pick.status); },
         [](Pick& pick, const QString& text) { pick.status = parseStatus(text.toStdString()); },
         {"", "preliminary", "confirmed", "reviewed", "final", "rejected"}}};
    return fields;
}

} // namespace hodos
