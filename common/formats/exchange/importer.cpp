#include "common/formats/exchange/importer.hpp"

#include "common/formats/exchange/open_externals.hpp"
#include "common/term/term_reader.hpp"

namespace dlpa {

Importer::Importer(GroundProgram& program, std::string_view format)
    : program_{program}, symbols_{program.symbols()}, builder_{program} {
    builder_.begin({std::string{format}, "", {}, {}});
    predicate_ = builder_.addPredicate({"#atom", 1, false, Visibility::Auxiliary});
}

AtomId Importer::declare(Integer number) {
    const Symbol argument = symbols_.integer(number);
    return builder_.addAtoms(predicate_, {1, {&argument, 1}});
}

AtomId Importer::atom(Integer number, std::size_t bytesRead) {
    const auto index = static_cast<std::size_t>(number);
    if (index >= lowAtoms_.size() && index <= bytesRead) {
        lowAtoms_.resize(index + 1);
        for (; !highAtoms_.empty() && highAtoms_.begin()->first <= number; highAtoms_.erase(highAtoms_.begin())) {
            lowAtoms_[highAtoms_.begin()->first] = highAtoms_.begin()->second;
        }
    }
    AtomId& known = index < lowAtoms_.size() ? lowAtoms_[index] : highAtoms_[number];
    if (known == AtomId{}) {
        known = declare(number);
    }
    return known;
}

GroundLiteral Importer::weightBody(std::span<const WeightedGroundLiteral> terms, Integer bound) {
    elements_.clear();
    for (const auto [literal, weight] : terms) {
        elements_.push_back({literal, symbols_.integer(weight)});
    }
    std::sort(elements_.begin(), elements_.end());
    const Interned set = sets_.intern(elements_);
    if (set.isNew) {
        builder_.addSet(elements_);
    }
    return GroundLiteral{builder_.addAggregate({AggregateFunction::Sum, SetId{set.number}, symbols_.integer(bound)})};
}

void Importer::addRule(HeadKind kind, std::span<const AtomId> head, std::span<const GroundLiteral> body) {
    builder_.addRule({{}, kind, head, body});
}

void Importer::require(GroundLiteral literal) {
    addRule(HeadKind::Disjunction, {}, std::array{~literal});
}

void Importer::minimize(Integer level, std::span<const WeightedGroundLiteral> terms) {
    if (terms.empty()) {
        builder_.addWeakConstraint({{}, 0, level, {}}); // the level exists all the same
    }
    for (const WeightedGroundLiteral& term : terms) {
        builder_.addWeakConstraint({{}, term.weight, level, {&term.literal, 1}});
    }
}

GroundLiteral Importer::literalFor(std::span<const GroundLiteral> condition) {
    if (condition.size() <= 1) {
        return condition.empty() ? alwaysTrue : condition.front();
    }
    const AtomId all = declare(-++inventedAtoms_);
    addRule(HeadKind::Disjunction, {&all, 1}, condition);
    return GroundLiteral{all};
}

void Importer::show(std::string_view text, std::span<const GroundLiteral> condition) {
    builder_.addShownTerms(std::array{ShownTerm{termFromText(text, symbols_), literalFor(condition)}});
}

void Importer::addEdge(Integer from, Integer to, std::span<const GroundLiteral> condition) {
    builder_.addEdges(std::array{GroundEdge{{}, symbols_.integer(from), symbols_.integer(to), literalFor(condition)}});
}

void Importer::setExternal(AtomId atom, ExternalValue value) {
    externals_.push_back({atom, value, program_.ruleCount()});
}

/// An external that has idle rules keeps its value, but the builder does not take it as one that can be set.
void Importer::finish() {
    std::vector<External> externals;
    for (const auto& [atom, value] : openExternals(program_, externals_)) {
        if (value == ExternalValue::Free || value == ExternalValue::True) {
            addRule(value == ExternalValue::Free ? HeadKind::Choice : HeadKind::Disjunction, {&atom, 1}, {});
        }
        externals.push_back({atom, value});
    }
    builder_.addExternals(externals);
    std::ranges::for_each(assumptions_, [&](GroundLiteral assumed) { require(assumed); });
    builder_.finish();
}

void Importer::closeStep() {
    Header header = program_.header();
    header.inSteps = true;
    builder_.begin(header);
    if (const std::optional<AtomId> earlier = std::exchange(assuming_, {})) {
        setExternal(*earlier, ExternalValue::Released);
    }
    if (!assumptions_.empty()) {
        setExternal(assuming_.emplace(declare(-++inventedAtoms_)), ExternalValue::True);
        for (const GroundLiteral assumed : std::exchange(assumptions_, {})) {
            addRule(HeadKind::Disjunction, {}, std::array{GroundLiteral{*assuming_}, ~assumed});
        }
    }
    for (const auto [atom, value, rulesBefore] : std::exchange(externals_, {})) {
        builder_.addExternals(std::array{External{atom, value}});
    }
    builder_.closeStep(StopCondition::Never);
}

} // namespace dlpa
