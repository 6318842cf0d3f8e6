// ISF and IMS1.0 bulletins. `Event` opens an event, and a line of column titles opens each block in it.

#include "core/formats/bulletins/isf_event.h"
#include "core/support/text.h"

#include <utility>

namespace hodos {
namespace {

enum class IsfBlock : std::uint8_t { Outside, Untitled, Origins, Magnitudes, Phases, Unread };

/// Whether the line starts with these words, which are in lower case, in either case.
bool opensWith(const std::vector<std::string_view>& fields, std::initializer_list<std::string_view> wanted) {
    return fields.size() >= wanted.size() && std::equal(wanted.begin(), wanted.end(), fields.begin(),
                                                        [](std::string_view word, std::string_view field) {
                                                            return word.size() == field.size() &&
                                                                   word == lowercase(field);
                                                        });
}

std::optional<IsfBlock> isfBlockTitled(const std::vector<std::string_view>& fields) {
    if (opensWith(fields, {"date", "time", "err"})) {
        return IsfBlock::Origins;
    }
    if (opensWith(fields, {"magnitude", "err"})) {
        return IsfBlock::Magnitudes;
    }
    if (opensWith(fields, {"sta", "dist"})) {
        return IsfBlock::Phases;
    }
    const bool isUnread = opensWith(fields, {"year", "volume"}) || opensWith(fields, {"effects"}) ||
                          opensWith(fields, {"net", "chan"});
    return isUnread ? std::optional(IsfBlock::Unread) : std::nullopt;
}

/// A saved web page has links around ids and codes. The sign of a magnitude's bound has no letter after it.
std::string withoutHtmlTags(std::string_view line) {
    std::string plain;
    for (std::size_t at = 0; at < line.size(); ++at) {
        const bool mayOpen = line[at] == '<' && at + 1 < line.size() &&
                             (isLetter(line[at + 1]) || line[at + 1] == '/' || line[at + 1] == '!');
        if (const std::size_t end = mayOpen ? line.find('>', at) : std::string_view::npos;
            end != std::string_view::npos) {
            at = end;
        } else {
            plain += line[at];
        }
    }
    return plain;
}

class IsfReader {
public:
    explicit IsfReader(Source& source) : lines_(source) {}

    Contents read() {
        lines_.readAll([this](std::string_view line) { readLine(withoutHtmlTags(line)); });
        endEvent();
        return lines_.finish(std::move(events_));
    }

private:
    void readLine(std::string_view line) {
        const std::vector<std::string_view> fields = words(line);
        if (fields.empty() || line.starts_with('#')) {
            return;
        }
        if (opensWith(fields, {"data_type"}) || (fields.size() == 1 && opensWith(fields, {"stop"}))) {
            endEvent();
            inOtherData_ = fields.size() > 1 && !opensWith(fields, {"data_type", "bulletin"}) &&
                           !opensWith(fields, {"data_type", "event"});
        } else if (inOtherData_) {
            return;
        } else if (opensWith(fields, {"event"})) {
            startEvent(fields);
        } else if (const auto block = isfBlockTitled(fields)) {
            startBlock(*block);
        } else if (block_ != IsfBlock::Outside && block_ != IsfBlock::Unread) {
            readData(line);
        }
    }

    void startEvent(const std::vector<std::string_view>& fields) {
        endEvent();
        block_ = IsfBlock::Untitled;
        current_.event().hasLocalId = true;
        if (fields.size() > 1) {
            current_.event().id = fields[1];
            current_.event().description = joined({fields.begin() + 2, fields.end()}, " ");
        }
    }

    void startBlock(IsfBlock block) {
        // An event has one block of origins, so the line that opens the next event must have been lost.
        if (block == IsfBlock::Origins && (block_ == IsfBlock::Magnitudes || block_ == IsfBlock::Phases ||
                                           !current_.event().origins.empty())) {
            lines_.warn("these origins have no Event line, and are read as a new event");
            endEvent();
        }
        block_ = block;
        current_.startBlock();
    }

    void readData(std::string_view line) {
        if (std::string_view text = trimmed(line); text.starts_with('(')) {
            text.remove_suffix(text.ends_with(')') ? 1 : 0);
            current_.readComment(trimmed(text.substr(1)), lines_);
        } else if (const Card card(line);
                   block_ == IsfBlock::Phases || (card.at(31) == ':' && card.at(34) == ':')) {
            // A phase is known by its time too, in case the block's title was lost.
            current_.readPhase(card, lines_);
        } else if (block_ == IsfBlock::Magnitudes) {
            current_.readMagnitude(card, lines_);
        } else {
            current_.readOrigin(card, lines_);
        }
    }

    void endEvent() {
        events_.push_back(std::exchange(current_, {}).finish(lines_));
        block_ = IsfBlock::Outside;
    }

    BulletinLines lines_;
    std::vector<Event> events_;
    IsfEvent current_;
    IsfBlock block_ = IsfBlock::Outside;
    bool inOtherData_ = false; ///< A message may hold waveforms or station lists too.
};

bool isIsf(const Source& source) {
    return std::ranges::any_of(lines(source.headAsText()), [](std::string_view line) {
        const std::vector<std::string_view> fields = words(line);
        // The bulletins of GSE2 have other columns.
        return opensWith(fields, {"date", "time", "err", "rms", "latitude", "longitude", "smaj"}) ||
               (opensWith(fields, {"data_type", "bulletin"}) &&
                lowercase(line).find("gse") == std::string::npos);
    });
}

} // namespace

const Format isfFormat{"ISF", isIsf, [](Source& source) { return IsfReader(source).read(); }};

} // namespace hodos
