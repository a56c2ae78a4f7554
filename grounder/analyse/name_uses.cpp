#include "grounder/analyse/name_uses.hpp"

#include "grounder/syntax/traversal.hpp"

#include <algorithm>

namespace dlpa::grounder {
namespace {

class NameCollector {
public:
    NameCollector(const Program& program, Positions& positions)
        : program_{program}, positions_{positions}, nowhere_{positions.fresh()} {}

    std::vector<NameUse> run() && {
        for (const ConstantDefinition& constant : program_.constants) {
            const bool overrides = constant.precedence == Precedence::CommandLine;
            uses_.push_back(
                {constant.name, 0, nowhere_, overrides ? NameRole::Overridden : NameRole::Defined, constant.location});
            addTerm(constant.value, positions_.fresh(), NameRole::Supplied);
        }
        forEachOf(program_.maxIntDirectives, [&](const Term& term) { addNumber(term); });
        forEachOf(program_.rules, [&](const Rule& rule) { addRule(rule); });
        return std::move(uses_);
    }

private:
    void addRule(const Rule& rule) {
        variables_.clear();
        forEachOf(rule.writtenHead, [&](const Literal& literal) { addLiteral(literal, NameRole::Supplied); });
        forEachOf(rule.body, [&](const Literal& literal) { addLiteral(literal, NameRole::Read); });
        const bool isCost = rule.kind == RuleKind::Charge || rule.kind == RuleKind::Minimize;
        addTuple(rule.terms, isCost ? 2 : 0);
        std::ranges::sort(variables_);
        for (std::size_t index = 1; index < variables_.size(); ++index) {
            if (variables_[index].first == variables_[index - 1].first) {
                positions_.link(variables_[index].second, variables_[index - 1].second);
            }
        }
    }

    void addTuple(std::span<const Term> terms, std::size_t numbers) {
        for (std::size_t index = 0; index < terms.size(); ++index) {
            addTerm(terms[index], nowhere_, index < numbers ? NameRole::Number : NameRole::Label);
        }
    }

    void addLiteral(const Literal& literal, NameRole role) {
        if (const auto* atom = literal.as<Atom>()) {
            const NameRole own = literal.isPositive() ? role : NameRole::Read;
            addAtom(*atom, own);
            forEachOf(atom->pooled, [&](const Atom& other) { addAtom(other, own); });
        } else if (literal.as<Comparison>() != nullptr) {
            const Position sides = positions_.fresh();
            forEachOuterTerm(literal, [&](const Term& side) { addTerm(side, sides, NameRole::Read); });
        } else {
            forEachOuterTerm(literal, [&](const Term& bound) { addNumber(bound); });
        }
        if (const auto* aggregate = literal.as<AggregateAtom>()) {
            forEachOf(aggregate->elements, [&](const auto& element) { addElement(element, aggregate->form, role); });
        }
    }

    void addElement(const AggregateElement& element, AggregateForm form, NameRole role) {
        addTuple(element.tuple, 0);
        for (const Literal& literal : element.condition) {
            const bool isSubject = form != AggregateForm::Function && &literal == element.condition.data();
            addLiteral(literal, isSubject ? role : NameRole::Read);
        }
    }

    void addAtom(const Atom& atom, NameRole role) {
        addArguments(atom.arguments, positions_.ofPredicate(atom.predicate, atom.arguments.size()), role);
    }

    void addArguments(std::span<const Term> arguments, Position first, NameRole role) {
        for (std::size_t index = 0; index < arguments.size(); ++index) {
            addTerm(arguments[index], Position{first.index() + index}, role);
        }
    }

    void addNumber(const Term& term) { addTerm(term, nowhere_, NameRole::Number); }

    void addTerm(const Term& term, Position position, NameRole role) {
        if (term.isVariable()) {
            if (!term.isAnonymous() && position != nowhere_) {
                variables_.emplace_back(term.name, position);
            }
        } else if (term.kind == TermKind::Value) {
            if (hasText(program_.symbols.kind(term.symbol))) {
                uses_.push_back({term.symbol, 0, position, role, term.location});
            }
        } else if (term.kind == TermKind::Function) {
            uses_.push_back({term.symbol, size32(term.operands), position, role, term.location});
            addArguments(term.operands, positions_.ofFunction(term.symbol, term.operands.size()), role);
        } else if (term.kind == TermKind::Pool || term.isOperation(Operator::Negate)) {
            forEachOf(term.operands, [&](const Term& operand) { addTerm(operand, position, role); });
        } else {
            forEachOf(term.operands, [&](const Term& operand) { addNumber(operand); });
        }
    }

    const Program& program_;
    Positions& positions_;
    Position nowhere_; ///< linked with no other
    std::vector<NameUse> uses_;
    std::vector<std::pair<std::string_view, Position>> variables_; ///< of the current rule
};

} // namespace

Position Positions::add(std::size_t count) {
    const Position first{entries_.size()};
    for (; count > 0; --count) {
        entries_.add({Position{entries_.size()}});
    }
    return first;
}

Position Positions::named(std::uint32_t owner, std::size_t arity) {
    const auto [entry, isNew] = firstOf_.try_emplace(std::uint64_t{owner} << 32U | arity);
    if (isNew) {
        entry->second = add(arity);
        if (owner % 2 == 1 && arity == 1) {
            entries_.back().isDomain = true;
        }
    }
    return entry->second;
}

Position Positions::sortOf(Position position) {
    while (entries_[position].parent != position) {
        position = entries_[position].parent = entries_[entries_[position].parent].parent;
    }
    return position;
}

std::vector<NameUse> namesInRules(const Program& program, Positions& positions) {
    return NameCollector{program, positions}.run();
}

} // namespace dlpa::grounder
