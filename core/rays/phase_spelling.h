#pragma once

#include <string>

namespace hodos {

/// A bulletin's upper-case name as it is properly spelt: `PN` is `Pn`, `PCP` is `PcP` and `LG` is `Lg`. Only
/// letters that mean nothing as capitals are changed, so `PP` and `PKIKP` stay as they are.
[[nodiscard]] std::string properPhaseName(const std::string& written);

/// What the models' grammars call a phase of that proper name: `PKPdf` is `PKIKP`, and `Lg` is timed as `Sg`.
[[nodiscard]] std::string tracedPhaseName(const std::string& proper);

/// Whether it leaves the source upward and is reflected at the surface, as `pP` and `sS` are.
[[nodiscard]] bool isDepthPhase(const std::string& name);

} // namespace hodos
