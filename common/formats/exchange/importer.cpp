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

void Importer::show(std::string_view text, std::span<const GroundLiteral> condition) {
    ShownTerm shown{termFromText(text, symbols_), condition.empty() ? alwaysTrue : condition.front()};
    if (condition.size() > 1) {
        const AtomId all = declare(-++inventedAtoms_);
        addRule(HeadKind::Disjunction, {&all, 1}, condition);
        shown.condition = GroundLiteral{all};
    }
    builder_.addShownTerms({&shown, 1});
}

void Importer::setExternal(AtomId atom, External value) {
    externals_.push_back({atom, value, program_.ruleCount()});
}

void Importer::finish() {
    for (const auto& [atom, value] : openExternals(program_, externals_)) {
        if (value == External::Free || value == External::True) {
            addRule(value == External::Free ? HeadKind::Choice : HeadKind::Disjunction, {&atom, 1}, {});
        }
    }
    std::ranges::for_each(assumptions_, [&](GroundLiteral assumed) { require(assumed); });
    builder_.finish();
}

} // namespace dlpa
