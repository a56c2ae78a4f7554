#include "grounder/cache/entry.hpp"

#include "common/base/checksum.hpp"
#include "common/formats/dlpg/encoding.hpp"

namespace dlpa::grounder {
namespace {

constexpr std::size_t fixedWidth = sizeof(std::uint64_t);

std::string_view cutEnd(std::string_view& bytes, std::uint64_t size) {
    if (size > bytes.size()) {
        throw FormatError{"the entry is too short"};
    }
    const std::string_view end = bytes.substr(bytes.size() - size);
    bytes.remove_suffix(size);
    return end;
}

} // namespace

std::string entryTrailer(const CacheEntry& entry, std::string_view key) {
    dlpg::Encoder trailer;
    trailer.text(key);
    trailer.number(entry.includes.size());
    for (const IncludeRequest& request : entry.includes) {
        trailer.text(request.includer);
        trailer.text(request.path);
    }
    for (const WarningReport& warning : entry.warnings) {
        trailer.code(warning.kind);
        trailer.text(warning.text);
    }
    const std::uint64_t checksum = Checksum::of(trailer.bytes());
    trailer.fixed(trailer.bytes().size(), fixedWidth);
    trailer.fixed(checksum, fixedWidth);
    return std::string{trailer.bytes()};
}

CacheEntry decodeEntry(std::string bytes, std::string_view key) {
    std::string_view rest = bytes;
    dlpg::Decoder end{cutEnd(rest, 2 * fixedWidth)};
    const std::string_view content = cutEnd(rest, end.fixed(fixedWidth));
    dlpg::Decoder trailer{content};
    if (end.fixed(fixedWidth) != Checksum::of(content) || trailer.text() != key) {
        throw FormatError{"the entry is damaged, or was made from something else"};
    }
    CacheEntry entry;
    entry.includes.resize(trailer.rowCount(2));
    for (IncludeRequest& request : entry.includes) {
        request.includer = trailer.text();
        request.path = trailer.text();
    }
    while (!trailer.atEnd()) {
        const Warning kind = trailer.code(static_cast<Warning>(warningNames.size() - 1), "warning");
        entry.warnings.push_back({kind, std::string{trailer.text()}});
    }
    bytes.resize(rest.size());
    entry.program = std::move(bytes);
    return entry;
}

} // namespace dlpa::grounder
