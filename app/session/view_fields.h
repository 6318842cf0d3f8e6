#pragma once

#include "core/project/project.h"
#include "core/support/diagnostic.h"
#include "core/support/numbers.h"

#include <algorithm>

namespace hodos {

/// Writes fields of the view state to a project's saved view, or reads them from it. One list of calls serves
/// both, so the two cannot drift apart. Reading leaves a field alone whose text is absent or unusable.
class ViewFields {
public:
    [[nodiscard]] static ViewFields writingTo(SavedView& saved) { return {nullptr, &saved}; }
    [[nodiscard]] static ViewFields readingFrom(const SavedView& saved) { return {&saved, nullptr}; }

    void operator()(const char* name, std::string& value);
    void operator()(const char* name, bool& value);
    void operator()(const char* name, std::vector<std::string>& value);
    void operator()(const char* name, double& value, const Interval& allowed);
    void operator()(const char* name, std::optional<double>& value, const Interval& allowed);
    /// `words` are in the order of the enumeration's values.
    template <class Enum>
    void operator()(const char* name, Enum& value,
                    std::initializer_list<std::string_view> words) requires std::is_enum_v<Enum> {
        if (const auto text = exchange(name, std::string(words.begin()[static_cast<std::size_t>(value)]))) {
            const auto* word = std::find(words.begin(), words.end(), *text);
            value = word != words.end() ? static_cast<Enum>(word - words.begin()) : value;
        }
    }
    /// For a value with a text form of its own. `parse` throws `Error`.
    template <class Value, class Printer, class Parser>
    void parsed(const char* name, Value& value, Printer print, Parser parse) {
        const auto text = exchange(name, print(value));
        try {
            value = text && *text != print(value) ? Value(parse(*text)) : value;
        } catch (const Error&) {
            return;
        }
    }

private:
    ViewFields(const SavedView* source, SavedView* sink) : source_(source), sink_(sink) {}

    /// Writes `current` and gives nothing, or gives the saved text if there is one.
    std::optional<std::string> exchange(const char* name, const std::string& current);

    const SavedView* source_;
    SavedView* sink_;
};

} // namespace hodos
