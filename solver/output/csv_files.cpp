#include "solver/output/csv_files.hpp"

#include "common/base/checksum.hpp"
#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"
#include "common/io/input.hpp"
#include "common/text/characters.hpp"

#include <fmt/ranges.h>

#include <fstream>

namespace dlpa::solver {
namespace {

constexpr std::string_view listName = ".dlpa-tables";
constexpr std::string_view asideEnding = ".dlpa-old";
constexpr int mostLinks = 40;

std::filesystem::path aside(std::filesystem::path file) {
    return file += asideEnding;
}

void renameFile(const std::filesystem::path& from, const std::filesystem::path& to) {
    std::error_code trouble;
    std::filesystem::rename(from, to, trouble);
    if (trouble) {
        throw Failure{from.string(), "cannot rename the table: " + trouble.message()};
    }
}

/// The header may have been through a spreadsheet, and have quotes or other separators now.
bool hasDefaultHeader(const std::filesystem::path& file) {
    Input input{file};
    const std::string_view start = input.peek(std::size_t{1} << 20U);
    std::string header{start.substr(0, start.find_first_of("\r\n"))};
    std::erase_if(header, [](char byte) { return !isNameCharacter(byte); });
    std::string expected = header.starts_with(answerColumn) ? std::string{answerColumn} : "";
    std::size_t arity = 0;
    do {
        expected += argumentColumn(arity++);
    } while (expected.size() < header.size());
    return header == expected;
}

/// Whether some run could give a table this name, unlike a copy such as "p (1)" or "p-monday".
bool isTableName(std::string_view name) {
    if (name == queryTable || name == otherTable) {
        return true;
    }
    name.remove_prefix(name.starts_with("not-") ? 4 : 0);
    const std::size_t dash = std::min(name.find('-'), name.size());
    return std::ranges::all_of(name.substr(0, dash), isNameCharacter) &&
           std::ranges::all_of(name.substr(std::min(dash + 1, name.size())), isDigit);
}

/// The grounder may have run in another folder, so the path says less than the content.
bool isAmongInputs(const std::filesystem::path& file, std::span<const Header::InputFile> inputs) {
    return std::ranges::any_of(inputs, [&](const Header::InputFile& input) {
        return std::filesystem::path{input.name}.filename() == file.filename() &&
               input.hash == Checksum::of(Input{file}.takeRest());
    });
}

} // namespace

CsvFiles::Listed CsvFiles::readList() const {
    Listed listed;
    std::ifstream list{folder_ / listName};
    std::uint64_t checksum = 0;
    for (std::string name; list >> std::hex >> checksum >> name;) {
        listed.emplace(name, checksum);
    }
    return listed;
}

void CsvFiles::writeList(const CsvTables& tables) const {
    // An entry stays while its table may: an input is still in its place until the new table is complete.
    const Listed earlier = readList();
    Listed listed;
    std::ranges::copy_if(earlier, std::inserter(listed, listed.end()),
                         [&](const auto& entry) { return isOurs(entry.first, {entry}); });
    for (const auto& [name, table] : tables) {
        if (name != queryTable && table.hasNamedColumns()) {
            listed.emplace(name, table.checksum());
        }
    }
    if (listed == earlier) {
        return;
    }
    if (std::error_code ignored; listed.empty()) {
        std::filesystem::remove(folder_ / listName, ignored);
        return;
    }
    FileOutput output{folder_ / listName};
    for (const auto& [name, checksum] : listed) {
        output.write(formatted("{:016x} {}\n", checksum, name));
    }
    output.commit();
}

bool CsvFiles::isOurs(const std::string& name, const Listed& listed) const {
    const std::filesystem::path file = fileOf(name);
    if (std::error_code unknown; !std::filesystem::is_regular_file(file, unknown) || !std::ifstream{file}) {
        return false;
    }
    if (name == queryTable || hasDefaultHeader(file)) {
        return true;
    }
    const auto entry = listed.lower_bound({name, 0});
    return entry != listed.end() && entry->first == name &&
           listed.contains({name, Checksum::of(Input{file}.takeRest())});
}

std::set<std::string> CsvFiles::earlierTables() const {
    const Listed listed = readList();
    std::set<std::string> names;
    std::error_code unreadable;
    for (const auto& entry : std::filesystem::directory_iterator{folder_, unreadable}) {
        const std::string name = entry.path().stem();
        if (entry.path().extension() == ".csv" && isTableName(name) && isOurs(name, listed)) {
            names.insert(name);
        }
    }
    return names;
}

void CsvFiles::makeRoom(const CsvTables& tables, const std::function<bool(std::string_view)>& isOutdated,
                        std::span<const Header::InputFile> inputs) {
    std::error_code trouble;
    std::filesystem::create_directories(folder_, trouble);
    if (trouble) {
        throw Failure{folder_.string(), "cannot make the folder: " + trouble.message()};
    }
    const std::set<std::string> earlier = earlierTables();
    for (const auto& [name, table] : tables) {
        if (!earlier.contains(name) && std::filesystem::exists(fileOf(name), trouble)) {
            throw Failure{fileOf(name).string(), "this file is not a table that --csv-dir wrote, so it is not replaced",
                          "choose another folder, or move the file away"};
        }
    }
    std::vector<std::string> replaced;
    std::vector<std::string> renamed;
    std::vector<std::string> left;
    for (const std::string& name : earlier) {
        if (!isAmongInputs(fileOf(name), inputs)) {
            (tables.contains(name) ? replaced : (isOutdated(name) ? renamed : left)).push_back(name);
        }
    }
    warn(renamed,
         formatted("this run does not write these tables of an earlier one, so they are to end in {}", asideEnding));
    warn(left, "this run does not write these tables, so they are still those of an earlier one");
    warnings_.rejectIfErrors(folder_.string());
    std::ranges::for_each(replaced, [&](const std::string& name) { setAside(name); });
    std::ranges::for_each(renamed, [&](const std::string& name) { renameFile(fileOf(name), aside(fileOf(name))); });
}

std::filesystem::path CsvFiles::placeOf(const std::string& name) const {
    // Not canonical(), since a link leads nowhere while its table is set aside.
    std::filesystem::path place = fileOf(name);
    std::error_code unknown;
    for (int links = 0; links < mostLinks && std::filesystem::is_symlink(place, unknown); ++links) {
        place = place.parent_path() / std::filesystem::read_symlink(place);
    }
    return place;
}

void CsvFiles::setAside(const std::string& name) const {
    const std::filesystem::path place = placeOf(name);
    renameFile(place, aside(place));
}

void CsvFiles::write(const CsvTables& tables) const {
    writeList(tables);
    for (const auto& [name, table] : tables) {
        const std::filesystem::path place = placeOf(name);
        // The new table takes the place of one that is set aside, and so keeps its permissions.
        std::error_code missing;
        const bool isAside = std::filesystem::is_regular_file(std::filesystem::symlink_status(aside(place), missing));
        FileOutput output{isAside ? aside(place) : place};
        table.write(output);
        output.commit();
        if (isAside) {
            renameFile(aside(place), place);
        }
    }
}

void CsvFiles::warnOfEarlierTables() {
    const std::set<std::string> names = earlierTables();
    warn({names.begin(), names.end()}, "this run wrote no tables, so these are still those of an earlier one");
}

void CsvFiles::warn(const std::vector<std::string>& names, std::string_view remark) {
    if (!names.empty()) {
        warnings_.give(Warning::StaleTable, folder_.string(),
                       formatted("{}: {}.csv", remark, fmt::join(names, ".csv, ")));
    }
}

} // namespace dlpa::solver
