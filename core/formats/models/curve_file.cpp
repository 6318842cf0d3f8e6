#include "core/formats/models/curve_file.h"

#include "core/io/table_reader.h"
#include "core/io/table_writer.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <set>

namespace hodos {
namespace {

double checkedPeriodS(std::optional<double> periodS, std::string_view text) {
    if (!periodS || !SurfaceStudy::periodRangeS.contains(*periodS)) {
        throw Error(fmt::format("'{}' is not a period from {} to {} s", text, SurfaceStudy::periodRangeS.low,
                                SurfaceStudy::periodRangeS.high));
    }
    return *periodS;
}

/// Which of two words a cell holds; `usual` if it is empty.
bool isSecondWord(const std::string& cell, std::string_view first, std::string_view second, bool usual) {
    const std::string word = lowercase(cell);
    if (!word.empty() && word != first && word != second) {
        throw Error(fmt::format("'{}' is neither {} nor {}", cell, first, second));
    }
    return word.empty() ? usual : word == second;
}

DispersionPoint checkedPoint(DispersionPoint point) {
    if (!Interval{0.01, 15}.contains(point.velocityKmS) || point.errorKmS < 0) {
        throw Error(
            point.velocityKmS > 15
                ? fmt::format("velocity {} is no surface wave's in km/s; is it in m/s?", point.velocityKmS)
                : "a velocity must be positive, and its error not negative");
    }
    return point;
}

DispersionCurve curveIn(Source& source, const CurveDefaults& defaults) {
    const std::vector<ColumnName::Unit> speeds{{"kms"}, {"kmsec"}, {"ms", 1e-3}};
    const ColumnName periodName{{"period", "t"}, {{"s"}, {"sec"}}};
    const ColumnName phaseName{{"phasevelocity", "phase", "c"}, speeds};
    const ColumnName groupName{{"groupvelocity", "group", "u"}, speeds};
    const std::string text = source.readText();
    const bool namesPhase = TableReader::hasHeader(text, {periodName, phaseName});
    const bool namesGroup =
        TableReader::hasHeader(text, {periodName, groupName}) && (!namesPhase || defaults.isGroup);
    const ColumnName velocityName =
        namesGroup ? groupName : ColumnName{{"velocity", "phasevelocity", "phase", "c"}, speeds};
    const TableReader table(text, {periodName, velocityName});
    const auto period = table.column(periodName);
    const auto velocity = table.column(velocityName);
    const auto error = table.column({{"velocityerror", "error", "sigma", "uncertainty"}, speeds});
    const auto wave = table.column({{"wave"}});
    const auto kind = table.column({{"kind"}});
    const auto mode = table.column({{"mode"}});
    const auto inside = table.column({{"sourceinside"}});
    // `hodos group` names each row's channel, which is the transverse for Love waves.
    const auto channel = table.column({{"amplitude"}}) ? table.column({{"id"}}) : std::nullopt;
    const bool areGroup = namesGroup || channel || (defaults.isGroup && !namesPhase);

    DispersionCurve curve;
    std::set<double> assumedKmS;
    std::size_t passedOver = 0;
    table.readAllRows([&](const TableReader::Row& row) {
        const auto velocityKmS = row.maybeNumber(velocity);
        if (!velocityKmS || row.maybeNumber(mode).value_or(0) != 0) {
            ++passedOver;
            return;
        }
        if (row.text(inside) == "yes" && !defaults.takesSourceInside) {
            throw Error("the source lay among the stations, so this is no phase velocity; to use it all the "
                        "same, give hodos invert --insist, or clear the column source_inside");
        }
        const bool isLove =
            isSecondWord(row.text(wave), "rayleigh", "love",
                         defaults.wave == SurfaceWave::Love || row.text(channel).ends_with('T'));
        const bool isGroup = isSecondWord(row.text(kind), "phase", "group", areGroup);
        const auto errorKmS = row.maybeNumber(error);
        curve.push_back(checkedPoint({checkedPeriodS(row.maybeNumber(period), row.text(period)), *velocityKmS,
                                      errorKmS.value_or(isGroup ? usualGroupErrorKmS : usualPhaseErrorKmS),
                                      isLove ? SurfaceWave::Love : SurfaceWave::Rayleigh, isGroup}));
        if (!errorKmS) {
            assumedKmS.insert(curve.back().errorKmS);
        }
    });
    if (passedOver > 0) {
        source.note("",
                    "passed over " + counted(passedOver, "row") + " with no velocity of a fundamental mode");
    } else if (curve.empty()) {
        source.note("", "there is no row under its header");
    }
    for (const double errorKmS : assumedKmS) {
        source.note("", fmt::format("a velocity without an error is given {} km/s", errorKmS));
    }
    return curve;
}

} // namespace

DispersionCurve readCurve(const std::filesystem::path& path, Diagnostics& diagnostics,
                          const CurveDefaults& defaults) {
    try {
        Source source(path);
        DispersionCurve curve = curveIn(source, defaults);
        diagnostics.insert(diagnostics.end(), source.diagnostics().begin(), source.diagnostics().end());
        return curve;
    } catch (const Error& error) {
        throw Error(describe(failureOf(path, error, Severity::Error)));
    }
}

void writeCurve(std::ostream& stream, const DispersionCurve& curve) {
    TableWriter table(stream, TableStyle::Csv,
                      {{"period_s"}, {"velocity_km_s"}, {"velocity_error_km_s"}, {"wave"}, {"kind"}});
    for (const DispersionPoint& point : curve) {
        table.addRow({exact(point.periodS), fixed(point.velocityKmS, 4), fixed(point.errorKmS, 4),
                      surfaceWaveName(point.wave), point.isGroup ? "group" : "phase"});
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
