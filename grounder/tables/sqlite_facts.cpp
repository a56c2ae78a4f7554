// Each value is spelt as the cell of a CSV file, with NULL as an empty one, so that one set of rules serves both.
#include "grounder/tables/sqlite_facts.hpp"

#include "common/base/formatted.hpp"
#include "common/io/input.hpp"
#include "common/text/characters.hpp"
#include "common/unicode/encoding.hpp"
#include "common/unicode/folding.hpp"
#include "grounder/tables/fact_collector.hpp"
#include "grounder/tables/sql_text.hpp"

#include <sqlite3.h>

#include <cmath>
#include <filesystem>
#include <memory>
#include <set>

namespace dlpa::grounder {
namespace {

// UTF-8 has no use for these bytes.
constexpr char endOfCell = '\xFF';
constexpr char endOfNames = '\xFE';
constexpr char startOfAlias = '\xFD';

constexpr int millisecondsForLock = 5000;
/// Up to here a REAL holds every integer.
constexpr double greatestExactReal = 0x1p53;

/// Only an alias has endings. Another name is the text of an expression, such as price*100, or a column's own.
Column columnCalled(std::string_view name) {
    return name.starts_with(startOfAlias) ? Column::parse(name.substr(1)) : Column{std::string{name}};
}

class DatabaseQuery {
public:
    explicit DatabaseQuery(const TableRequest& request) : path_{request.path} {
        open();
        prepare(withStrictQuotes(request.selection));
        findAliases(request.selection);
    }

    std::string run() && {
        const int columns = sqlite3_column_count(statement_.get());
        for (int column = 0; column < columns; ++column) {
            const std::string name =
                (hasAlias(column) ? std::string{startOfAlias} : "") + decodeText(path_, nameOf(column)).text;
            isText_.push_back(columnCalled(name).isText);
            result_ += name + endOfCell;
        }
        result_ += endOfNames;
        int status = SQLITE_OK;
        while ((status = sqlite3_step(statement_.get())) == SQLITE_ROW) {
            ++rowNumber_;
            for (int column = 0; column < columns; ++column) {
                appendValue(column);
                result_ += endOfCell;
            }
        }
        check(status == SQLITE_DONE ? SQLITE_OK : status);
        return std::move(result_);
    }

private:
    using Statement = std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_finalize)>;

    void open() {
        Input{path_}.peek(1); // says why a file cannot be read, which SQLite does not
        sqlite3* database = nullptr;
        // An absolute path cannot be taken for a URI.
        const int status = sqlite3_open_v2(std::filesystem::absolute(path_).c_str(), &database,
                                           SQLITE_OPEN_READONLY | SQLITE_OPEN_NOMUTEX, nullptr);
        database_.reset(database);
        check(status);
        sqlite3_busy_timeout(database, millisecondsForLock);
        // Stored views may have "text" for a string.
        sqlite3_db_config(database, SQLITE_DBCONFIG_DQS_DML, 1, nullptr);
        sqlite3_set_authorizer(database, noteView, &views_);
    }

    /// SQLite tells the authorizer, and nobody else, which views a query uses.
    static int noteView(void* views, int /*action*/, const char* /*table*/, const char* /*column*/,
                        const char* /*database*/, const char* view) noexcept {
        try {
            if (view != nullptr) {
                static_cast<std::set<std::string>*>(views)->insert(folded(view));
            }
            return SQLITE_OK;
        } catch (const std::bad_alloc&) {
            return SQLITE_DENY;
        }
    }

    void findAliases(const std::string& sql) {
        aliases_ = quotedAliases(sql);
        if (views_.empty()) {
            return;
        }
        sqlite3_stmt* prepared = nullptr;
        check(sqlite3_prepare_v2(database_.get(), "SELECT name, sql FROM sqlite_master WHERE type = 'view'", -1,
                                 &prepared, nullptr));
        const Statement views{prepared, sqlite3_finalize};
        const auto textOf = [&](int column) {
            const unsigned char* text = sqlite3_column_text(prepared, column);
            return std::string_view{text != nullptr ? reinterpret_cast<const char*>(text) : ""};
        };
        int status = SQLITE_OK;
        while ((status = sqlite3_step(prepared)) == SQLITE_ROW) {
            if (views_.contains(folded(textOf(0)))) {
                std::ranges::move(quotedAliases(textOf(1)), std::back_inserter(aliases_));
            }
        }
        check(status == SQLITE_DONE ? SQLITE_OK : status);
    }

    [[nodiscard]] bool hasAlias(int column) const {
        const std::string name = nameOf(column);
        const auto aliases = std::ranges::count(aliases_, name);
        if (aliases == 0 || Column::readings(name).size() == 1) {
            return false;
        }
        int namesakes = 0;
        for (int other = 0; other < sqlite3_column_count(statement_.get()); ++other) {
            namesakes += nameOf(other) == name ? 1 : 0;
        }
        if (namesakes > aliases) {
            throw Failure{path_, formatted("'{}' is an alias, and the name of another column too", printable(name)),
                          "give that column an alias of its own"};
        }
        return true;
    }

