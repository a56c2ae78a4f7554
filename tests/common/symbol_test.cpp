#include "common/term/symbol.hpp"
#include "tests/support/catch.hpp"

namespace dlpa::test {

TEST_CASE("symbols are interned and follow term order", "[common]") {
    SymbolTable symbols;
    const auto function = [&](std::string_view name, std::vector<Symbol> arguments, bool negated = false) {
        return symbols.function(symbols.constant(name), arguments, negated);
    };
    const Symbol one = symbols.integer(1);
    const auto ascending = [&] {
        return std::vector{Symbol::infimum(),          symbols.integer(leastInteger),
                           symbols.integer(-5),        one,
                           symbols.integer(1 << 30),   symbols.constant(""),
                           symbols.constant("a"),      symbols.constant("ab"),
                           function("a", {}, true),    symbols.string("B"),
                           symbols.string("a\"\n"),    function("", {one}),
                           function("f", {one}),       function("f", {function("g", {one, one})}),
                           function("g", {one}),       function("a", {one, one}),
                           function("f", {one}, true), Symbol::supremum()};
    };
    const std::vector<Symbol> terms = ascending();
    CHECK(terms == ascending());
    std::string printed;
    for (std::size_t left = 0; left < terms.size(); ++left) {
        printed += symbols.spelling(terms[left]) + " ";
        for (std::size_t right = 0; right < terms.size(); ++right) {
            CHECK(symbols.less(terms[left], terms[right]) == (left < right));
        }
    }
    CHECK(printed == R"(#inf -9223372036854775808 -5 1 1073741824 () a ab -a "B" "a\"\n" (1,) f(1) f(g(1,1)) g(1) )"
                     "a(1,1) -f(1) #sup ");
}

TEST_CASE("deep terms compare and print without recursion", "[common]") {
    constexpr std::size_t depth = 200000;
    SymbolTable symbols;
    const Symbol name = symbols.constant("f");
    std::array terms{symbols.integer(1), symbols.integer(2)};
    for (std::size_t level = 0; level < depth; ++level) {
        for (Symbol& term : terms) {
            term = symbols.function(name, {&term, 1});
        }
    }
    CHECK(symbols.less(terms[0], terms[1]));
    CHECK(symbols.spelling(terms[0]).size() == 3 * depth + 1);
}

} // namespace dlpa::test
