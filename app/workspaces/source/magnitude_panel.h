#pragma once

#include "app/workspaces/source/measuring.h"

#include <QWidget>

namespace hodos {

class Chart;
class ReadingTrace;
class RowTable;

/// The event's magnitudes, one type's readings as a table and as charts, and the selected reading's trace.
class MagnitudePanel : public QWidget {
    Q_OBJECT

public:
    MagnitudePanel(Session& session, Measuring& measuring);

private:
    /// A row of the table of magnitudes.
    struct Listed {
        const MagnitudeType* type = nullptr; ///< Null for another agency's.
        std::string id;                      ///< Empty unless the event holds it.
    };

    void connectTables();
    void refresh();
    void showMagnitudes(const MagnitudeType* shown);
    void showReadings(const MagnitudeType* shown, std::optional<std::size_t> selected);
    [[nodiscard]] std::optional<std::size_t> selectedReading(const MagnitudeType* shown) const;
    void select(std::size_t reading);

    Session& session_;
    Measuring& measuring_;
    RowTable* magnitudes_;
    RowTable* table_;
    Chart* byDistance_;
    Chart* byAzimuth_;
    ReadingTrace* trace_;
    std::vector<MagnitudeReading> readings_;
    std::vector<std::size_t> readingOfRow_;
    std::vector<Listed> listed_;
    /// The channel and amplitude that were last chosen, since not every reading has a pick to select.
    std::pair<ChannelId, std::string> chosen_;
};

} // namespace hodos
