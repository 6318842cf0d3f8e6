#include "core/formats/waveforms/shot_record.h"

#include <fmt/format.h>

namespace hodos {

Contents shotContents(const std::vector<ShotTrace>& traces, Source& /*source*/) {
    Contents contents;
    for (const ShotTrace& trace : traces) {
        contents.segments.push_back(
            {{"", fmt::format("{:05}", contents.segments.size() + 1), "", {trace.component}},
             {trace.trigger.value_or(Time()).plusSeconds(trace.delayS), trace.rateHz,
              trace.chunk.sampleCount},
             {trace.chunk}});
    }
    return contents;
}

} // namespace hodos
