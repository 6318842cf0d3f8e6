// SAC pole-zero files: responses to displacement, under comments that may give channel, epoch and
// coordinates.

#include "core/formats/formats.h"
#include "core/model/time_text.h"
#include "core/support/text.h"

#include <map>

namespace hodos {
namespace {

using Fields = std::map<std::string, std::string>;

/// `* Network (KNETWK): IU` or `* NETWORK IU`, keyed by the first word in lower case.
void addField(Fields& fields, std::string_view comment) {
    const std::vector<std::string_view> parts = words(comment);
    if (parts.empty()) {
        return;
    }
    const std::string key = lowercase(parts[0].substr(0, parts[0].find(':')));
    std::string_view value =
        comment.substr(static_cast<std::size_t>(parts[0].data() - comment.data()) + key.size());
    const std::size_t colon = value.find(':');
    if (colon < value.find_first_of("0123456789")) {
        value.remove_prefix(colon + 1);
    }
    fields.try_emplace(key, trimmed(value));
}

/// A file without a header: the channel of the SAC file that it is named after, or the one that its name
/// spells.
std::optional<ChannelId> channelByName(const std::filesystem::path& path) {
    if (std::error_code ignored;
        std::filesystem::is_regular_file(std::filesystem::path(path).replace_extension(), ignored)) {
        if (Source beside(std::filesystem::path(path).replace_extension()); sacFormat.recognises(beside)) {
            const Contents records = sacFormat.read(beside);
            return records.segments.empty() ? std::nullopt : std::optional(records.segments.front().id);
        }
    }
    const std::string name = path.filename().string();
    if (const std::vector<std::string_view> parts = split(name, '_');
        name.starts_with("SAC_PZs_") && parts.size() >= 5) {
        return ChannelId{std::string(parts[2]), std::string(parts[3]),
                         parts.size() > 5 && parts[5].size() == 2 ? locationCode(parts[5]) : "",
                         std::string(parts[4].substr(0, 3))};
    }
    const std::vector<std::string_view> parts = split(name, '.');
    for (std::size_t i = 3; i < parts.size(); ++i) {
        if (parts[i].size() == 3 && parts[i - 1].size() <= 2 && parts[i - 3].size() <= 2) {
            return ChannelId{std::string(parts[i - 3]), std::string(parts[i - 2]), locationCode(parts[i - 1]),
                             std::string(parts[i])};
        }
    }
    return std::nullopt;
}

/// One response, with the comments above it.
struct Block {
    std::size_t line = 1;
    Fields fields;
    std::vector<std::string_view> body;

    [[nodiscard]] std::string field(const char* key, const char* otherKey) const {
        const auto found = fields.contains(key) ? fields.find(key) : fields.find(otherKey);
        return found == fields.end() ? std::string() : found->second;
    }

    /// Zeros and poles that are counted but not listed are at the origin.
    [[nodiscard]] PolesZeros roots() const {
        constexpr int mostRoots = 100;
        PolesZeros found;
        std::vector<Complex>* list = nullptr;
        std::size_t listed = 0;
        for (const std::string_view text : body) {
            const std::vector<std::string_view> parts = words(text);
            const std::string keyword = lowercase(parts[0]);
            const double second = parts.size() >= 2 ? parseNumber(parts[1]).value_or(notANumber) : notANumber;
            if (!std::isnan(second) && keyword == "constant") {
                found.factor = second;
            } else if (second >= 0 && second <= mostRoots && (keyword == "zeros" || keyword == "poles")) {
                list = keyword == "zeros" ? &found.zeros : &found.poles;
                list->assign(static_cast<std::size_t>(second), 0);
                listed = 0;
            } else if (const auto real = parseNumber(parts[0]);
                       real && !std::isnan(second) && list && listed < list->size()) {
                (*list)[listed++] = {*real, second};
            } else {
                throw Error("'" + std::string(trimmed(text)) +
                            "' is no count, constant, or root within its count");
            }
        }
        return found;
    }

    [[nodiscard]] ChannelEpoch epoch(Source& source) const {
        const std::string start = field("start", "effective");
        const std::string end = field("end", "enddate");
        ChannelEpoch epoch{.id = {field("network", "knetwk"), field("station", "kstnm"),
                                  locationCode(field("location", "khole")), field("component", "channel")},
                           .span = {start.empty() ? Time::earliest() : parseEpochBound(start),
                                    end.empty() || !isDigit(end[0]) ? Time::latest() : parseEpochBound(end)},
                           .fromHeader = true};
        if (epoch.id.station.empty()) {
            const auto named = channelByName(source.file().path());
            if (!named) {
                throw Error("nothing says which channel this is for; name the file NET.STA.LOC.CHA.pz, or as "
                            "its SAC file with .pz added");
            }
            source.note("", "it has no header, so its channel is taken from its name");
            epoch.id = *named;
        }
        const auto latitude = parseNumber(field("latitude", "lat-seed"));
        if (const auto longitude = parseNumber(field("longitude", "long-seed")); latitude && longitude) {
            epoch.site =
                Site{GeoPoint::checked(*latitude, *longitude), parseNumber(field("elevation", "elev-seed"))};
        }
        // The key is the first word of "INPUT UNIT".
        const std::string stated = field("input", "input");
        const auto unit = stated.empty()
                              ? InputUnit()
                              : InputUnit::parse(lowercase(stated).starts_with("unit")
                                                     ? stated.substr(stated.find_first_of(" \t") + 1)
                                                     : stated);
        if (const PolesZeros shape = roots(); unit && shape.factor != 0) {
            epoch.response = std::make_shared<const Response>(Response{*unit, {{shape}}});
        }
        return epoch;
    }
};

bool isPoleZero(const Source& source) {
    for (const std::string_view line : lines(source.headAsText())) {
        const auto parts = words(line);
        if (!parts.empty() && !parts[0].starts_with('*')) {
            const std::string keyword = lowercase(parts[0]);
            return (keyword == "zeros" || keyword == "poles" || keyword == "constant") && parts.size() == 2 &&
                   parseNumber(parts[1]);
        }
    }
    return false;
}

Contents readPoleZero(Source& source) {
    const std::string text = source.readText();
    std::vector<Block> blocks(1);
    std::size_t lineNumber = 0;
    for (const std::string_view line : lines(text)) {
        ++lineNumber;
        if (trimmed(line).starts_with('*')) {
            if (!blocks.back().body.empty()) {
                blocks.push_back({lineNumber});
            }
            addField(blocks.back().fields, trimmed(line).substr(1));
        } else if (!trimmed(line).empty()) {
            blocks.back().body.push_back(line);
        }
    }
    std::erase_if(blocks, [](const Block& block) { return block.body.empty(); });
    Contents contents;
    source.readEach(
        blocks.size(), [&](std::size_t i) { return "the response from " + linePlace(blocks[i].line); },
        [&](std::size_t i) { contents.epochs.push_back(blocks[i].epoch(source)); });
    return contents;
}

} // namespace

const Format poleZeroFormat{"SAC pole-zero", isPoleZero, readPoleZero};

} // namespace hodos
