#include "core/io/json_leaves.h"

#include "core/support/text.h"

#include <algorithm>

namespace hodos {
namespace {

/// Takes a string with its quotes, a bare value or one mark from the front.
std::string_view takeJsonToken(std::string_view& json) {
    std::size_t end = 1;
    if (json.front() == '"') {
        while (end < json.size() && json[end] != '"') {
            end += json[end] == '\\' ? 2 : 1;
        }
        ++end;
    } else {
        end = std::max<std::size_t>(json.find_first_of("{}[],: \t\r\n"), 1);
    }
    const std::string_view token = json.substr(0, end);
    json.remove_prefix(token.size());
    return token;
}

std::string withoutJsonQuotes(std::string_view token) {
    return std::string(token.size() >= 2 && token.front() == '"' ? token.substr(1, token.size() - 2) : token);
}

} // namespace

std::vector<std::pair<std::string, std::string>> jsonLeaves(std::string_view json) {
    // Every leaf repeats its path, so these bound the result's size.
    constexpr std::size_t deepest = 16;
    constexpr std::size_t longestKey = 64;
    std::vector<std::pair<std::string, std::string>> leaves;
    std::vector<std::string> path;
    std::vector<int> itemNumbers; // 0 within an object.
    for (json = trimmed(json); !json.empty() && path.size() <= deepest; json = trimmed(json)) {
        const std::string_view token = takeJsonToken(json);
        if (token == "{" || token == "[") {
            path.emplace_back("1");
            itemNumbers.push_back(token == "[" ? 1 : 0);
        } else if (path.empty()) {
            break;
        } else if (token == "}" || token == "]") {
            path.pop_back();
            itemNumbers.pop_back();
        } else if (token == "," && itemNumbers.back() > 0) {
            path.back() = std::to_string(++itemNumbers.back());
        } else if (trimmed(json).starts_with(':')) {
            path.back() = withoutJsonQuotes(token).substr(0, longestKey);
        } else if (token != "," && token != ":") {
            leaves.emplace_back(joined(path, "."), withoutJsonQuotes(token));
        }
    }
    return leaves;
}

} // namespace hodos
