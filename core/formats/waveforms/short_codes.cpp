#include "core/formats/waveforms/short_codes.h"

#include "core/support/text.h"

#include <fmt/format.h>

#include <set>

namespace hodos {

namespace {

/// The code's end, which mostly holds its number or its component. If that is taken, a counter replaces its
/// start.
std::string unusedShortCode(std::string code, std::size_t width, const std::set<std::string>& taken) {
    constexpr std::string_view digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    code.erase(0, code.size() - width);
    std::string candidate = code.substr(std::min(code.find_first_not_of("._- "), width - 1));
    for (std::size_t counter = 1; taken.contains(candidate); ++counter) {
        candidate = code;
        for (std::size_t rest = counter, i = 0; rest > 0; rest /= digits.size(), ++i) {
            if (i == width) {
                throw Error(fmt::format(
                    "there are too many different codes for a field of {} characters; select fewer", width));
            }
            candidate[i] = digits[rest % digits.size()];
        }
    }
    return candidate;
}

} // namespace

std::map<ChannelId, ChannelId> shortCodes(const std::vector<ChannelId>& ids, const CodeWidths& widths,
                                          Diagnostics& diagnostics) {
    constexpr std::array fields{&ChannelId::network, &ChannelId::station, &ChannelId::location,
                                &ChannelId::channel};
    std::map<ChannelId, ChannelId> fitted;
    for (const ChannelId& id : ids) {
        fitted.emplace(id, id);
    }
    std::vector<std::string> changes;
    for (std::size_t i = 0; i < fields.size(); ++i) {
        std::set<std::string> taken;
        for (const ChannelId& id : ids) {
            taken.insert(id.*fields.at(i));
        }
        std::map<std::string, std::string> shortened;
        for (auto& [id, result] : fitted) {
            std::string& code = result.*fields.at(i);
            if (code.size() > widths.at(i) && !shortened.contains(code)) {
                shortened[code] = *taken.insert(unusedShortCode(code, widths.at(i), taken)).first;
                changes.push_back(fmt::format("{} as {}", code, shortened[code]));
            }
            code = code.size() > widths.at(i) ? shortened[code] : code;
        }
    }
    if (!changes.empty()) {
        diagnostics.push_back(
            {Severity::Warning, "", "",
             "codes that are too long for the format are written shorter: " + joined(changes, ", ")});
    }
    return fitted;
}

} // namespace hodos
