// The fields of SEED's response blockettes, by the SEED Reference Manual 2.4.

#include "core/formats/phase_files/fields.h"
#include "core/formats/stations/seed_response.h"
#include "core/model/time_text.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hodos {
namespace {

constexpr std::size_t realWidth = 12;

const std::map<int, BlocketteType>& dictionaryForms() {
    using Type = BlocketteType;
    static const std::map<int, Type> forms{
        {41, Type::Fir},  {42, Type::Polynomial}, {43, Type::PolesZeros}, {44, Type::Coefficients},
        {45, Type::List}, {46, Type::Corners},    {47, Type::Decimation}, {48, Type::Gain}};
    return forms;
}

std::vector<double> columnOf(const std::vector<double>& rows, std::size_t column, std::size_t columns) {
    std::vector<double> values;
    for (std::size_t i = column; i < rows.size(); i += columns) {
        values.push_back(rows[i]);
    }
    return values;
}

/// Reads the fields in their order, and counts their numbers along.
class BlocketteReader {
public:
    BlocketteReader(BlocketteType type, BlocketteFields& fields)
        : fields_(fields), isEntry_(isDictionaryEntry(type)),
          next_(isEntry_ ? firstEntryField : firstField), result_{isEntry_ ? dictionaryForms().at(
                                                                                 static_cast<int>(type))
                                                                           : type} {}

    ResponseBlockette read() {
        using Type = BlocketteType;
        const Type type = result_.type;
        const bool hasLetter =
            type == Type::PolesZeros || type == Type::Coefficients || type == Type::Polynomial;
        const std::string letter = hasLetter ? readLetter() : "";
        StatedStage& stage = result_.stage;
        stage.number = isEntry_ ? 0 : static_cast<int>(fields_.count(field(2)));
        if (type == Type::Gain) {
            stage.gain = fields_.number(field(realWidth));
            stage.gainHz = fields_.number(field(realWidth));
        } else if (type == Type::Decimation) {
            readDecimation();
        } else if (type == Type::Fir) {
            readFir();
        } else {
            readUnits();
            readShape(letter);
        }
        return std::move(result_);
    }

private:
    /// The type and the length come first, and in a dictionary's entry also a key and a name.
    static constexpr int firstField = 3;
    static constexpr int firstEntryField = 5;

    SeedField field(std::size_t width) { return {next_++, width}; }
    /// RESP may explain it: "A [Laplace Transform (Rad/sec)]".
    std::string readLetter() { return fields_.text(field(1)).substr(0, 1); }

    void readUnits() {
        result_.stage.inputUnit = fields_.unit(next_++);
        result_.stage.outputUnit = fields_.unit(next_++);
    }

    /// A count, and the rows that it counts.
    std::vector<double> readTable(std::size_t countWidth, std::size_t columns,
                                  std::size_t width = realWidth) {
        const std::size_t count = fields_.count(field(countWidth));
        const SeedField first{next_, width};
        next_ += static_cast<int>(columns);
        result_.countedTerms += count;
        return fields_.rows(first, count, columns);
    }

    std::vector<Complex> readRoots() {
        constexpr std::size_t columns = 4; // Real, imaginary, and their errors.
        const std::vector<double> rows = readTable(3, columns);
        std::vector<Complex> roots;
        for (std::size_t i = 0; i < rows.size(); i += columns) {
            roots.emplace_back(rows[i], rows[i + 1]);
        }
        return roots;
    }

    void readShape(const std::string& letter) {
        StatedStage& stage = result_.stage;
        if (result_.type == BlocketteType::PolesZeros) {
            PolesZeros roots{.factor = fields_.number(field(realWidth))};
            stage.normalisationHz = fields_.maybeNumber(field(realWidth));
            roots.zeros = readRoots();
            roots.poles = readRoots();
            roots.variable = result_.countedTerms > 0 ? parseTransferType(letter) : roots.variable;
            stage.shape = std::move(roots);
        } else if (result_.type == BlocketteType::Coefficients) {
            constexpr std::size_t columns = 2; // A value and its error.
            Coefficients filter{columnOf(readTable(4, columns), 0, columns)};
            filter.denominator = columnOf(readTable(4, columns), 0, columns);
            stage.shape = std::move(filter);
            stage.oddity =
                letter == "A" || letter == "B" ? StatedStage::Oddity::AnalogueCoefficients : stage.oddity;
        } else if (result_.type == BlocketteType::List) {
            constexpr std::size_t columns = 5; // Frequency, amplitude and its error, phase and its error.
            const std::vector<double> rows = readTable(4, columns);
            stage.shape = ResponseList{columnOf(rows, 0, columns), columnOf(rows, 1, columns),
                                       columnOf(rows, 3, columns)};
        } else {
            stage.oddity = result_.type == BlocketteType::Corners ? StatedStage::Oddity::CornersOnly
                                                                  : StatedStage::Oddity::Polynomial;
        }
    }

