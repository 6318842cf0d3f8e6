// Binary SAC files.

#include "core/formats/waveforms/sac/sac_contents.h"
#include "core/io/bytes.h"

namespace hodos {

namespace {

SacHeader binarySacHeader(const Source& source) {
    const auto header = SacHeader::recognise(source.head());
    if (!header) {
        throw Error("the file has changed since it was opened");
    }
    return *header;
}

Contents readSac(Source& source) {
    SacHeader header = binarySacHeader(source);
    const std::uint64_t size = source.file().size();
    const std::uint32_t count = sacSampleCount(header, (size - SacHeader::byteSize) / sizeof(float), source);
    const auto byteCount = static_cast<std::uint32_t>(count * sizeof(float));
    if (header.integer(SacHeader::Integer::Nvhdr) == 7) {
        const std::uint64_t start = SacHeader::byteSize + byteCount;
        const std::string bytes = source.file().read(
            start, std::min<std::uint64_t>(size - start, SacHeader::footerWords * sizeof(double)));
        std::vector<double> footer(bytes.size() / sizeof(double));
        for (std::size_t i = 0; i < footer.size(); ++i) {
            footer[i] = load<double>(bytes, i * sizeof(double), header.byteOrder());
        }
        header.takeFooter(footer, source);
    }
    return sacContents(header,
                       {{.file = source.sharedPath(),
                         .offset = SacHeader::byteSize,
                         .byteCount = byteCount,
                         .sampleCount = count,
                         .format = {Encoding::Float32, header.byteOrder()}}},
                       source);
}

} // namespace

const Format sacFormat{
    .name = "SAC",
    .recognises = [](const Source& source) { return SacHeader::recognise(source.head()).has_value(); },
    .read = readSac,
    .header = [](Source& source, const Chunk& /*chunk*/) { return binarySacHeader(source).fields(); }};

} // namespace hodos
