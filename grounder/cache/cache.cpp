#include "grounder/cache/cache.hpp"

#include "common/checksum.hpp"
#include "common/dlpg/layout.hpp"
#include "common/dlpg/reader.hpp"
#include "common/failure.hpp"
#include "common/io/output.hpp"

#include <fmt/core.h>

namespace dlpa::grounder {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view entrySuffix = ".cached.dlpg";

std::string entryName(const Header& request) {
    std::string key = fmt::format("{} {}", dlpg::version, request.producer);
    for (const std::string& option : request.options) {
        key += fmt::format(" {}:{}", option.size(), option);
    }
    for (const Header::InputFile& input : request.inputs) {
        key += fmt::format(" {}:{} {} {}", input.name.size(), input.name, input.size, input.hash);
    }
    return fmt::format("{:016x}{}", Checksum::of(key), entrySuffix);
}

} // namespace

Cache::Cache(fs::path folder, std::uintmax_t mostBytes, Header request)
    : folder_{std::move(folder)}, mostBytes_{mostBytes}, request_{std::move(request)}, entry_{folder_ /
                                                                                              entryName(request_)} {}

bool Cache::isCurrent(const Header& stored) const {
    const auto [named, included] = std::ranges::mismatch(request_.inputs, stored.inputs);
    return stored.producer == request_.producer && stored.options == request_.options &&
           named == request_.inputs.end() &&
           std::all_of(included, stored.inputs.end(), [](const Header::InputFile& file) {
               const std::string content = fs::is_regular_file(file.name) ? Input{file.name}.takeRest() : "";
               return fs::exists(file.name) && content.size() == file.size && Checksum::of(content) == file.hash;
           });
}

std::optional<std::string> Cache::fetch() const {
    try {
        std::string bytes = Input{entry_}.takeRest();
        if (Input input{entry_, bytes}; !isCurrent(dlpg::readHeaderIfWhole(input))) {
            return std::nullopt;
        }
        std::error_code readOnly;
        fs::last_write_time(entry_, fs::file_time_type::clock::now(), readOnly);
        return bytes;
    } catch (const std::runtime_error&) {
        return std::nullopt; // missing or damaged
    }
}

std::optional<std::string> Cache::store(std::string_view bytes) const {
    try {
        fs::create_directories(folder_);
        if (bytes.size() <= mostBytes_) {
            FileOutput output{entry_};
            output.write(bytes);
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
        if (file.path().string().ends_with(entrySuffix)) {
            Entry entry{file.path() == entry_ ? fs::file_time_type::max() : file.last_write_time(gone),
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
