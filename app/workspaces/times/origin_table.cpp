#include "app/workspaces/times/origin_table.h"

#include "app/session/locating.h"
#include "app/session/origin_text.h"
#include "app/ui/actions.h"
#include "app/ui/refresh_when_shown.h"
#include "app/workspaces/times/times_view.h"
#include "core/locate/origin_shift.h"
#include "core/model/time_text.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"
#include "widgets/style/theme.h"

namespace hodos {

namespace {

bool isRemovable(const Origin* origin) {
    return origin != nullptr && origin->isOwn();
}

QString originDetails(const Origin& origin) {
    if (origin.isOnGrid()) {
        return "A shot without geographic coordinates";
    }
    QStringList lines{toQt((origin.time ? isoText(*origin.time) + "  " : "") +
                           fixed(origin.epicentre.latitudeDeg, 4) + "°, " +
                           fixed(origin.epicentre.longitudeDeg, 4) + "°")};
    if (!origin.isOwn()) {
        lines << toQt(origin.method) << toQt(origin.modelName) << toQt(origin.about.creation.author);
    }
    lines << usedPicksText(origin) << toQt(statusName(origin.status)) << toQt(origin.about.comment);
    for (const std::string& warning : origin.warnings) {
        lines << toQt(warning);
    }
    lines.removeAll("");
    return lines.join('\n');
}

RowTable::Row originRow(const Event& event, const Origin& origin, const Theme& theme) {
    const auto number = [](std::optional<double> value, int decimals) {
        return RowTable::Cell{toQt(fixed(value, decimals)), value};
    };
    const bool isPreferred = &origin == event.origin();
    const OriginQuality& quality = origin.quality;
    RowTable::Cell depth = number(origin.depthKm, 1);
    depth.text += quality.depthErrorKm > 0 ? " ± " + errorText(*quality.depthErrorKm) : "";
    RowTable::Cell ellipse;
    if (quality.ellipse && quality.ellipse->majorKm > 0) {
        ellipse = {errorText(quality.ellipse->majorKm) + " × " + errorText(quality.ellipse->minorKm),
                   quality.ellipse->majorKm};
    }
    QString remark = origin.warnings.empty() ? "" : "doubtful";
    remark = event.isStale(origin) ? "stale" : remark;
    remark = origin.status == EvaluationStatus::Rejected ? "rejected" : remark;
    return {{{originName(event, origin)},
             number(isPreferred ? std::nullopt : std::optional(shiftBetween(*event.origin(), origin).km), 1),
             depth,
             number(quality.rmsS, 2),
             ellipse,
             number(origin.usedPickCount(), 0),
             number(quality.gapDeg, 0),
             {remark, std::nullopt, theme.warning},
             {origin.time ? toQt(clockText(*origin.time, 2)) : QString()},
             number(origin.isOnGrid() ? std::nullopt : std::optional(origin.epicentre.latitudeDeg), 4),
             number(origin.isOnGrid() ? std::nullopt : std::optional(origin.epicentre.longitudeDeg), 4)},
            isPreferred,
            originDetails(origin)};
}

} // namespace

const Origin* comparedOrigin(const Session& session) {
    const Event& event = session.document().currentEvent();
    const auto& wanted = session.view().of<TimesView>().comparedOriginId;
    const auto found =
        std::ranges::find_if(event.origins, [&](const Origin& origin) { return origin.about.id == wanted; });
    if (found != event.origins.end() && &*found != event.origin()) {
        return &*found;
    }
    const auto latest = std::find_if(event.origins.rbegin(), event.origins.rend(),
                                     [&](const Origin& origin) { return &origin != event.origin(); });
    return latest != event.origins.rend() ? &*latest : nullptr;
}

OriginTable::OriginTable(Session& session, QMenu& menu) : session_(session) {
    setObjectName("origins");
    setAccessibleName("Origins");
    setPlaceholder("No origin yet. Locate from the picks, or enter one.");
    connect(this, &RowTable::rowCheckRequested, this, [&session](std::size_t row) {
        if (row < session.document().currentEvent().origins.size()) {
            preferOrigin(session, row);
        }
    });
    connect(this, &RowTable::rowSelected, this, [&session](std::size_t row) {
        if (const Event& event = session.document().currentEvent();
            &event.origins.at(row) != event.origin()) {
            session.changeView([&](ViewState& view) {
                view.of<TimesView>().comparedOriginId = event.origins[row].about.id;
            });
        }
    });
    // An origin that stops being the preferred one is what the new one is compared with.
    followSession(session, this, [&session, preferredId = std::make_shared<std::string>()] {
        const Origin* preferred = session.document().currentEvent().origin();
        if (const std::string before = std::exchange(*preferredId, preferred ? preferred->about.id : "");
            before != *preferredId) {
            session.changeView([&](ViewState& view) { view.of<TimesView>().comparedOriginId = before; });
        }
    });
    enableWhen(addCommand(menu, "preferOrigin", "&Prefer the Compared Origin", "",
                          [&session] {
                              preferOrigin(session, static_cast<std::size_t>(
                                                        comparedOrigin(session) -
                                                        session.document().currentEvent().origins.data()));
                          }),
               session, [&session] { return comparedOrigin(session) != nullptr; });
    enableWhen(
        addCommand(menu, "removeOrigin", "Remove the Compared &Origin", "", [this] { removeCompared(); }),
        session, [&session] { return isRemovable(comparedOrigin(session)); });
    menu.addSeparator();
    RefreshWhenShown::attach(*this, [this] { refresh(); }).onAnyChangeOf(session);
}

void OriginTable::removeCompared() {
    Event event = session_.document().currentEvent();
    event.preferredOriginId = event.origin()->about.id;
    std::erase_if(event.origins, [id = comparedOrigin(session_)->about.id](const Origin& origin) {
        return origin.about.id == id;
    });
    session_.document().changeEvent(std::move(event), "Remove an origin");
}

void OriginTable::refresh() {
    const Event& event = session_.document().currentEvent();
    const Theme theme = Theme::of(palette());
    std::vector<Row> rows;
    std::ranges::transform(event.origins, std::back_inserter(rows),
                           [&](const Origin& origin) { return originRow(event, origin, theme); });
    const Origin* compared = comparedOrigin(session_);
    setRows({"Preferred", "Shift (km)", "Depth (km)", "RMS (s)", "Ellipse (km)", "Picks", "Gap (°)", "",
             "Time", "Latitude", "Longitude"},
            std::move(rows),
            compared ? std::optional(static_cast<std::size_t>(compared - event.origins.data()))
                     : std::nullopt);
}

} // namespace hodos