    void readFir() {
        constexpr std::size_t termWidth = 14;
        if (!isEntry_) {
            fields_.text(field(SeedField::untilTilde)); // Its name.
        }
        result_.symmetry = parseSymmetry(readLetter());
        readUnits();
        result_.stage.shape = Coefficients{readTable(4, 1, termWidth)};
    }

    void readDecimation() {
        result_.stage.inputRateHz = fields_.maybeNumber(field(10));
        result_.stage.decimation = fields_.maybeNumber(field(5));
        fields_.text(field(5));  // The offset.
        fields_.text(field(11)); // The delay.
        result_.stage.correctionS = fields_.maybeNumber(field(11)).value_or(0);
    }

    BlocketteFields& fields_;
    bool isEntry_;
    int next_;
    ResponseBlockette result_;
};

} // namespace

std::optional<double> BlocketteFields::maybeNumber(SeedField field) {
    // RESP may put a unit after it.
    const std::string written = text(field);
    const std::vector<std::string_view> parts = words(written);
    if (parts.empty()) {
        return std::nullopt;
    }
    const bool hasUnit = parts.size() > 1 && !isDigit(parts[1][0]);
    return numberField(hasUnit ? parts[0] : written, fmt::format("field {}:", field.number));
}

double BlocketteFields::number(SeedField field) {
    const auto value = maybeNumber(field);
    if (!value) {
        throw Error(fmt::format("field {} is missing", field.number));
    }
    return *value;
}

std::size_t BlocketteFields::count(SeedField field) {
    const double value = number(field);
    if (!Interval{0, StatedResponse::mostTerms}.contains(value) || value != std::floor(value)) {
        throw Error(fmt::format("field {}: {:g} is no count up to {}", field.number, value,
                                StatedResponse::mostTerms));
    }
    return static_cast<std::size_t>(value);
}

Time BlocketteFields::time(SeedField field, Time open) {
    std::string written = text(field);
    if (written.empty() || lowercase(written).starts_with("no") || written == "(null)") {
        return open;
    }
    if (written.find(',') == std::string::npos && written.size() > 4) {
        return parseEpochBound(written);
    }
    const std::string what = fmt::format("in the time '{}',", written);
    std::ranges::replace_if(
        written, [](char c) { return c == ',' || c == ':'; }, ' ');
    std::vector<std::string_view> parts = words(written);
    const auto part = [&](std::size_t i, std::string_view absent) {
        return i < parts.size() ? parts[i] : absent;
    };
    const int year = integerField(part(0, ""), what);
    if (year < Time::firstYear || year > Time::lastYear) {
        return year < Time::firstYear ? open : Time::latest();
    }
    // Writers end epochs on day 366 of any year, and at 24:60:60, so the parts are added up.
    const double day = numberField(part(1, "1"), what);
    const double seconds = numberField(part(2, "0"), what) * 3600 + numberField(part(3, "0"), what) * 60 +
                           numberField(part(4, "0"), what);
    if (!Interval{0, 366}.contains(day) || !Interval{0, 26 * 3600}.contains(seconds)) {
        throw Error(what + " the day or the hour is impossible");
    }
    return Time::fromCivil({year})->plusSeconds((day - 1) * 86'400).plusSeconds(seconds);
}

bool isDictionaryEntry(BlocketteType type) {
    return dictionaryForms().contains(static_cast<int>(type));
}

bool isResponseBlockette(BlocketteType type) {
    return isDictionaryEntry(type) ||
           std::ranges::any_of(dictionaryForms(), [&](const auto& form) { return form.second == type; });
}

ResponseBlockette readResponseBlockette(BlocketteType type, BlocketteFields& fields) {
    return BlocketteReader(type, fields).read();
}

} // namespace hodos
