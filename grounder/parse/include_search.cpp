#include "grounder/parse/include_search.hpp"

namespace dlpa::grounder {

namespace fs = std::filesystem;

std::optional<std::string> findIncluded(const IncludeRequest& request) {
    std::error_code unreadable;
    for (const fs::path& path : {fs::path{request.path}, fs::path{request.includer}.parent_path() / request.path}) {
        if (fs::is_regular_file(path, unreadable)) {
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
