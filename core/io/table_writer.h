#pragma once

#include <cstdint>
#include <ostream>
#include <string>
#include <vector>

namespace hodos {

enum class TableStyle : std::uint8_t { Csv, Aligned };

/// Writes a table of results: CSV for files and pipes, or aligned for a terminal.
class TableWriter {
public:
    struct Column {
        std::string name;
        /// Users' text is kept from being run as a formula; numbers and times are written as they are.
        bool isText = false;
    };

    TableWriter(std::ostream& stream, TableStyle style, std::vector<Column> columns);
    TableWriter(const TableWriter&) = delete;
    TableWriter& operator=(const TableWriter&) = delete;
    ~TableWriter() { flush(); }

    /// One cell per column; an empty one for an unknown value.
    void addRow(std::vector<std::string> cells);

private:
    void flush();

    std::ostream& stream_;
    TableStyle style_;
    std::vector<Column> columns_;
    std::vector<std::size_t> widths_;
    std::vector<std::vector<std::string>> pending_;
};

} // namespace hodos
