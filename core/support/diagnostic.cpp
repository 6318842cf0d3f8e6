#include "core/support/diagnostic.h"

#include "core/support/text.h"

#include <fmt/core.h>

#include <map>
#include <set>

namespace hodos {

std::string describe(const Diagnostic& diagnostic) {
    std::string subject = diagnostic.file;
    if (!diagnostic.place.empty()) {
        subject += (subject.empty() ? "" : ", ") + diagnostic.place;
    }
    return subject.empty() ? diagnostic.cause : subject + ": " + diagnostic.cause;
}

Diagnostics condensed(const Diagnostics& diagnostics) {
    // A warning is listed for each place if it has no more places than this. Notes are always folded.
    constexpr std::size_t mostPlacesListed = 5;
    struct Group {
        std::size_t count = 0;
        std::set<std::string> files;
        bool told = false;
    };
    std::map<std::string, Group> groups;
    for (const Diagnostic& diagnostic : diagnostics) {
        Group& group = groups[diagnostic.cause];
        ++group.count;
        group.files.insert(diagnostic.file);
    }
    Diagnostics result;
    for (Diagnostic diagnostic : diagnostics) {
        Group& group = groups[diagnostic.cause];
        const bool listEach = diagnostic.severity == Severity::Error ||
                              (diagnostic.severity == Severity::Warning && !diagnostic.place.empty() &&
                               group.count <= mostPlacesListed);
        if (listEach || group.count == 1) {
            result.push_back(diagnostic);
        } else if (!group.told) {
            group.told = true;
            if (group.files.size() > 1) {
                diagnostic.cause += fmt::format(" (also in {})", counted(group.files.size() - 1, "other"));
            } else if (!diagnostic.place.empty()) {
                diagnostic.cause += fmt::format(" (also at {})", counted(group.count - 1, "later place"));
            }
            result.push_back(diagnostic);
        }
    }
    return result;
}

std::string linePlace(std::size_t line) {
    return fmt::format("line {}", line);
}

std::string bytePlace(std::uint64_t offset) {
    return fmt::format("byte {}", offset);
}

} // namespace hodos
