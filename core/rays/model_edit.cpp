#include "core/rays/model_edit.h"

#include "core/support/diagnostic.h"

#include <algorithm>

namespace hodos {
namespace {

constexpr std::string_view editedMark = " (edited)";

VelocityModel rebuilt(VelocityModel model, const std::vector<Node>& rows, std::optional<double> newMohoKm) {
    if (model.flat()) {
        FlatModel flat{.mantleLayer = rows.size() - 1};
        for (const Node& row : rows) {
            flat.mantleLayer = row.depthKm == newMohoKm ? flat.layers.size() : flat.mantleLayer;
            flat.layers.push_back({row.depthKm, row.medium});
        }
        model.structure = flat;
    } else {
        const bool stillThere =
            std::any_of(rows.begin(), rows.end(), [&](const Node& row) { return row.depthKm == newMohoKm; });
        model.structure =
            SphericalModel{rows, stillThere ? newMohoKm : std::nullopt, model.spherical()->sourceSide};
    }
    model.name += isEdited(model) ? "" : editedMark;
    checkModel(model);
    return model;
}

/// Moves every row at one depth, and the Moho if it is there.
std::optional<double> moveRows(std::vector<Node>& rows, double fromKm, double toKm,
                               std::optional<double> oldMohoKm) {
    for (Node& row : rows) {
        row.depthKm = row.depthKm == fromKm ? toKm : row.depthKm;
    }
    return oldMohoKm == fromKm ? toKm : oldMohoKm;
}

} // namespace

std::vector<Node> modelRows(const VelocityModel& model) {
    std::vector<Node> rows = model.spherical() ? model.spherical()->nodes : std::vector<Node>();
    if (model.flat()) {
        for (const Layer& layer : model.flat()->layers) {
            rows.push_back({layer.topKm, layer.medium});
        }
    }
    return rows;
}

std::optional<double> mohoKm(const VelocityModel& model) {
    if (const FlatModel* flat = model.flat(); flat && flat->mantleLayer > 0) {
        return flat->layers[flat->mantleLayer].topKm;
    }
    return model.spherical() ? model.spherical()->mohoKm : std::nullopt;
}

const char* mohoName(const VelocityModel& model) {
    constexpr double thinnestCrustKm = 1;
    return mohoKm(model).value_or(thinnestCrustKm) < thinnestCrustKm ? "Rock" : "Moho";
}

std::vector<double> interfacesKm(const VelocityModel& model) {
    if (model.spherical()) {
        return model.spherical()->discontinuitiesKm();
    }
    std::vector<double> depths;
    for (const Node& row : modelRows(model)) {
        if (row.depthKm > 0) {
            depths.push_back(row.depthKm);
        }
    }
    return depths;
}

bool isEdited(const VelocityModel& model) {
    return model.name.ends_with(editedMark);
}

VelocityModel withRow(const VelocityModel& model, std::size_t row, const Node& values) {
    std::vector<Node> rows = modelRows(model);
    const auto newMohoKm = moveRows(rows, rows.at(row).depthKm, values.depthKm, mohoKm(model));
    rows[row].medium = values.medium;
    return rebuilt(model, rows, newMohoKm);
}

VelocityModel withRowAdded(const VelocityModel& model, std::size_t row) {
    constexpr double newHalfSpaceKm = 20;
    std::vector<Node> rows = modelRows(model);
    Node added = rows.at(row);
    if (row + 1 == rows.size() && model.spherical()) {
        throw Error("nothing lies below the centre");
    }
    added.depthKm =
        row + 1 < rows.size() ? (added.depthKm + rows[row + 1].depthKm) / 2 : added.depthKm + newHalfSpaceKm;
    if (model.spherical()) {
        if (added.depthKm == rows[row].depthKm) {
            throw Error("choose the row below the discontinuity");
        }
        const Medium& below = rows[row + 1].medium;
        added.medium = {(added.medium.vpKmS + below.vpKmS) / 2, (added.medium.vsKmS + below.vsKmS) / 2,
                        (added.medium.densityOrTypicalGCm3() + below.densityOrTypicalGCm3()) / 2, below.qp,
                        below.qs};
    }
    rows.insert(rows.begin() + static_cast<std::ptrdiff_t>(row) + 1, added);
    return rebuilt(model, rows, mohoKm(model));
}

VelocityModel withRowRemoved(const VelocityModel& model, std::size_t row) {
    std::vector<Node> rows = modelRows(model);
    if (model.spherical() && (row == 0 || row + 1 == rows.size())) {
        throw Error("a spherical model needs its surface and its centre");
    }
    rows.erase(rows.begin() + static_cast<std::ptrdiff_t>(row));
    if (!rows.empty()) {
        rows.front().depthKm = 0;
    }
    return rebuilt(model, rows, mohoKm(model));
}

VelocityModel withMohoAt(const VelocityModel& model, std::size_t row) {
    const std::vector<Node> rows = modelRows(model);
    if (rows.at(row).depthKm == 0) {
        throw Error("the Moho cannot be at the surface");
    }
    return rebuilt(model, rows, rows[row].depthKm);
}

VelocityModel withInterfaceMoved(const VelocityModel& model, double fromKm, double toKm) {
    constexpr double thinnestKm = 0.1;
    std::vector<Node> rows = modelRows(model);
    const std::vector<double> interfaces = interfacesKm(model);
    Interval room{0, model.spherical() ? model.spherical()->radiusKm() : earthRadiusKm};
    for (const double otherKm : interfaces) {
        room = room.intersection(otherKm < fromKm ? Interval{otherKm, infinity}
                                                  : Interval{0, otherKm > fromKm ? otherKm : infinity});
    }
    room = room.padded(-thinnestKm);
    toKm = room.empty() ? fromKm : std::round(std::clamp(toKm, room.low, room.high) * 1e6) / 1e6;
    // The nodes that the interface passes only shape a gradient, so they are removed.
    const Interval swept{std::min(fromKm, toKm), std::max(fromKm, toKm)};
    std::erase_if(rows,
                  [&](const Node& row) { return row.depthKm != fromKm && swept.contains(row.depthKm); });
    const auto newMohoKm = moveRows(rows, fromKm, toKm, mohoKm(model));
    return rebuilt(model, rows, newMohoKm);
}

VelocityModel withVelocity(const VelocityModel& model, std::size_t row, Wave wave, double velocityKmS) {
    constexpr double leastGapKmS = 0.1;
    constexpr double fastestKmS = 20;
    std::vector<Node> rows = modelRows(model);
    const Node dragged = rows.at(row);
    for (std::size_t i = row > 0 ? row - 1 : 0; i <= row + 1 && i < rows.size(); ++i) {
        Medium& medium = rows[i].medium;
        const bool otherEnd = model.spherical() != nullptr && rows[i].depthKm != dragged.depthKm &&
                              medium.velocityKmS(wave) == dragged.medium.velocityKmS(wave);
        const Interval room = wave == Wave::P ? Interval{medium.vsKmS + leastGapKmS, fastestKmS}
                                              : Interval{leastGapKmS, medium.vpKmS - leastGapKmS};
        if ((i == row || otherEnd) && medium.velocityKmS(wave) > 0 && !room.empty()) {
            (wave == Wave::P ? medium.vpKmS : medium.vsKmS) = std::clamp(velocityKmS, room.low, room.high);
        }
    }
    return rebuilt(model, rows, mohoKm(model));
}

} // namespace hodos
