#include "core/formats/models/curve_file.h"

#include "core/io/table_reader.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hodos {
namespace {

double checkedPeriodS(std::optional<double> periodS, std::string_view text) {
    if (!periodS || !SurfaceStudy::periodRangeS.contains(*periodS)) {
        throw Error(fmt::format("'{}' is not a period from {} to {} s", text, SurfaceStudy::periodRangeS.low,
                                SurfaceStudy::periodRangeS.high));
    }
    return *periodS;
}

DispersionCurve curveIn(Source& source) {
    constexpr double usualErrorKmS = 0.02;
    const std::vector<ColumnName::Unit> speeds{{"kms"}, {"kmsec"}, {"ms", 1e-3}};
    const ColumnName periodName{{"period", "t"}, {{"s"}, {"sec"}}};
    const ColumnName velocityName{{"velocity", "phasevelocity", "phase", "c"}, speeds};
    const TableReader table(source.readText(), {periodName, velocityName});
    if (table.column({{"amplitude"}}) && table.column({{"id"}})) {
        throw Error("these are group velocities, and the inversion takes phase velocities");
    }
    const auto period = table.column(periodName);
    const auto velocity = table.column(velocityName);
    const auto error = table.column({{"velocityerror", "error", "sigma", "uncertainty"}, speeds});
    const auto wave = table.column({{"wave"}});
    DispersionCurve curve;
    bool anyWithoutError = false;
    std::size_t passedOver = 0;
    table.readAllRows([&](const TableReader::Row& row) {
        const auto velocityKmS = row.maybeNumber(velocity);
        if (!velocityKmS || lowercase(row.text(wave)) == "love") {
            ++passedOver;
            return;
        }
        if (!Interval{0.01, 15}.contains(*velocityKmS) || row.maybeNumber(error).value_or(0) < 0) {
            throw Error(
                *velocityKmS > 15
                    ? fmt::format("velocity {} is no surface wave's in km/s; is it in m/s?", *velocityKmS)
                    : "a velocity must be positive, and its error not negative");
        }
        anyWithoutError = anyWithoutError || !row.maybeNumber(error);
        curve.push_back({checkedPeriodS(row.maybeNumber(period), row.text(period)), *velocityKmS,
                         row.maybeNumber(error).value_or(usualErrorKmS)});
    });
    if (passedOver > 0) {
        source.note("", "passed over " + counted(passedOver, "row") + " with no Rayleigh velocity");
    } else if (curve.empty()) {
        source.note("", "there is no row under its header");
    }
    if (anyWithoutError) {
        source.note("", fmt::format("a velocity without an error is given {} km/s", usualErrorKmS));
    }
    return curve;
}

} // namespace

DispersionCurve readCurve(const std::filesystem::path& path, Diagnostics& diagnostics) {
    try {
        Source source(path);
        DispersionCurve curve = curveIn(source);
        diagnostics.insert(diagnostics.end(), source.diagnostics().begin(), source.diagnostics().end());
        return curve;
    } catch (const Error& error) {
        throw Error(describe(failureOf(path, error, Severity::Error)));
    }
}

void writeCurve(std::ostream& stream, const DispersionCurve& curve) {
    TableWriter table(stream, TableStyle::Csv, {{"period_s"}, {"velocity_km_s"}, {"velocity_error_km_s"}});
    for (const PhaseVelocity& point : curve) {
        table.addRow({exact(point.periodS), fixed(point.velocityKmS, 4), fixed(point.errorKmS, 4)});
    }
}

std::vector<double> parsePeriods(std::string_view text) {
    std::vector<double> periodsS;
    for (const std::string& item : listItems(text)) {
        periodsS.push_back(
            checkedPeriodS(parseNumber(item.substr(0, item.size() - (item.ends_with('s') ? 1 : 0))), item));
    }
    if (periodsS.empty()) {
        throw Error("the list is empty");
    }
    return periodsS;
}

} // namespace hodos
