#include "common/base/formatted.hpp"
#include "grounder/rewrite/passes.hpp"

namespace dlpa::grounder {

void addConsistencyConstraints(Program& program) {
    for (const PredicateId negated : program.predicates.ids()) {
        const PredicateEntry& entry = program.predicates[negated];
        const Predicate& predicate = entry.predicate;
        const auto plain = program.predicates.find({predicate.name, predicate.arity, false});
        if (!predicate.negated || !plain) {
            continue;
        }
        std::vector<Term> arguments;
        std::string atomText = predicate.name;
        for (std::uint32_t position = 1; position <= predicate.arity; ++position) {
            arguments.push_back(program.freshVariable(entry.firstUse));
            atomText +=
                formatted("{}X{}{}", position == 1 ? "(" : ",", position, position == predicate.arity ? ")" : "");
        }
        Rule& constraint = program.rules.emplace_back();
        constraint.isConsistency = true;
        constraint.location = entry.firstUse;
        constraint.inventedText = formatted(":- {0}, -{0}.", atomText);
        for (const PredicateId side : {*plain, negated}) {
            constraint.body.push_back({Atom{side, arguments, entry.firstUse}, Sign::Positive, entry.firstUse});
        }
    }
}

} // namespace dlpa::grounder
