#pragma once

#include <QTextBrowser>

#include <vector>

namespace hodos {

/// Named values in two columns that wrap to any width, and can be selected and copied. All text is plain.
class FactSheet : public QTextBrowser {
    Q_OBJECT

public:
    struct Fact {
        enum class Kind : std::uint8_t { Plain, Warning, Heading };

        QString name;
        QString value{};
        QString remark{}; ///< In faint type under the value, such as where it came from.
        Kind kind = Kind::Plain;

        bool operator==(const Fact&) const = default;
    };

    explicit FactSheet(QWidget* parent = nullptr);

    /// Keeps the scroll position.
    void setFacts(std::vector<Fact> facts);

protected:
    void changeEvent(QEvent* event) override;

private:
    void layOut();

    std::vector<Fact> facts_;
};

} // namespace hodos
