#include "drivers/control/merging.hpp"

#include "drivers/control/conversion.hpp"

namespace dlpa::control {
namespace {

class Merging {
public:
    Merging(const GroundProgram& program, const Assembler& target) : program_{program}, target_{target} {}

    void run() {
        copySymbols();
        for (const SourceId source : IdRange<SourceId>{1, program_.sources().size()}) {
            sources_.add(target_.builder().addSource(program_.sources()[source]));
        }
        copyFacts();
        nameShownAtoms();
        for (const AtomId atom : program_.atoms()) {
            truths_.add(copy(atom));
        }
        copyRules();
        copyDirectives();
    }

private:
    /// A symbol comes after its parts.
    void copySymbols() {
        const SymbolTable& own = program_.symbols();
        for (std::uint32_t entry = 0; entry < own.size(); ++entry) {
            const Symbol symbol = Symbol::fromEntry(entry);
            symbols_.push_back(own.kind(symbol) == SymbolKind::Function
                                   ? target_.symbols().function(mapped(own.name(symbol)), mapped(own.arguments(symbol)),
                                                                own.signature(symbol).negated)
                                   : symbolOf(termOf(symbol, own), target_.symbols()));
        }
    }

    [[nodiscard]] Symbol mapped(Symbol symbol) const { return symbol.isSmall() ? symbol : symbols_[symbol.entry()]; }
    [[nodiscard]] GroundLiteral mapped(AtomId atom) const { return truths_[atom]; }
    [[nodiscard]] GroundLiteral mapped(GroundLiteral one) const { return truths_[one.id()].negatedIf(one.negative()); }

    template <class Item, class Result = std::conditional_t<std::is_same_v<Item, Symbol>, Symbol, GroundLiteral>>
    [[nodiscard]] std::vector<Result> mapped(std::span<const Item> items) const {
        std::vector<Result> results;
        std::ranges::transform(items, std::back_inserter(results), [&](Item item) { return mapped(item); });
        return results;
    }

    void copyFacts() {
        for (const PredicateId id : program_.predicates()) {
            const Predicate& predicate = program_.predicate(id);
            if (predicate.visibility == Visibility::Auxiliary) {
                predicates_.add(std::nullopt);
                continue;
            }
            predicates_.add(target_.predicate(predicate.signature(), predicate.visibility));
            for (const FactOrigin origin : {FactOrigin::Input, FactOrigin::Derived}) {
                const Tuples facts = program_.facts(id, origin);
                target_.addFacts(*predicates_[id], {facts.count, mapped(facts.terms)});
            }
        }
    }

    /// A term that is shown under several conditions names none of them.
    void nameShownAtoms() {
        const SymbolTable& own = program_.symbols();
        const bool lacksNames = program_.header().dialect.empty();
        std::map<Symbol, std::size_t> uses;
        std::ranges::for_each(program_.shownTerms(), [&](const ShownTerm& shown) { ++uses[shown.term]; });
        for (const auto [term, condition] : program_.shownTerms()) {
            const bool isName = lacksNames && own.hasSignature(term) && uses[term] == 1 && !condition.negative();
            if (isName && condition == alwaysTrue) {
                target_.addFacts(target_.predicate(own.signature(term)), {1, mapped(own.arguments(term))});
            } else if (!isName || !names_.try_emplace(condition.id(), term).second) {
                terms_.push_back({term, condition});
            }
        }
    }

    GroundLiteral copy(AtomId atom) {
        grounder::Store& store = target_.store();
        if (const Aggregate* aggregate = program_.aggregate(atom)) {
            std::vector<Element> elements;
            for (const Element& element : program_.set(aggregate->set)) {
                elements.push_back({mapped(element.literal), mapped(element.term)});
            }
            return store.addAggregate(
                {aggregate->function, {}, mapped(aggregate->lower), mapped(aggregate->upper), aggregate->outside},
                std::move(elements));
        }
        if (const std::optional<PredicateId> predicate = predicates_[program_.predicateOf(atom)]) {
            return store.truth(store.addAtom(*predicate, mapped(program_.arguments(atom))));
        }
        if (const auto name = names_.find(atom); name != names_.end()) {
            const SymbolTable& own = program_.symbols();
            return store.truth(
                store.addAtom(target_.predicate(own.signature(name->second)), mapped(own.arguments(name->second))));
        }
        return GroundLiteral{store.addUnnamedAtom()};
    }

    void copyRules() {
        for (std::uint32_t index = 0; index < program_.ruleCount(); ++index) {
            if (const GroundRule rule = program_.rule(index); !program_.standsInForExternal(rule)) {
                target_.addRule(rule.kind, mapped(rule.head), mapped(rule.body), sources_[rule.source]);
            }
        }
        for (std::uint32_t index = 0; index < program_.weakConstraintCount(); ++index) {
            const auto [source, weight, level, body] = program_.weakConstraint(index);
            target_.builder().addWeakConstraint({sources_[source], weight, level, mapped(body)});
        }
        for (const auto& [atom, value] : program_.externals()) {
            target_.setExternal(mapped(atom), value);
        }
    }

    void copyDirectives() {
        ProgramBuilder& builder = target_.builder();
        for (std::uint32_t index = 0; index < program_.heuristicCount(); ++index) {
            const auto [atom, modifier, bias, priority, condition] = program_.heuristic(index);
            if (mapped(atom) != alwaysTrue) {
                builder.addHeuristic({mapped(atom).id(), modifier, bias, priority, mapped(condition)});
            }
        }
        for (const auto [source, from, to, condition] : program_.edges()) {
            builder.addEdges(std::array{GroundEdge{sources_[source], mapped(from), mapped(to), mapped(condition)}});
        }
        for (const auto [term, condition] : terms_) {
            builder.addShownTerms(std::array{ShownTerm{mapped(term), mapped(condition)}});
        }
        if (program_.projection()) {
            std::vector<AtomId> atoms;
            std::ranges::transform(*program_.projection(), std::back_inserter(atoms),
                                   [&](AtomId atom) { return mapped(atom).id(); });
            std::erase(atoms, alwaysTrue.id());
            builder.addProjection(atoms);
        }
    }

    const GroundProgram& program_;
    const Assembler& target_;
    // What each has become in the target.
    std::vector<Symbol> symbols_;
    IdVector<SourceId, SourceId> sources_{SourceId{}};
    IdVector<PredicateId, std::optional<PredicateId>> predicates_;
    IdVector<AtomId, GroundLiteral> truths_{alwaysTrue};

    std::map<AtomId, Symbol> names_;
    std::vector<ShownTerm> terms_; ///< that name no atom
};

} // namespace

void merge(const GroundProgram& program, const Assembler& target) {
    Merging{program, target}.run();
}

} // namespace dlpa::control
