#include "solver/query/vocabulary.hpp"

#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"
#include "common/text/spelling.hpp"

#include <algorithm>
#include <set>

namespace dlpa::solver {
namespace {

bool matchesAny(const PredicatePattern& pattern, std::span<const Signature> signatures) {
    return std::ranges::any_of(signatures, [&](const Signature& signature) { return pattern.matches(signature); });
}

std::string didYouMean(std::string_view name) {
    return formatted("did you mean {}?", printable(name));
}

/// Whether the symbol is part of an atom, a fact or another term.
bool isUsed(Symbol symbol, const GroundProgram& program) {
    const SymbolTable& symbols = program.symbols();
    const auto isIn = [&](std::span<const Symbol> terms) { return std::ranges::find(terms, symbol) != terms.end(); };
    bool used = false;
    for (const PredicateId id : program.predicates()) {
        used = used || isIn(program.facts(id, FactOrigin::Input).terms) ||
               isIn(program.facts(id, FactOrigin::Derived).terms);
    }
    for (const AtomId atom : program.atoms()) {
        used = used || (program.aggregate(atom) == nullptr && isIn(program.arguments(atom)));
    }
    for (std::uint32_t entry = 0; entry < symbols.size(); ++entry) {
        const Symbol term = Symbol::fromEntry(entry);
        used = used || (symbols.kind(term) == SymbolKind::Function &&
                        (symbols.name(term) == symbol || isIn(symbols.arguments(term))));
    }
    return used;
}

} // namespace

std::vector<Signature> Vocabulary::signatures(bool evenHidden) const {
    std::set<Signature> found;
    for (const PredicateId id : program_.predicates()) {
        const Predicate& predicate = program_.predicate(id);
        if (predicate.visibility == Visibility::Shown || (evenHidden && predicate.visibility == Visibility::Hidden)) {
            found.insert(predicate.signature());
        }
    }
    for (const ShownTerm& shown : program_.shownTerms()) {
        if (program_.symbols().hasSignature(shown.term)) {
            found.insert(program_.symbols().signature(shown.term));
        }
    }
    return {found.begin(), found.end()};
}

/// All that `#show p(X) : q(X).` leaves if it has no instance is a constant p that nothing uses.
bool Vocabulary::mayBeShownTerm(std::string_view name) const {
    const SymbolTable& symbols = program_.symbols();
    for (std::uint32_t entry = 0; entry < symbolCount_; ++entry) {
        if (const Symbol symbol = Symbol::fromEntry(entry);
            symbols.kind(symbol) == SymbolKind::Constant && symbols.text(symbol) == name) {
            return !isUsed(symbol, program_);
        }
    }
    return false;
}

PredicatePattern Vocabulary::predicateOf(const Pattern& atom) const {
    return {std::string{program_.symbols().text(atom.symbol)}, size32(atom.arguments), atom.negated};
}

void Vocabulary::warnIfUnknown(const PredicatePattern& predicate, std::span<const Signature> known,
                               std::string_view option, WarningReporter& warnings) const {
    const bool isNameKnown = matchesAny({predicate.name, {}}, known);
    if (isNameKnown ? matchesAny(predicate, known) : mayBeShownTerm(predicate.name)) {
        return;
    }
    const std::optional<Signature> nearest = predicate.nearestOf(known);
    warnings.give(Warning::UnknownPredicate, option,
                  formatted("the ground program has no predicate {}", printable(predicate.description())),
                  nearest ? didYouMean(descriptionOf(*nearest))
                          : "dlpa-inspect lists the predicates of a ground program");
}

void Vocabulary::checkFilter(std::span<const PredicatePattern> filter, WarningReporter& warnings) const {
    if (filter.empty() || !warnings.wants(Warning::UnknownPredicate)) {
        return;
    }
    const std::vector<Signature> known = signatures(true);
    const std::vector<Signature> shown = signatures(false);
    for (const PredicatePattern& pattern : filter) {
        if (matchesAny(pattern, known) && !matchesAny(pattern, shown)) {
            warnings.give(Warning::UnknownPredicate, "--filter",
                          formatted("the program does not show {}", printable(pattern.description())),
                          "a filter chooses among the shown atoms; list it with #show, or ask for it with --query");
        } else {
            warnIfUnknown(pattern, known, "--filter", warnings);
        }
    }
}

void Vocabulary::findMisspellings(const Pattern& term, std::vector<Misspelling>& found) const {
    for (const Pattern& argument : term.arguments) {
        findMisspellings(argument, found);
    }
    const SymbolTable& symbols = program_.symbols();
    const bool isNamed = term.kind == Pattern::Kind::Value || term.kind == Pattern::Kind::Function;
    if (!isNamed || !hasText(symbols.kind(term.symbol)) || term.symbol.entry() < symbolCount_) {
        return;
    }
    SlipIndex index;
    index.add(symbols.text(term.symbol));
    for (std::uint32_t entry = 0; entry < symbolCount_; ++entry) {
        const Symbol known = Symbol::fromEntry(entry);
        if (hasText(symbols.kind(known)) && !index.near(symbols.text(known)).empty() &&
            symbols.spelling(known) != symbols.spelling(term.symbol) && isUsed(known, program_)) {
            found.push_back({term.symbol, known});
            return;
        }
    }
}

void Vocabulary::checkQuery(const ParsedQuery& query, WarningReporter& warnings) const {
    const std::vector<Signature> known = signatures(true);
    std::set<std::string> checked;
    std::vector<Misspelling> misspellings;
    for (const QueryLiteral& literal : query.literals) {
        if (!literal.comparator.empty()) {
            findMisspellings(literal.left, misspellings);
            findMisspellings(literal.right, misspellings);
            continue;
        }
        if (const PredicatePattern predicate = predicateOf(literal.left);
            checked.insert(predicate.description()).second) {
            warnIfUnknown(predicate, known, "--query", warnings);
        }
        for (const Pattern& argument : literal.left.arguments) {
            findMisspellings(argument, misspellings);
        }
    }
    const SymbolTable& symbols = program_.symbols();
    for (const auto [written, meant] : misspellings) {
        warnings.give(Warning::MisspeltConstant, "--query",
                      formatted("{} does not occur in the ground program", printable(symbols.spelling(written))),
                      didYouMean(symbols.spelling(meant)));
    }
}

bool Vocabulary::hasPredicateOf(const Pattern& atom) const {
    return matchesAny(predicateOf(atom), signatures(true));
}

std::optional<std::string> Vocabulary::suggestionFor(const Pattern& atom) const {
    if (!hasPredicateOf(atom)) {
        const std::optional<Signature> nearest = predicateOf(atom).nearestOf(signatures(true));
        return nearest ? std::optional{didYouMean(descriptionOf(*nearest))} : std::nullopt;
    }
    std::vector<Misspelling> found;
    for (const Pattern& argument : atom.arguments) {
        findMisspellings(argument, found);
    }
    return found.empty() ? std::nullopt : std::optional{didYouMean(program_.symbols().spelling(found.front().meant))};
}

} // namespace dlpa::solver
