// The words of the language, and the combinators that tie a grammar rule to the tree builder.
#pragma once

#include "grounder/parse/syntax_error.hpp"
#include "grounder/parse/tree_builder.hpp"

#include <tao/pegtl/ascii.hpp>
#include <tao/pegtl/nothing.hpp>
#include <tao/pegtl/rules.hpp>

namespace dlpa::grounder::grammar {

using namespace tao::pegtl; // NOLINT(google-build-using-namespace)

/// A string literal as a template argument.
template <std::size_t Size> struct Text {
    constexpr Text(const char (&literal)[Size]) { // NOLINT(modernize-avoid-c-arrays): the type of a literal
        std::copy_n(literal, Size, characters.begin());
    }
    [[nodiscard]] constexpr std::string_view view() const { return {characters.data(), Size - 1}; }
    std::array<char, Size> characters{};
};

template <Text Spelling, std::size_t... Index>
auto spell(std::index_sequence<Index...>) -> string<Spelling.characters[Index]...>;
template <Text Spelling>
struct Chars : decltype(spell<Spelling>(std::make_index_sequence<Spelling.view().size()>{})) {};

/// When `Rule` has matched, calls `Step` with the builder, the matched place and the `Arguments`.
/// Name it by `using`: PEGTL would not find the action for a struct derived from it.
template <class Rule, auto Step, auto... Arguments> struct On : seq<Rule> {};
template <auto Step, auto... Arguments> using Do = On<success, Step, Arguments...>;

/// Ends the parse with "expected ...".
template <Text Expected> struct Fail : success {};
template <class Rule, Text Expected> using Expect = sor<Rule, Fail<Expected>>;

template <class Rule> struct Action : nothing<Rule> {};

template <class Rule, auto Step, auto... Arguments> struct Action<On<Rule, Step, Arguments...>> {
    template <class Match> static void apply(const Match& match, TreeBuilder& builder) {
        (builder.*Step)(builder.locate(match.begin(), match.end()), Arguments...);
    }
};

template <Text Expected> struct Action<Fail<Expected>> {
    template <class Match> static void apply(const Match& match, TreeBuilder& builder) {
        throw syntaxError(builder.files(), builder.locate(match.begin(), match.end()), builder.lastTokenEnd(),
                          Expected.view());
    }
};

struct LineComment : seq<one<'%'>, star<not_one<'\n', '\r'>>> {};
struct Blanks : star<sor<space, LineComment>> {};

/// Every token takes the blanks after it along.
template <class Rule> struct Token : seq<Rule, On<Blanks, &TreeBuilder::endToken>> {};
template <Text Spelling> using Sign = Token<Chars<Spelling>>;

struct NameCharacter : identifier_other {};
template <Text Spelling> struct Word : seq<Chars<Spelling>, not_at<NameCharacter>> {};
template <Text Spelling> using Keyword = Token<Word<Spelling>>;

struct Digits : plus<digit> {};
struct LowerName : seq<lower, star<NameCharacter>> {};
struct UpperName : seq<upper, star<NameCharacter>> {};
struct Quoted : seq<one<'"'>, star<not_one<'"', '\n'>>, one<'"'>> {};

struct Comma : Sign<","> {};
struct FullStop : Token<seq<one<'.'>, not_at<one<'.'>>>> {};

} // namespace dlpa::grounder::grammar
