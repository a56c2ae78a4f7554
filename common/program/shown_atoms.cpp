#include "common/program/shown_atoms.hpp"

#include <map>

namespace dlpa {
namespace {

struct Entry {
    const Symbol* arguments;
    GroundLiteral condition;
};

using Family = ShownAtoms::Family;

/// Term order, for whole families.
struct FamilyOrder {
    const SymbolTable* symbols;

    [[nodiscard]] SymbolKind kindOf(const Family& family) const {
        if (!family.signature) {
            return symbols->kind(family.term);
        }
        return family.signature->arity == 0 ? SymbolKind::Constant : SymbolKind::Function;
    }

    bool operator()(const Family& left, const Family& right) const {
        if (left.signature.has_value() != right.signature.has_value()) {
            return kindOf(left) < kindOf(right);
        }
        return left.signature ? *left.signature < *right.signature : symbols->less(left.term, right.term);
    }
};

using Families = std::map<Family, std::vector<Entry>, FamilyOrder>;

void addFacts(Tuples facts, std::vector<Entry>& entries) {
    const std::size_t arity = facts.arity();
    for (std::size_t row = 0; row < facts.count; ++row) {
        entries.push_back({facts.terms.data() + row * arity, alwaysTrue});
    }
}

bool isUnderscored(const Family& family, const SymbolTable& symbols) {
    return family.signature ? !family.signature->negated && family.signature->name.starts_with('_')
                            : symbols.spelling(family.term).starts_with('_');
}

void keepProjected(const GroundProgram& program, Families& families) {
    IdVector<AtomId, bool> isKept(program.atomLimit(), false);
    isKept[alwaysTrue.id()] = true;
    std::ranges::for_each(*program.projection(), [&](AtomId atom) { isKept[atom] = true; });
    for (auto& [family, entries] : families) {
        std::erase_if(entries, [&](const Entry& entry) { return !isKept[entry.condition.id()]; });
    }
}

Families collectFamilies(const GroundProgram& program, const Selection& selection, const Increment& increment) {
    const SymbolTable& symbols = program.symbols();
    Families families{FamilyOrder{&symbols}};
    const auto selected = [&](const Family& family) -> std::vector<Entry>* {
        const auto matches = [&](const PredicatePattern& pattern) { return pattern.matches(*family.signature); };
        const bool wanted =
            selection.filter.empty() || (family.signature && std::ranges::any_of(selection.filter, matches));
        return wanted && (selection.underscored || !isUnderscored(family, symbols)) ? &families[family] : nullptr;
    };

    IdVector<PredicateId, std::vector<Entry>*> entriesOf;
    for (const PredicateId id : program.predicates()) {
        const Predicate& predicate = program.predicate(id);
        entriesOf.add(predicate.visibility == Visibility::Shown ? selected({predicate.signature(), {}}) : nullptr);
    }
    for (const GroundProgram::FactBatch& batch : program.factBatches().subspan(increment.firstFactBatch)) {
        if (entriesOf[batch.predicate] != nullptr && (selection.inputFacts || batch.origin == FactOrigin::Derived)) {
            addFacts(program.facts(batch), *entriesOf[batch.predicate]);
        }
    }
    for (const AtomId atom : increment.atoms(program)) {
        if (auto* entries = program.aggregate(atom) == nullptr ? entriesOf[program.predicateOf(atom)] : nullptr) {
            entries->push_back({program.arguments(atom).data(), GroundLiteral{atom}});
        }
    }
    for (const auto [term, condition] : program.shownTerms().subspan(increment.firstShownTerm)) {
        const bool named = symbols.hasSignature(term);
        if (auto* entries = selected({named ? std::optional{symbols.signature(term)} : std::nullopt, term})) {
            entries->push_back({named ? symbols.arguments(term).data() : nullptr, condition});
        }
    }
    if (selection.onlyProjected && program.projection()) {
        keepProjected(program, families);
    }
    return families;
}

} // namespace

void ShownAtom::print(const SymbolTable& symbols, std::string& out) const {
    signature == nullptr ? symbols.print(term, out) : symbols.print(*signature, arguments, out);
}

std::string ShownAtom::spelling(const SymbolTable& symbols) const {
    std::string text;
    print(symbols, text);
    return text;
}

ShownAtom ShownAtoms::operator[](std::uint32_t index) const {
    const auto& [signature, term] = families_[familyOf_[index]];
    return {signature ? &*signature : nullptr, {arguments_[index], signature ? signature->arity : 0}, term};
}

ShownAtoms::ShownAtoms(const GroundProgram& program, const Selection& selection, const Increment& increment) {
    const SymbolTable& symbols = program.symbols();
    std::vector<GroundLiteral> conditions;
    for (auto& [family, entries] : collectFamilies(program, selection, increment)) {
        const std::size_t arity = family.signature ? family.signature->arity : 0;
        const auto less = [&](const Entry& left, const Entry& right) {
            return std::is_lt(symbols.compare({left.arguments, arity}, {right.arguments, arity}));
        };
        if (!std::ranges::is_sorted(entries, less)) {
            std::ranges::sort(entries, less);
        }
        for (auto next = entries.begin(); next != entries.end();) {
            const Entry first = *next;
            conditions.clear();
            for (; next != entries.end() && !less(first, *next); ++next) {
                conditions.push_back(next->condition);
            }
            conditions_.add(conditions);
            familyOf_.push_back(size32(families_));
            arguments_.push_back(first.arguments);
        }
        families_.push_back(family);
    }
}

} // namespace dlpa
