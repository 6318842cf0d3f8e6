#pragma once

#include "app/network/http_client.h"
#include "app/session/session.h"
#include "widgets/map/map_view.h"
#include "widgets/tables/row_table.h"

class QComboBox;
class QHBoxLayout;
class QLabel;
class QLineEdit;
class QPushButton;

namespace hodos {

class ProblemLabel;

/// What both steps of fetching have: a row of fields, a search in the background, and its finds in a table
/// and on a map.
class SearchPage : public QWidget {
    Q_OBJECT

public:
    void cancel();

protected:
    /// `id` starts the object names of its parts.
    SearchPage(Session& session, const QString& id);

    /// Takes the fields in, and calls `ask`. Throws `Error`.
    virtual void search() = 0;
    /// Shows what `action` throws.
    void attempt(const std::function<void()>& action);

    QLineEdit* addField(const QString& name, const QString& label, const QString& example, int widthInDigits);
    QComboBox* addCentreField(const QString& label);
    /// Keeps what is typed, if anything is.
    static void offerCentres(QComboBox& field, const QStringList& names);
    QPushButton* addButton(const QString& name, const QString& text, const std::function<void()>& action);
    /// Calls `work(client, diagnostics)` in the background, and `done` with its result.
    template <class Work, class Done>
    void ask(const QString& doing, const CentreSettings& settings, Work work, Done done) {
        struct Answer {
            std::optional<std::invoke_result_t<Work, HttpClient&, Diagnostics&>> result{};
            Diagnostics diagnostics{};
        };
        job_.start(
            "Asking",
            [settings, work = std::move(work)](const TaskControl& control) {
                HttpClient client(settings, control.stop);
                Answer answer;
                try {
                    answer.result = work(client, answer.diagnostics);
                } catch (const Error& error) {
                    answer.diagnostics.push_back({Severity::Error, "", "", error.what()});
                }
                return answer;
            },
            [this, done = std::move(done)](Answer answer) {
                showAnswer(answer.diagnostics);
                if (answer.result) {
                    done(std::move(*answer.result));
                }
            });
        showWaiting(doing);
    }
    void setStatus(const QString& text);

    [[nodiscard]] Session& session() const { return session_; }
    [[nodiscard]] RowTable& table() const { return *table_; }
    [[nodiscard]] MapView& map() const { return *map_; }
    /// Between the finds and the buttons.
    [[nodiscard]] QHBoxLayout& footRow() const { return *footRow_; }

private:
    void showWaiting(const QString& doing);
    void showAnswer(const Diagnostics& diagnostics);

    Session& session_;
    QString id_;
    QHBoxLayout* fields_;
    QHBoxLayout* footRow_;
    QHBoxLayout* buttons_;
    QPushButton* searchButton_;
    RowTable* table_;
    MapView* map_;
    QLabel* status_;
    ProblemLabel* problem_;
    bool isWaiting_ = false;
    Job job_;
};

} // namespace hodos
