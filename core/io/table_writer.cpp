#include "core/io/table_writer.h"

#include "core/io/csv.h"

#include <algorithm>

namespace hodos {

TableWriter::TableWriter(std::ostream& stream, TableStyle style, std::vector<Column> columns)
    : stream_(stream), style_(style), columns_(std::move(columns)), widths_(columns_.size()) {
    std::vector<std::string> names;
    for (const Column& column : columns_) {
        names.push_back(column.name);
    }
    addRow(std::move(names));
}

void TableWriter::addRow(std::vector<std::string> cells) {
    // Rows are aligned in batches, so that a long dump need not be held in memory.
    constexpr std::size_t batchRows = 10'000;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        if (style_ == TableStyle::Aligned) {
            // A control character from a file must not reach the terminal.
            std::replace_if(
                cells[i].begin(), cells[i].end(), [](char c) { return c >= 0 && c < ' '; }, ' ');
            widths_[i] = std::max(widths_[i], cells[i].size());
        } else if (columns_[i].isText) {
            cells[i] = csvQuoted(guardedText(cells[i]));
        }
    }
    pending_.push_back(std::move(cells));
    if (pending_.size() >= batchRows) {
        flush();
    }
}

void TableWriter::flush() {
    std::string line;
    for (const std::vector<std::string>& cells : pending_) {
        line.clear();
        for (std::size_t i = 0; i < cells.size(); ++i) {
            if (style_ == TableStyle::Csv) {
                line.append(i > 0 ? "," : "").append(cells[i]);
            } else {
                const std::string padding(widths_[i] - cells[i].size(), ' ');
                line.append(i > 0 ? "  " : "")
                    .append(columns_[i].isText ? cells[i] + padding : padding + cells[i]);
            }
        }
        if (style_ == TableStyle::Aligned) {
            line.erase(line.find_last_not_of(' ') + 1);
        }
        stream_ << line << '\n';
    }
    pending_.clear();
}

} // namespace hodos
