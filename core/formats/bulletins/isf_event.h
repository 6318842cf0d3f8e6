#pragma once

#include "core/formats/bulletins/event_draft.h"
#include "core/formats/bulletins/isf_lines.h"

#include <map>

namespace hodos {

/// Gathers one event of an ISF bulletin from its lines.
class IsfEvent {
public:
    [[nodiscard]] Event& event() { return draft_.event(); }

    void startBlock();
    // Each throws `Error` for a line that is of no use.
    void readOrigin(const Card& card, BulletinLines& file);
    void readMagnitude(const Card& card, BulletinLines& file);
    void readPhase(const Card& card, BulletinLines& file);

    /// A comment is about the line before it.
    void readComment(std::string_view text, BulletinLines& file);
    [[nodiscard]] Event finish(BulletinLines& file);

private:
    enum class Subject : std::uint8_t { Event, Origin, Magnitude, Pick, Lost };

    struct Listed {
        IsfOriginLine line;
        std::optional<std::size_t> index; ///< Among the event's origins, if it has coordinates.
        std::size_t lineNumber = 0;
    };

    [[nodiscard]] const Listed* numbered(const std::string& number) const;

    /// The one marked, or else the last; but a hypocentre with a place goes before a centroid or a bare time.
    [[nodiscard]] const Listed* prime();
    [[nodiscard]] int rankOf(const Listed& origin);
    [[nodiscard]] std::string idOf(const Listed* origin);
    [[nodiscard]] static std::string keyOf(const IsfPhaseLine& line);

    /// The pick, if another origin's block has listed it already.
    [[nodiscard]] std::pair<std::size_t, bool> repeatOf(const IsfPhaseLine& line) const;

    std::string& commentOfSubject();

    /// The format marks none. Those of the preferred origin go first, then Mw, then the first listed.
    void preferMagnitude();

    EventDraft draft_;
    std::vector<Listed> origins_;
    std::map<std::string, std::size_t> byNumber_;
    std::optional<std::size_t> markedPrime_;
    std::optional<std::string> namedOrigin_; ///< That of this block's phases, if it is not the prime one.
    std::map<std::string, std::pair<std::size_t, std::size_t>> firstListings_; ///< A pick's index and block.
    std::size_t block_ = 0;
    std::size_t lastPick_ = 0;
    Subject subject_ = Subject::Event;
};

} // namespace hodos
