#pragma once

#include "core/fetch/centres.h"

#include <filesystem>

namespace hodos {

/// Whom Hodos may ask, and as whom.
struct CentreSettings {
    std::vector<DataCentre> centres;
    std::vector<Credential> credentials{};
    double timeoutS = 30; ///< Of silence on a connection.

    // In the user's configuration folder.
    [[nodiscard]] static std::filesystem::path centresFile();
    [[nodiscard]] static std::filesystem::path credentialsFile();

    // An empty path stands for the usual file, which need not exist. They throw `Error`.
    [[nodiscard]] static std::vector<DataCentre> loadCentres(const std::filesystem::path& path = {});
    [[nodiscard]] static CentreSettings load(const std::filesystem::path& centresPath = {},
                                             const std::filesystem::path& credentialsPath = {});
};

} // namespace hodos
