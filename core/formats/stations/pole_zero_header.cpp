#include "core/formats/stations/pole_zero_header.h"

#include "core/formats/formats.h"
#include "core/support/text.h"

namespace hodos {
namespace {

/// The names that the SAC file of `X.SAC.pz`, `X.SAC_PZ`, `X.pz` or `SACPZ.X` may have.
std::vector<std::string> sacNamesFor(const std::string& name) {
    std::vector<std::string> stems{name.substr(0, name.rfind('.'))};
    for (const std::string_view suffix : {"_pz", "_pzs", "pz", "_sacpz"}) {
        if (lowercase(name).ends_with(suffix)) {
            stems.push_back(name.substr(0, name.size() - suffix.size()));
        }
    }
    for (const std::string_view prefix : {"sac_pzs_", "sac_pz_", "sacpz.", "sacpz_", "pz_", "pz."}) {
        if (lowercase(name).starts_with(prefix)) {
            stems.push_back(name.substr(prefix.size()));
        }
    }
    std::vector<std::string> names;
    for (const char* extension : {"", ".SAC", ".sac"}) {
        for (const std::string& stem : stems) {
            names.push_back(stem + extension);
        }
    }
    return names;
}

std::optional<ChannelId> channelOfSacBeside(const std::filesystem::path& path) {
    for (const std::string& name : sacNamesFor(path.filename().string())) {
        if (std::error_code ignored; std::filesystem::is_regular_file(path.parent_path() / name, ignored)) {
            if (Source beside(path.parent_path() / name); sacFormat.recognises(beside)) {
                const Contents records = sacFormat.read(beside);
                return records.segments.empty() ? std::nullopt : std::optional(records.segments.front().id);
            }
        }
    }
    return std::nullopt;
}

/// `NET.STA.LOC.CHA` anywhere among the parts of a name.
std::optional<ChannelId> channelAmong(const std::vector<std::string_view>& parts) {
    for (std::size_t i = 3; i < parts.size(); ++i) {
        if (parts[i].size() == 3 && uppercase(parts[i]) != "SAC" && uppercase(parts[i]) != "PZS" &&
            parts[i - 1].size() <= 2 && !parts[i - 2].empty() && parts[i - 3].size() <= 2) {
            return ChannelId{std::string(parts[i - 3]), std::string(parts[i - 2]), locationCode(parts[i - 1]),
                             std::string(parts[i])};
        }
    }
    return std::nullopt;
}

} // namespace

void PoleZeroHeader::addComment(std::string_view comment) {
    const std::vector<std::string_view> parts = words(comment);
    if (parts.empty()) {
        return;
    }
    const std::string key = lowercase(parts[0].substr(0, parts[0].find(':')));
    const std::string_view rest =
        comment.substr(static_cast<std::size_t>(parts[0].data() - comment.data()) + key.size());
    const std::size_t colon = rest.find(':');
    const std::size_t labelSize = colon < rest.find_first_of("0123456789") ? colon + 1 : 0;
    // A free remark, such as "Station response for the L4C", starts with a key too.
    const std::size_t wordCount = words(rest.substr(labelSize)).size();
    const bool isCode =
        key == "station" || key == "network" || key == "channel" || key == "component" || key == "location";
    const bool isUnit = uppercase(rest).find("UNIT") != std::string::npos;
    if ((isCode && labelSize == 0 && wordCount > 1) || (key == "input" && !isUnit && wordCount > 1)) {
        return;
    }
    fields_.try_emplace(
        key, Field{uppercase(rest.substr(0, labelSize)), std::string(trimmed(rest.substr(labelSize)))});
}

std::string PoleZeroHeader::text(std::initializer_list<const char*> keys) const {
    for (const char* key : keys) {
        if (const auto found = fields_.find(key); found != fields_.end()) {
            return found->second.text;
        }
    }
    return {};
}

std::optional<double> PoleZeroHeader::number(std::initializer_list<const char*> keys) const {
    constexpr double undefined = -12345;
    const std::string written = text(keys);
    for (const std::string_view word : words(written)) {
        if (!word.starts_with('(')) { // "RATE (HZ) 100"
            return parseNumber(word) == undefined ? std::nullopt : parseNumber(word);
        }
    }
    return std::nullopt;
}

std::string PoleZeroHeader::label(const char* key) const {
    const auto found = fields_.find(key);
    return found == fields_.end() ? "" : found->second.label;
}

std::optional<ChannelId> channelByName(const std::filesystem::path& path) {
    if (auto beside = channelOfSacBeside(path)) {
        return beside;
    }
    const std::string name = path.filename().string();
    if (const std::vector<std::string_view> parts = split(name, '_');
        name.starts_with("SAC_PZs_") && parts.size() >= 5) {
        const std::string_view location = parts.size() > 5 ? parts[5].substr(0, parts[5].find('.')) : "";
        return ChannelId{std::string(parts[2]), std::string(parts[3]),
                         location.size() == 2 ? locationCode(location) : "",
                         std::string(parts[4].substr(0, 3))};
    }
    const auto dotted = channelAmong(split(name, '.'));
    return dotted ? dotted : channelAmong(split(std::string_view(name).substr(0, name.find('.')), '_'));
}

} // namespace hodos
