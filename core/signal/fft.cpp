#include "core/signal/fft.h"

#include <fftw3.h>

#include <algorithm>
#include <mutex>

namespace hodos {
namespace {

/// FFTW's planner is not thread-safe; executing a plan is.
std::mutex& plannerMutex() {
    static std::mutex mutex;
    return mutex;
}

template <class Planner>
void planAndExecute(Planner makePlan) {
    std::unique_lock lock(plannerMutex());
    fftw_plan plan = makePlan();
    lock.unlock();
    fftw_execute(plan);
    lock.lock();
    fftw_destroy_plan(plan);
}

fftw_complex* bins(Spectrum& spectrum) {
    return reinterpret_cast<fftw_complex*>(spectrum.data());
}

} // namespace

std::size_t fastFftLength(std::size_t least) {
    for (std::size_t length = std::max<std::size_t>(least, 1);; ++length) {
        std::size_t rest = length;
        for (const std::size_t prime : {2U, 3U, 5U}) {
            while (rest % prime == 0) {
                rest /= prime;
            }
        }
        if (rest == 1) {
            return length;
        }
    }
}

Spectrum forwardFft(std::span<const double> samples) {
    if (samples.empty()) {
        return {};
    }
    std::vector<double> input(samples.begin(), samples.end());
    Spectrum spectrum(input.size() / 2 + 1);
    planAndExecute([&] {
        return fftw_plan_dft_r2c_1d(static_cast<int>(input.size()), input.data(), bins(spectrum),
                                    FFTW_ESTIMATE);
    });
    return spectrum;
}

std::vector<double> inverseFft(Spectrum spectrum, std::size_t count) {
    if (count == 0) {
        return {};
    }
    spectrum.resize(count / 2 + 1);
    std::vector<double> samples(count);
    planAndExecute([&] {
        return fftw_plan_dft_c2r_1d(static_cast<int>(count), bins(spectrum), samples.data(), FFTW_ESTIMATE);
    });
    for (double& sample : samples) {
        sample /= static_cast<double>(count);
    }
    return samples;
}

} // namespace hodos
