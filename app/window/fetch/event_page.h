#pragma once

#include "app/network/event_service.h"
#include "app/window/fetch/search_page.h"

namespace hodos {

/// The first step of fetching: search a catalogue, and choose an event.
class EventPage : public SearchPage {
    Q_OBJECT

public:
    explicit EventPage(Session& session);

    /// Reads the list of centres again.
    void listCentres();

signals:
    /// `ownServer` is the catalogue's address if the user typed one.
    void eventChosen(const hodos::FetchedEvent& event, const QString& ownServer);
    void centresEditRequested();
    void credentialsEditRequested();

private:
    void search() override;
    void showEvents();
    void select(std::size_t index);
    void goOn();
    void addToProject();

    QComboBox* catalogue_;
    QLineEdit* from_;
    QLineEdit* to_;
    QLineEdit* magnitudes_;
    QLineEdit* near_;
    QPushButton* add_ = nullptr;
    QPushButton* next_ = nullptr;
    DataCentre asked_;
    std::vector<Event> events_;
    std::optional<std::size_t> selected_;
};

} // namespace hodos
