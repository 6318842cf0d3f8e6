// Runs at build time. It turns GSHHG's binned netCDF files into a source file, so that Hodos itself needs
// neither them nor HDF5. shorelines.cpp describes the layout.

#include <netcdf.h>

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <span>
#include <vector>

namespace {

class BinnedFile {
public:
    explicit BinnedFile(std::filesystem::path path) : path_(std::move(path)) {
        check(nc_open(path_.c_str(), NC_NOWRITE, &file_));
        firstSegments_ = values("Id_of_first_segment_in_a_bin");
        segmentCounts_ = values("N_segments_in_a_bin");
        firstPoints_ = values("Id_of_first_point_in_a_segment");
        east_ = values("Relative_longitude_from_SW_corner_of_bin");
        north_ = values("Relative_latitude_from_SW_corner_of_bin");
    }
    BinnedFile(const BinnedFile&) = delete;
    BinnedFile& operator=(const BinnedFile&) = delete;
    ~BinnedFile() { nc_close(file_); }

    [[nodiscard]] std::vector<int> values(const char* name) const {
        int variable = 0;
        int dimension = 0;
        std::size_t count = 0;
        check(nc_inq_varid(file_, name, &variable));
        check(nc_inq_vardimid(file_, variable, &dimension));
        check(nc_inq_dimlen(file_, dimension, &count));
        std::vector<int> all(count);
        check(nc_get_var_int(file_, variable, all.data()));
        return all;
    }

    /// `pointCounts` has 0 for a segment that is not wanted.
    void appendLines(std::vector<int>& words, std::size_t bin, const std::vector<int>& pointCounts) const {
        for (int i = 0; i < segmentCounts_.at(bin); ++i) {
            const auto segment =
                static_cast<std::size_t>(firstSegments_.at(bin)) + static_cast<std::size_t>(i);
            if (const int count = pointCounts.at(segment); count > 0) {
                words.push_back(count);
                auto point = static_cast<std::size_t>(firstPoints_.at(segment));
                for (int j = 0; j < count; ++j, ++point) {
                    words.insert(words.end(), {east_.at(point), north_.at(point)});
                }
            }
        }
        words.push_back(0);
    }

private:
    void check(int status) const {
        if (status != NC_NOERR) {
            throw std::runtime_error(path_.string() + ": " + nc_strerror(status));
        }
    }

    std::filesystem::path path_;
    int file_ = 0;
    std::vector<int> firstSegments_;
    std::vector<int> segmentCounts_;
    std::vector<int> firstPoints_;
    std::vector<int> east_;
    std::vector<int> north_;
};

void appendResolution(std::vector<int>& words, const std::filesystem::path& folder,
                      const std::string& letter) {
    // Antarctica is there twice, and its ice front is the coast that people know.
    constexpr int groundingLineLevel = 6;
    constexpr int nationalLevel = 1;
    constexpr int closedWithinBin = 4;
    const BinnedFile shores(folder / ("binned_GSHHS_" + letter + ".nc"));
    const BinnedFile borders(folder / ("binned_border_" + letter + ".nc"));
    std::vector<int> shorePoints = shores.values("Embedded_npts_levels_exit_entry_for_a_segment");
    for (int& packed : shorePoints) {
        const int level = (packed >> 6) & 7;
        const int count = packed >> 9;
        // A lake that is down to a triangle or two is only clutter.
        const bool isSliver = level > 1 && (packed & 7) == closedWithinBin && count <= 6;
        packed = level == groundingLineLevel || isSliver ? 0 : count;
    }
    std::vector<int> borderPoints = borders.values("N_points_for_a_segment");
    const std::vector<int> borderLevels = borders.values("Hierarchial_level_of_a_segment");
    for (std::size_t i = 0; i < borderPoints.size(); ++i) {
        borderPoints[i] = borderLevels.at(i) == nationalLevel ? borderPoints[i] : 0;
    }
    const std::vector<int> cornerLevels = shores.values("Embedded_node_levels_in_a_bin");
    words.push_back(shores.values("Bin_size_in_minutes").at(0) / 60);
    for (std::size_t bin = 0; bin < cornerLevels.size(); ++bin) {
        // Sea, land, lake, island and pond are levels 0 to 4, so an odd level is dry.
        words.push_back((cornerLevels[bin] >> 9) & 1);
        shores.appendLines(words, bin, shorePoints);
        borders.appendLines(words, bin, borderPoints);
    }
}

} // namespace

int main(int count, char** values) try {
    const std::span arguments(values, static_cast<std::size_t>(count));
    if (arguments.size() != 3) {
        throw std::runtime_error("usage: hodos_pack_shorelines GSHHG_FOLDER OUTPUT");
    }
    std::vector<int> words;
    for (const char* letter : {"c", "l", "i"}) {
        appendResolution(words, arguments[1], letter);
    }
    std::ofstream output(arguments[2]);
    output << "#include \"core/map/shorelines.h\"\n\nstd::u16string_view hodos::packedShorelines() {\n    "
              "return {u\""
           << std::hex;
    for (std::size_t i = 0; i < words.size(); ++i) {
        output << (i % 1000 == 999 ? "\"\nu\"\\x" : "\\x") << static_cast<std::uint16_t>(words[i]);
    }
    output << "\", " << std::dec << words.size() << "};\n}\n";
    return output.flush() ? 0 : 1;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
