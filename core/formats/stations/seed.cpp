// SEED volumes. A dataless one has only the control headers, and a full one has miniSEED records after them.

#include "core/formats/phase_files/fields.h"
#include "core/formats/stations/seed_channels.h"
#include "core/formats/stations/seed_volume.h"
#include "core/io/text_encoding.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hodos {
namespace {

using SeedNames = std::map<int, std::string>;
constexpr SeedField nameKey{3, 3};

class VolumeBlockette : public BlocketteFields {
public:
    VolumeBlockette(std::string_view body, const SeedNames& units) : rest_(body), units_(units) {}

    [[nodiscard]] std::string_view rest() const { return rest_; }

    std::string text(SeedField field) override {
        const bool isVariable = field.width == SeedField::untilTilde;
        const std::string_view value = rest_.substr(0, isVariable ? rest_.find('~') : field.width);
        rest_.remove_prefix(std::min(rest_.size(), value.size() + (isVariable ? 1 : 0)));
        return headerText(trimmed(value));
    }

    std::string unit(int number) override {
        const auto found = units_.find(parseInteger(text({number, nameKey.width})).value_or(0));
        return found == units_.end() ? "" : found->second;
    }

    std::vector<double> rows(SeedField first, std::size_t count, std::size_t columns) override {
        std::vector<double> values(std::min(count, rest_.size() / (columns * first.width)) * columns);
        for (std::size_t i = 0; i < values.size(); ++i) {
            const std::string_view cell = trimmed(rest_.substr(0, first.width));
            rest_.remove_prefix(first.width);
            // Errors may be left blank.
            values[i] = cell.empty() && i % columns > 0 ? 0 : numberField(cell, "the term");
        }
        return values;
    }

private:
    std::string_view rest_;
    const SeedNames& units_;
};

class SeedHeaderReader {
public:
    explicit SeedHeaderReader(Source& source) : channels_(source) {}

    /// Returns whether the volume has data records too.
    bool read(std::string_view bytes) {
        const auto onBlockette = [&](BlocketteType type, std::string_view body, std::uint64_t offset) {
            try {
                VolumeBlockette fields(body, units_);
                use(type, fields);
            } catch (const Error& error) {
                channels_.reportFault(bytePlace(offset),
                                      fmt::format("blockette {}: {}", static_cast<int>(type), error.what()));
            }
        };
        const auto onLoss = [&](std::uint64_t offset, const std::string& cause, bool mayHideStation) {
            channels_.reportLoss(bytePlace(offset), cause);
            if (mayHideStation) {
                channels_.forgetStation();
            }
        };
        const bool hasData = walkSeedVolume(bytes, {onBlockette, onLoss});
        if (!hasData) {
            channels_.checkLastResponse(bytePlace(bytes.size()));
        }
        return hasData;
    }

    std::vector<ChannelEpoch> take() { return channels_.take(); }

private:
    static constexpr SeedField entryKey{3, 4};
    static constexpr SeedField nameField{4};

    void use(BlocketteType type, VolumeBlockette& fields) {
        if (type == BlocketteType::Volume) {
            // Each volume numbers its dictionaries afresh.
            channels_.forgetStation();
            units_.clear();
            instruments_.clear();
            entries_.clear();
        } else if (type == BlocketteType::Unit || type == BlocketteType::Abbreviation) {
            const auto key = static_cast<int>(fields.count(nameKey));
            (type == BlocketteType::Unit ? units_ : instruments_)[key] = fields.text(nameField);
        } else if (type == BlocketteType::Station) {
            channels_.readStation(fields);
        } else if (type == BlocketteType::Channel) {
            channels_.readChannel(fields, instruments_);
        } else if (type == BlocketteType::Reference) {
            readReferences(fields);
        } else if (isDictionaryEntry(type)) {
            const std::size_t key = fields.count(entryKey);
            fields.text(nameField);
            entries_[key].push_back({type, std::string(fields.rest())});
        } else if (isResponseBlockette(type)) {
            channels_.add(readResponseBlockette(type, fields));
        }
    }

    void readReferences(VolumeBlockette& fields) {
        constexpr SeedField stageCount{3, 2};
        constexpr SeedField stageNumber{4, 2};
        constexpr SeedField keyCount{5, 2};
        constexpr SeedField keyField{6, 4};
        for (std::size_t stages = fields.count(stageCount); stages > 0; --stages) {
            const auto stage = static_cast<int>(fields.count(stageNumber));
            for (std::size_t keys = fields.count(keyCount); keys > 0; --keys) {
                addEntry(fields.count(keyField), stage);
            }
        }
    }

    void addEntry(std::size_t key, int stage) {
        const auto found = entries_.find(key);
        if (found == entries_.end()) {
            throw Error(
                fmt::format("stage {} refers to entry {}, which is not in the dictionary", stage, key));
        }
        for (Entry& entry : found->second) {
            // Reading waits until now, since the units may be defined after the entry.
            if (!entry.read) {
                VolumeBlockette fields(entry.body, units_);
                entry.read = readResponseBlockette(entry.type, fields);
            }
            budget_.spend(termCount(entry.read->stage) + 1);
            entry.read->stage.number = stage;
            channels_.add(*entry.read);
        }
    }

    struct Entry {
        BlocketteType type;
        std::string body; ///< After the key and the name.
        std::optional<ResponseBlockette> read{};
    };

    SeedChannels channels_;
    SeedNames units_;
    SeedNames instruments_;
    std::map<std::size_t, std::vector<Entry>> entries_; ///< A long filter has several under one key.
    TermBudget budget_;
};

Contents readSeed(Source& source) {
    SeedHeaderReader headers(source);
    const bool hasData = headers.read(source.file().readAll(Source::largestBinaryGiB));
    std::vector<ChannelEpoch> epochs = headers.take();
    Contents contents;
    try {
        // Headers that are damaged may have put the records out of step, so that they were not seen.
        if (hasData || !source.diagnostics().empty()) {
            contents = miniSeedFormat.read(source);
        } else if (epochs.empty()) {
            source.note("", "it lists no stations");
        }
    } catch (const Error& error) {
        if (epochs.empty()) {
            throw Error(fmt::format("the SEED volume gives no stations and no records ({})", error.what()));
        }
        if (hasData) {
            source.warn("", fmt::format("{}; only its stations are read", error.what()));
        }
    }
    contents.epochs = std::move(epochs);
    return contents;
}

HeaderFields seedRecordHeader(Source& source, const Chunk& chunk) {
    return miniSeedFormat.header != nullptr ? miniSeedFormat.header(source, chunk) : HeaderFields();
}

} // namespace

const Format seedFormat{"SEED", [](const Source& source) { return startsSeedVolume(source.head()); },
                        readSeed, nullptr, seedRecordHeader};

} // namespace hodos
