#include "core/formats/stations/stated_response.h"

#include "core/support/text.h"

#include <fmt/core.h>

namespace hodos {

void StatedResponse::refuse(std::string cause) {
    if (std::ranges::none_of(problems,
                             [](const ChannelProblem& each) { return each.severity == Severity::Error; })) {
        problems.push_back({Severity::Error, std::move(cause)});
    }
}

std::size_t termCount(const StatedStage& stage) {
    if (const auto* roots = std::get_if<PolesZeros>(&stage.shape)) {
        return roots->zeros.size() + roots->poles.size();
    }
    if (const auto* filter = std::get_if<Coefficients>(&stage.shape)) {
        return filter->numerator.size() + filter->denominator.size();
    }
    const auto* list = std::get_if<ResponseList>(&stage.shape);
    return list != nullptr ? list->frequenciesHz.size() : 0;
}

void TermBudget::spend(std::size_t terms) {
    constexpr std::size_t mostMillions = 100;
    spent_ += terms;
    if (spent_ > mostMillions * 1'000'000) {
        throw Error(fmt::format("the file's responses have more than {} million terms", mostMillions));
    }
}

Symmetry parseSymmetry(std::string_view text) {
    const std::string name = uppercase(text);
    if (name == "B" || name == "ODD") {
        return Symmetry::Odd;
    }
    if (name == "C" || name == "EVEN") {
        return Symmetry::Even;
    }
    if (name.empty() || name == "A" || name == "NONE") {
        return Symmetry::None;
    }
    throw Error(fmt::format("'{}' is no symmetry of a filter", text));
}

Coefficients unfolded(const std::vector<double>& listed, Symmetry symmetry) {
    Coefficients filter{listed};
    if (!listed.empty() && symmetry != Symmetry::None) {
        filter.numerator.insert(filter.numerator.end(), listed.rbegin() + (symmetry == Symmetry::Odd ? 1 : 0),
                                listed.rend());
    }
    return filter;
}

PolesZeros::Variable parseTransferType(std::string_view text) {
    const std::string name = uppercase(text);
    const auto has = [&](std::string_view part) { return name.find(part) != std::string::npos; };
    if (name == "A" || has("RAD")) {
        return PolesZeros::Variable::RadiansPerSecond;
    }
    if (name == "B" || has("HERTZ") || has("HZ")) {
        return PolesZeros::Variable::Hertz;
    }
    if (name == "D" || has("DIGITAL")) {
        return PolesZeros::Variable::Z;
    }
    throw Error(fmt::format("'{}' is no type of transfer function", text));
}

} // namespace hodos
