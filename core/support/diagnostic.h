#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

namespace hodos {

/// A failure the user can understand and act on. `what()` is the sentence to show them.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

enum class Severity : std::uint8_t { Note, Warning, Error };

/// Something worth telling the user that did not stop the work.
struct Diagnostic {
    Severity severity = Severity::Warning;
    std::string file;  ///< Or another subject, such as a channel. May be empty.
    std::string place; ///< "line 12" or "byte 4096". May be empty.
    std::string cause;
};

using Diagnostics = std::vector<Diagnostic>;

/// "file, place: cause", without the parts that are empty.
[[nodiscard]] std::string describe(const Diagnostic& diagnostic);

/// Folds diagnostics with the same cause into one, so that a quirk of 78 files is told once.
[[nodiscard]] Diagnostics condensed(const Diagnostics& diagnostics);

[[nodiscard]] std::string linePlace(std::size_t line);
[[nodiscard]] std::string bytePlace(std::uint64_t offset);

} // namespace hodos
