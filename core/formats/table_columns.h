#pragma once

#include "core/io/table_reader.h"
#include "core/model/channel_id.h"

// Columns that several kinds of table share.
namespace hodos {

[[nodiscard]] ColumnName latitudeColumn();
[[nodiscard]] ColumnName longitudeColumn();
[[nodiscard]] ColumnName dateColumn();

/// The columns `network`, `station`, `location` and `channel`, or one that holds a whole id.
class ChannelColumns {
public:
    [[nodiscard]] static ColumnName stationColumn();
    explicit ChannelColumns(const TableReader& table);
    [[nodiscard]] ChannelId read(const TableReader::Row& row) const;

private:
    TableReader::MaybeColumn network_;
    TableReader::MaybeColumn station_;
    TableReader::MaybeColumn location_;
    TableReader::MaybeColumn channel_;
};

} // namespace hodos
