#pragma once

#include <QByteArray>
#include <QSize>
#include <QString>

#include <functional>

class QPaintDevice;

namespace hodos {

struct PictureFile {
    static constexpr int shortestSidePx = 200;
    static constexpr int longestSidePx = 10'000;

    QString extension; ///< `png`, `pdf` or `svg`.
    QSize pixels;
    int dotsPerInch = 96;
    QString title;

    /// The file that holds what `paint` draws.
    [[nodiscard]] QByteArray bytes(const std::function<void(QPaintDevice&)>& paint) const;
};

} // namespace hodos
