// SAC pole-zero files, for the station coordinates in their comment headers.

#include "core/io/formats.h"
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
    std::string_view value = trimmed(comment).substr(key.size());
    const std::size_t colon = value.find(':');
    if (colon < value.find_first_of("0123456789")) {
        value.remove_prefix(colon + 1);
    }
    fields.try_emplace(key, trimmed(value));
}

std::optional<ChannelEpoch> epochOf(const Fields& fields) {
    const auto field = [&](const char* key, const char* otherKey) {
        const auto found = fields.contains(key) ? fields.find(key) : fields.find(otherKey);
        return found == fields.end() ? std::string() : found->second;
    };
    const auto latitude = parseNumber(field("latitude", "lat-seed"));
    const auto longitude = parseNumber(field("longitude", "long-seed"));
    if (!latitude || !longitude || field("station", "kstnm").empty()) {
        return std::nullopt;
    }
    const std::string start = field("start", "effective");
    const std::string end = field("end", "enddate");
    return ChannelEpoch{
        .id = {field("network", "knetwk"), field("station", "kstnm"),
               locationCode(field("location", "khole")), field("component", "channel")},
        .span = {start.empty() ? Time::earliest() : parseEpochBound(start),
                 end.empty() || !isDigit(end[0]) ? Time::latest() : parseEpochBound(end)},
        .site = Site{GeoPoint::checked(*latitude, *longitude), parseNumber(field("elevation", "elev-seed"))},
        .fromHeader = true};
}

bool recognises(const Source& source) {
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

Contents read(Source& source) {
    const std::string text = source.readText();
    Contents contents;
    Fields fields;
    std::size_t lineNumber = 0;
    for (const std::string_view line : lines(text)) {
        ++lineNumber;
        if (trimmed(line).starts_with('*')) {
            addField(fields, trimmed(line).substr(1));
        } else if (!trimmed(line).empty() && !fields.empty()) {
            try {
                if (auto epoch = epochOf(fields)) {
                    contents.epochs.push_back(std::move(*epoch));
                }
            } catch (const Error& error) {
                source.warn("header above " + linePlace(lineNumber),
                            std::string(error.what()) + "; not used");
            }
            fields.clear();
        }
    }
    return contents;
}

} // namespace

const Format poleZeroFormat{"SAC pole-zero", recognises, read};

} // namespace hodos
