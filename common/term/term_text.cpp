#include "common/term/term_text.hpp"

#include <charconv>
#include <optional>

namespace dlpa {
namespace {

/// Lenient, because its caller checks the result by printing it.
class TermReader {
public:
    TermReader(std::string_view text, SymbolTable& symbols) : rest_{text}, symbols_{symbols} {}

    std::optional<Symbol> term(int depth = 0) {
        constexpr int deepest = 1000;
        Integer value = 0;
        if (const auto [stop, error] = std::from_chars(rest_.begin(), rest_.end(), value); error == std::errc{}) {
            rest_ = {stop, rest_.end()};
            return symbols_.integer(value);
        }
        if (skip("\"")) {
            return string();
        }
        if (skip("#inf")) {
            return Symbol::infimum();
        }
        if (skip("#sup")) {
            return Symbol::supremum();
        }
        const bool negated = skip("-");
        const std::string_view name = rest_.substr(0, rest_.find_first_of("(,)"));
        rest_.remove_prefix(name.size());
        std::vector<Symbol> arguments;
        for (bool open = skip("("); open && !skip(")"); skip(",")) {
            const std::optional<Symbol> argument = depth < deepest && !rest_.empty() ? term(depth + 1) : std::nullopt;
            if (!argument) {
                return std::nullopt;
            }
            arguments.push_back(*argument);
        }
        return symbols_.function(symbols_.constant(name), arguments, negated);
    }

private:
    bool skip(std::string_view prefix) {
        const bool found = rest_.starts_with(prefix);
        rest_.remove_prefix(found ? prefix.size() : 0);
        return found;
    }

    Symbol string() {
        std::string content;
        while (!rest_.empty() && !skip("\"")) {
            if (skip("\\n")) {
                content += '\n';
            } else if (!skip("\\") || !rest_.empty()) {
                content += rest_.front();
                rest_.remove_prefix(1);
            }
        }
        return symbols_.string(content);
    }

    std::string_view rest_;
    SymbolTable& symbols_;
};

} // namespace

Symbol termFromText(std::string_view text, SymbolTable& symbols) {
    const std::optional<Symbol> term = TermReader{text, symbols}.term();
    return term && symbols.spelling(*term) == text ? *term : symbols.constant(text);
}

} // namespace dlpa
