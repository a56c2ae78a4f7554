#include "grounder/instantiate/emitter.hpp"

#include "grounder/syntax/evaluator.hpp"

#include <fmt/core.h>

namespace dlpa::grounder {

Emitter::Emitter(const Program& program, ProgramSink& sink, Statistics& statistics)
    : program_{program}, sink_{sink}, statistics_{statistics}, sources_(program.rules.size()) {
    for (const PredicateId predicate : program.predicates.ids()) {
        sink_.addPredicate(program.predicates[predicate].predicate);
    }
}

SourceId Emitter::sourceOf(const Rule& rule) {
    SourceId& source = sources_[static_cast<std::size_t>(&rule - program_.rules.data())];
    if (source == SourceId{}) {
        const SourceFiles& files = program_.files;
        const auto [line, column] = files.position(rule.location);
        source =
            sink_.addSource({files[rule.location.file].name, line, column,
                             rule.inventedText.empty() ? std::string{files.text(rule.location)} : rule.inventedText});
    }
    return source;
}

void Emitter::countOccurrences(std::span<const GroundLiteral> literals) {
    for (const GroundLiteral literal : literals) {
        statistics_.size += isAggregate_.contains(literal.id()) && isAggregate_[literal.id()] ? 0 : 1;
    }
}

void Emitter::addFacts(PredicateId predicate, FactOrigin origin, Tuples arguments) {
    if (arguments.count > 0) {
        sink_.addFacts(predicate, origin, arguments);
        statistics_.facts += arguments.count;
    }
}

AtomId Emitter::addAtoms(PredicateId predicate, Tuples arguments) {
    statistics_.atoms += arguments.count;
    return sink_.addAtoms(predicate, arguments);
}

void Emitter::addRule(const Rule& origin, std::span<const AtomId> head, std::span<const GroundLiteral> body) {
    sink_.addRule({sourceOf(origin), HeadKind::Disjunction, head, body});
    ++statistics_.rules;
    statistics_.size += head.size();
    countOccurrences(body);
}

void Emitter::addWeakConstraint(const Rule& origin, Integer weight, Integer level,
                                std::span<const GroundLiteral> body) {
    if (!fitsInteger(levelMagnitudes_[level] += magnitude(weight))) {
        throw overflowAt(origin.penalty->weight.location, fmt::format("the sum of the weights at level {}", level));
    }
    sink_.addWeakConstraint({sourceOf(origin), weight, level, body});
    ++statistics_.weakConstraints;
    countOccurrences(body);
}

SetId Emitter::set(std::span<const Element> elements) {
    const Interned found = sets_.intern(elements);
    if (found.isNew) {
        sink_.addSet(elements);
        ++statistics_.setsWritten;
        statistics_.size += elements.size();
    }
    return SetId{found.number};
}

GroundLiteral Emitter::aggregate(const Aggregate& aggregate) {
    ++statistics_.setsMet;
    const std::array key{static_cast<std::uint32_t>(aggregate.function), aggregate.set.index(), aggregate.lower.code(),
                         aggregate.upper.code()};
    const Interned found = aggregates_.intern(key);
    if (found.isNew) {
        const AtomId atom = aggregateAtoms_.emplace_back(sink_.addAggregate(aggregate));
        isAggregate_.resize(atom.index(), false);
        isAggregate_.add(true);
        ++statistics_.aggregates;
    }
    return GroundLiteral{aggregateAtoms_[found.number]};
}

GroundLiteral Emitter::anyOf(const Rule& origin, std::vector<std::vector<GroundLiteral>> conjunctions) {
    for (std::vector<GroundLiteral>& conjunction : conjunctions) {
        sortAndDeduplicate(conjunction);
        std::erase(conjunction, alwaysTrue);
    }
    std::erase_if(conjunctions,
                  [](const auto& literals) { return !literals.empty() && literals.front() == neverTrue; });
    sortAndDeduplicate(conjunctions);
    if (conjunctions.empty() || conjunctions.front().empty()) {
        return conjunctions.empty() ? neverTrue : alwaysTrue;
    }
    if (conjunctions.size() == 1 && conjunctions.front().size() == 1) {
        return conjunctions.front().front();
    }

    std::vector<GroundLiteral> key;
    for (const std::vector<GroundLiteral>& conjunction : conjunctions) {
        key.insert(key.end(), conjunction.begin(), conjunction.end());
        key.push_back(alwaysTrue); // as a separator
    }
    const Interned found = conditions_.intern(key);
    if (found.isNew) {
        if (!auxiliaryPredicate_) {
            auxiliaryPredicate_ = sink_.addPredicate({"#aux", 1, false, Visibility::Auxiliary});
        }
        const Symbol serial = Symbol::small(found.number);
        const AtomId atom = conditionAtoms_.emplace_back(addAtoms(*auxiliaryPredicate_, {1, {&serial, 1}}));
        for (const std::vector<GroundLiteral>& conjunction : conjunctions) {
            addRule(origin, {&atom, 1}, conjunction);
        }
    }
    return GroundLiteral{conditionAtoms_[found.number]};
}

} // namespace dlpa::grounder
