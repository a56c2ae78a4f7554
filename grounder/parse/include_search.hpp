#pragma once

#include <filesystem>
#include <optional>
#include <set>
#include <span>
#include <string>

namespace dlpa::grounder {

/// What an #include asks for.
struct IncludeRequest {
    std::string includer; ///< the name of the file that it stands in
    std::string path;
};

/// As gringo does, it tries the current folder and then that of the including file, and then the `folders`.
[[nodiscard]] std::optional<std::string> findIncluded(const IncludeRequest& request,
                                                      std::span<const std::string> folders = {});

/// The files of a program, each of which is read once by whatever path it is reached.
class SeenFiles {
public:
    /// Whether the file is new.
    bool add(const std::string& path);

private:
    std::set<std::filesystem::path> identities_;
};

} // namespace dlpa::grounder
