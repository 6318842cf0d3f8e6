#include "app/network/station_service.h"

#include "app/network/reply_reader.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"

#include <future>

namespace hodos {

namespace {

Parameters selectionParameters(const Selection& selection) {
    Parameters all = spanParameters(selection.span);
    const ChannelId& codes = selection.codes;
    for (const auto& [name, patterns] : {std::pair("network", codes.network),
                                         {"station", codes.station},
                                         {"location", codes.location},
                                         {"channel", codes.channel}}) {
        if (patterns != "*") {
            all.emplace_back(name, patterns);
        }
    }
    return all;
}

/// One station service's list of channels.
class ChannelListing {
public:
    ChannelListing(HttpClient& client, const Route& route, const Selection& wanted)
        : client_(client), route_(route), wanted_(wanted) {}

    /// Without `selections` it asks for all that is wanted.
    void list(const GeoBox& wholeBox, const std::vector<Selection>& all) {
        constexpr double narrowestShare = 1.0 / 32;
        widestDeg_ = std::max(widestDeg_, wholeBox.latitudesDeg.size());
        std::vector<std::pair<GeoBox, std::vector<Selection>>> waiting{{wholeBox, all}};
        while (!waiting.empty()) {
            const auto [box, selections] = waiting.back();
            waiting.pop_back();
            try {
                std::ranges::move(readReply(client_.send(request(box, selections)),
                                            {&stationXmlFormat, &stationTableFormat}, "", diagnostics_)
                                      .epochs,
                                  std::back_inserter(epochs_));
            } catch (const FetchError& error) {
                const Interval& latitudes = box.latitudesDeg;
                if (error.asksForLess() && selections.size() > 1) {
                    const auto halves = halved(selections).value();
                    waiting.emplace_back(box, halves.back());
                    waiting.emplace_back(box, halves.front());
                } else if (error.asksForLess() && latitudes.size() > narrowestShare * widestDeg_) {
                    waiting.emplace_back(GeoBox{{latitudes.middle(), latitudes.high}, box.longitudesDeg},
                                         selections);
                    waiting.emplace_back(GeoBox{{latitudes.low, latitudes.middle()}, box.longitudesDeg},
                                         selections);
                } else if (error.refusesParameters() && std::exchange(usesOptions_, false)) {
                    waiting.emplace_back(box, selections);
                } else {
                    throw;
                }
            }
        }
    }

    [[nodiscard]] const std::vector<ChannelEpoch>& epochs() const { return epochs_; }
    [[nodiscard]] const Diagnostics& diagnostics() const { return diagnostics_; }

private:
    [[nodiscard]] HttpRequest request(const GeoBox& box, const std::vector<Selection>& selections) const {
        Parameters options{{"level", "channel"}};
        if (usesOptions_) {
            options.emplace_back("format", "text");
        }
        if (usesOptions_ || selections.empty()) {
            std::ranges::copy(boxParameters(box), std::back_inserter(options));
        }
        for (const auto& option : usesOptions_ ? route_.options : Parameters()) {
            if (std::ranges::count(options, option.first, &Parameters::value_type::first) == 0) {
                options.push_back(option);
            }
        }
        if (!selections.empty()) {
            return {toQt(route_.stationUrl), QByteArray::fromStdString(postBody(options, selections))};
        }
        std::ranges::copy(selectionParameters(wanted_), std::back_inserter(options));
        return {urlWith(route_.stationUrl, options)};
    }

    HttpClient& client_;
    const Route& route_;
    const Selection& wanted_;
    bool usesOptions_ = true; ///< Servers need not know text, nor take a box in a POST.
    double widestDeg_ = 0;
    std::vector<ChannelEpoch> epochs_;
    Diagnostics diagnostics_;
};

class StationSearch {
public:
    struct Found {
        std::vector<OfferedChannel> channels{};
        Diagnostics diagnostics{};
        bool wasAnswered = false;

        void add(Found more) {
            std::ranges::move(more.channels, std::back_inserter(channels));
            std::ranges::move(more.diagnostics, std::back_inserter(diagnostics));
            wasAnswered = wasAnswered || more.wasAnswered;
        }
    };

    StationSearch(HttpClient& client, const RecordWish& wish)
        : client_(client), wanted_(wish.broadSelection()),
          boxes_(GeoBox::about(wish.origin.epicentre, wish.withinKm).cutAtDateLine()) {}

    /// All at once, since each host has its own limits.
    template <class Item, class Asker>
    [[nodiscard]] static Found askEach(const std::vector<Item>& items, Asker ask) {
        constexpr std::size_t mostAtOnce = 16;
        Found all;
        for (std::size_t first = 0; first < items.size(); first += mostAtOnce) {
            std::vector<std::future<Found>> answers;
            for (std::size_t i = first; i < std::min(items.size(), first + mostAtOnce); ++i) {
                answers.push_back(std::async(std::launch::async, ask, std::cref(items[i])));
            }
            std::ranges::for_each(answers, [&](std::future<Found>& answer) { all.add(answer.get()); });
        }
        return all;
    }

