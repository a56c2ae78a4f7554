// A term is stored flat, as its nodes in prefix order. So equal terms are equal bytes, term order is the order of the
// first nodes that differ, and nothing recurses however deep a term is.
#pragma once

#include "drivers/control/term.hpp"

#include <stdexcept>

namespace dlpa {

struct TermNode {
    Term::Kind kind = Term::Kind::Number;
    bool negated = false;
    std::uint32_t arity = 0;
    Integer number = 0;
    std::string_view text{}; ///< a string's content, or a function's name
};

/// Builds a term node by node.
class TermCode {
public:
    void add(const TermNode& node) {
        bytes_ += static_cast<char>(static_cast<unsigned>(node.kind) * 2 + (node.negated ? 1 : 0));
        if (node.kind == Term::Kind::Number) {
            put(node.number);
        } else if (node.kind == Term::Kind::String || node.kind == Term::Kind::Function) {
            put(node.arity);
            put(checkedSize(node.text.size()));
            append(node.text);
        }
    }
    void add(const Term& term) { append(term.code_); }
    [[nodiscard]] Term finish() && { return {Term::Coded{}, std::move(bytes_)}; }

    [[nodiscard]] static std::uint32_t checkedSize(std::size_t size) {
        return size >> 32U == 0 ? static_cast<std::uint32_t>(size) : throw std::length_error{"a term of 2^32 parts"};
    }
    [[nodiscard]] static std::string_view of(const Term& term) { return term.code_; }

    // These take from the front of some code.

    static TermNode takeNode(std::string_view& code) {
        const auto tag = take<std::uint8_t>(code);
        TermNode node{static_cast<Term::Kind>(tag / 2), tag % 2 != 0};
        if (node.kind == Term::Kind::Number) {
            node.number = take<Integer>(code);
        } else if (node.kind == Term::Kind::String || node.kind == Term::Kind::Function) {
            node.arity = take<std::uint32_t>(code);
            const auto size = take<std::uint32_t>(code);
            node.text = code.substr(0, size);
            code.remove_prefix(size);
        }
        return node;
    }

    static Term takeTerm(std::string_view& code) {
        const std::string_view start = code;
        for (std::size_t missing = 1; missing > 0; --missing) {
            missing += takeNode(code).arity;
        }
        return {Term::Coded{}, std::string{start.substr(0, start.size() - code.size())}};
    }

    [[nodiscard]] static TermNode rootOf(const Term& term) {
        std::string_view code = of(term);
        return code.empty() ? TermNode{} : takeNode(code); // one that has been moved from reads as 0
    }

private:
    /// Equal subterms are not shared, so a few calls could ask for all memory.
    void append(std::string_view more) {
        constexpr std::size_t mostBytes = std::size_t{1} << 28U;
        bytes_.size() + more.size() <= mostBytes ? bytes_ += more
                                                 : throw std::length_error{"a term of more than 256 MB"};
    }

    template <class Value> void put(Value value) { bytes_.append(reinterpret_cast<const char*>(&value), sizeof value); }

    template <class Value> static Value take(std::string_view& code) {
        Value value{};
        code.copy(reinterpret_cast<char*>(&value), sizeof value);
        code.remove_prefix(sizeof value);
        return value;
    }

    std::string bytes_;
};

} // namespace dlpa
