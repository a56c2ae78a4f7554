#include "grounder/parse/loader.hpp"

#include "common/checksum.hpp"
#include "common/io/input.hpp"
#include "grounder/parse/parser.hpp"
#include "grounder/parse/source_text.hpp"

#include <fmt/core.h>

#include <filesystem>

namespace dlpa::grounder {
namespace {

namespace fs = std::filesystem;

/// Reads a first line such as `% dialect: core2`.
std::optional<Dialect> declaredDialect(std::uint32_t file, const SourceFiles& files) {
    const std::string_view text = files[file].text;
    const std::string_view line = text.substr(0, text.find('\n'));
    std::string compact;
    std::ranges::copy_if(line.substr(0, 100), std::back_inserter(compact),
                         [](char byte) { return byte > ' ' && byte <= '~'; });
    constexpr std::string_view prefix = "%dialect:";
    if (!compact.starts_with(prefix)) {
        return std::nullopt;
    }
    const std::optional<Dialect> dialect = dialectNamed(std::string_view{compact}.substr(prefix.size()));
    if (!dialect) {
        throw files.error({{file, 0, size32(line)}, "this dialect is unknown", "write dlv or core2"});
    }
    return dialect;
}

void fixDeclaredDialect(Program& program) {
    std::optional<Dialect>& fixed = program.evidence.fixed;
    for (std::uint32_t file = 0; file < program.files.size(); ++file) {
        const std::optional<Dialect> declared = declaredDialect(file, program.files);
        if (declared && fixed && declared != fixed) {
            throw program.files.error(
                {{file, 0, 1}, "an earlier file declares the other dialect", "choose one with --dialect"});
        }
        fixed = declared ? declared : fixed;
    }
}

fs::path identityOf(const fs::path& path) {
    std::error_code unresolved;
    const fs::path canonical = fs::canonical(path, unresolved);
    return unresolved ? path : canonical;
}

/// As gringo does, it tries the current folder and then that of the including file.
std::optional<fs::path> resolve(const Inclusion& inclusion, const SourceFiles& files) {
    std::error_code unreadable;
    for (const fs::path& path :
         {fs::path{inclusion.path}, fs::path{files[inclusion.location.file].name}.parent_path() / inclusion.path}) {
        if (fs::is_regular_file(path, unreadable)) {
            return path;
        }
    }
    return std::nullopt;
}

} // namespace

std::vector<Header::InputFile> loadSources(std::vector<SourceFile> files, const std::vector<std::string>& definitions,
                                           Program& program) {
    std::set<fs::path> seen;
    for (SourceFile& file : files) {
        seen.insert(identityOf(file.name));
        addSourceText(std::move(file), program);
    }
    if (!program.evidence.fixed) {
        fixDeclaredDialect(program);
    }

    std::vector<Header::InputFile> included;
    std::vector<Diagnostic> errors;
    for (std::uint32_t file = 0; file < program.files.size(); ++file) {
        std::vector<Inclusion> inclusions;
        parseFile(file, program, inclusions, errors);
        for (const Inclusion& inclusion : inclusions) {
            const std::optional<fs::path> path = resolve(inclusion, program.files);
            if (!path) {
                errors.push_back({inclusion.location, fmt::format("cannot find the file {}", printable(inclusion.path)),
                                  "it is looked up from the current folder, and then from that of this file"});
            } else if (seen.insert(identityOf(*path)).second) {
                std::string bytes = Input{*path}.takeSource();
                included.push_back({*path, bytes.size(), Checksum::of(bytes)});
                addSourceText({*path, std::move(bytes)}, program);
            }
        }
    }
    for (const std::string& definition : definitions) {
        parseDefinition(program.files.add({"<command line>", definition}), program, errors);
    }
    program.files.rejectAny(std::move(errors));
    if (program.evidence.isClear()) {
        program.warnings.disable(Warning::Dialect);
    }
    return included;
}

} // namespace dlpa::grounder
