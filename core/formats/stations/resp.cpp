// RESP: SEED's blockettes as text. `B053F07` tags field 7 of blockette 53; the label after it varies.

#include "core/formats/phase_files/fields.h"
#include "core/formats/stations/seed_channels.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hodos {
namespace {

struct RespLine {
    BlocketteType type;
    int field = 0;
    bool isRow = false;     ///< Of a table of roots or coefficients, which has no label.
    std::string_view value; ///< After the label.
};

std::optional<RespLine> respLine(std::string_view text) {
    constexpr std::string_view pattern = "B000F00";
    text = trimmed(text);
    if (text.size() < pattern.size() ||
        !std::equal(pattern.begin(), pattern.end(), text.begin(),
                    [](char wanted, char c) { return wanted == '0' ? isDigit(c) : c == wanted; })) {
        return std::nullopt;
    }
    const std::string_view rest = text.substr(std::min(text.find_first_of(" \t"), text.size()));
    const std::size_t colon = rest.find(':');
    const bool isRow = colon == std::string_view::npos || text.substr(pattern.size()).starts_with('-');
    return RespLine{static_cast<BlocketteType>(*parseInteger(text.substr(1, 3))),
                    *parseInteger(text.substr(5, 2)), isRow, trimmed(isRow ? rest : rest.substr(colon + 1))};
}

/// A file copied from a web page has no-break spaces and typeset dashes.
std::string withPlainSigns(std::string_view text) {
    constexpr std::string_view noBreakSpace = "\u00A0";
    constexpr std::string_view dash = "\u2013";
    std::string plain;
    while (!text.empty()) {
        const bool isSpace = text.starts_with(noBreakSpace);
        const bool isDash = text.starts_with(dash);
        plain += isSpace ? ' ' : isDash ? '-' : text[0];
        text.remove_prefix(isSpace ? noBreakSpace.size() : isDash ? dash.size() : 1);
    }
    return plain;
}

class RespBlockette : public BlocketteFields {
public:
    RespBlockette(BlocketteType type, std::size_t line) : type_(type), line_(line) {}

    [[nodiscard]] BlocketteType type() const { return type_; }
    [[nodiscard]] std::string place() const { return linePlace(line_); }

    /// False if the line starts another blockette.
    bool add(const RespLine& line) {
        if (line.type != type_) {
            return false;
        }
        if (line.isRow) {
            rows_[line.field].push_back(line.value);
            return true;
        }
        return values_.try_emplace(line.field, line.value).second;
    }

    std::string text(SeedField field) override { return std::string(values_[field.number]); }
    std::string unit(int number) override { return text({number}); }

    /// All that are listed, so that a wrong count is found out.
    std::vector<double> rows(SeedField first, std::size_t /*count*/, std::size_t columns) override {
        constexpr std::size_t listColumns = 5;
        std::vector<double> values;
        for (const std::string_view row : rows_[first.number]) {
            const std::vector<std::string_view> cells = words(row);
            // A row starts with its index, except in some response lists, and may lack the errors at its end.
            const std::size_t start = columns == listColumns && cells.size() == columns ? 0 : 1;
            const std::size_t needed = columns == listColumns ? columns : (columns + 1) / 2;
            if (cells.size() < start + needed) {
                throw Error(fmt::format("the row '{}' is too short", row));
            }
            for (std::size_t i = 0; i < columns; ++i) {
                values.push_back(i < needed ? numberField(cells[start + i], "the term") : 0);
            }
        }
        return values;
    }

private:
    BlocketteType type_;
    std::size_t line_;
    std::map<int, std::string_view> values_;
    std::map<int, std::vector<std::string_view>> rows_;
};

class RespReader {
public:
    explicit RespReader(Source& source) : source_(source), channels_(source) {}

    Contents read() {
        const std::string text = withPlainSigns(source_.readText());
        std::size_t number = 0;
        for (const std::string_view written : lines(text)) {
            ++number;
            if (const auto line = respLine(written)) {
                addLine(*line, number);
            } else if (!trimmed(written).empty() && !trimmed(written).starts_with('#')) {
                strayLine_ = strayLine_.value_or(number);
            }
        }
        endBlockette();
        channels_.checkLastResponse(linePlace(number));
        if (lastType_ == BlocketteType::Station || lastType_ == BlocketteType::Channel) {
            channels_.reportLoss(linePlace(number), "the file ends before the stages");
        }
        if (strayLine_) {
            source_.warn(linePlace(*strayLine_),
                         "lines that are neither fields nor comments are passed over");
        }
        return {.epochs = channels_.take()};
    }

private:
    void addLine(const RespLine& line, std::size_t number) {
        if (!blockette_ || !blockette_->add(line)) {
            endBlockette();
            blockette_.emplace(line.type, number).add(line);
        }
    }

    void endBlockette() {
        if (!blockette_) {
            return;
        }
        try {
            use(*blockette_);
        } catch (const Error& error) {
            channels_.reportFault(
                blockette_->place(),
                fmt::format("blockette {}: {}", static_cast<int>(blockette_->type()), error.what()));
        }
        lastType_ = blockette_->type();
    }

    void use(RespBlockette& blockette) {
        constexpr SeedField referredStageField{4};
        const BlocketteType type = blockette.type();
        if (type == BlocketteType::Station) {
            channels_.readStation(blockette);
            return;
        }
        if (!lastType_ && type != BlocketteType::Channel) {
            channels_.beginNameless();
        } else if (!lastType_) {
            RespBlockette nameless(BlocketteType::Station, 0);
            channels_.readStation(nameless);
        }
        if (type == BlocketteType::Channel) {
            channels_.readChannel(blockette);
        } else if (type == BlocketteType::Reference) {
            referredStage_ = static_cast<int>(blockette.count(referredStageField));
        } else if (isResponseBlockette(type)) {
            // A dictionary's entries are written out after the reference that gives their stage.
            ResponseBlockette read = readResponseBlockette(type, blockette);
            read.stage.number = isDictionaryEntry(type) ? referredStage_ : read.stage.number;
            channels_.add(read);
        }
    }

    Source& source_;
    SeedChannels channels_;
    std::optional<RespBlockette> blockette_;
    std::optional<BlocketteType> lastType_;
    std::optional<std::size_t> strayLine_;
    int referredStage_ = 1;
};

bool isResp(const Source& source) {
    // A title may stand above it.
    const std::vector<std::string_view> first = firstLines(source);
    const auto tagged =
        std::ranges::count_if(first, [](std::string_view line) { return respLine(line).has_value(); });
    return 2 * static_cast<std::size_t>(tagged) > first.size();
}

} // namespace

const Format respFormat{"RESP", isResp, [](Source& source) { return RespReader(source).read(); }};

} // namespace hodos
