#include "core/signal/fft.h"

#include "core/support/memory.h"

#include <fftw3.h>

#include <algorithm>
#include <deque>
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

/// Both ways, in place.
class PlanPair {
public:
    PlanPair(std::size_t length, double* values) {
        auto* spectrum = reinterpret_cast<fftw_complex*>(values);
        const std::scoped_lock lock(plannerMutex());
        forward_ = fftw_plan_dft_r2c_1d(static_cast<int>(length), values, spectrum, FFTW_ESTIMATE);
        inverse_ = fftw_plan_dft_c2r_1d(static_cast<int>(length), spectrum, values, FFTW_ESTIMATE);
    }
    PlanPair(const PlanPair&) = delete;
    PlanPair& operator=(const PlanPair&) = delete;
    ~PlanPair() {
        const std::scoped_lock lock(plannerMutex());
        fftw_destroy_plan(forward_);
        fftw_destroy_plan(inverse_);
    }

    void forward(double* values) const {
        fftw_execute_dft_r2c(forward_, values, reinterpret_cast<fftw_complex*>(values));
    }
    void inverse(double* values) const {
        fftw_execute_dft_c2r(inverse_, reinterpret_cast<fftw_complex*>(values), values);
    }

private:
    fftw_plan forward_ = nullptr;
    fftw_plan inverse_ = nullptr;
};

/// Planning a long transform takes longer than running it, and a network's records have few lengths.
std::shared_ptr<const PlanPair> plansFor(std::size_t length, double* values) {
    constexpr std::size_t mostKept = 4;
    using Key = std::pair<std::size_t, int>;
    static std::mutex mutex;
    // Never destroyed, since the planner's mutex may go first.
    static auto& kept = *new std::deque<std::pair<Key, std::shared_ptr<const PlanPair>>>;
    const Key key{length, fftw_alignment_of(values)};
    const std::scoped_lock lock(mutex);
    if (const auto found = std::ranges::find(kept, key, [](const auto& entry) { return entry.first; });
        found != kept.end()) {
        return found->second;
    }
    kept.emplace_front(key, std::make_shared<const PlanPair>(length, values));
    kept.resize(std::min(kept.size(), mostKept));
    return kept.front().second;
}

} // namespace

void changeSpectrum(std::span<double> samples, std::size_t length,
                    const std::function<void(std::span<std::complex<double>>)>& change) {
    const std::size_t binCount = length / 2 + 1;
    BulkVector<double> values(2 * binCount);
    const auto plans = plansFor(length, values.data());
    std::fill(std::ranges::copy(samples, values.begin()).out, values.end(), 0);
    plans->forward(values.data());
    change({reinterpret_cast<std::complex<double>*>(values.data()), binCount});
    plans->inverse(values.data());
    std::transform(values.begin(), values.begin() + std::ssize(samples), samples.begin(),
                   [scale = 1 / static_cast<double>(length)](double value) { return scale * value; });
}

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

struct RepeatedFft::Plans {
    fftw_plan forward = nullptr;
    fftw_plan inverse = nullptr;
};

RepeatedFft::RepeatedFft(std::size_t length)
    : samples_(length), spectrum_(length / 2 + 1), plans_(std::make_unique<Plans>()) {
    const std::scoped_lock lock(plannerMutex());
    plans_->forward =
        fftw_plan_dft_r2c_1d(static_cast<int>(length), samples_.data(), bins(spectrum_), FFTW_ESTIMATE);
    plans_->inverse =
        fftw_plan_dft_c2r_1d(static_cast<int>(length), bins(spectrum_), samples_.data(), FFTW_ESTIMATE);
}

RepeatedFft::~RepeatedFft() {
    const std::scoped_lock lock(plannerMutex());
    fftw_destroy_plan(plans_->forward);
    fftw_destroy_plan(plans_->inverse);
}

Spectrum RepeatedFft::forward(std::span<const float> samples) {
    const auto end =
        std::ranges::copy(samples.first(std::min(samples.size(), samples_.size())), samples_.begin()).out;
    std::fill(end, samples_.end(), 0);
    fftw_execute(plans_->forward);
    return spectrum_;
}

std::span<const double> RepeatedFft::correlate(const Spectrum& pattern, const Spectrum& samples) {
    const double scale = 1 / static_cast<double>(samples_.size());
    for (std::size_t i = 0; i < spectrum_.size(); ++i) {
        // Spelled out, since the product of two complex numbers calls a library to look for infinities.
        const std::complex<double> a = pattern[i];
        const std::complex<double> b = samples[i];
        spectrum_[i] = {scale * (a.real() * b.real() + a.imag() * b.imag()),
                        scale * (a.real() * b.imag() - a.imag() * b.real())};
    }
    fftw_execute(plans_->inverse);
    return samples_;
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
