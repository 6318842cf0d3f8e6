#include "app/window/fetch/station_page.h"

#include "app/network/station_service.h"
#include "app/ui/map_layers.h"
#include "core/fetch/fetch_folder.h"
#include "core/model/time_text.h"
#include "core/support/text.h"
#include "widgets/dialogs/form_dialog.h"
#include "widgets/style/qt_text.h"

#include <QComboBox>
#include <QFileDialog>
#include <QHBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QRegularExpression>
#include <QSettings>
#include <QStandardPaths>

namespace hodos {

namespace {

constexpr const char* downloadsKey = "downloadFolder";

RowTable::Row offeredRow(const OfferedStation& station) {
    QStringList sensors;
    for (const OfferedSensor& sensor : station.wantedSensors()) {
        sensors << toQt((sensor.id.location.empty() ? "" : sensor.id.location + '.') + sensor.id.instrument);
    }
    const OfferedSensor& best = station.sensors.front();
    return {{{toQt(best.id.stationText())},
             {sensors.join(' ')},
             {toQt(fixed(station.path.distance.km, 0)), station.path.distance.km},
             {toQt(fixed(station.path.azimuthDeg, 0)), station.path.azimuthDeg},
             {toQt(sizeText(station.roughBytes())), station.roughBytes()},
             {toQt(best.holders.front().name)}},
            station.isChosen,
            toQt(dateTimeText(station.span.start, 0) + " to " + clockText(station.span.end, 0) + ", " +
                 counted(best.channels.size(), "channel") + " at " + exact(best.rateHz) + " Hz")};
}

} // namespace

StationPage::StationPage(Session& session)
    : SearchPage(session, "fetchStations"), centres_(addCentreField("&Centres")),
      within_(addField("Within", "&Within (km)", "any distance", 10)),
      codes_(addField("Codes", "C&odes", "any; or CI.*, *.BH?", 22)),
      count_(addField("Count", "At &most", "all", 7)),
      seconds_(addField("Seconds", "Seconds &after the origin", "P to the surface waves; or -60 to 600", 30)),
      folder_(new QLineEdit) {
    count_->setText(QString::number(RecordWish::usualStationCount));
    folder_->setObjectName("fetchFolder");
    folder_->setAccessibleName("Folder");
    auto* browse = new QPushButton("Browse…");
    browse->setAutoDefault(false);
    footRow().addWidget(new QLabel("Into the folder"));
    footRow().addWidget(folder_, 1);
    footRow().addWidget(browse);
    connect(browse, &QPushButton::clicked, this, [this] {
        const QFileInfo own(folder_->text());
        if (const QString parent =
                QFileDialog::getExistingDirectory(this, "Where to Make the Event's Folder", own.path());
            !parent.isEmpty()) {
            folder_->setText(QDir(parent).filePath(own.fileName()));
        }
    });
    addButton("Back", "‹ &Events", [this] {
        cancel();
        emit backRequested();
    });
    for (const bool isChosen : {true, false}) {
        addButton(isChosen ? "All" : "None", isChosen ? "A&ll" : "&None", [this, isChosen] {
            std::ranges::for_each(stations_,
                                  [isChosen](OfferedStation& station) { station.isChosen = isChosen; });
            showStations();
        });
    }
    download_ = addButton("Download", "&Download", [this] { download(); });
    map().setDescriber([this](MapLayer::Subject /*subject*/, std::size_t index) {
        return toQt(stations_.at(index).sensors.front().id.text() + ", " +
                    fixed(stations_[index].path.distance.km, 0) + " km");
    });
    connect(&map(), &MapView::markerClicked, this, [this](MapLayer::Subject /*subject*/, std::size_t index) {
        choose(index, !stations_.at(index).isChosen);
    });
    connect(&table(), &RowTable::rowCheckRequested, this, &StationPage::choose);
    connect(&table(), &RowTable::rowSelected, this,
            [this](std::size_t index) { choose(index, stations_.at(index).isChosen); });
}

void StationPage::begin(const FetchedEvent& event, const QString& ownServer) {
    event_ = event;
    stations_.clear();
    selected_.reset();
    within_->setText(QString::number(RecordWish::usualReachKm(event.event)));
    const QString usual =
        QDir(QStandardPaths::writableLocation(QStandardPaths::DocumentsLocation)).filePath("Hodos");
    const QString day = toQt(dateTimeText(event.event.originTime().value(), 0)).left(10);
    folder_->setText(QDir(QSettings().value(downloadsKey, usual).toString())
                         .filePath(day + '-' + toQt(safeFileName(event.event.id))));
    showStations();
    map().fitAll();
    attempt([&] {
        QStringList names{toQt(allCentres)};
        for (const DataCentre& centre : CentreSettings::loadCentres()) {
            if (centre.isRouter() || centre.services.contains(Service::Dataselect)) {
                names << toQt(centre.name);
            }
        }
        offerCentres(*centres_, names);
        if (!ownServer.isEmpty()) {
            centres_->setCurrentText(ownServer);
        }
        search();
    });
}

QStringList StationPage::fieldTexts() const {
    return {centres_->currentText(), within_->text(), codes_->text(), count_->text(), seconds_->text()};
}

void StationPage::search() {
    const CentreSettings settings = CentreSettings::load();
    const std::vector<DataCentre> centres =
        recordCentresNamed(settings.centres, centres_->currentText().toStdString());
    RecordWish wish{event_.event.hypocentre().value(),
                    typedNumber(within_->text(), "The distance", 20'000).value_or(infinity),
                    {listItems(codes_->text().toStdString()), {}}};
    const double most = typedNumber(count_->text(), "The number of stations").value_or(1e6);
    if (const auto fromS = typedNumber(seconds_->text().section("to", 0, 0).trimmed(), "The start", 1e6)) {
        wish.span.start = wish.origin.time->plusSeconds(*fromS);
    }
    if (const auto toS = typedNumber(seconds_->text().section("to", 1).trimmed(), "The end", 1e6)) {
        wish.span.end = wish.origin.time->plusSeconds(*toS);
    }
    if (wish.withinKm <= 0 || most < 1 || wish.span.start >= wish.span.end) {
        throw Error("The distance and the number of stations must be above 0, and the end after the start.");
    }
    wish.mostStations = static_cast<std::size_t>(std::min(most, 1e6));
    download_->setEnabled(false);
    searched_ = fieldTexts();
    ask(
        "Asking for stations", settings,
        [=](HttpClient& client, Diagnostics& diagnostics) {
            return searchStations(client, centres, wish, diagnostics);
        },
        [this](std::vector<OfferedStation> stations) {
            stations_ = std::move(stations);
            selected_.reset();
            table().setPlaceholder(
                "No station is on offer. Try a greater distance, other centres, or codes like CI.PAS.*");
            showStations();
            map().fitAll();
            download_->setFocus();
        });
}

void StationPage::choose(std::size_t index, bool isChosen) {
    stations_.at(index).isChosen = isChosen;
    selected_ = index;
    // Later, since the table may still be handling the click.
    QMetaObject::invokeMethod(this, &StationPage::showStations, Qt::QueuedConnection);
}

void StationPage::showStations() {
    constexpr auto subject = MapLayer::Subject::Station;
    MapLayer left{"left out; click to take", subject, MapLayer::Shape::Triangle, Ink::Faint, true};
    MapLayer chosen{"chosen", subject, MapLayer::Shape::Triangle, Ink::PWave};
    std::vector<RowTable::Row> rows;
    for (std::size_t i = 0; i < stations_.size(); ++i) {
        const OfferedStation& station = stations_[i];
        rows.push_back(offeredRow(station));
        (station.isChosen ? chosen : left)
            .markers
            .emplace_back(station.place, i, station.isChosen ? toQt(station.sensors.front().id.station) : "")
            .radiusPx = station.isChosen ? 5 : 3.5;
    }
    table().setRows({"Station", "Sensor", "km", "Azimuth", "About", "Centre"}, std::move(rows), selected_);
    download_->setEnabled(!chosen.markers.empty());
    MapScene scene{.title = toQt(eventTitle(event_.event)),
                   .detail = toQt(counted(event_.event.picks.size(), "pick")),
                   .centre = event_.event.origin()->epicentre};
    scene.add(std::move(left));
    scene.add(std::move(chosen));
    addOrigins(scene, event_.event, nullptr);
    if (selected_) {
        scene.ringed = {stations_.at(*selected_).place};
    }
    map().setScene(std::move(scene));
    setStatus(stations_.empty() ? "" : toQt(choiceText(stations_)));
}

void StationPage::download() {
    if (searched_ != fieldTexts()) {
        search();
        throw Error("The fields have changed, so the stations are being sought again. Check them, and press "
                    "Download.");
    }
    const QFileInfo folder(
        QDir::cleanPath(folder_->text().trimmed().replace(QRegularExpression("^~(?=/)"), QDir::homePath())));
    if (!folder.isAbsolute()) {
        throw Error("Give the folder's whole path, or press Browse.");
    }
    const DownloadOrder order{CentreSettings::load(), event_, stations_, folder.filesystemAbsoluteFilePath()};
    createFolders(order.folder);
    QSettings().setValue(downloadsKey, folder.path());
    emit downloadRequested(order);
}

} // namespace hodos
