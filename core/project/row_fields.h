#pragma once

#include "core/io/sqlite.h"
#include "core/model/pick.h"

namespace hodos {

/// Reads an object's fields from a row, or gathers them for one, by the names of their columns. One list of
/// calls serves both, and also declares the table.
class RowFields {
public:
    /// For writing.
    RowFields() = default;
    explicit RowFields(SqlRow& source) : source_(&source) {}

    [[nodiscard]] bool isReading() const { return source_ != nullptr; }
    [[nodiscard]] const SqlColumns& columns() const { return columns_; }
    /// "id TEXT, time_ns INTEGER": the columns that have been written.
    [[nodiscard]] std::string declarations() const;

    void operator()(std::string_view column, std::string& value);
    void operator()(std::string_view column, CarriedXml& value);
    void operator()(std::string_view column, std::optional<double>& value);
    void operator()(std::string_view column, std::optional<std::int64_t>& value);
    void operator()(std::string_view column, std::optional<int>& value);
    void operator()(std::string_view column, std::optional<Time>& value);
    void operator()(std::string_view column, bool& value);
    /// A value that is always there.
    template <class Value>
    void operator()(std::string_view column, Value& value) {
        std::optional<Value> held = value;
        (*this)(column, held);
        if (isReading()) {
            value = held.value_or(Value());
        }
    }
    /// A value that is one word, such as an onset. `parse` throws `Error`.
    template <class Value, class Parse, class Print>
    void word(std::string_view column, Value& value, Parse parse, Print print) {
        std::string text = isReading() ? std::string() : print(value);
        (*this)(column, text);
        if (isReading()) {
            value = parse(text);
        }
    }
    /// Columns that are null together, which `visit` lists. The part is there if the first of them is not
    /// null.
    template <class Part, class Visit>
    void part(std::string_view firstColumn, std::optional<Part>& value, Visit visit) {
        if (isReading() && source_->maybeNumber(firstColumn)) {
            visit(value.emplace());
        } else if (!isReading() && value) {
            visit(*value);
        } else if (!isReading()) {
            Part absent{};
            const std::size_t first = columns_.size();
            visit(absent);
            for (std::size_t i = first; i < columns_.size(); ++i) {
                columns_[i].second = {};
            }
        }
    }

private:
    void add(std::string_view column, const char* type, SqlValue value);

    SqlRow* source_ = nullptr;
    SqlColumns columns_;
    std::vector<const char*> types_;
};

} // namespace hodos
