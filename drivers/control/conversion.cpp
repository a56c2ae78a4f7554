#include "drivers/control/conversion.hpp"

#include "drivers/control/term_code.hpp"

namespace dlpa::control {
namespace {

TermNode nodeOf(const Signature& signature) {
    return {
        .kind = Term::Kind::Function, .negated = signature.negated, .arity = signature.arity, .text = signature.name};
}

TermNode nodeOf(Symbol symbol, const SymbolTable& symbols) {
    switch (symbols.kind(symbol)) {
    case SymbolKind::Infimum: return {.kind = Term::Kind::Infimum};
    case SymbolKind::Supremum: return {.kind = Term::Kind::Supremum};
    case SymbolKind::Number: return {.number = symbols.value(symbol)};
    case SymbolKind::String:
    case SymbolKind::VerbatimString: return {.kind = Term::Kind::String, .text = symbols.text(symbol)};
    default: return nodeOf(symbols.signature(symbol));
    }
}

void append(Symbol root, const SymbolTable& symbols, TermCode& code) {
    std::vector<Symbol> waiting;
    for (Symbol next = root;; next = waiting.back(), waiting.pop_back()) {
        const TermNode node = nodeOf(next, symbols);
        code.add(node);
        if (node.arity > 0) {
            waiting.insert(waiting.end(), symbols.arguments(next).rbegin(), symbols.arguments(next).rend());
        }
        if (waiting.empty()) {
            return;
        }
    }
}

std::optional<Symbol> symbolFor(const TermNode& node, std::span<const Symbol> arguments, SymbolTable& symbols) {
    switch (node.kind) {
    case Term::Kind::Number: return symbols.integer(node.number);
    case Term::Kind::String: return symbols.string(node.text);
    case Term::Kind::Function: return symbols.function(symbols.constant(node.text), arguments, node.negated);
    default: return node.kind == Term::Kind::Infimum ? Symbol::infimum() : Symbol::supremum();
    }
}

std::optional<Symbol> symbolFor(const TermNode& node, std::span<const Symbol> arguments, const SymbolTable& symbols) {
    switch (node.kind) {
    case Term::Kind::Number: return symbols.findInteger(node.number);
    case Term::Kind::String: return symbols.findText(SymbolKind::String, node.text);
    case Term::Kind::Function: {
        const std::optional<Symbol> name = symbols.findText(SymbolKind::Constant, node.text);
        return name ? symbols.findFunction(*name, arguments, node.negated) : std::nullopt;
    }
    default: return node.kind == Term::Kind::Infimum ? Symbol::infimum() : Symbol::supremum();
    }
}

/// One for each of the terms that follow one another in the code. A constant table is only searched.
template <class Table> std::optional<std::vector<Symbol>> symbolsIn(std::string_view code, Table& symbols) {
    std::vector<Symbol> done;
    std::vector<std::pair<TermNode, std::size_t>> open; // with where its arguments start among the done
    while (!code.empty()) {
        TermNode node = TermCode::takeNode(code);
        if (node.arity > 0) {
            open.emplace_back(node, done.size());
            continue;
        }
        for (;; node = open.back().first, open.pop_back()) {
            const std::optional<Symbol> symbol = symbolFor(node, std::span{done}.last(node.arity), symbols);
            if (!symbol) {
                return std::nullopt;
            }
            done.resize(done.size() - node.arity);
            done.push_back(*symbol);
            if (open.empty() || done.size() < open.back().second + open.back().first.arity) {
                break;
            }
        }
    }
    return done;
}

std::string_view codeOfArguments(const Term& atom) {
    std::string_view code = TermCode::of(atom);
    TermCode::takeNode(code);
    return code;
}

} // namespace

Term termOf(Symbol symbol, const SymbolTable& symbols) {
    TermCode code;
    append(symbol, symbols, code);
    return std::move(code).finish();
}

Term termOf(const Signature& signature, std::span<const Symbol> arguments, const SymbolTable& symbols) {
    TermCode code;
    code.add(nodeOf(signature));
    std::ranges::for_each(arguments, [&](Symbol argument) { append(argument, symbols, code); });
    return std::move(code).finish();
}

Term termOf(const ShownAtom& atom, const SymbolTable& symbols) {
    return atom.signature != nullptr ? termOf(*atom.signature, atom.arguments, symbols) : termOf(atom.term, symbols);
}

Symbol symbolOf(const Term& term, SymbolTable& symbols) {
    const TermNode root = TermCode::rootOf(term);
    return *symbolFor(root, root.arity > 0 ? argumentsOf(term, symbols) : std::vector<Symbol>{}, symbols);
}

Signature signatureOf(const Term& atom) {
    return {atom.name(), TermCode::rootOf(atom).arity, atom.isNegated()};
}

std::vector<Symbol> argumentsOf(const Term& atom, SymbolTable& symbols) {
    return *symbolsIn(codeOfArguments(atom), symbols);
}

std::optional<std::vector<Symbol>> findArgumentsOf(const Term& atom, const SymbolTable& symbols) {
    return symbolsIn(codeOfArguments(atom), symbols);
}

} // namespace dlpa::control
