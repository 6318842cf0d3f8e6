#include "widgets/coverage_raster.h"

#include <array>

namespace hodos {

void CoverageRaster::resize(const QSize& pixels) {
    size_ = pixels;
    steps_.resize(static_cast<std::size_t>(pixels.width()) * static_cast<std::size_t>(pixels.height() + 2));
}

CoverageRaster::Strip CoverageRaster::take(const QColor& colour) {
    if (touchedRows_.empty()) {
        return {};
    }
    std::array<QRgb, 256> shades{};
    for (std::size_t alpha = 0; alpha < shades.size(); ++alpha) {
        shades[alpha] =
            qPremultiply(qRgba(colour.red(), colour.green(), colour.blue(), static_cast<int>(alpha)));
    }
    const auto firstRow = static_cast<int>(touchedRows_.low);
    const int rowCount = static_cast<int>(touchedRows_.high) + 2 - firstRow;
    Strip strip{QImage(size_.width(), rowCount, QImage::Format_ARGB32_Premultiplied), firstRow};
    std::vector<float> coverage(static_cast<std::size_t>(size_.width()));
    for (int row = 0; row < rowCount; ++row) {
        float* steps = steps_.data() + static_cast<std::ptrdiff_t>(firstRow + row) * size_.width();
        auto* pixels = reinterpret_cast<QRgb*>(strip.image.scanLine(row));
        for (std::size_t column = 0; column < coverage.size(); ++column) {
            coverage[column] += std::exchange(steps[column], 0.0F);
            pixels[column] = shades[static_cast<std::size_t>(
                std::clamp(static_cast<int>(coverage[column] * 255), 0, 255))];
        }
    }
    touchedRows_ = {};
    return strip;
}

} // namespace hodos
