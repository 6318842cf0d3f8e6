#include "core/formats/phase_files/nordic_origins.h"

#include "core/catalog/identity.h"
#include "core/formats/phase_files/nordic.h"
#include "core/support/text.h"

namespace hodos {
namespace {

std::string magnitudeTypeOfLetter(char letter) {
    for (const auto& [known, type] : nordicMagnitudeTypes) {
        if (known == letter) {
            return std::string(type);
        }
    }
    return isLetter(letter) ? std::string{'M', letter} : "";
}

ErrorEllipse ellipseOfErrors(double northKm, double eastKm, double covarianceKm2) {
    // The errors are rounded to a tenth, so the covariance may be more than they allow.
    const double mixedKm2 = std::abs(covarianceKm2) < northKm * eastKm ? covarianceKm2 : 0;
    const double meanKm2 = (square(northKm) + square(eastKm)) / 2;
    const double halfDifferenceKm2 = (square(northKm) - square(eastKm)) / 2;
    const double radiusKm2 = std::hypot(halfDifferenceKm2, mixedKm2);
    return {std::sqrt(meanKm2 + radiusKm2), std::sqrt(std::max(0.0, meanKm2 - radiusKm2)),
            std::fmod(degrees(std::atan2(mixedKm2, halfDifferenceKm2)) / 2 + 180, 180)};
}

/// Whether a type 1 line could be the rounded form of an H line.
bool isRoundedFrom(const Hypocentre& rounded, const Hypocentre& precise) {
    constexpr double stepS = 0.101;
    constexpr double stepKm = 0.12;
    return std::abs(rounded.time->secondsSince(*precise.time)) < stepS &&
           separation(rounded.epicentre, precise.epicentre).distance.km < stepKm;
}

} // namespace

CivilTime nordicMinute(const Card& card) {
    // Old files have years of two digits.
    const int year = card.integer(2, 5);
    return {year > 0 && year < 100 ? 1900 + year : year, card.integer(7, 8), card.integer(9, 10),
            card.integer(12, 13), card.integer(14, 15)};
}

Time nordicHeaderTime(const Card& card) {
    if (card.at(1) != ' ' || card.at(6) != ' ' || card.at(16) != ' ') {
        throw Error("expected an event's first line, with its date in columns 2-10");
    }
    return timeAfter(nordicMinute(card), card.number(17, 20).value_or(0));
}

std::optional<Hypocentre> NordicOrigins::placeOf(const Card& card, Time time, bool isPrecise) {
    const auto epicentre = optional_([&]() -> std::optional<GeoPoint> {
        const auto latitudeDeg = card.number(24, isPrecise ? 32 : 30);
        const auto longitudeDeg = isPrecise ? card.number(34, 43) : card.number(31, 38);
        if (!latitudeDeg || !longitudeDeg) {
            return std::nullopt;
        }
        return GeoPoint::checked(*latitudeDeg, *longitudeDeg);
    });
    if (!epicentre) {
        return std::nullopt;
    }
    return Hypocentre{time, *epicentre, optional_([&] {
                          return checkedDepthKm(isPrecise ? card.number(45, 52) : card.number(39, 43));
                      })};
}

void NordicOrigins::readHeader(const Card& card) {
    const Time time = nordicHeaderTime(card);
    const auto [entry, isNew] = originByHeader_.try_emplace(card.text(2, 48));
    if (const auto place = isNew ? placeOf(card, time, false) : std::nullopt) {
        entry->second = origins_.size();
        Origin& origin = origins_.emplace_back(Origin{*place});
        origin.about.creation.agency = card.text(46, 48);
        origin.quality.rmsS = optionalNumber(card, 52, 55, optional_);
        origin.quality.depthIsFixed = card.at(44) == 'F';
    }
    readMagnitudes(card, entry->second);
}

void NordicOrigins::readMagnitudes(const Card& card, std::optional<std::size_t> origin) {
    for (const std::size_t column : {56U, 64U, 72U}) {
        if (const auto value = optionalNumber(card, column, column + 3, optional_)) {
            magnitudes_.push_back({*value, magnitudeTypeOfLetter(card.at(column + 4))});
            magnitudes_.back().about.creation.agency = card.text(column + 5, column + 7);
            magnitudeOrigins_.push_back(origin);
        }
    }
}

void NordicOrigins::readPrecise(const Card& card) {
    const auto precise = placeOf(card, timeAfter(nordicMinute(card), card.number(17, 22).value_or(0)), true);
    if (!precise) {
        return;
    }
    if (origins_.empty()) {
        origins_.push_back({*precise});
    }
    // It follows its own header, or else all of them and then belongs to the first.
    const std::size_t last = origins_.size() - 1;
    const bool fitsFirst = !refined_.contains(0) && isRoundedFrom(origins_[0], *precise);
    const std::size_t index = !fitsFirst && isRoundedFrom(origins_[last], *precise) ? last : 0;
    if (refined_.insert(index).second) {
        Origin& origin = origins_[index];
        static_cast<Hypocentre&>(origin) = *precise;
        if (const auto rmsS = optionalNumber(card, 54, 59, optional_)) {
            origin.quality.rmsS = rmsS;
        }
    }
}

void NordicOrigins::readErrors(const Card& card) {
    if (origins_.empty()) {
        return;
    }
    // It belongs to the first origin, unless that has its errors already or the line names another agency.
    const std::string agency = card.text(12, 14);
    const bool namesLast = !agency.empty() && agency != origins_.front().about.creation.agency &&
                           agency == origins_.back().about.creation.agency;
    const bool firstHasErrors = std::exchange(hasErrors_, hasErrors_ || !namesLast);
    OriginQuality& quality = (namesLast || firstHasErrors ? origins_.back() : origins_.front()).quality;
    // Locators write 0 for an error that they did not find, as of a fixed depth.
    const auto positive = [&](std::size_t first, std::size_t last) {
        const auto value = optionalNumber(card, first, last, optional_);
        return value > 0 ? value : std::nullopt;
    };
    quality.gapDeg = positive(6, 8);
    quality.timeErrorS = positive(15, 20);
    quality.depthErrorKm = positive(39, 43);
    const auto northKm = positive(24, 30);
    const auto eastKm = positive(31, 38);
    if (northKm && eastKm) {
        quality.ellipse =
            ellipseOfErrors(*northKm, *eastKm, optionalNumber(card, 44, 55, optional_).value_or(0));
    }
}

void NordicOrigins::moveInto(Event& event) {
    event.origins = std::move(origins_);
    event.magnitudes = std::move(magnitudes_);
    identify(event);
    for (std::size_t i = 0; i < event.magnitudes.size(); ++i) {
        if (const auto origin = magnitudeOrigins_[i]) {
            event.magnitudes[i].originId = event.origins[*origin].about.id;
        }
    }
}

} // namespace hodos
