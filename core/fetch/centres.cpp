#include "core/fetch/centres.h"

#include "core/io/table_reader.h"
#include "core/support/text.h"

#include <algorithm>
#include <array>

namespace hodos {

namespace {

/// In the order of `Service`.
constexpr std::array<std::string_view, 5> serviceNames{"event", "station", "dataselect", "eida-routing",
                                                       "fedcatalog"};

std::string checkedAddress(std::string_view text) {
    if (text.find('@') != std::string_view::npos) {
        throw Error("an address must hold no user or password; those go in the file of credentials");
    }
    if (!isWebAddress(text) || text.find_first_of(" \t?#") != std::string_view::npos) {
        throw Error("'" + std::string(text) + "' is not an address like https://geofon.gfz.de");
    }
    text = text.substr(0, text.find("/fdsnws/"));
    text = text.substr(0, text.find_last_not_of('/') + 1);
    return std::string(text.ends_with("/fdsnws") ? text.substr(0, text.rfind('/')) : text);
}

std::set<Service> parseServices(const std::string& text) {
    std::set<Service> services;
    for (const std::string_view word : words(text)) {
        const auto* name = std::ranges::find(serviceNames, word);
        if (name == serviceNames.end()) {
            throw Error("'" + std::string(word) + "' is not one of " +
                        joined({serviceNames.begin(), serviceNames.end()}, ", "));
        }
        services.insert(static_cast<Service>(name - serviceNames.begin()));
    }
    return services;
}

Credential parseCredential(std::string_view line, const std::vector<DataCentre>& known) {
    const std::vector<std::string_view> parts = words(line);
    const auto restFrom = [&](std::size_t word) {
        return std::string(line.substr(static_cast<std::size_t>(parts[word].data() - line.data())));
    };
    const bool isDigest = parts.size() >= 4 && parts[1] == "digest";
    if (!isDigest && (parts.size() < 3 || parts[1] != "token")) {
        throw Error("write CENTRE digest USER PASSWORD, or CENTRE token FILE");
    }
    Credential credential;
    try {
        credential.url = centreNamed(known, parts[0]).url;
    } catch (const Error&) {
        throw Error("the first word is neither a listed centre nor an address");
    }
    if (isDigest) {
        credential.user = parts[2];
    }
    (isDigest ? credential.password : credential.tokenFile) = restFrom(isDigest ? 3 : 2);
    return credential;
}

} // namespace

std::string DataCentre::queryUrl(Service service) const {
    return isRouter() ? url
                      : url + "/fdsnws/" + std::string(serviceNames.at(static_cast<std::size_t>(service))) +
                            "/1/query";
}

std::string_view builtInCentresText() {
    return
#include "embedded_centres.inc"
        ;
}

std::vector<DataCentre> parseCentres(std::string_view text) {
    const TableReader table(text, {{{"name"}}, {{"url"}}});
    const auto name = table.column({{"name"}});
    const auto url = table.column({{"url"}});
    const auto offers = table.column({{"offers"}});
    const auto connections = table.column({{"connections"}});
    const auto rate = table.column({{"newpersecond"}});
    std::vector<DataCentre> centres;
    table.readAllRows([&](const TableReader::Row& row) {
        DataCentre centre{row.text(name), checkedAddress(row.text(url))};
        if (words(centre.name).size() != 1 || centre.name.find(',') != std::string::npos ||
            lowercase(centre.name) == allCentres) {
            throw Error("a centre's name must be one word, and not 'all'");
        }
        if (std::ranges::any_of(centres, [&](const DataCentre& other) {
                return lowercase(other.name) == lowercase(centre.name);
            })) {
            throw Error(centre.name + " is listed twice");
        }
        centre.services = row.text(offers).empty() ? centre.services : parseServices(row.text(offers));
        const double most = row.maybeNumber(connections).value_or(centre.mostConnections);
        centre.newConnectionsPerSecond = row.maybeNumber(rate).value_or(centre.newConnectionsPerSecond);
        if (most < 1 || most > 16 || centre.newConnectionsPerSecond < 0.01) {
            throw Error("connections must be from 1 to 16, and new_per_second at least 0.01");
        }
        centre.mostConnections = static_cast<int>(most);
        centres.push_back(std::move(centre));
    });
    return centres;
}

void writeCentres(std::ostream& stream, TableStyle style, const std::vector<DataCentre>& centres) {
    TableWriter table(stream, style,
                      {{"name", true}, {"url", true}, {"offers", true}, {"connections"}, {"new_per_second"}});
    for (const DataCentre& centre : centres) {
        std::vector<std::string> offers;
        for (const Service service : centre.services) {
            offers.emplace_back(serviceNames.at(static_cast<std::size_t>(service)));
        }
        table.addRow({centre.name, centre.url, joined(offers, " "), std::to_string(centre.mostConnections),
                      exact(centre.newConnectionsPerSecond)});
    }
}

bool isWebAddress(std::string_view text) {
    const std::string lower = lowercase(text);
    return lower.starts_with("http://") || lower.starts_with("https://");
}

DataCentre centreNamed(const std::vector<DataCentre>& known, std::string_view nameOrUrl) {
    const std::string_view asked = trimmed(nameOrUrl);
    const std::string url =
        isWebAddress(asked) || asked.find('@') != std::string_view::npos ? checkedAddress(asked) : "";
    std::vector<std::string> names;
    for (const DataCentre& centre : known) {
        if (centre.url == url || lowercase(centre.name) == lowercase(asked)) {
            return centre;
        }
        names.push_back(centre.name);
    }
    if (url.empty()) {
        throw Error("'" + std::string(asked) +
                    "' is neither an address that starts with https:// nor one of " + joined(names, ", "));
    }
    DataCentre centre{url, url};
    if (url.find("/eidaws/routing/") != std::string::npos) {
        centre.services = {Service::EidaRouting};
    } else if (url.find("/fedcatalog/") != std::string::npos) {
        centre.services = {Service::Fedcatalog};
    }
    return centre;
}

DataCentre catalogueNamed(const std::vector<DataCentre>& known, std::string_view nameOrUrl) {
    const auto first = std::ranges::find_if(
        known, [](const DataCentre& centre) { return centre.services.contains(Service::Event); });
    DataCentre centre = nameOrUrl.empty() && first != known.end() ? *first : centreNamed(known, nameOrUrl);
    if (!centre.services.contains(Service::Event)) {
        throw Error(centre.name + " has no catalogue of events");
    }
    return centre;
}

std::vector<DataCentre> recordCentresNamed(const std::vector<DataCentre>& known, std::string_view list) {
    std::vector<DataCentre> centres;
    for (const std::string& item : listItems(list)) {
        if (lowercase(item) == allCentres) {
            std::ranges::copy_if(known, std::back_inserter(centres), &DataCentre::isRouter);
        } else if (DataCentre centre = centreNamed(known, item);
                   centre.isRouter() || centre.services.contains(Service::Dataselect)) {
            centres.push_back(std::move(centre));
        } else {
            throw Error(centre.name + " has no records");
        }
    }
    if (centres.empty()) {
        throw Error("name a centre; 'all' needs a routing service in the list of centres");
    }
    return centres;
}

std::vector<Credential> parseCredentials(std::string_view text, const std::vector<DataCentre>& known) {
    std::vector<Credential> credentials;
    const std::vector<std::string_view> all = lines(text);
    for (std::size_t i = 0; i < all.size(); ++i) {
        try {
            if (const std::string_view line = trimmed(all[i]); !line.empty() && !line.starts_with('#')) {
                credentials.push_back(parseCredential(line, known));
            }
        } catch (const Error& error) {
            throw PlacedError(linePlace(i + 1), error.what());
        }
    }
    return credentials;
}

} // namespace hodos
