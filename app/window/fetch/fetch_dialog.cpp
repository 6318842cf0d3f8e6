#include "app/window/fetch/fetch_dialog.h"

#include "app/window/fetch/event_page.h"
#include "app/window/fetch/settings_dialogs.h"
#include "app/window/fetch/station_page.h"

#include <QStackedLayout>

namespace hodos {

FetchDialog::FetchDialog(Session& session, QWidget* parent) : QDialog(parent) {
    setObjectName("fetchDialog");
    setWindowTitle("Fetch an Earthquake");
    resize(QSize(1150, 660).boundedTo(parent->size() * 0.95));
    auto* events = new EventPage(session);
    auto* stations = new StationPage(session);
    auto* pages = new QStackedLayout(this);
    pages->addWidget(events);
    pages->addWidget(stations);
    connect(events, &EventPage::eventChosen, this, [=](const FetchedEvent& event, const QString& ownServer) {
        pages->setCurrentWidget(stations);
        stations->begin(event, ownServer);
    });
    connect(events, &EventPage::centresEditRequested, this, [this, events] {
        editCentres(*this);
        events->listCentres();
    });
    connect(events, &EventPage::credentialsEditRequested, this, [this] { editCredentials(*this); });
    connect(stations, &StationPage::backRequested, this, [=] { pages->setCurrentWidget(events); });
    connect(stations, &StationPage::downloadRequested, this, [this](const DownloadOrder& order) {
        accept();
        emit downloadRequested(order);
    });
    connect(this, &QDialog::finished, this, [=] {
        events->cancel();
        stations->cancel();
        pages->setCurrentWidget(events);
    });
}

} // namespace hodos