    [[nodiscard]] Found ask(const DataCentre& centre) const {
        if (!centre.isRouter()) {
            return askService({centre.queryUrl(Service::Station), centre.queryUrl(Service::Dataselect)}, {});
        }
        try {
            const bool isEida = centre.services.contains(Service::EidaRouting);
            std::vector<Route> routes = isEida
                                            ? routesFrom(centre, {{"service", "station"}, {"format", "post"}})
                                            : routesFrom(centre, {{"format", "request"}});
            std::erase_if(routes, [](const Route& route) {
                return route.stationUrl.empty() || route.selections.empty();
            });
            const std::vector<Route> dataRoutes =
                isEida && !routes.empty()
                    ? routesFrom(centre, {{"service", "dataselect"}, {"format", "post"}})
                    : std::vector<Route>();
            Found found = askEach(routes, [&](const Route& route) { return askService(route, dataRoutes); });
            found.wasAnswered = found.wasAnswered || routes.empty();
            return found;
        } catch (const Error& error) {
            return {.diagnostics = {{Severity::Warning, centre.name, "", error.what()}}};
        }
    }

private:
    [[nodiscard]] std::vector<Route> routesFrom(const DataCentre& router, Parameters parameters) const {
        std::ranges::copy(selectionParameters(wanted_), std::back_inserter(parameters));
        Parameters boxed = parameters;
        std::ranges::copy(
            boxParameters(boxes_.size() == 1 ? boxes_.front() : GeoBox{boxes_.front().latitudesDeg}),
            std::back_inserter(boxed));
        QByteArray body;
        try {
            body = client_.send({urlWith(router.url, boxed)});
        } catch (const FetchError& error) {
            if (!error.refusesParameters()) {
                throw;
            }
            body = client_.send({urlWith(router.url, parameters)});
        }
        std::vector<Route> routes = parseRoutes(body.toStdString());
        for (Route& route : routes) {
            route.stationUrl = client_.secured(route.stationUrl);
            route.dataUrl = client_.secured(route.dataUrl);
            for (Selection& selection : route.selections) {
                selection.span = wanted_.span;
            }
        }
        return routes;
    }

    [[nodiscard]] Holder holderOf(const ChannelId& id, const Route& route,
                                  const std::vector<Route>& dataRoutes) const {
        const auto own = std::ranges::find_if(dataRoutes, [&](const Route& each) {
            return !each.dataUrl.empty() &&
                   std::ranges::any_of(each.selections,
                                       [&](const Selection& selection) { return selection.matches(id); });
        });
        std::string dataUrl = own != dataRoutes.end() ? own->dataUrl : route.dataUrl;
        if (dataUrl.empty()) {
            dataUrl = toQt(route.stationUrl).replace("/station/", "/dataselect/").toStdString();
        }
        return {client_.centreAt(toQt(dataUrl)).name, route.stationUrl, dataUrl};
    }

    [[nodiscard]] Found askService(const Route& route, const std::vector<Route>& dataRoutes) const {
        const std::string name = client_.centreAt(toQt(route.stationUrl)).name;
        ChannelListing listing(client_, route, wanted_);
        Found found;
        try {
            std::ranges::for_each(boxes_, [&](const GeoBox& box) { listing.list(box, route.selections); });
            found.wasAnswered = true;
        } catch (const FetchError& error) {
            found.diagnostics.push_back(
                {Severity::Warning, name, "", std::string("no list of stations: ") + error.what()});
        }
        for (const Diagnostic& diagnostic : listing.diagnostics()) {
            found.diagnostics.push_back({diagnostic.severity, name, diagnostic.place, diagnostic.cause});
        }
        for (const ChannelEpoch& epoch : listing.epochs()) {
            const bool isSameSensor =
                !found.channels.empty() && found.channels.back().epoch.id.sensor() == epoch.id.sensor();
            found.channels.push_back(
                {epoch, isSameSensor ? found.channels.back().holder : holderOf(epoch.id, route, dataRoutes)});
        }
        return found;
    }

    HttpClient& client_;
    Selection wanted_;
    std::vector<GeoBox> boxes_;
};

} // namespace

std::vector<OfferedStation> searchStations(HttpClient& client, const std::vector<DataCentre>& centres,
                                           const RecordWish& wish, Diagnostics& diagnostics) {
    const StationSearch search(client, wish);
    const StationSearch::Found found =
        StationSearch::askEach(centres, [&](const DataCentre& centre) { return search.ask(centre); });
    if (!found.wasAnswered) {
        std::vector<std::string> causes;
        std::ranges::transform(found.diagnostics, std::back_inserter(causes),
                               [](const Diagnostic& each) { return describe(each); });
        throw Error(joined(causes, "; "));
    }
    std::ranges::copy(found.diagnostics, std::back_inserter(diagnostics));
    return offeredStations(found.channels, wish, diagnostics);
}

} // namespace hodos
