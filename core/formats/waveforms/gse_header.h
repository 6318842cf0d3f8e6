#pragma once

#include "core/formats/waveforms/text_samples.h"

namespace hodos {

/// What the lines before a GSE waveform's data say: WID2 and STA2, or GSE1's WID1 and the line after it.
struct GseHeader {
    ChannelEpoch epoch;
    SampleGrid grid;
    std::string encoding; ///< By its GSE2 name.
    int differences = 0;  ///< How often the samples were differenced.
    HeaderFields fields;
};

[[nodiscard]] bool opensGseWaveform(std::string_view line);

/// The header in the lines from `first` up to `end`. Throws `Error`.
[[nodiscard]] GseHeader readGseHeader(const SampleText& text, std::size_t first, std::size_t end,
                                      Source& source);

} // namespace hodos
