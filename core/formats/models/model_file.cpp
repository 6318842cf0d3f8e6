#include "core/formats/models/model_file.h"

#include "core/formats/models/crust_on_earth.h"
#include "core/formats/models/locator_models.h"
#include "core/formats/models/spherical_model_file.h"
#include "core/io/container.h"
#include "core/io/table_reader.h"
#include "core/io/table_writer.h"
#include "core/io/text_encoding.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <sstream>

namespace hodos {
namespace {

struct EmbeddedFile {
    std::string_view fileName;
    std::string_view text;

    [[nodiscard]] std::string modelName() const {
        return std::string(fileName.substr(0, fileName.rfind('.')));
    }
};

constexpr std::array embeddedModels{
#include "embedded_models.inc"
};

std::vector<ColumnName> layerColumns() {
    const std::vector<ColumnName::Unit> speeds{{"kms"}, {"kmps"}, {"ms", 1e-3}};
    return {{{"top", "depth", "topdepth"}, {{"km"}, {"m", 1e-3}}}, {{"vp"}, speeds}, {{"vs"}, speeds}};
}

ColumnName distanceColumn() {
    return {{"distancedeg", "distancedegrees", "distdeg", "deltadeg"}};
}

FlatModel parseFlat(std::string_view text) {
    const std::vector<ColumnName> names = layerColumns();
    const TableReader table(text, names);
    const auto top = table.column(names[0]);
    const auto vp = table.column(names[1]);
    const auto vs = table.column(names[2]);
    const auto density = table.column({{"density", "rho"}, {{"gcm3"}, {"gcm"}, {"gcc"}, {"kgm3", 1e-3}}});
    const auto name = table.column({{"name"}});
    const auto qp = table.column({{"qp", "qalpha"}});
    const auto qs = table.column({{"qs", "qbeta", "qmu"}});
    FlatModel model;
    std::optional<std::size_t> mantle;
    table.readAllRows([&](const TableReader::Row& row) {
        const Layer layer{row.number(top),
                          {row.number(vp), row.number(vs), row.maybeNumber(density),
                           unlessZero(row.maybeNumber(qp)), unlessZero(row.maybeNumber(qs))}};
        checkLayer(layer, model.layers.empty() ? nullptr : &model.layers.back());
        if (!mantle && lowercase(row.text(name)) == "mantle") {
            mantle = model.layers.size();
        }
        model.layers.push_back(layer);
    });
    model.mantleLayer = mantle.value_or(model.layers.size() - 1);
    return model;
}

TabulatedModel parseTabulated(std::string_view text) {
    const TableReader table(text, {distanceColumn()});
    const auto distance = table.column(distanceColumn());
    TabulatedModel model;
    std::vector<TableReader::Column> columns;
    for (std::size_t i = 0; i < table.header().size(); ++i) {
        if (i != distance->index && !table.header()[i].empty() && table.holdsNumbers({i})) {
            columns.push_back({i});
            model.columns.push_back({table.header()[i]});
        }
    }
    table.readAllRows([&](const TableReader::Row& row) {
        const double distanceDeg = row.number(distance);
        if (!Interval{0, 180}.contains(distanceDeg) ||
            (!model.distancesDeg.empty() && distanceDeg <= model.distancesDeg.back())) {
            throw Error("distances must grow from row to row, between 0 and 180 degrees");
        }
        model.distancesDeg.push_back(distanceDeg);
        for (std::size_t i = 0; i < columns.size(); ++i) {
            model.columns[i].timesS.push_back(row.maybeNumber(columns[i]));
        }
    });
    if (model.distancesDeg.size() < 2 || columns.empty()) {
        throw Error("a table of times needs two rows and a column for a phase");
    }
    return model;
}

void writeFlat(std::ostream& stream, const FlatModel& model) {
    std::vector<TableWriter::Column> columns{{"top_km"},     {"vp"}, {"vs"}, {"density"},
                                             {"name", true}, {"qp"}, {"qs"}};
    if (std::ranges::none_of(model.layers,
                             [](const Layer& layer) { return layer.medium.qp || layer.medium.qs; })) {
        columns.erase(columns.end() - 2, columns.end());
    }
    TableWriter table(stream, TableStyle::Csv, columns);
    for (std::size_t i = 0; i < model.layers.size(); ++i) {
        const auto& [topKm, medium] = model.layers[i];
        std::vector<std::string> cells{exact(topKm),
                                       exact(medium.vpKmS),
                                       exact(medium.vsKmS),
                                       exact(medium.densityGCm3),
                                       i == model.mantleLayer ? "mantle" : "",
                                       exact(medium.qp),
                                       exact(medium.qs)};
        cells.resize(columns.size());
        table.addRow(cells);
    }
}

void writeTabulated(std::ostream& stream, const TabulatedModel& model) {
    std::vector<TableWriter::Column> columns{{"distance_deg"}};
    for (const TabulatedModel::Column& column : model.columns) {
        columns.push_back({column.phase, true});
    }
    TableWriter table(stream, TableStyle::Csv, columns);
    for (std::size_t row = 0; row < model.distancesDeg.size(); ++row) {
        std::vector<std::string> cells{exact(model.distancesDeg[row])};
        for (const TabulatedModel::Column& column : model.columns) {
            cells.push_back(exact(column.timesS[row]));
        }
        table.addRow(cells);
    }
}

} // namespace

std::vector<std::string> builtInModelNames() {
    std::vector<std::pair<std::size_t, std::string>> sorted;
    sorted.reserve(embeddedModels.size());
    for (const EmbeddedFile& file : embeddedModels) {
        sorted.emplace_back(parseModel("", file.text).structure.index(), file.modelName());
    }
    std::sort(sorted.begin(), sorted.end());
    std::vector<std::string> names;
    std::transform(sorted.begin(), sorted.end(), std::back_inserter(names),
                   [](const auto& entry) { return entry.second; });
    return names;
}

VelocityModel loadModel(const std::string& nameOrPath) {
    Diagnostics untold;
    return readModel(nameOrPath, untold);
}

namespace {

/// Of the file, or of the one file that it holds packed.
std::string modelFileText(const std::filesystem::path& path) {
    Source source(path);
    return isContainer(source.head()) ? decodeText(unpackOnlyFile(path)).utf8 : source.readText();
}

VelocityModel readOneModel(const std::string& nameOrPath, Diagnostics& diagnostics) {
    for (const EmbeddedFile& file : embeddedModels) {
        if (file.modelName() == lowercase(nameOrPath)) {
            return parseModel(file.modelName(), file.text);
        }
    }
    std::error_code ignored;
    if (!std::filesystem::exists(nameOrPath, ignored)) {
        throw Error(fmt::format("'{}' is neither a file nor a built-in model ({})", nameOrPath,
                                joined(builtInModelNames(), ", ")));
    }
    try {
        Diagnostics assumed;
        VelocityModel model = parseModel(std::filesystem::path(nameOrPath).filename().string(),
                                         modelFileText(nameOrPath), assumed);
        for (Diagnostic& each : assumed) {
            each.file = nameOrPath;
            diagnostics.push_back(std::move(each));
        }
        return model;
    } catch (const Error& error) {
        throw Error(describe(failureOf(nameOrPath, error, Severity::Error)));
    }
}

} // namespace

VelocityModel readModel(const std::string& nameOrPath, Diagnostics& diagnostics) {
    std::error_code ignored;
    const std::size_t plus = nameOrPath.rfind('+');
    if (plus == std::string::npos || std::filesystem::exists(nameOrPath, ignored)) {
        return readOneModel(nameOrPath, diagnostics);
    }
    const VelocityModel crust = readOneModel(nameOrPath.substr(0, plus), diagnostics);
    return crustOnEarth(crust, readOneModel(nameOrPath.substr(plus + 1), diagnostics));
}

VelocityModel parseModel(std::string name, std::string_view text) {
    Diagnostics untold;
    return parseModel(std::move(name), text, untold);
}

VelocityModel parseModel(std::string name, std::string_view text, Diagnostics& diagnostics) {
    VelocityModel model{std::move(name)};
    // The nodes of a gradient model can be written just as layers are, so only its name tells.
    const bool isGradientFile = lowercase(model.name).ends_with(".crt");
    if (TableReader::hasHeader(text, {distanceColumn()})) {
        model.structure = parseTabulated(text);
    } else if (auto seisan = parseSeisanModel(text, diagnostics)) {
        model.structure = std::move(*seisan);
    } else if (auto nonLinLoc = parseNonLinLocModel(text, diagnostics)) {
        model.structure = std::move(*nonLinLoc);
    } else if (!isGradientFile && looksLikeSphericalModel(text)) {
        model.structure = parseSphericalModel(text);
    } else if (TableReader::hasHeader(text, layerColumns())) {
        model.structure = parseFlat(text);
    } else if (isGradientFile) {
        throw Error("HYPOINVERSE's gradient models (CRT) are not read; give layers, as a CRH or CSV file");
    } else if (auto crust = parseHypoinverseModel(text, diagnostics)) {
        model.structure = std::move(*crust);
    } else {
        throw Error("not a model: expected CSV with top_km,vp,vs or with distance_deg, TauP's .nd or .tvel, "
                    "STATION0.HYP, HYPOINVERSE's layers (CRH, not CRT), or NonLinLoc's LAYER lines");
    }
    checkModel(model);
    return model;
}

std::string modelText(const VelocityModel& model) {
    if (model.spherical()) {
        return sphericalModelText(*model.spherical());
    }
    std::ostringstream stream;
    if (model.flat()) {
        writeFlat(stream, *model.flat());
    } else {
        writeTabulated(stream, *model.tabulated());
    }
    return stream.str();
}

} // namespace hodos
