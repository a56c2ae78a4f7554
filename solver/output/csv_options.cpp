#include "solver/output/csv_options.hpp"

#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"
#include "common/table/numeral.hpp"
#include "common/text/characters.hpp"
#include "common/unicode/encoding.hpp"

#include <algorithm>
#include <set>

namespace dlpa::solver {
namespace {

std::optional<NamedColumns> parseNamedColumns(std::string_view text) {
    const std::size_t equals = text.find('=');
    const auto patterns = parsePatterns(text.substr(0, equals));
    if (equals == std::string_view::npos || !patterns || patterns->size() != 1 || !isUtf8(text)) {
        return std::nullopt;
    }
    NamedColumns columns{patterns->front(), {}};
    for (std::size_t end = equals; end < text.size();) {
        const std::size_t begin = end + 1;
        end = text.find(',', begin);
        columns.names.emplace_back(trimmed(text.substr(begin, end - begin)));
    }
    columns.predicate.negated = columns.predicate.negated.value_or(false);
    columns.predicate.arity = columns.predicate.arity.value_or(columns.names.size());
    return columns;
}

/// Why these names make no header that --csv reads back, if they do not.
std::string_view faultOf(const NamedColumns& columns) {
    if (columns.predicate.arity != columns.names.size()) {
        return "the number of names is not the arity";
    }
    std::set<std::string> seen;
    for (const std::string& name : columns.names) {
        if (name.empty() || readNumeral(name) || std::ranges::all_of(name, isDigit)) {
            return "a name cannot be empty or a number";
        }
        if (!seen.insert(name).second) {
            return "two columns have the same name";
        }
    }
    return {};
}

} // namespace

void CsvOptions::declare(CommandLine& line) {
    line.text("--csv-dir", "DIR", folder, "Also write the answer into DIR, a CSV table for each predicate");
    line.texts("--csv-columns", "PRED=NAME,...", columnLists_,
               "Name the columns of that predicate's table (default arg1,arg2,...)");
}

void CsvOptions::check(const CommandLine& line, WarningOptions warningOptions) {
    warnings = std::move(warningOptions);
    if (!columnLists_.empty() && folder.empty()) {
        line.reject("--csv-columns names the columns of result tables, so it needs --csv-dir");
    }
    for (const std::string& text : columnLists_) {
        const std::optional<NamedColumns> named = parseNamedColumns(text);
        if (!named) {
            line.reject(
                formatted("--csv-columns takes PRED=NAME,..., as in works=person,day, but got '{}'", printable(text)));
        }
        const auto isSame = [&](const NamedColumns& other) {
            return other.predicate.matches({named->predicate.name, static_cast<std::uint32_t>(named->names.size()),
                                            named->predicate.negated == true});
        };
        const std::string_view fault =
            std::ranges::any_of(columns, isSame) ? "this predicate has been given names already" : faultOf(*named);
        if (!fault.empty()) {
            line.reject(formatted("--csv-columns '{}': {}", printable(text), fault));
        }
        columns.push_back(*named);
    }
}

} // namespace dlpa::solver
