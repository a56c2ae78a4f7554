#include "common/formats/exchange/basic_program.hpp"

#include "common/base/formatted.hpp"
#include "common/program/shown_atoms.hpp"

#include <functional>
#include <map>

namespace dlpa {

Failure BasicWriter::refusal(std::string_view what) const {
    return Failure{formatted("--format={}", format()), formatted("{} cannot hold {}", format(), what),
                   "change the program, or keep the program as .dlpg and solve it with dlpa-solve"};
}

Integer BasicWriter::fitted(WideInteger value, std::string_view what) const {
    if (magnitude(value) > std::numeric_limits<std::int32_t>::max()) {
        refuse(formatted("{} {}: its numbers have 32 bits", what, value));
    }
    return static_cast<Integer>(value);
}

AtomId BasicWriter::newAtom() {
    if (nextAtom_ >= 1U << 28U) {
        refuse("2^28 atoms");
    }
    return AtomId{nextAtom_++};
}

void BasicWriter::normalRule(AtomId head, std::initializer_list<GroundLiteral> body) {
    rule(HeadKind::Disjunction, {&head, 1}, {body.begin(), body.size()});
}

/// One literal for the conjunction of the program's literals, or for their disjunction.
GroundLiteral BasicWriter::literalFor(std::span<const GroundLiteral> literals, bool all) {
    if (literals.size() <= 1) {
        return shifted(literals.empty() ? alwaysTrue.negatedIf(!all) : literals.front());
    }
    const AtomId atom = newAtom();
    std::vector<GroundLiteral> body;
    std::ranges::transform(literals, std::back_inserter(body), std::bind_front(&BasicWriter::shifted, this));
    if (all) {
        rule(HeadKind::Disjunction, {&atom, 1}, body);
    } else {
        std::ranges::for_each(body, [&](GroundLiteral way) { normalRule(atom, {way}); });
    }
    return GroundLiteral{atom};
}

std::vector<AtomId> BasicWriter::shiftedAtoms(std::span<const AtomId> atoms) const {
    std::vector<AtomId> result(atoms.size());
    std::ranges::transform(atoms, result.begin(), [&](AtomId atom) { return numbers_[atom]; });
    return result;
}

void BasicWriter::lowerRules(const Increment& step) {
    std::vector<AtomId> head;
    std::vector<GroundLiteral> body;
    for (std::uint32_t index = step.firstRule; index < program_.ruleCount(); ++index) {
        const GroundRule written = program_.rule(index);
        head.resize(written.head.size());
        body.resize(written.body.size());
        std::ranges::transform(written.head, head.begin(), [&](AtomId atom) { return numbers_[atom]; });
        std::ranges::transform(written.body, body.begin(), std::bind_front(&BasicWriter::shifted, this));
        if ((written.kind == HeadKind::Disjunction || !head.empty()) &&
            (needsStandIns() || !program_.standsInForExternal(written))) {
            rule(written.kind, head, body);
        }
    }
}

void BasicWriter::lower(const Increment& step) {
    if (numbers_.empty()) {
        numbers_.add(numberFor(alwaysTrue.id()));
        normalRule(numbers_.front(), {});
    }
    while (numbers_.size() < program_.atomLimit()) {
        numbers_.add(numberFor(AtomId{numbers_.size()}));
    }
    lowerRules(step);
    lowerAggregates(program_, step, *this);

    std::map<Integer, std::vector<WeightedGroundLiteral>> levels;
    for (std::uint32_t index = step.firstWeakConstraint; index < program_.weakConstraintCount(); ++index) {
        const WeakConstraint constraint = program_.weakConstraint(index);
        levels[constraint.level].push_back({bodyOfWeakConstraint(index), fitted(constraint.weight, "the weight")});
    }
    for (const auto& [level, terms] : levels) {
        minimize(level, terms);
    }
    lowerOutput(step);
    if (program_.projection()) {
        project(shiftedAtoms(std::span{*program_.projection()}.subspan(step.firstProjected)));
    }
}

void BasicWriter::lowerOutput(const Increment& step) {
    const ShownAtoms shown{program_, {}, step};
    for (std::uint32_t index = 0; index < shown.size(); ++index) {
        const std::string text = shown[index].spelling(program_.symbols());
        if (text.find('\n') != std::string::npos) {
            refuse(formatted("the line break in {}", printable(text)));
        }
        show(text, literalFor(shown.conditions()[index], false));
    }
}

} // namespace dlpa
