#include "core/fetch/selection.h"

#include "core/fetch/centres.h"
#include "core/model/time_text.h"
#include "core/support/diagnostic.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hodos {

namespace {

/// Four codes, and perhaps two times.
Selection routedSelection(const std::vector<std::string_view>& parts) {
    Selection selection{
        {std::string(parts[0]), std::string(parts[1]), locationCode(parts[2]), std::string(parts[3])}, {}};
    if (parts.size() == 6) {
        selection.span = {parts[4] == "*" ? Time::earliest() : parseEpochBound(parts[4]),
                          parts[5] == "*" ? Time::latest() : parseEpochBound(parts[5])};
    }
    return selection;
}

void takeRoutingLine(std::string_view line, std::vector<Route>& routes, Parameters& shared) {
    const std::size_t equals = line.find('=');
    const std::string key(line.substr(0, equals));
    const std::string value(equals == std::string_view::npos ? "" : line.substr(equals + 1));
    const std::vector<std::string_view> parts = words(line);
    if (isWebAddress(line)) {
        Route& route = routes.emplace_back();
        (line.find("/dataselect/") != std::string_view::npos ? route.dataUrl : route.stationUrl) = line;
    } else if (key == "DATACENTER") {
        routes.push_back({.options = shared});
    } else if (equals != std::string_view::npos && routes.empty() && parts.size() == 1) {
        shared.emplace_back(key, value);
    } else if (!routes.empty() && (key == "STATIONSERVICE" || key == "DATASELECTSERVICE")) {
        (key == "STATIONSERVICE" ? routes.back().stationUrl : routes.back().dataUrl) =
            value + (value.ends_with('/') ? "query" : "/query");
    } else if (!routes.empty() && (parts.size() == 4 || parts.size() == 6) &&
               equals == std::string_view::npos) {
        routes.back().selections.push_back(routedSelection(parts));
    } else if (equals == std::string_view::npos || routes.empty()) {
        throw Error("it is neither an address nor a selection of channels");
    }
}

} // namespace

bool Selection::matches(const ChannelId& id) const {
    const auto fits = [](const std::string& patterns, const std::string& code) {
        return std::ranges::any_of(split(patterns, ','), [&](std::string_view pattern) {
            return matchesGlob(locationCode(pattern), code);
        });
    };
    return fits(codes.network, id.network) && fits(codes.station, id.station) &&
           fits(codes.location, id.location) && fits(codes.channel, id.channel);
}

std::string serviceTimeText(Time time) {
    const std::string text = isoText(time.rounded(6));
    return text.substr(0, text.ends_with(".000000Z") ? text.find('.') : text.size() - 1);
}

Parameters spanParameters(const TimeSpan& span) {
    return {{"starttime", serviceTimeText(span.start)}, {"endtime", serviceTimeText(span.end)}};
}

Parameters boxParameters(const GeoBox& box) {
    Parameters parameters;
    for (const auto& [name, range, globe] : {std::tuple("latitude", box.latitudesDeg, GeoBox().latitudesDeg),
                                             {"longitude", box.longitudesDeg, GeoBox().longitudesDeg}}) {
        if (range != globe) {
            parameters.emplace_back(fmt::format("min{}", name), fixed(std::floor(range.low * 1e4) / 1e4, 4));
            parameters.emplace_back(fmt::format("max{}", name), fixed(std::ceil(range.high * 1e4) / 1e4, 4));
        }
    }
    return parameters;
}

std::string postBody(const Parameters& options, std::span<const Selection> selections) {
    std::string body;
    for (const auto& [key, value] : options) {
        body += fmt::format("{}={}\n", key, value);
    }
    for (const auto& [codes, span] : selections) {
        body += fmt::format("{} {} {} {} {} {}\n", codes.network, codes.station,
                            codes.location.empty() ? "--" : codes.location, codes.channel,
                            serviceTimeText(span.start), serviceTimeText(span.end));
    }
    return body;
}

std::optional<std::array<std::vector<Selection>, 2>> halved(const std::vector<Selection>& selections) {
    constexpr double shortestS = 20;
    if (selections.size() > 1) {
        const auto middle = selections.begin() + std::ssize(selections) / 2;
        return {{std::vector(selections.begin(), middle), std::vector(middle, selections.end())}};
    }
    const auto& [codes, span] = selections.at(0);
    if (span.seconds() < shortestS) {
        return std::nullopt;
    }
    const Time middle = span.start.plusSeconds(span.seconds() / 2).rounded(0);
    return {{std::vector<Selection>{{codes, {span.start, middle}}},
             std::vector<Selection>{{codes, {middle, span.end}}}}};
}

bool hasPlainCodes(const ChannelId& id) {
    const auto isPlain = [](const std::string& code, std::size_t shortest) {
        return code.size() >= shortest && code.size() <= 8 && std::ranges::all_of(code, [](char c) {
                   return isLetter(c) || isDigit(c) || c == '-' || c == '_';
               });
    };
    return isPlain(id.network, 1) && isPlain(id.station, 1) && isPlain(id.location, 0) &&
           isPlain(id.channel, 3);
}

std::vector<Route> parseRoutes(std::string_view text) {
    std::vector<Route> routes;
    Parameters shared;
    const std::vector<std::string_view> all = lines(text);
    for (std::size_t i = 0; i < all.size(); ++i) {
        try {
            if (const std::string_view line = trimmed(all[i]); !line.empty() && !line.starts_with('#')) {
                takeRoutingLine(line, routes, shared);
            }
        } catch (const Error& error) {
            throw Error(fmt::format("{} of the router's reply: {}", linePlace(i + 1), error.what()));
        }
    }
    return routes;
}

} // namespace hodos
