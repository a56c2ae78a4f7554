#pragma once

#include "common/program/records.hpp"
#include "solver/output/csv_options.hpp"
#include "solver/output/csv_table.hpp"

#include <filesystem>
#include <functional>
#include <map>
#include <set>

namespace dlpa::solver {

/// By their names, which are those of their files without ".csv".
using CsvTables = std::map<std::string, CsvTable>;

/// No predicate's table can have these names.
inline constexpr const char* queryTable = "query-answers";
inline constexpr const char* otherTable = "other-atoms";

/// The files in the folder of --csv-dir.
///
/// A run can end at any moment without a last word, so the tables of earlier runs lose their names before the search
/// starts. They are renamed and not removed, so that a run that fails loses nothing.
///
/// A table is ours if its header is arg1, arg2 and so on. One with other names looks like any of the user's, so a
/// hidden file in the folder lists those with their checksums.
class CsvFiles {
public:
    explicit CsvFiles(const CsvOptions& options) : folder_{options.folder}, warnings_{options.warnings} {}

    /// Makes the folder, and sets aside the earlier tables that are among `tables` or whose name `isOutdated` holds
    /// for. The `inputs` of the program stay. Throws Failure, with nothing changed, if a file in the way is not ours.
    void makeRoom(const CsvTables& tables, const std::function<bool(std::string_view)>& isOutdated,
                  std::span<const Header::InputFile> inputs);
    /// Each file appears only when it is complete.
    void write(const CsvTables& tables) const;
    /// For a run that ends before it knows its program, and so cannot tell an old result from an input.
    void warnOfEarlierTables();

private:
    using Listed = std::set<std::pair<std::string, std::uint64_t>>;

    [[nodiscard]] std::filesystem::path fileOf(const std::string& name) const { return folder_ / (name + ".csv"); }
    [[nodiscard]] Listed readList() const;
    void writeList(const CsvTables& tables) const;
    [[nodiscard]] std::set<std::string> earlierTables() const;
    [[nodiscard]] bool isOurs(const std::string& name, const Listed& listed) const;
    /// With links followed.
    [[nodiscard]] std::filesystem::path placeOf(const std::string& name) const;
    void setAside(const std::string& name) const;
    void warn(const std::vector<std::string>& names, std::string_view remark);

    std::filesystem::path folder_;
    WarningReporter warnings_;
};

} // namespace dlpa::solver
