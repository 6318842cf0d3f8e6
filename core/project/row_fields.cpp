#include "core/project/row_fields.h"

#include <algorithm>
#include <limits>

namespace hodos {

void RowFields::add(std::string_view column, const char* type, SqlValue value) {
    // The widest table has about this many, and a bulletin has hundreds of thousands of rows.
    constexpr std::size_t usualColumns = 40;
    columns_.reserve(usualColumns);
    types_.reserve(usualColumns);
    columns_.emplace_back(column, std::move(value));
    types_.push_back(type);
}

std::string RowFields::declarations() const {
    std::string text;
    for (std::size_t i = 0; i < columns_.size(); ++i) {
        text += (i > 0 ? ", " : "") + std::string(columns_[i].first) + ' ' + types_[i];
    }
    return text;
}

void RowFields::operator()(std::string_view column, std::string& value) {
    if (source_) {
        value = source_->text(column);
    } else {
        add(column, "TEXT", value);
    }
}

void RowFields::operator()(std::string_view column, CarriedXml& value) {
    if (source_) {
        value = CarriedXml(source_->text(column));
    } else {
        add(column, "TEXT", std::string(value.text()));
    }
}

void RowFields::operator()(std::string_view column, std::optional<double>& value) {
    if (source_) {
        value = source_->maybeNumber(column);
    } else {
        add(column, "REAL", value ? SqlValue(*value) : SqlValue());
    }
}

void RowFields::operator()(std::string_view column, std::optional<std::int64_t>& value) {
    if (source_) {
        value = source_->maybeInteger(column);
    } else {
        add(column, "INTEGER", value ? SqlValue(*value) : SqlValue());
    }
}

void RowFields::operator()(std::string_view column, std::optional<int>& value) {
    using Limits = std::numeric_limits<int>;
    if (!source_) {
        add(column, "INTEGER", value ? SqlValue(std::int64_t{*value}) : SqlValue());
    } else if (const auto wide = source_->maybeInteger(column)) {
        value = static_cast<int>(std::clamp<std::int64_t>(*wide, Limits::min(), Limits::max()));
    } else {
        value.reset();
    }
}

void RowFields::operator()(std::string_view column, std::optional<Time>& value) {
    if (!source_) {
        add(column, "INTEGER", value ? SqlValue(value->nanoseconds()) : SqlValue());
    } else if (const auto ns = source_->maybeInteger(column)) {
        value = std::clamp(Time::fromNanoseconds(*ns), Time::earliest(), Time::latest());
    } else {
        value.reset();
    }
}

void RowFields::operator()(std::string_view column, bool& value) {
    if (source_) {
        value = source_->integer(column) != 0;
    } else {
        add(column, "INTEGER", std::int64_t{value ? 1 : 0});
    }
}

} // namespace hodos
