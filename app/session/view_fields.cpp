#include "app/session/view_fields.h"

#include "core/support/text.h"

namespace hodos {

std::optional<std::string> ViewFields::exchange(const char* name, const std::string& current) {
    if (sink_) {
        (*sink_)[name] = current;
        return std::nullopt;
    }
    return source_->contains(name) ? std::optional(source_->at(name)) : std::nullopt;
}

void ViewFields::operator()(const char* name, std::string& value) {
    value = exchange(name, value).value_or(value);
}

void ViewFields::operator()(const char* name, bool& value) {
    if (const auto text = exchange(name, value ? "yes" : "no")) {
        value = *text == "yes";
    }
}

void ViewFields::operator()(const char* name, std::vector<std::string>& value) {
    if (const auto text = exchange(name, joined(value, ","))) {
        value = listItems(*text);
    }
}

void ViewFields::operator()(const char* name, double& value, const Interval& allowed) {
    if (const auto text = exchange(name, exact(value))) {
        const double number = text->ends_with("inf") ? std::copysign(infinity, *text == "inf" ? 1 : -1)
                                                     : parseNumber(*text).value_or(notANumber);
        value = allowed.contains(number) ? number : value;
    }
}

void ViewFields::operator()(const char* name, std::optional<double>& value, const Interval& allowed) {
    if (const auto text = exchange(name, exact(value))) {
        const auto number = parseNumber(*text);
        value = !number || allowed.contains(*number) ? number : value;
    }
}

} // namespace hodos
