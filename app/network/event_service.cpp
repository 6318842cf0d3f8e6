#include "app/network/event_service.h"

#include "app/network/reply_reader.h"
#include "core/catalog/catalog.h"
#include "core/catalog/identity.h"
#include "core/fetch/fetch_folder.h"
#include "core/formats/quakeml/quakeml_writer.h"
#include "core/support/text.h"

#include <sstream>

namespace hodos {

namespace {

class EventSearch {
public:
    EventSearch(HttpClient& client, const DataCentre& catalogue, const EventQuery& query,
                Diagnostics& diagnostics)
        : client_(client), catalogue_(catalogue), query_(query), diagnostics_(diagnostics) {}

    /// Halves the time until the server is content.
    void search(const GeoBox& box, const TimeSpan& whole) {
        constexpr double shortestS = 60;
        std::vector<TimeSpan> waiting{whole};
        while (!waiting.empty()) {
            const TimeSpan span = waiting.back();
            waiting.pop_back();
            try {
                if (takePages(box, span)) {
                    continue;
                }
            } catch (const FetchError& error) {
                if (error.refusesParameters() && !error.asksForLess() && !hasAnswered_ &&
                    form_ + 1 < forms.size()) {
                    ++form_;
                    waiting.push_back(span);
                    continue;
                }
                if (!error.asksForLess() || span.seconds() < shortestS) {
                    throw;
                }
            }
            if (span.seconds() < shortestS) {
                throw FetchError("it gives the same page of events again and again");
            }
            const Time middle = span.start.plusSeconds(span.seconds() / 2).rounded(0);
            waiting.insert(waiting.end(), {{middle, span.end}, {span.start, middle}});
        }
    }

    /// Servers search a box and may round their limits, so the query is applied again.
    [[nodiscard]] std::vector<Event> takeMatches() {
        std::vector<Event> events;
        for (auto& [id, event] : found_) {
            const auto time = event.originTime();
            const Magnitude* size = event.magnitude();
            // A magnitude is given more finely than some catalogues compare it.
            const bool isOfSize = size == nullptr || Interval{query_.leastMagnitude.value_or(-infinity),
                                                              query_.mostMagnitude.value_or(infinity)}
                                                         .padded(0.05)
                                                         .contains(size->value);
            if (time && query_.span.contains(*time) && isOfSize &&
                (!query_.near || query_.near->contains(event.origin()->epicentre))) {
                events.push_back(std::move(event));
            }
        }
        std::ranges::stable_sort(events, {}, &Event::originTime);
        return events;
    }

private:
    /// Servers need know neither text nor pages.
    struct Form {
        bool isText = false;
        bool isPaged = false;
    };
    static const std::array<Form, 4> forms;
    static constexpr std::size_t pageSize = 1000;
    static constexpr std::size_t mostEvents = 200'000;

    [[nodiscard]] Parameters parameters(const GeoBox& box, const TimeSpan& span, std::size_t taken) const {
        Parameters all = spanParameters(span);
        std::ranges::copy(boxParameters(box), std::back_inserter(all));
        for (const auto& [name, limit] :
             {std::pair("minmagnitude", query_.leastMagnitude), {"maxmagnitude", query_.mostMagnitude}}) {
            if (limit) {
                all.emplace_back(name, fixed(*limit, 2));
            }
        }
        all.emplace_back("orderby", "time-asc");
        if (forms.at(form_).isText) {
            all.emplace_back("format", "text");
        }
        if (forms.at(form_).isPaged) {
            all.insert(all.end(),
                       {{"limit", std::to_string(pageSize)}, {"offset", std::to_string(taken + 1)}});
        }
        return all;
    }

    [[nodiscard]] std::vector<Event> pageAfter(const GeoBox& box, const TimeSpan& span, std::size_t taken) {
        try {
            const QByteArray body =
                client_.send({urlWith(catalogue_.queryUrl(Service::Event), parameters(box, span, taken))});
            hasAnswered_ = true;
            return readReply(body, {&quakeMlFormat, &eventTableFormat}, catalogue_.name, diagnostics_).events;
        } catch (const FetchError& error) {
            // After a short page, an offset beyond the end may be refused.
            if (taken % pageSize != 0 && error.refusesParameters()) {
                return {};
            }
            throw;
        }
    }

