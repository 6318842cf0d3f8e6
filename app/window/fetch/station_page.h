#pragma once

#include "app/window/fetch/download.h"
#include "app/window/fetch/search_page.h"

namespace hodos {

/// The second step of fetching: choose among the stations that the centres have.
class StationPage : public SearchPage {
    Q_OBJECT

public:
    explicit StationPage(Session& session);

    /// Suits the fields to the event, and searches. `ownServer` may be empty.
    void begin(const hodos::FetchedEvent& event, const QString& ownServer);

signals:
    void backRequested();
    void downloadRequested(const hodos::DownloadOrder& order);

private:
    void search() override;
    void choose(std::size_t index, bool isChosen);
    void showStations();
    void download();
    [[nodiscard]] QStringList fieldTexts() const;

    QComboBox* centres_;
    QLineEdit* within_;
    QLineEdit* codes_;
    QLineEdit* count_;
    QLineEdit* seconds_;
    QLineEdit* folder_;
    QPushButton* download_ = nullptr;
    QStringList searched_; ///< The fields that the stations were found by.
    FetchedEvent event_;
    std::vector<OfferedStation> stations_;
    std::optional<std::size_t> selected_;
};

} // namespace hodos
