#include "app/window/fetch/event_page.h"

#include "app/ui/map_layers.h"
#include "core/catalog/catalog.h"
#include "core/map/graticule.h"
#include "core/model/time_text.h"
#include "core/support/text.h"
#include "widgets/dialogs/form_dialog.h"
#include "widgets/style/qt_text.h"

#include <QComboBox>
#include <QDateTime>
#include <QGuiApplication>
#include <QLineEdit>
#include <QPushButton>

namespace hodos {

namespace {

RowTable::Row foundRow(const EventSummary& event) {
    const auto time = event.time.value_or(Time());
    return {{{toQt(dateTimeText(time, 0))},
             {toQt(fixed(event.magnitude, 1)), event.magnitude},
             {toQt(fixed(event.depthKm, 0)), event.depthKm},
             {toQt(event.description.empty() ? placeText(event.epicentre.value_or(GeoPoint()), 2)
                                             : event.description)}},
            std::nullopt,
            toQt(event.id + ' ' + event.magnitudeType + ' ' + event.type).simplified()};
}

} // namespace

EventPage::EventPage(Session& session)
    : SearchPage(session, "fetchEvents"), catalogue_(addCentreField("&Catalogue")),
      from_(addField("From", "&From (UTC)", "2019-07-06 03:00", 17)),
      to_(addField("To", "&To (UTC)", "now", 17)),
      magnitudes_(addField("Magnitudes", "&Magnitudes", "any; or 3 to 5", 12)),
      near_(addField("Near", "&Near (latitude, longitude, km)", "anywhere; or Ctrl+click the map", 28)) {
    constexpr int daysBack = 7;
    from_->setText(QDateTime::currentDateTimeUtc().addDays(-daysBack).toString("yyyy-MM-dd"));
    magnitudes_->setText("4.5");
    table().setPlaceholder("Press Search. Nothing is asked of any centre until you do.");
    addButton("Centres", "Centres…", [this] { emit centresEditRequested(); });
    addButton("Credentials", "Credentials…", [this] { emit credentialsEditRequested(); });
    add_ = addButton("Add", "&Add All to the Project", [this] { addToProject(); });
    addButton("Current", "Use the &Open Event", [this] {
        const Event& event = this->session().document().currentEvent();
        if (!event.originTime() || event.origin()->isOnGrid()) {
            throw Error("The window shows no event with an origin.");
        }
        emit eventChosen(FetchedEvent::of(event), {});
    });
    next_ = addButton("Next", "Choose Stat&ions ›", [this] { goOn(); });
    map().setDescriber([this](MapLayer::Subject /*subject*/, std::size_t index) {
        return toQt(eventTitle(events_.at(index)));
    });
    connect(&table(), &RowTable::rowSelected, this, &EventPage::select);
    connect(&table(), &QTableView::activated, next_, &QPushButton::click);
    connect(&map(), &MapView::markerClicked, this, [this](MapLayer::Subject /*subject*/, std::size_t index) {
        selected_ = index;
        showEvents();
    });
    connect(&map(), &MapView::placeClicked, this, [this](const GeoPoint& place) {
        if (QGuiApplication::keyboardModifiers() == Qt::ControlModifier) {
            near_->setText(toQt(fixed(place.latitudeDeg, 2) + ", " + fixed(place.longitudeDeg, 2) + ", " +
                                exact(roundStepBelow(map().mapFrame().reachKm() / 6))));
        }
    });
    showEvents();
    listCentres();
}

void EventPage::listCentres() {
    attempt([this] {
        QStringList names;
        for (const DataCentre& centre : CentreSettings::loadCentres()) {
            if (centre.services.contains(Service::Event)) {
                names << toQt(centre.name);
            }
        }
        offerCentres(*catalogue_, names);
    });
}

void EventPage::search() {
    const CentreSettings settings = CentreSettings::load();
    const DataCentre catalogue = catalogueNamed(settings.centres, catalogue_->currentText().toStdString());
    const Time now = Time().plusSeconds(static_cast<double>(QDateTime::currentSecsSinceEpoch()));
    const QString sizes = magnitudes_->text();
    EventQuery query{{parseTime(from_->text().toStdString()),
                      to_->text().trimmed().isEmpty() ? now : parseTime(to_->text().toStdString())},
                     typedNumber(sizes.section("to", 0, 0).trimmed(), "The magnitude"),
                     typedNumber(sizes.section("to", 1).trimmed(), "The magnitude")};
    if (query.span.start >= query.span.end) {
        throw Error("From must be earlier than To. A date alone means the start of that day.");
    }
    if (!near_->text().trimmed().isEmpty()) {
        query.near = parseCircle(near_->text().toStdString());
    }
    ask(
        "Asking " + toQt(catalogue.name), settings,
        [=](HttpClient& client, Diagnostics& diagnostics) {
            return searchEvents(client, catalogue, query, diagnostics);
        },
        [this, catalogue](std::vector<Event> events) {
            asked_ = catalogue;
            events_ = std::move(events);
            std::ranges::reverse(events_);
            const auto largest = std::ranges::min_element(events_, isLarger);
            selected_ =
                events_.empty() ? std::nullopt : std::optional<std::size_t>(largest - events_.begin());
            table().setPlaceholder("No event matches.");
            showEvents();
            map().fitAll();
            table().setFocus();
            table().scrollTo(table().currentIndex(), QAbstractItemView::PositionAtCenter);
            setStatus(toQt(counted(events_.size(), "event") + " at " + catalogue.name));
        });
}

void EventPage::showEvents() {
    const std::vector<EventSummary> summaries = summariesOf(events_);
    std::vector<RowTable::Row> rows;
    std::vector<const EventSummary*> all;
    for (const EventSummary& event : summaries) {
        rows.push_back(foundRow(event));
        all.push_back(&event);
    }
    table().setRows({"Time (UTC)", "M", "Depth km", "Place"}, std::move(rows), selected_);
    MapScene scene;
    if (auto layer = catalogueLayer(all)) {
        scene.layers = {std::move(layer)};
    }
    map().setScene(std::move(scene));
    add_->setEnabled(!events_.empty());
    next_->setEnabled(selected_.has_value());
    if (selected_) {
        select(*selected_);
    }
}

void EventPage::select(std::size_t index) {
    selected_ = index;
    MapScene scene = map().scene();
    scene.ringed = {events_.at(index).origin()->epicentre};
    map().setScene(std::move(scene));
}

void EventPage::goOn() {
    const Event listed = events_.at(selected_.value());
    ask(
        "Asking " + toQt(asked_.name) + " for the picks", CentreSettings::load(),
        [listed, catalogue = asked_](HttpClient& client, Diagnostics& diagnostics) {
            try {
                FetchedEvent fetched = fetchEvent(client, catalogue, listed.id, diagnostics);
                return fetched.event.originTime() ? fetched : FetchedEvent::of(listed);
            } catch (const Error& error) {
                diagnostics.push_back(
                    {Severity::Warning, "", "", std::string(error.what()) + "; going on without its picks"});
                return FetchedEvent::of(listed);
            }
        },
        [this](const FetchedEvent& fetched) {
            emit eventChosen(fetched, isWebAddress(asked_.name) ? toQt(asked_.name) : "");
        });
}

void EventPage::addToProject() {
    Document& document = session().document();
    const std::size_t before = document.events().size();
    document.add({.archive = *document.archive(), .events = events_});
    setStatus(toQt("Added " + counted(document.events().size() - before, "event") + " to the project"));
}

} // namespace hodos
