#include "app/network/centre_settings.h"

#include "core/io/source.h"

#include <QDir>
#include <QStandardPaths>

namespace hodos {

namespace {

std::filesystem::path configurationFolder() {
    return QDir(QStandardPaths::writableLocation(QStandardPaths::GenericConfigLocation)).filesystemPath() /
           "Hodos";
}

template <class Parser>
auto parsedFile(const std::filesystem::path& path, Parser parse) {
    try {
        return parse(Source(path).readText());
    } catch (const Error& error) {
        throw Error(describe(failureOf(path, error, Severity::Error)));
    }
}

} // namespace

std::filesystem::path CentreSettings::centresFile() {
    return configurationFolder() / "centres.csv";
}

std::filesystem::path CentreSettings::credentialsFile() {
    return configurationFolder() / "credentials";
}

std::vector<DataCentre> CentreSettings::loadCentres(const std::filesystem::path& path) {
    if (std::error_code ignored; path.empty() && !exists(centresFile(), ignored)) {
        return parseCentres(builtInCentresText());
    }
    return parsedFile(path.empty() ? centresFile() : path, parseCentres);
}

CentreSettings CentreSettings::load(const std::filesystem::path& centresPath,
                                    const std::filesystem::path& credentialsPath) {
    CentreSettings settings{loadCentres(centresPath)};
    if (std::error_code ignored; !credentialsPath.empty() || exists(credentialsFile(), ignored)) {
        const std::filesystem::path path = credentialsPath.empty() ? credentialsFile() : credentialsPath;
        settings.credentials = parsedFile(
            path, [&](const std::string& text) { return parseCredentials(text, settings.centres); });
        for (Credential& credential : settings.credentials) {
            if (credential.tokenFile.starts_with("~/")) {
                credential.tokenFile.replace(0, 1, QDir::homePath().toStdString());
            } else if (!credential.tokenFile.empty()) {
                credential.tokenFile = path.parent_path() / credential.tokenFile;
            }
        }
    }
    return settings;
}

} // namespace hodos
