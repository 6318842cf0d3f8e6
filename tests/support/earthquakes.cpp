#include "tests/support/earthquakes.h"

#include "tests/support/dice.h"
#include "tests/support/records.h"

#include <fmt/core.h>

#include <array>
#include <fstream>
#include <functional>

namespace hodos::test {
namespace {

constexpr double localOriginS = 40;
constexpr double localRecordS = 130;
constexpr double spiralStepDeg = 137.5;
constexpr double equatorKmPerDegree = radians(6378.137);

Time sacReference() {
    return *Time::fromCivil({2020, 1, 1});
}

float sacSeconds(Time time) {
    return static_cast<float>(time.secondsSince(sacReference()));
}

SacFile sacHeaderOf(const std::string& station, const std::string& channel, const GeoPoint& site,
                    const GeoPoint& epicentre, double depthKm) {
    constexpr int cmpaz = 57;
    return {.reals = {{SacFile::Stla, site.latitudeDeg},
                      {SacFile::Stlo, site.longitudeDeg},
                      {SacFile::Evla, epicentre.latitudeDeg},
                      {SacFile::Evlo, epicentre.longitudeDeg},
                      {SacFile::Evdp, depthKm},
                      {cmpaz, channel.ends_with('E') ? 90 : 0},
                      {SacFile::Cmpinc, channel.ends_with('Z') ? 0 : 90}},
            .texts = {{SacFile::Kstnm, station}, {SacFile::Kcmpnm, channel}}};
}

/// `valueAt` takes seconds after the reference time, and gets noise of one count added.
void writeWithNoise(SacFile file, const std::filesystem::path& folder, double rateHz, double lengthS,
                    Dice& dice, const std::function<double(double)>& valueAt) {
    file.reals[SacFile::Delta] = static_cast<float>(1 / rateHz);
    file.samples.resize(static_cast<std::size_t>(lengthS * rateHz));
    for (std::size_t i = 0; i < file.samples.size(); ++i) {
        file.samples[i] = static_cast<float>(valueAt(static_cast<double>(i) / rateHz) + dice.normal());
    }
    std::filesystem::create_directories(folder);
    std::ofstream(folder / (file.texts.at(SacFile::Kstnm) + '.' + file.texts.at(SacFile::Kcmpnm) + ".sac"),
                  std::ios::binary)
        << file.bytes();
}

/// Starts sharply, and upward.
double dampedSine(double afterS, double hertz) {
    return afterS > 0 && afterS < 10 ? std::sin(2 * std::numbers::pi * hertz * afterS) * std::exp(-2 * afterS)
                                     : 0;
}

void addAnalystsPicks(SacFile& file, int station, char letter) {
    if (letter == 'Z' && station <= LocalQuake::pPicks) {
        const double lateS = station == LocalQuake::wildStation ? LocalQuake::wildByS : 0;
        file.reals[SacFile::A] = sacSeconds(LocalQuake::pTime(station).plusSeconds(lateS));
        file.texts[SacFile::Ka] = LocalQuake::firstMotionIsUp(station) ? "IPU" : "IPD";
    }
    if (letter == 'N' && station > 1 && station <= 1 + LocalQuake::sPicks) {
        file.reals[SacFile::T0] = sacSeconds(LocalQuake::sTime(station));
        file.texts[SacFile::Kt0] = "ES";
    }
}

/// Six cycles or so under a bell. `leadCycles` advances the cycles and leaves the bell.
double wavePacket(double afterS, double periodS, double leadCycles) {
    return std::exp(-square(afterS / (3 * periodS))) *
           std::cos(2 * std::numbers::pi * (afterS / periodS + leadCycles));
}

/// East is away from the source. It leads the vertical in R1, which is retrograde, and lags it in R2.
double distantMotion(int station, char letter, double timeS) {
    if (letter == 'N') {
        return 1500 * wavePacket(timeS - DistantQuake::loveS(station), DistantQuake::periodS, 0);
    }
    const double size = letter == 'E' ? 750 : 1000;
    const double lead = letter == 'E' ? 0.25 : 0;
    return size * (wavePacket(timeS - DistantQuake::r1S(station), DistantQuake::periodS, lead) +
                   0.2 * wavePacket(timeS - DistantQuake::r2S(station), DistantQuake::r2PeriodS, -lead));
}

/// The earlier of the direct wave and the head wave. The head wave's line is the later wherever it does not
/// exist.
double twoLayerFirstPS(double distanceKm) {
    using Crust = TwoLayerBulletin;
    const double interceptS = (2 * Crust::thicknessKm - Crust::depthKm) *
                              std::sqrt(1 / square(Crust::upperVpKmS) - 1 / square(Crust::lowerVpKmS));
    return std::min(std::hypot(distanceKm, Crust::depthKm) / Crust::upperVpKmS,
                    distanceKm / Crust::lowerVpKmS + interceptS);
}

} // namespace

Time LocalQuake::originTime() {
    return sacReference().plusSeconds(localOriginS);
}

Time LocalQuake::pTime(int station) {
    return originTime().plusSeconds(std::hypot(distanceKm(station), depthKm) / vpKmS);
}

Time LocalQuake::sTime(int station) {
    return originTime().plusSeconds(std::hypot(distanceKm(station), depthKm) / vsKmS);
}

std::filesystem::path LocalQuake::write(const std::filesystem::path& folder) const {
    struct Sizes {
        char letter;
        double p;
        double s;
    };
    const GeoPoint stated = headers == Headers::Picks ? destination(epicentre, 60, 3) : epicentre;
    Dice dice(1);
    for (int station = 1; station <= stations; ++station) {
        const GeoPoint site = destination(epicentre, spiralStepDeg * station, distanceKm(station));
        const double pS = pTime(station).secondsSince(sacReference());
        const double sS = sTime(station).secondsSince(sacReference());
        const double sign = firstMotionIsUp(station) ? 1 : -1;
        for (const Sizes& size : {Sizes{'Z', 100, 60}, Sizes{'N', 30, 300}, Sizes{'E', 30, 200}}) {
            SacFile file = sacHeaderOf(fmt::format("QK{:02}", station), std::string("HH") + size.letter, site,
                                       stated, depthKm);
            if (headers == Headers::Picks) {
                addAnalystsPicks(file, station, size.letter);
            } else {
                file.reals[SacFile::O] = sacSeconds(originTime());
            }
            writeWithNoise(file, folder, rateHz, localRecordS, dice, [&](double timeS) {
                return sign * size.p * dampedSine(timeS - pS, 6) + size.s * dampedSine(timeS - sS, 4);
            });
        }
    }
    return folder;
}

double DistantQuake::distanceKm(int station) {
    return longitudeDeg(station) * equatorKmPerDegree;
}

double DistantQuake::r2S(int station) {
    return (360 * equatorKmPerDegree - distanceKm(station)) / rayleighKmS;
}

std::filesystem::path DistantQuake::write(const std::filesystem::path& folder) const {
    Dice dice(2);
    for (int station = 1; station <= stations; ++station) {
        for (const char letter : {'Z', 'N', 'E'}) {
            SacFile file = sacHeaderOf(fmt::format("FAR{}", station), std::string("LH") + letter,
                                       {0, longitudeDeg(station)}, {0, 0}, 10);
            file.reals[SacFile::O] = 0;
            writeWithNoise(file, folder, 1, recordS, dice,
                           [&](double timeS) { return distantMotion(station, letter, timeS); });
        }
    }
    return folder;
}

std::filesystem::path TwoPulses::write(const std::filesystem::path& folder) {
    constexpr double longitudeDeg = 30;
    SacFile file = sacHeaderOf("TWO", "LHZ", {0, longitudeDeg}, {0, 0}, 10);
    file.reals[SacFile::O] = 0;
    Dice dice(4);
    writeWithNoise(file, folder, 1, 2400, dice, [](double timeS) {
        const auto pulse = [timeS](double kmS) {
            return std::exp(-square((timeS - longitudeDeg * equatorKmPerDegree / kmS) / 3));
        };
        return 1000 * pulse(slowKmS) + 600 * pulse(fastKmS);
    });
    return folder;
}

std::filesystem::path TwoLayerBulletin::write(const std::filesystem::path& folder) {
    constexpr GeoPoint centre{38, -122};
    constexpr double vpOverVs = 1.73;
    std::filesystem::create_directories(folder);
    std::array<GeoPoint, stations> sites;
    std::ofstream list(folder / "station.dat");
    for (std::size_t i = 0; i < stations; ++i) {
        const auto number = static_cast<double>(i);
        sites.at(i) = destination(centre, spiralStepDeg * number, 5 + 6 * number);
        list << fmt::format("BU{:02} {:.6f} {:.6f}\n", i + 1, sites.at(i).latitudeDeg,
                            sites.at(i).longitudeDeg);
    }
    Dice dice(3);
    std::ofstream phases(folder / "bulletin.pha");
    for (std::size_t event = 0; event < events; ++event) {
        const auto number = static_cast<double>(event);
        const GeoPoint epicentre = destination(centre, 70 * number, 0.6 * number);
        phases << fmt::format("# 2020 1 {} 12 0 0.00 {:.6f} {:.6f} {:.2f} 2.0 0.1 0.1 0.02 {}\n", event + 1,
                              epicentre.latitudeDeg, epicentre.longitudeDeg, depthKm, event + 1);
        for (std::size_t i = 0; i < stations; ++i) {
            const double pS = twoLayerFirstPS(separation(epicentre, sites.at(i)).distance.km);
            const double pickedPS = event == 0 && i == 0 ? firstPickS : pS + dice.normal(0.02);
            phases << fmt::format("BU{0:02} {1:.3f} 1.0 P\nBU{0:02} {2:.3f} 0.5 S\n", i + 1, pickedPS,
                                  vpOverVs * pS + dice.normal(0.04));
        }
    }
    return folder;
}

} // namespace hodos::test
