#include "core/io/file_list.h"

#include <algorithm>
#include <map>

namespace hodos {
namespace {

namespace fs = std::filesystem;

class Lister {
public:
    explicit Lister(const TaskControl& control) : control_(control) {}

    void add(const fs::path& root) {
        std::vector<fs::path> pending{root};
        while (!pending.empty() && !control_.stop.stop_requested()) {
            const fs::path path = std::move(pending.back());
            pending.pop_back();
            std::error_code error;
            const fs::path canonical = fs::canonical(path, error);
            const auto [entry, isNew] = indices_.try_emplace(error ? path : canonical, inputs_.size());
            if (!fs::is_directory(path, error)) {
                ListedFile& input =
                    isNew ? inputs_.emplace_back(ListedFile{.path = path, .canonical = canonical})
                          : inputs_[entry->second];
                input.namedOutright = input.namedOutright || path == root;
            } else if (isNew) {
                addChildren(path, path == root, pending);
            }
        }
    }

    [[nodiscard]] std::vector<ListedFile> take() { return std::move(inputs_); }
    [[nodiscard]] const Diagnostics& diagnostics() const { return diagnostics_; }

private:
    void addChildren(const fs::path& folder, bool namedOutright, std::vector<fs::path>& pending) {
        std::vector<fs::path> children;
        std::error_code error;
        for (fs::directory_iterator child(folder, error); !error && child != fs::directory_iterator();
             child.increment(error)) {
            // Hidden folders hold other programs' state. Hidden files may be records with an empty network
            // code.
            std::error_code ignored;
            if (!child->path().filename().string().starts_with('.') || !child->is_directory(ignored)) {
                children.push_back(child->path());
            }
        }
        if (error) {
            diagnostics_.push_back(
                {namedOutright ? Severity::Error : Severity::Warning, folder.string(), "", error.message()});
        }
        std::sort(children.begin(), children.end());
        pending.insert(pending.end(), children.rbegin(), children.rend());
    }

    const TaskControl& control_;
    std::map<fs::path, std::size_t> indices_;
    std::vector<ListedFile> inputs_;
    Diagnostics diagnostics_;
};

/// How many names two paths share at their ends.
std::ptrdiff_t sharedTail(const fs::path& a, const fs::path& b) {
    const std::vector<fs::path> one(a.begin(), a.end());
    const std::vector<fs::path> other(b.begin(), b.end());
    return std::mismatch(one.rbegin(), one.rend(), other.rbegin(), other.rend()).first - one.rbegin();
}

} // namespace

std::vector<ListedFile> listFiles(const std::vector<fs::path>& paths, Diagnostics& diagnostics,
                                  const TaskControl& control) {
    Lister lister(control);
    for (const fs::path& path : paths) {
        lister.add(path);
    }
    diagnostics.insert(diagnostics.end(), lister.diagnostics().begin(), lister.diagnostics().end());
    return lister.take();
}

std::map<fs::path, fs::path> matchMovedFiles(const std::set<fs::path>& missing,
                                             const std::vector<ListedFile>& candidates) {
    std::multimap<fs::path, fs::path> byName;
    for (const ListedFile& candidate : candidates) {
        byName.emplace(candidate.canonical.filename(), candidate.canonical);
    }
    std::map<fs::path, fs::path> moved;
    for (const fs::path& old : missing) {
        std::map<std::ptrdiff_t, std::vector<fs::path>> byTail;
        for (auto [at, end] = byName.equal_range(old.filename()); at != end; ++at) {
            byTail[sharedTail(old, at->second)].push_back(at->second);
        }
        if (!byTail.empty() && byTail.rbegin()->second.size() == 1) {
            moved[old] = byTail.rbegin()->second.front();
        }
    }
    return moved;
}

} // namespace hodos
