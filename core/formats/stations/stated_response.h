#pragma once

#include "core/model/inventory.h"

// A response as a file states it, whatever the format, and the one check that lets it be used.
namespace hodos {

struct StatedStage {
    /// Shapes that files hold and that a `ResponseStage` cannot.
    enum class Oddity : std::uint8_t { None, Polynomial, CornersOnly, AnalogueCoefficients };

    int number = 1;
    decltype(ResponseStage::shape) shape{};
    Oddity oddity = Oddity::None;
    std::string inputUnit{};
    std::string outputUnit{};
    std::optional<double>
        normalisationHz{}; ///< Where the factor of the poles and zeros should scale them to 1.
    std::optional<double> gain{};
    std::optional<double> gainHz{};
    std::optional<double> inputRateHz{};
    std::optional<double> decimation{};
    double correctionS = 0;
};

struct StatedResponse {
    static constexpr std::size_t mostStages = 100;
    static constexpr std::size_t mostRoots = 100;     ///< Poles, or zeros, of a stage.
    static constexpr std::size_t mostTerms = 100'000; ///< Coefficients and rows, of all stages.

    std::vector<StatedStage> stages{};
    std::optional<double> sensitivity{};
    std::optional<double> sensitivityHz{};
    std::string sensitivityUnit{}; ///< If empty, that of the first stage.
    /// What the reader met. One of severity `Error` refuses the response.
    std::vector<ChannelProblem> problems{};

    /// Only the first cause is kept, since later ones follow from it.
    void refuse(std::string cause);
};

/// Checks `stated` and fills the epoch's `response`, `sensitivity`, `unit` and `problems`, and its `rateHz`
/// if that is not set yet. Does not throw.
void setResponse(ChannelEpoch& epoch, StatedResponse stated);

/// The roots, coefficients or rows that a stage holds.
[[nodiscard]] std::size_t termCount(const StatedStage& stage);

/// Counts the terms that a file's channels copy from filters which they share, so that a small file cannot
/// fill the memory.
class TermBudget {
public:
    /// Throws `Error` once it is spent.
    void spend(std::size_t terms);

private:
    std::size_t spent_ = 0;
};

/// A symmetric filter is listed by its first half: SEED's `B` includes the middle term, and `C` has none.
enum class Symmetry : std::uint8_t { None, Odd, Even };
/// Reads SEED's letters and StationXML's words. Throws `Error`.
[[nodiscard]] Symmetry parseSymmetry(std::string_view text);
[[nodiscard]] Coefficients unfolded(const std::vector<double>& listed, Symmetry symmetry);

/// Reads SEED's letters `A`, `B` and `D`, and StationXML's words. Throws `Error`.
[[nodiscard]] PolesZeros::Variable parseTransferType(std::string_view text);

} // namespace hodos
