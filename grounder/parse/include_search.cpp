#include "grounder/parse/include_search.hpp"

#include <vector>

namespace dlpa::grounder {

namespace fs = std::filesystem;

std::optional<std::string> findIncluded(const IncludeRequest& request, std::span<const std::string> folders) {
    std::vector<fs::path> places{"", fs::path{request.includer}.parent_path()};
    places.insert(places.end(), folders.begin(), folders.end());
    std::error_code unreadable;
    for (const fs::path& place : places) {
        if (fs::path path = place / request.path; fs::is_regular_file(path, unreadable)) {
            return path;
        }
    }
    return std::nullopt;
}

bool SeenFiles::add(const std::string& path) {
    std::error_code unresolved;
    const fs::path canonical = fs::canonical(path, unresolved);
    return identities_.insert(unresolved ? fs::path{path} : canonical).second;
}

} // namespace dlpa::grounder
