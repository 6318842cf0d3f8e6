#include "core/io/formats.h"

#include <array>

namespace hodos {

std::span<const Format* const> allFormats() {
    // A pick list may have a station list's columns too, and a station list an event list's.
    static constexpr std::array formats{
        &sacFormat,         &miniSeedFormat,     &stationXmlFormat, &quakeMlFormat,
        &cmtSolutionFormat, &poleZeroFormat,     &projectFormat,    &snufflerFormat,
        &nordicFormat,      &nonLinLocFormat,    &hypo71Format,     &hypoDdFormat,
        &pickCsvFormat,     &stationTableFormat, &eventTableFormat, &hypoDdStationFormat};
    return formats;
}

const Format* formatOf(const Source& source) {
    for (const Format* format : allFormats()) {
        if (format->recognises(source)) {
            return format;
        }
    }
    return nullptr;
}

} // namespace hodos
