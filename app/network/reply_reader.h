#pragma once

#include "core/formats/formats.h"

#include <QByteArray>

namespace hodos {

/// Reads a reply with the reader of the first of `formats` that it is in. An empty one holds nothing. Throws
/// `FetchError` if it is in none of them, or is cut short; lesser trouble goes to `diagnostics` under
/// `subject`.
[[nodiscard]] Contents readReply(const QByteArray& body, std::initializer_list<const Format*> formats,
                                 const std::string& subject, Diagnostics& diagnostics);

} // namespace hodos
