#include "grounder/tables/table.hpp"

#include "common/base/formatted.hpp"
#include "common/io/input.hpp"
#include "common/table/cell.hpp"
#include "common/text/characters.hpp"
#include "grounder/tables/csv_facts.hpp"
#include "grounder/tables/sqlite_facts.hpp"

#include <filesystem>

namespace dlpa::grounder {
namespace {

/// File names can have colons too, so the name ends at the first one before which there is a file.
std::size_t pathLength(std::string_view text) {
    for (std::size_t length = 1; length <= text.size(); ++length) {
        std::error_code unknown;
        if ((length == text.size() || text[length] == ':') &&
            std::filesystem::is_regular_file(text.substr(0, length), unknown)) {
            return length;
        }
    }
    return std::min(text.find(':'), text.size());
}

} // namespace

std::optional<TableRequest> TableRequest::parse(TableFormat format, std::string_view text) {
    const std::size_t equals = text.find('=');
    const std::string_view predicate = text.substr(0, equals);
    if (equals == std::string_view::npos || !isPlainConstant(predicate.substr(predicate.starts_with('-') ? 1 : 0))) {
        return std::nullopt;
    }
    text.remove_prefix(equals + 1);
    const std::string_view path = text.substr(0, pathLength(text));
    const std::string_view selection = trimmed(text.substr(std::min(path.size() + 1, text.size())));
    if (path.empty() || (selection.empty() && format == TableFormat::Sqlite)) {
        return std::nullopt;
    }
    return TableRequest{format, std::string{predicate}, std::string{path}, std::string{selection}};
}

std::string TableRequest::spelling() const {
    return formatted("--{}={}={}{}{}", format == TableFormat::Csv ? "csv" : "sqlite", predicate, path,
                     selection.empty() ? "" : ":", selection);
}

Table fetchTable(TableRequest request) {
    std::string content = request.format == TableFormat::Csv ? Input{request.path}.takeRest() : runQuery(request);
    return {std::move(request), std::move(content)};
}

void addFacts(const Table& table, Program& program) {
    if (table.request.format == TableFormat::Csv) {
        addCsvFacts(table, program);
    } else {
        addSqliteFacts(table, program);
    }
}

} // namespace dlpa::grounder
