#include "grounder/cache/cache.hpp"

#include "common/base/checksum.hpp"
#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"
#include "common/formats/dlpg/reader.hpp"
#include "common/io/output.hpp"

namespace dlpa::grounder {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view entrySuffix = ".dlpa-cache";
/// Release 0.1.0 kept bare ground programs. They are never used, but they count for the folder's bound.
constexpr std::string_view formerEntrySuffix = ".cached.dlpg";

/// A hash of the running program, since two builds of one version may ground differently.
std::optional<std::uint64_t> identifyBuild() {
    constexpr std::size_t pieceSize = 1U << 16U;
    try {
        Input program{"/proc/self/exe"};
        Checksum checksum;
        for (std::string_view piece; !(piece = program.take(pieceSize)).empty();) {
            checksum.add(piece);
        }
        return checksum.value();
    } catch (const Failure&) {
        return std::nullopt;
    }
}

std::string keyOf(const Header& request, std::uint64_t build) {
    std::string key = formatted("{} {:016x}", request.producer, build);
    for (const std::string& option : request.options) {
        key += formatted(" {}:{}", option.size(), option);
    }
    for (const Header::InputFile& input : request.inputs) {
        key += formatted(" {}:{} {} {}", input.name.size(), input.name, input.size, input.hash);
    }
    return key;
}

} // namespace

Cache::Cache(fs::path folder, std::uintmax_t mostBytes, Header request, std::size_t fileCount)
    : folder_{std::move(folder)}, mostBytes_{mostBytes}, request_{std::move(request)},
      fileCount_{fileCount}, build_{identifyBuild()}, key_{keyOf(request_, build_.value_or(0))} {
    path_ = folder_ / formatted("{:016x}{}", Checksum::of(key_), entrySuffix);
}

std::optional<std::vector<Header::InputFile>> Cache::presentInputs(const std::vector<IncludeRequest>& includes) const {
    SeenFiles seen;
    for (const Header::InputFile& file : std::span{request_.inputs}.first(fileCount_)) {
        seen.add(file.name);
    }
    std::vector<Header::InputFile> inputs = request_.inputs;
    for (const IncludeRequest& request : includes) {
        const std::optional<std::string> path = findIncluded(request);
        if (!path) {
            return std::nullopt;
        }
        if (seen.add(*path)) {
            const std::string content = Input{*path}.takeSource();
            inputs.push_back({*path, content.size(), Checksum::of(content)});
        }
    }
    return inputs;
}

std::optional<CacheEntry> Cache::fetch() const {
    try {
        CacheEntry entry = decodeEntry(Input{path_}.takeRest(), key_);
        if (Input input{path_, entry.program}; dlpg::readHeaderIfWhole(input).inputs != presentInputs(entry.includes)) {
            return std::nullopt;
        }
        std::error_code readOnly;
        fs::last_write_time(path_, fs::file_time_type::clock::now(), readOnly);
        return entry;
    } catch (const std::runtime_error&) {
        return std::nullopt; // missing or damaged
    }
}

std::optional<std::string> Cache::store(const CacheEntry& entry) const {
    if (!build_) {
        return "this build cannot be told from others, since /proc/self/exe cannot be read";
    }
    try {
        fs::create_directories(folder_);
        if (const std::string trailer = entryTrailer(entry, key_);
            entry.program.size() + trailer.size() <= mostBytes_) {
            FileOutput output{path_};
            output.write(entry.program);
            output.write(trailer);
            output.commit();
        }
        evict();
        return std::nullopt;
    } catch (const fs::filesystem_error& error) {
        return error.code().message();
    } catch (const Failure&) {
        return "an entry cannot be written";
    }
}

void Cache::evict() const {
    struct Entry {
        fs::file_time_type used;
        std::uintmax_t size;
        fs::path path;
    };
    std::vector<Entry> entries;
    std::error_code gone; // another process may be evicting too
    for (const fs::directory_entry& file : fs::directory_iterator{folder_}) {
        if (const std::string name = file.path(); name.ends_with(entrySuffix) || name.ends_with(formerEntrySuffix)) {
            Entry entry{file.path() == path_ ? fs::file_time_type::max() : file.last_write_time(gone),
                        file.file_size(gone), file.path()};
            if (!gone) {
                entries.push_back(std::move(entry));
            }
        }
    }
    std::ranges::sort(entries, std::greater{}, &Entry::used);
    std::uintmax_t total = 0;
    for (const Entry& entry : entries) {
        if ((total += entry.size) > mostBytes_) {
            fs::remove(entry.path, gone);
        }
    }
}

} // namespace dlpa::grounder
