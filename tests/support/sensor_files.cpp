#include "tests/support/sensor_files.h"

#include "tests/support/records.h"

namespace hodos::test {

void SacChannel::write(ScratchFolder& folder, const std::function<double(double)>& valueAt) const {
    constexpr int cmpaz = 57;
    SacFile file{.reals = {{SacFile::Delta, 1 / rateHz},
                           {SacFile::B, startS},
                           {SacFile::Stla, place.latitudeDeg},
                           {SacFile::Stlo, place.longitudeDeg}},
                 .texts = {{SacFile::Knetwk, "XX"}, {SacFile::Kstnm, station}, {SacFile::Kcmpnm, name}},
                 .samples = {}};
    if (azimuthDeg) {
        file.reals[cmpaz] = *azimuthDeg;
    }
    if (fromUpDeg) {
        file.reals[SacFile::Cmpinc] = *fromUpDeg;
    }
    for (std::size_t i = 0; i < count; ++i) {
        file.samples.push_back(static_cast<float>(valueAt(startS + static_cast<double>(i) / rateHz)));
    }
    folder.write(station + '.' + name + ".sac", file.bytes());
}

} // namespace hodos::test
