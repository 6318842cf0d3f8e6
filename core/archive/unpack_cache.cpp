#include "core/archive/unpack_cache.h"

#include "core/archive/saved_index.h"
#include "core/io/container.h"
#include "core/io/file.h"
#include "core/support/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <fstream>
#include <random>

namespace hodos {

namespace {

namespace fs = std::filesystem;

// Each container has a folder named by a digest. In it are a folder of the container's own name, and this
// file.
constexpr const char* damageListName = ".damage";

fs::path unpackRoot() {
    return cacheFolder().empty() ? fs::path() : cacheFolder() / "unpacked";
}

/// Records are read from the cache for as long as a window shows them, so only what has long been unused
/// goes.
void forgetOldContainers(const fs::path& root) {
    constexpr std::chrono::days keptFor(14);
    std::error_code error;
    for (fs::directory_iterator each(root, error); !error && each != fs::directory_iterator();
         each.increment(error)) {
        std::error_code failed;
        if (const auto used = each->last_write_time(failed);
            !failed && fs::file_time_type::clock::now() - used > keptFor) {
            fs::remove_all(each->path(), failed);
        }
    }
}

/// Unpacks beside `home` and renames, so that another window never sees half of it.
void unpackInto(const fs::path& home, const ListedFile& container, const TaskControl& control) {
    const fs::path draft = fs::path(home) += fmt::format(".{:08x}", std::random_device()());
    std::error_code ignored;
    try {
        createFolders(draft);
        // The user's files may be private, and so is their copy.
        fs::permissions(draft, fs::perms::owner_all, ignored);
        Diagnostics damage;
        unpackContainer(container.canonical, draft / container.canonical.filename(), damage, control);
        replaceFile(draft / damageListName, [&](std::ostream& stream) {
            for (const Diagnostic& each : damage) {
                stream << each.place << '\t' << each.cause << '\n';
            }
        });
    } catch (const Error&) {
        fs::remove_all(draft, ignored);
        throw;
    }
    // If this fails, another window has been quicker.
    fs::rename(draft, home, ignored);
    fs::remove_all(draft, ignored);
}

} // namespace

std::vector<fs::path> unpackedFiles(const ListedFile& container, Diagnostics& diagnostics,
                                    const TaskControl& control) {
    const fs::path root = unpackRoot();
    if (root.empty()) {
        throw Error("it cannot be unpacked, since there is no cache folder; set HOME or XDG_CACHE_HOME");
    }
    const fs::path home = root / digestOf(container.canonical.string() + SavedIndex::stampOf(container));
    std::error_code error;
    if (!fs::exists(home / damageListName, error)) {
        fs::remove_all(home, error);
        forgetOldContainers(root);
        unpackInto(home, container, control);
    }
    fs::last_write_time(home, fs::file_time_type::clock::now(), error);
    std::ifstream damage(home / damageListName);
    for (std::string place, cause; std::getline(damage, place, '\t') && std::getline(damage, cause);) {
        diagnostics.push_back({Severity::Warning, container.path.string(), place, cause});
    }
    std::vector<fs::path> files;
    error.clear();
    for (fs::recursive_directory_iterator each(home / container.canonical.filename(), error);
         !error && each != fs::recursive_directory_iterator(); each.increment(error)) {
        if (std::error_code ignored; each->is_regular_file(ignored)) {
            files.push_back(each->path());
        }
    }
    std::ranges::sort(files);
    return files;
}

fs::path shownPath(const fs::path& file) {
    const fs::path below = unpackRoot().empty() ? fs::path() : file.lexically_relative(unpackRoot());
    return below.empty() || *below.begin() == ".." ? file : below.lexically_relative(*below.begin());
}

} // namespace hodos
