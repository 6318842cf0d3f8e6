#include "app/options/source_options.h"

#include "core/io/source.h"

namespace hodos {

Option localScaleOption() {
    return {"--ml", "FILE|LIST",
            "A region's ML, as log_r=1.11,r=0.00189,constant=-2.09,component=vertical,NET.STA=0.1"};
}

std::optional<LocalScale> chosenLocalScale(const Invocation& invocation) {
    const auto path = invocation.text("--ml");
    if (!path || path->find('=') != std::string::npos) {
        return invocation.parsed("--ml", LocalScale::parse);
    }
    try {
        return LocalScale::parse(Source(*path).readText());
    } catch (const Error& error) {
        throw Error(describe(failureOf(*path, error, Severity::Error)));
    }
}

Option wideGapsOption() {
    return {"--wide-gaps", "",
            "Search for a mechanism whatever gaps its first motions leave; it gets grade E"};
}

WideGaps chosenWideGaps(const Invocation& invocation) {
    return invocation.has("--wide-gaps") ? WideGaps::Allowed : WideGaps::Refused;
}

} // namespace hodos