    /// False if the server ignores the offset. A short page is not trusted to be the last, since a server may
    /// have a smaller limit of its own.
    bool takePages(const GeoBox& box, const TimeSpan& span) {
        std::set<std::string> seen;
        for (std::size_t taken = 0;;) {
            std::vector<Event> page = pageAfter(box, span, taken);
            const std::size_t seenBefore = seen.size();
            for (Event& event : page) {
                const std::string key = event.about.id.empty() ? event.id : event.about.id;
                seen.insert(key);
                found_.insert_or_assign(key, std::move(event));
            }
            if (found_.size() > mostEvents) {
                throw FetchError("more than " + counted(mostEvents, "event") + " match; narrow the search");
            }
            if (seen.size() == seenBefore || page.size() > pageSize || !forms.at(form_).isPaged) {
                // A page of a round size that comes twice has been cut at a limit.
                constexpr std::size_t roundSize = 50;
                return !forms.at(form_).isPaged || page.empty() || page.size() > pageSize ||
                       page.size() % roundSize != 0;
            }
            taken += page.size();
        }
    }

    HttpClient& client_;
    const DataCentre& catalogue_;
    const EventQuery& query_;
    Diagnostics& diagnostics_;
    std::size_t form_ = 0;
    bool hasAnswered_ = false;
    std::map<std::string, Event> found_;
};

const std::array<EventSearch::Form, 4> EventSearch::forms{
    {{true, true}, {false, true}, {true, false}, {false, false}}};

std::optional<FetchedEvent> eventOfReply(const QByteArray& body, const std::string& id,
                                         const std::string& subject, Diagnostics& diagnostics) {
    const std::vector<Event> events = readReply(body, {&quakeMlFormat}, subject, diagnostics).events;
    // A catalogue may know an event by several ids, and answer with another of them.
    if (events.size() == 1) {
        return FetchedEvent{events.front(), body.toStdString()};
    }
    const auto index = indexOfEvent(events, id);
    return index ? std::optional(FetchedEvent::of(events[*index])) : std::nullopt;
}

QByteArray askForEvent(HttpClient& client, const DataCentre& catalogue, const std::string& id) {
    // USGS refuses `includearrivals`, and gives the picks unasked.
    Parameters parameters{{"eventid", id}, {"includearrivals", "true"}, {"includeallmagnitudes", "true"}};
    while (true) {
        try {
            return client.send({urlWith(catalogue.queryUrl(Service::Event), parameters)});
        } catch (const FetchError& error) {
            if (!error.refusesParameters()) {
                throw;
            }
            if (parameters.size() == 1) {
                throw FetchError(
                    error.what() +
                    std::string("; if it cannot look an event up by its id, give the origin instead"));
            }
            parameters.pop_back();
        }
    }
}

} // namespace

std::vector<Event> searchEvents(HttpClient& client, const DataCentre& catalogue, const EventQuery& query,
                                Diagnostics& diagnostics) {
    EventSearch search(client, catalogue, query, diagnostics);
    try {
        // Every server must know a box, but not a circle.
        for (const GeoBox& box :
             (query.near ? GeoBox::about(query.near->centre, query.near->radiusKm) : GeoBox())
                 .cutAtDateLine()) {
            search.search(box, query.span);
        }
    } catch (const FetchError& error) {
        throw Error(catalogue.name + ": " + error.what());
    }
    return search.takeMatches();
}

FetchedEvent FetchedEvent::of(const Event& event) {
    FetchedEvent fetched{event, ""};
    identify(fetched.event);
    std::ostringstream stream;
    Diagnostics untold;
    writeQuakeMl(stream, {&fetched.event, 1}, untold);
    fetched.quakeMl = stream.str();
    return fetched;
}

std::optional<FetchedEvent> FetchedEvent::keptIn(const std::filesystem::path& folder, const std::string& id) {
    try {
        Diagnostics toldBefore;
        return eventOfReply(QByteArray::fromStdString(InputFile(eventFileIn(folder, id)).readAll(1)), id, "",
                            toldBefore);
    } catch (const Error&) {
        return std::nullopt;
    }
}

void FetchedEvent::keepIn(const std::filesystem::path& folder, const std::string& id) const {
    if (const auto kept = keptIn(folder, id); !kept || kept->quakeMl != quakeMl) {
        createFolders(folder);
        replaceFile(eventFileIn(folder, id), quakeMl);
    }
}

FetchedEvent fetchEvent(HttpClient& client, const DataCentre& catalogue, const std::string& id,
                        Diagnostics& diagnostics) {
    try {
        if (auto fetched =
                eventOfReply(askForEvent(client, catalogue, id), id, catalogue.name, diagnostics)) {
            return std::move(*fetched);
        }
        throw FetchError("it has no such event");
    } catch (const FetchError& error) {
        throw Error(catalogue.name + ", event " + id + ": " + error.what());
    }
}

} // namespace hodos
