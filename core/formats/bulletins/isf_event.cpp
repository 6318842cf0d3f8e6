#include "core/formats/bulletins/isf_event.h"

#include "core/catalog/readings.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <utility>

namespace hodos {

void IsfEvent::startBlock() {
    subject_ = Subject::Event;
    namedOrigin_.reset();
    ++block_;
}

void IsfEvent::readOrigin(const Card& card, BulletinLines& file) {
    subject_ = Subject::Lost;
    if (origins_.size() >= EventDraft::mostOrigins) {
        throw Error(fmt::format("the event has more than {} origins", EventDraft::mostOrigins));
    }
    IsfOriginLine line = readIsfOrigin(card, file);
    std::optional<std::size_t> index;
    if (line.origin) {
        index = draft_.add(*std::exchange(line.origin, std::nullopt));
    }
    byNumber_.emplace(line.number, origins_.size());
    origins_.push_back({std::move(line), index, file.lineNumber()});
    subject_ = Subject::Origin;
}

void IsfEvent::readMagnitude(const Card& card, BulletinLines& file) {
    subject_ = Subject::Lost;
    IsfMagnitudeLine line = readIsfMagnitude(card, file);
    line.magnitude.originId = idOf(numbered(line.originNumber));
    draft_.add(std::move(line.magnitude));
    subject_ = Subject::Magnitude;
}

void IsfEvent::readPhase(const Card& card, BulletinLines& file) {
    subject_ = Subject::Lost;
    const Listed* origin = namedOrigin_ ? numbered(*namedOrigin_) : prime();
    const Listed* dated = origin ? origin : prime();
    IsfPhaseLine line = readIsfPhase(card, dated ? std::optional(dated->line.time) : std::nullopt, file);
    const auto [repeated, isRepeat] = repeatOf(line);
    if (line.amplitude) {
        const std::string id =
            "amplitude/" + digestOf(card.text(1, 5) + card.text(20, 40) + card.text(84, 125));
        line.amplitude->reading.about.id = id;
        if (line.magnitude) {
            line.magnitude->amplitudeId = id;
        }
    }
    if (line.magnitude) {
        line.magnitude->originId = idOf(origin);
        draft_.add(*line.magnitude);
    }
    if (!line.pick) {
        if (line.amplitude) {
            draft_.add(*line.amplitude);
        }
        subject_ = Subject::Event;
        return;
    }
    line.pick->reading = line.amplitude ? std::optional(line.amplitude->reading) : std::nullopt;
    lastPick_ = isRepeat ? repeated : draft_.add(*line.pick);
    firstListings_.try_emplace(keyOf(line), lastPick_, block_);
    if (origin && origin->index) {
        draft_.tie(lastPick_, *origin->index, std::move(line.arrival));
    }
    subject_ = Subject::Pick;
}

void IsfEvent::readComment(std::string_view text, BulletinLines& file) {
    const std::vector<std::string_view> fields = words(text);
    const std::string keyword = fields.empty() ? "" : lowercase(fields[0]);
    if (keyword == "#origid" && fields.size() > 1) {
        namedOrigin_ = fields[1];
        if (!numbered(*namedOrigin_)) {
            file.warn(fmt::format("the event has no origin {}; these phases are read without their residuals",
                                  fields[1]));
        }
    } else if (keyword == "#prime") {
        if (subject_ == Subject::Origin) {
            markedPrime_ = origins_.size() - 1;
        } else {
            file.warn("the prime origin could not be read, so the last one is preferred");
        }
    } else if (keyword == "#centroid" && subject_ == Subject::Origin && origins_.back().index) {
        event().origins.back().isCentroid = true;
    } else if (subject_ != Subject::Lost) {
        std::string& comment = commentOfSubject();
        comment += (comment.empty() ? "" : "\n") + std::string(text);
    }
}

Event IsfEvent::finish(BulletinLines& file) {
    if (const Listed* preferred = prime()) {
        event().type = preferred->line.eventType;
        if (preferred->line.typeIsSuspected && !event().type.empty()) {
            event().about.comment += std::string(event().about.comment.empty() ? "" : "\n") +
                                     "The event's type is only suspected.";
        }
        event().preferredOriginId = idOf(preferred);
        event().statedTime = event().origins.empty() ? std::optional(preferred->line.time) : std::nullopt;
    }
    for (const Listed& origin : origins_) {
        if (!origin.index && !event().origins.empty()) {
            file.warn("the origin has no coordinates; left out", origin.lineNumber);
        }
    }
    preferMagnitude();
    Event whole = draft_.take();
    adoptAgencyUses(whole);
    return whole;
}

const IsfEvent::Listed* IsfEvent::numbered(const std::string& number) const {
    const auto found = byNumber_.find(number);
    return found != byNumber_.end() ? &origins_[found->second] : nullptr;
}

const IsfEvent::Listed* IsfEvent::prime() {
    if (markedPrime_ && origins_[*markedPrime_].index) {
        return &origins_[*markedPrime_];
    }
    const Listed* best = nullptr;
    for (const Listed& origin : origins_) {
        best = !best || rankOf(origin) >= rankOf(*best) ? &origin : best;
    }
    return best;
}

int IsfEvent::rankOf(const Listed& origin) {
    if (!origin.index) {
        return 0;
    }
    return event().origins[*origin.index].isCentroid ? 1 : 2;
}

std::string IsfEvent::idOf(const Listed* origin) {
    return origin && origin->index ? event().origins[*origin->index].about.id : "";
}

std::string IsfEvent::keyOf(const IsfPhaseLine& line) {
    return fmt::format("{} {} {}", line.number, line.pick->channel.station, line.pick->time.nanoseconds());
}

std::pair<std::size_t, bool> IsfEvent::repeatOf(const IsfPhaseLine& line) const {
    const auto found =
        line.pick && !line.number.empty() ? firstListings_.find(keyOf(line)) : firstListings_.end();
    return found != firstListings_.end() ? std::pair(found->second.first, found->second.second != block_)
                                         : std::pair<std::size_t, bool>(0, false);
}

std::string& IsfEvent::commentOfSubject() {
    if (subject_ == Subject::Origin && origins_.back().index) {
        return event().origins.back().about.comment;
    }
    if (subject_ == Subject::Magnitude) {
        return event().magnitudes.back().about.comment;
    }
    return subject_ == Subject::Pick ? event().picks[lastPick_].comment : event().about.comment;
}

void IsfEvent::preferMagnitude() {
    const auto best = std::ranges::max_element(event().magnitudes, {}, [this](const Magnitude& magnitude) {
        return std::pair(magnitude.originId == event().preferredOriginId,
                         lowercase(magnitude.type).starts_with("mw"));
    });
    event().preferredMagnitudeId = best != event().magnitudes.end() ? best->about.id : "";
}

} // namespace hodos
