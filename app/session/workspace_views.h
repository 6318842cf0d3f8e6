#pragma once

#include <algorithm>
#include <any>
#include <map>
#include <typeindex>

namespace hodos {

/// The view state that workspaces declare for themselves: one value of each type, which starts as its
/// default.
class WorkspaceViews {
public:
    template <class View>
    [[nodiscard]] const View& of() const {
        static const View untouched{};
        const auto found = entries_.find(typeid(View));
        return found == entries_.end() ? untouched : *std::any_cast<View>(&found->second.value);
    }
    template <class View>
    [[nodiscard]] View& of() {
        const auto agree = [](const WorkspaceViews& a, const WorkspaceViews& b) {
            return a.of<View>() == b.of<View>();
        };
        return *std::any_cast<View>(
            &entries_.try_emplace(typeid(View), Entry{View(), agree}).first->second.value);
    }

    bool operator==(const WorkspaceViews& other) const {
        const auto agrees = [&](const auto& entry) { return entry.second.agree(*this, other); };
        return std::all_of(entries_.begin(), entries_.end(), agrees) &&
               std::all_of(other.entries_.begin(), other.entries_.end(), agrees);
    }

private:
    struct Entry {
        std::any value;
        bool (*agree)(const WorkspaceViews&, const WorkspaceViews&) = nullptr;
    };

    std::map<std::type_index, Entry> entries_;
};

} // namespace hodos
