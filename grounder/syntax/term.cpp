#include "grounder/syntax/term.hpp"

#include <algorithm>

namespace dlpa::grounder {

Term Term::value(Symbol symbol, Location location) {
    Term term;
    term.symbol = symbol;
    term.location = location;
    return term;
}

Term Term::variable(std::string_view name, Location location) {
    Term term;
    term.kind = TermKind::Variable;
    term.name = name;
    term.location = location;
    return term;
}

Term Term::compound(TermKind kind, std::vector<Term> operands, Location location) {
    Term term;
    term.kind = kind;
    term.location = location;
    for (const Term& operand : operands) {
        term.height = std::max(term.height, static_cast<std::uint16_t>(operand.height + 1));
    }
    term.operands = std::move(operands);
    return term;
}

Term Term::arithmetic(Operator operation, std::vector<Term> operands, Location location) {
    Term term = compound(TermKind::Operation, std::move(operands), location);
    term.operation = operation;
    return term;
}

} // namespace dlpa::grounder
