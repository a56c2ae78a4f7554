// Grounds files into the output, in any format. An export goes through .dlpg too, so it is the same with the cache,
// without it, and from dlpa-inspect.
#pragma once

#include "common/io/output.hpp"
#include "grounder/session/grounding.hpp"

namespace dlpa::grounder {

struct Destination {
    FileOutput& output;
    std::string_view format;
};

struct CachePlace {
    std::string folder;
    std::uintmax_t mostBytes = 0;
};

/// Commits the output, unless the reader of a program in steps has gone before the last.
Statistics deliver(std::vector<SourceFile> files, const Options& options, const Destination& destination);

/// Likewise. There are no statistics if the cache had the program.
std::optional<Statistics> deliverThroughCache(std::vector<SourceFile> files, Options options, const CachePlace& place,
                                              const Destination& destination);

} // namespace dlpa::grounder
