#include "drivers/control/term.hpp"

#include "common/base/formatted.hpp"
#include "drivers/control/conversion.hpp"
#include "drivers/control/term_code.hpp"
#include "grounder/parse/parser.hpp"
#include "grounder/rewrite/passes.hpp"
#include "grounder/syntax/evaluator.hpp"

#include <ostream>

namespace dlpa {
namespace {

Term leaf(const TermNode& node) {
    TermCode code;
    code.add(node);
    return std::move(code).finish();
}

TermNode expect(const Term& term, Term::Kind kind, std::string_view wanted) {
    const TermNode root = TermCode::rootOf(term);
    if (root.kind != kind) {
        throw std::invalid_argument{formatted("{} is not {}", printable(term.spelling()), wanted)};
    }
    return root;
}

auto orderOf(const TermNode& node) {
    const bool isConstant = node.kind == Term::Kind::Function && node.arity == 0;
    const int rank = isConstant ? 2 * static_cast<int>(Term::Kind::String) - 1 : 2 * static_cast<int>(node.kind);
    return std::tuple{rank, node.number, node.negated, node.arity, node.text};
}

void spellString(std::string_view content, std::string& out) {
    out += '"';
    for (const char character : content) {
        out += character == '"' || character == '\\' || character == '\n' ? "\\" : "";
        out += character == '\n' ? 'n' : character;
    }
    out += '"';
}

void spellUpToArguments(const TermNode& node, std::string& out) {
    switch (node.kind) {
    case Term::Kind::Infimum: out += "#inf"; break;
    case Term::Kind::Supremum: out += "#sup"; break;
    case Term::Kind::Number: out += std::to_string(node.number); break;
    case Term::Kind::String: spellString(node.text, out); break;
    case Term::Kind::Function:
        out.append(node.negated ? "-" : "").append(node.text);
        out += node.arity > 0 ? "(" : node.text.empty() ? "()" : "";
    }
}

} // namespace

Term::Term(Integer value) : Term{leaf({.number = value})} {}

Term Term::string(std::string_view content) {
    return leaf({.kind = Kind::String, .text = content});
}

Term Term::function(std::string_view name, const std::vector<Term>& arguments, bool negated) {
    TermCode code;
    code.add(
        {.kind = Kind::Function, .negated = negated, .arity = TermCode::checkedSize(arguments.size()), .text = name});
    std::ranges::for_each(arguments, [&](const Term& argument) { code.add(argument); });
    return std::move(code).finish();
}

Term Term::infimum() {
    return leaf({.kind = Kind::Infimum});
}

Term Term::supremum() {
    return leaf({.kind = Kind::Supremum});
}

Term Term::parse(std::string_view text) {
    constexpr std::string_view name = "'term'"; // of a constant that the text is hardly going to mention
    const auto refusal = [&](std::string_view reason) {
        return Failure{"<string>", formatted("cannot read the term {}: {}", printable(text), reason)};
    };
    SymbolTable symbols;
    grounder::Program program{symbols, {}};
    program.evidence.fixed = grounder::Dialect::Core2;
    std::vector<Diagnostic> errors;
    grounder::parseDefinition(program.files.add({"<string>", formatted("{}={}", name, text)}), program, errors);
    if (!errors.empty()) {
        throw refusal(errors.front().message);
    }
    try {
        const std::optional<Symbol> value = grounder::valueOfConstant(program, name);
        return value ? control::termOf(*value, symbols) : throw refusal("it has no value");
    } catch (const SourceFailure& failure) {
        throw refusal(failure.remarks().front().message);
    } catch (const grounder::InstanceError& error) {
        throw refusal(error.diagnostic.message);
    }
}

Term::Kind Term::kind() const {
    return TermCode::rootOf(*this).kind;
}

Integer Term::number() const {
    return expect(*this, Kind::Number, "a number").number;
}

std::string_view Term::content() const {
    return expect(*this, Kind::String, "a string").text;
}

std::string_view Term::name() const {
    return expect(*this, Kind::Function, "a function").text;
}

bool Term::isNegated() const {
    return expect(*this, Kind::Function, "a function").negated;
}

std::vector<Term> Term::arguments() const {
    std::vector<Term> all;
    all.reserve(expect(*this, Kind::Function, "a function").arity);
    std::string_view rest = code_;
    for (TermCode::takeNode(rest); !rest.empty();) {
        all.push_back(TermCode::takeTerm(rest));
    }
    return all;
}

bool Term::matches(std::string_view name, std::size_t arity, bool negated) const {
    const TermNode root = TermCode::rootOf(*this);
    return root.kind == Kind::Function && root.arity == arity && root.negated == negated && root.text == name;
}

std::string Term::spelling() const {
    struct Open {
        std::uint32_t missing;
        bool isTupleOfOne;
    };
    std::string text;
    std::vector<Open> open;
    for (std::string_view rest = code_; !rest.empty();) {
        const TermNode node = TermCode::takeNode(rest);
        spellUpToArguments(node, text);
        if (node.arity > 0) {
            open.push_back({node.arity, node.arity == 1 && node.text.empty()});
            continue;
        }
        for (; !open.empty() && --open.back().missing == 0; open.pop_back()) {
            text += open.back().isTupleOfOne ? ",)" : ")";
        }
        text += open.empty() ? "" : ",";
    }
    return text;
}

std::strong_ordering operator<=>(const Term& left, const Term& right) {
    std::array<std::string_view, 2> rests{left.code_, right.code_};
    while (!rests[0].empty() && !rests[1].empty()) {
        const auto order = orderOf(TermCode::takeNode(rests[0])) <=> orderOf(TermCode::takeNode(rests[1]));
        if (std::is_neq(order)) {
            return order;
        }
    }
    return rests[0].size() <=> rests[1].size();
}

std::ostream& operator<<(std::ostream& stream, const Term& term) {
    return stream << term.spelling();
}

} // namespace dlpa
