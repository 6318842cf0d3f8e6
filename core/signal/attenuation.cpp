#include "core/signal/attenuation.h"

#include "core/signal/fft.h"
#include "core/signal/taper.h"
#include "core/support/diagnostic.h"
#include "core/support/text.h"

#include <fmt/format.h>

namespace hodos {

Attenuation Attenuation::parse(std::string_view text) {
    const std::vector<std::string> items = listItems(text);
    Attenuation read{items.empty() ? -1 : parseNumber(items[0]).value_or(-1)};
    read.relaxationS = items.size() > 1 ? parseNumber(items[1]).value_or(-1) : read.relaxationS;
    if (items.size() > 2 || !tStarsS.contains(read.tStarS) || !relaxationsS.contains(read.relaxationS)) {
        throw Error(fmt::format(
            "'{}' is not a t* from 0 to {} s, with perhaps a relaxation time from {} to {} s, as in 1,0.1",
            text, tStarsS.high, relaxationsS.low, relaxationsS.high));
    }
    return read;
}

std::string Attenuation::text() const {
    return fmt::format("{},{}", tStarS, relaxationS);
}

void Attenuation::apply(std::span<double> samples, double rateHz) const {
    forEachRun(samples, [&](std::span<double> run) {
        // The padding leads smoothly from the last sample to the first, and stays there, so no step rings
        // into the record.
        std::vector<double> padded(run.begin(), run.end());
        padded.resize(fastFftLength(2 * run.size()));
        for (std::size_t i = run.size(); i < padded.size(); ++i) {
            padded[i] = std::lerp(
                run.back(), run.front(),
                cosineRamp(4 * static_cast<double>(i - run.size()) / static_cast<double>(run.size())));
        }
        Spectrum spectrum = forwardFft(padded);
        for (std::size_t bin = 1; bin < spectrum.size(); ++bin) {
            const std::complex<double> turn(0, 2 * std::numbers::pi * rateHz * static_cast<double>(bin) /
                                                   static_cast<double>(padded.size()));
            spectrum[bin] *= std::exp(turn * tStarS / std::numbers::pi *
                                      std::log(turn * relaxationS / (1.0 + turn * relaxationS)));
        }
        padded = inverseFft(std::move(spectrum), padded.size());
        std::copy_n(padded.begin(), run.size(), run.begin());
    });
}

} // namespace hodos
