#pragma once

#include "app/session/analysis.h"
#include "core/source/focal_study.h"

#include <QWidget>

namespace hodos {

class FactSheet;
class FocalSphere;
class RowTable;

/// The focal sphere, which follows the picks, with its solutions and its stations.
class MechanismPanel : public QWidget {
    Q_OBJECT

public:
    /// `onset` shows the selected station's records.
    MechanismPanel(Session& session, QWidget* onset);

    /// Gives the event the search's preferred solution, once that is known.
    void keep();
    void discard();
    // These act on the selected station's first P.
    void flip();
    void clearPolarity();

signals:
    void onsetChosen(hodos::Time time);
    void shownChanged(bool isShown);

protected:
    void showEvent(QShowEvent* /*event*/) override;
    void hideEvent(QHideEvent* /*event*/) override { emit shownChanged(false); }

private:
    using Key = std::tuple<RecordsKey, std::optional<Origin>, std::vector<Pick>, PredictorPtr, WideGaps>;

    void connectSphere();
    void refresh();
    void showStudy();
    void showStations(const std::optional<DoubleCouple>& source);
    void keepNow();
    void select(std::size_t motion);
    [[nodiscard]] std::optional<std::size_t> selectedMotion() const;
    /// Null if there is none, or its index no longer holds.
    [[nodiscard]] const Pick* pickOf(const FirstMotion& motion) const;
    void amendPolarity(const QString& what, const std::function<Polarity(std::optional<Polarity>)>& change);

    Session& session_;
    FocalSphere* sphere_;
    FactSheet* facts_;
    RowTable* stations_;
    int gesture_ = 0;
    bool owesOnset_ = false; ///< It has come into sight, and has not shown an onset yet.
    std::optional<Document::Bookmark> toKeep_;
    Analysis<Key, FocalStudy> study_;
};

} // namespace hodos
