// This header is installed, so a change to it is a change for others.
#pragma once

#include "common/base/integer.hpp"

#include <compare>
#include <functional>
#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

namespace dlpa {

/// A ground term or atom. It is a plain value, and belongs to no Control.
class Term {
public:
    /// A constant is a function without arguments, and a tuple one without a name.
    enum class Kind : std::uint8_t { Infimum, Number, String, Function, Supremum };

    /// A number.
    Term(Integer value = 0); // NOLINT(google-explicit-constructor): so that arguments read {1, 2}
    [[nodiscard]] static Term string(std::string_view content);
    [[nodiscard]] static Term function(std::string_view name, const std::vector<Term>& arguments = {},
                                       bool negated = false);
    [[nodiscard]] static Term infimum();
    [[nodiscard]] static Term supremum();
    /// It does any arithmetic in the text. Throws Failure unless that has one value.
    [[nodiscard]] static Term parse(std::string_view text);

    [[nodiscard]] Kind kind() const;
    // These throw std::invalid_argument for a term of another kind. A view lasts as long as the term.
    [[nodiscard]] Integer number() const;
    [[nodiscard]] std::string_view content() const; ///< of a string
    [[nodiscard]] std::string_view name() const;
    [[nodiscard]] std::vector<Term> arguments() const;
    [[nodiscard]] bool isNegated() const;

    [[nodiscard]] bool matches(std::string_view name, std::size_t arity, bool negated = false) const;
    /// As a program would have it.
    [[nodiscard]] std::string spelling() const;
    [[nodiscard]] std::size_t hash() const { return std::hash<std::string>{}(code_); }

    friend bool operator==(const Term&, const Term&) = default;
    /// Term order: #inf, numbers, constants, strings, terms with arguments, #sup.
    friend std::strong_ordering operator<=>(const Term& left, const Term& right);
    friend std::ostream& operator<<(std::ostream& stream, const Term& term);

private:
    friend class TermCode;
    struct Coded {};
    Term(Coded /*tag*/, std::string code) : code_{std::move(code)} {}

    std::string code_;
};

} // namespace dlpa

template <> struct std::hash<dlpa::Term> {
    std::size_t operator()(const dlpa::Term& term) const { return term.hash(); }
};
