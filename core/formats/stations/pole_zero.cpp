// SAC pole-zero files: responses to displacement, under comments that may give channel, epoch and
// coordinates.

#include "core/formats/formats.h"
#include "core/formats/stations/pole_zero_header.h"
#include "core/formats/stations/stated_response.h"
#include "core/model/time_text.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hodos {
namespace {

constexpr std::string_view commentMarks = "*#";

std::vector<std::string_view> wordsBeforeComment(std::string_view line) {
    return words(line.substr(0, line.find_first_of(commentMarks)));
}

bool isPoleZeroKeyword(std::string_view word) {
    const std::string keyword = lowercase(word);
    return keyword == "zeros" || keyword == "poles" || keyword == "constant";
}

/// One response, with the comments above it.
struct Block {
    std::size_t line = 1;
    PoleZeroHeader header{};
    std::vector<std::string_view> body{};
    std::vector<std::string> keywords{}; ///< In lower case, in their order.
    bool endsInMidLine = false;

    [[nodiscard]] bool has(const std::string& keyword) const {
        return std::ranges::count(keywords, keyword) > 0;
    }

    /// Zeros and poles that are counted but not listed are at the origin.
    [[nodiscard]] PolesZeros roots() const {
        PolesZeros found;
        std::vector<Complex>* list = nullptr;
        std::size_t listed = 0;
        for (const std::string_view text : body) {
            const std::vector<std::string_view> parts = wordsBeforeComment(text);
            const std::string keyword = lowercase(parts[0]);
            const double second = parts.size() >= 2 ? parseNumber(parts[1]).value_or(notANumber) : notANumber;
            if (!std::isnan(second) && keyword == "constant") {
                found.factor = second;
            } else if (second >= 0 && second <= StatedResponse::mostRoots && isPoleZeroKeyword(keyword)) {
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
        checkEnd(found, list == &found.poles && listed < list->size());
        return found;
    }

    /// The format has no mark for its end, so a cut shows only by what is missing.
    void checkEnd(const PolesZeros& found, bool lacksPoles) const {
        if (!has("constant")) {
            throw Error("it has no CONSTANT");
        }
        if (keywords.back() != "constant" && (lacksPoles || !has("poles"))) {
            throw Error("it ends before its poles do");
        }
        const double implied = header.number({"a0"}).value_or(0) * header.number({"sensitivity"}).value_or(0);
        if (endsInMidLine && std::abs(found.factor) < std::abs(implied) / 2) {
            throw Error("it ends within its CONSTANT, which is less than A0 times the sensitivity");
        }
    }

    /// Throws `Error` if the body cannot be read.
    [[nodiscard]] StatedResponse response() const {
        // The key is the first word of "INPUT UNIT".
        std::string unit = header.text({"input"});
        if (lowercase(unit).starts_with("unit")) {
            unit = trimmed(std::string_view(unit).substr(std::min(unit.find_first_of(" \t"), unit.size())));
        }
        StatedResponse stated{{{.shape = roots(), .inputUnit = unit.empty() ? "M" : unit}}};
        // "SENSITIVITY : 3.4e9 (M/S)". Without its frequency it cannot be compared with the constant.
        const std::string sensitivity = header.text({"sensitivity"});
        if (const std::size_t open = sensitivity.find('(');
            open != std::string::npos && header.number({"sensitivity"}).value_or(0) != 0) {
            stated.sensitivity = header.number({"sensitivity"});
            stated.sensitivityUnit = sensitivity.substr(open + 1, sensitivity.rfind(')') - open - 1);
            // Writers put M for the input of every channel, also of a barometer.
            const auto sensed = InputUnit::parse(stated.sensitivityUnit);
            if (sensed && sensed->quantity == InputUnit::Quantity::Other) {
                stated.stages.front().inputUnit = stated.sensitivityUnit;
            }
        }
        return stated;
    }

    [[nodiscard]] ChannelEpoch epoch(Source& source) const {
        const std::string start = header.text({"start", "effective"});
        const std::string end = header.text({"end", "enddate"});
        ChannelEpoch epoch{.id = {header.text({"network", "knetwk"}), header.text({"station", "kstnm"}),
                                  locationCode(header.text({"location", "khole"})),
                                  header.text({"component", "channel"})},
                           .span = {start.empty() ? Time::earliest() : parseEpochBound(start),
                                    end.empty() || !isDigit(end[0]) ? Time::latest() : parseEpochBound(end)},
                           .fromHeader = true,
                           .rateHz = header.number({"sample", "rate"}),
                           .sensorModel = header.text({"insttype", "instrmnttype"})};
        if (epoch.id.station.empty()) {
            const auto named = channelByName(source.file().path());
            if (!named) {
                throw Error("nothing says which channel this is for; name the file NET.STA.LOC.CHA.pz, or as "
                            "its SAC file with .pz added");
            }
            source.note("", "it has no header, so its channel is taken from its name");
            epoch.id = *named;
        }
        const auto latitude = header.number({"latitude", "lat-seed"});
        if (const auto longitude = header.number({"longitude", "long-seed"}); latitude && longitude) {
            epoch.site =
                Site{GeoPoint::checked(*latitude, *longitude), header.number({"elevation", "elev-seed"})};
        }
        StatedResponse stated;
        try {
            stated = response();
        } catch (const Error& error) {
            source.warn("the response from " + linePlace(line), fmt::format("{}; left out", error.what()));
            stated.refuse(fmt::format("its pole-zero response cannot be read: {}", error.what()));
        }
        setResponse(epoch, std::move(stated));
        return epoch;
    }
};

/// A comment may stand anywhere, so only a keyword or a station that comes again starts another response.
std::vector<Block> poleZeroBlocks(std::string_view text) {
    std::vector<Block> blocks(1);
    Block next; // The comments since the last line of a body.
    const auto namesStation = [](const Block& block) {
        return !block.header.text({"station", "kstnm"}).empty();
    };
    std::size_t lineNumber = 0;
    for (const std::string_view line : lines(text)) {
        ++lineNumber;
        const std::vector<std::string_view> parts = wordsBeforeComment(line);
        if (parts.empty()) {
            next.header.addComment(trimmed(line).substr(trimmed(line).empty() ? 0 : 1));
            continue;
        }
        if (isPoleZeroKeyword(parts[0])) {
            if (blocks.back().has(lowercase(parts[0])) ||
                (namesStation(next) && namesStation(blocks.back()))) {
                blocks.push_back({next.line});
            }
            blocks.back().keywords.push_back(lowercase(parts[0]));
        }
        blocks.back().header.merge(std::move(next.header));
        blocks.back().body.push_back(line);
        blocks.back().endsInMidLine = line.data() + line.size() == text.data() + text.size();
        next = {lineNumber + 1};
    }
    if (namesStation(next)) {
        blocks.push_back(std::move(next));
    }
    return blocks;
}

bool isPoleZero(const Source& source) {
    for (const std::string_view line : lines(source.headAsText())) {
        if (const auto parts = wordsBeforeComment(line); !parts.empty()) {
            return isPoleZeroKeyword(parts[0]) && parts.size() == 2 && parseNumber(parts[1]);
        }
    }
    return false;
}

Contents readPoleZero(Source& source) {
    const std::string text = source.readText();
    const std::vector<Block> blocks = poleZeroBlocks(text);
    Contents contents;
    std::vector<PoleZeroHeader> headers;
    source.readEach(
        blocks.size(), [&](std::size_t i) { return "the response from " + linePlace(blocks[i].line); },
        [&](std::size_t i) {
            contents.epochs.push_back(blocks[i].epoch(source));
            headers.push_back(blocks[i].header);
        });
    setOrientations(contents.epochs, headers);
    return contents;
}

} // namespace

const Format poleZeroFormat{"SAC pole-zero", isPoleZero, readPoleZero};

} // namespace hodos
