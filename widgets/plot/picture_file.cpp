#include "widgets/plot/picture_file.h"

#include <QBuffer>
#include <QImage>
#include <QPdfWriter>
#include <QSvgGenerator>

namespace hodos {

QByteArray PictureFile::bytes(const std::function<void(QPaintDevice&)>& paint) const {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    if (extension == "png") {
        QImage image(pixels, QImage::Format_RGB32);
        paint(image);
        image.save(&buffer, "PNG");
    } else if (extension == "pdf") {
        QPdfWriter writer(&buffer);
        writer.setResolution(dotsPerInch);
        writer.setPageSize(
            QPageSize(QSizeF(pixels) / dotsPerInch, QPageSize::Inch, {}, QPageSize::ExactMatch));
        writer.setPageMargins({});
        writer.setTitle(title);
        paint(writer);
    } else {
        QSvgGenerator generator;
        generator.setOutputDevice(&buffer);
        generator.setResolution(dotsPerInch);
        generator.setSize(pixels);
        generator.setViewBox(QRect({}, pixels));
        // Qt does not escape an SVG's title.
        generator.setTitle("Hodos");
        generator.setDescription({});
        paint(generator);
    }
    return buffer.data();
}

} // namespace hodos