    void prepare(const std::string& sql) {
        const char* rest = sql.c_str();
        const auto prepareNext = [&] {
            sqlite3_stmt* statement = nullptr;
            check(sqlite3_prepare_v2(database_.get(), rest, -1, &statement, &rest));
            return Statement{statement, sqlite3_finalize};
        };
        statement_ = prepareNext();
        if (sqlite3_column_count(statement_.get()) == 0 || sqlite3_stmt_readonly(statement_.get()) == 0 ||
            prepareNext()) {
            throw Failure{path_, "the SQL must be one query that only reads",
                          "write, say, SELECT name, age FROM staff"};
        }
        if (sqlite3_bind_parameter_count(statement_.get()) > 0) {
            throw Failure{path_, "the SQL has a parameter, which would be NULL", "write its value in its place"};
        }
    }

    void check(int status) const {
        std::string_view hint;
        switch (status) {
        case SQLITE_OK: return;
        case SQLITE_NOMEM: throw std::bad_alloc{};
        case SQLITE_ERROR: hint = "check the SQL; SELECT sql FROM sqlite_schema lists the tables and columns"; break;
        case SQLITE_NOTADB: hint = "read a CSV file with --csv"; break;
        case SQLITE_BUSY: hint = "another program is writing to it; try again when that has finished"; break;
        case SQLITE_CANTOPEN:
        case SQLITE_READONLY: hint = "even to read, SQLite may need its files beside it; try a writable copy"; break;
        default: break;
        }
        throw Failure{path_, "SQLite says: " + printable(sqlite3_errmsg(database_.get())), hint};
    }

    [[nodiscard]] std::string nameOf(int column) const {
        const char* name = sqlite3_column_name(statement_.get(), column);
        return name != nullptr ? name : throw std::bad_alloc{};
    }

    [[noreturn]] void reject(int column, std::string_view remark, std::string_view hint) const {
        throw Failure{path_, formatted("{}: {}", describeCell(rowNumber_, column, nameOf(column)), remark), hint};
    }

    void appendValue(int column) {
        sqlite3_value* value = sqlite3_column_value(statement_.get(), column);
        switch (sqlite3_value_type(value)) {
        case SQLITE_INTEGER: appendInteger(sqlite3_value_int64(value)); break;
        case SQLITE_FLOAT: appendReal(sqlite3_value_double(value), column); break;
        case SQLITE_TEXT: appendText(value, column); break;
        case SQLITE_BLOB: reject(column, "the value is a BLOB", "convert it with hex() or CAST(... AS TEXT)");
        default: break;
        }
    }

    void appendInteger(Integer value) {
        const fmt::format_int digits{value};
        result_.append(digits.data(), digits.size());
    }

    void appendReal(double value, int column) {
        if (std::abs(value) > greatestExactReal) {
            reject(column, formatted("the REAL {} is too large to be exact", value), "store it as INTEGER or TEXT");
        }
        const std::string digits = formatted("{}", value);
        // A fourth decimal shows that the point is no thousands separator.
        const bool hasThreeDecimals = digits.size() > 4 && digits[digits.size() - 4] == '.';
        result_.append(digits).append(hasThreeDecimals && !isText_[column] ? "0" : "");
    }

    void appendText(sqlite3_value* value, int column) {
        const unsigned char* bytes = sqlite3_value_text(value);
        if (bytes == nullptr) {
            throw std::bad_alloc{};
        }
        const std::string_view text{reinterpret_cast<const char*>(bytes),
                                    static_cast<std::size_t>(sqlite3_value_bytes(value))};
        if (!isUtf8(text)) {
            reject(column, "the text is not UTF-8", "convert the data to UTF-8, and import them again");
        }
        if (trimmedAtStart(text).empty()) {
            result_ += cellOfString(""); // not NULL
        } else {
            result_ += text;
        }
    }

    std::string path_;
    std::set<std::string> views_; ///< those that the query uses, folded
    std::vector<std::string> aliases_;
    std::vector<bool> isText_;
    std::unique_ptr<sqlite3, decltype(&sqlite3_close)> database_{nullptr, sqlite3_close};
    Statement statement_{nullptr, sqlite3_finalize};
    std::size_t rowNumber_ = 0;
    std::string result_;
};

std::string_view takeCell(std::string_view& cells) {
    const std::string_view cell = cells.substr(0, cells.find(endOfCell));
    cells.remove_prefix(cell.size() + 1);
    return cell;
}

} // namespace

std::string runQuery(const TableRequest& request) {
    return DatabaseQuery{request}.run();
}

void addSqliteFacts(const Table& table, Program& program) {
    const std::string& sql = table.request.selection;
    std::string_view rest = table.content;
    std::vector<Column> columns;
    TableRow row;
    while (!rest.starts_with(endOfNames)) {
        columns.push_back(columnCalled(takeCell(rest)));
        columns.back().position = row.cells.size();
        // Messages point at the SQL. They come once for each place, so each column has a copy of its own.
        row.cells.push_back({"", {program.files.add({table.request.path, sql}), 0, size32(sql)}});
    }
    rest.remove_prefix(1);
    FactCollector collector{table.request, std::move(columns), program};
    while (!rest.empty()) {
        ++row.number;
        for (Cell& cell : row.cells) {
            cell.text = takeCell(rest);
        }
        collector.add(row);
    }
    collector.finish();
}

} // namespace dlpa::grounder
