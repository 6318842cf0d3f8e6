#pragma once

#include "core/formats/stations/stated_response.h"

#include <map>

// SEED's response blockettes, which a volume holds in fixed fields and a RESP file as tagged lines.
namespace hodos {

/// The blockettes that are read, by their numbers in the SEED manual.
enum class BlocketteType : int {
    Volume = 10,
    Abbreviation = 33,
    Unit = 34,
    Station = 50,
    Channel = 52,
    PolesZeros = 53,
    Coefficients = 54,
    List = 55,
    Corners = 56,
    Decimation = 57,
    Gain = 58,
    Reference = 60,
    Fir = 61,
    Polynomial = 62
};

/// A field's number in its blockette, which RESP goes by, and its width, which a volume goes by.
struct SeedField {
    static constexpr std::size_t untilTilde = 0;

    int number = 0;
    std::size_t width = untilTilde;
};

/// One blockette's fields, which are asked for in their order. Each function throws `Error`.
class BlocketteFields {
public:
    virtual ~BlocketteFields() = default;

    /// Trimmed. Empty for a field that is not there.
    virtual std::string text(SeedField field) = 0;
    /// The name of a unit, which a volume keeps in a dictionary.
    virtual std::string unit(int number) = 0;
    /// Up to `count` rows of `columns` numbers, one row after the other.
    virtual std::vector<double> rows(SeedField first, std::size_t count, std::size_t columns) = 0;

    std::optional<double> maybeNumber(SeedField field);
    double number(SeedField field);
    std::size_t count(SeedField field);
    /// `2002,323,21:07:00`, which may stop after any part. `open` for an empty field or "No Ending Time".
    Time time(SeedField field, Time open);
};

/// What one blockette says of a stage.
struct ResponseBlockette {
    BlocketteType type = BlocketteType::Gain; ///< A dictionary's entry has the type that it stands for.
    StatedStage stage{};
    Symmetry symmetry = Symmetry::None;
    std::size_t countedTerms = 0; ///< Those that it should list, or that all parts of a long filter should.
};

/// Whether it describes a stage: 53 to 58, 61, 62, or their dictionary forms 41 to 48.
[[nodiscard]] bool isResponseBlockette(BlocketteType type);
[[nodiscard]] bool isDictionaryEntry(BlocketteType type);
/// Of a dictionary's entry, the key and name must have been read. Throws `Error`.
[[nodiscard]] ResponseBlockette readResponseBlockette(BlocketteType type, BlocketteFields& fields);

/// Gathers one channel's blockettes into stages.
class SeedStages {
public:
    void add(const ResponseBlockette& blockette);
    void refuse(std::string cause) { stated_.refuse(std::move(cause)); }
    /// The overall sensitivity comes last, so a response that has got that far is whole.
    [[nodiscard]] bool isClosed() const { return isClosed_; }
    [[nodiscard]] bool empty() const { return stages_.empty() && !stated_.sensitivity; }
    /// Whether the last stage has its gain, gives counts, and does so at one of these rates if it says.
    [[nodiscard]] bool endsInSamples(const Interval& ratesHz) const;
    void doubt(std::string cause) { stated_.problems.push_back({Severity::Warning, std::move(cause)}); }
    /// `signalUnit` is what the channel is said to sense, for stages that do not say.
    [[nodiscard]] StatedResponse take(const std::string& signalUnit);

private:
    void addGain(const StatedStage& given);
    void addShape(const ResponseBlockette& blockette);

    struct Gathered {
        std::optional<ResponseBlockette> shape;
        std::size_t countedTerms = 0; ///< Summed over the parts of a long filter.
        StatedStage gain{};
        StatedStage decimation{};
    };
    std::map<int, Gathered> stages_;
    StatedResponse stated_;
    bool isClosed_ = false;
    bool hasRivalGains_ = false;
};

} // namespace hodos
