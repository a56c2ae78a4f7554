#include "grounder/analyse/limits.hpp"

#include "common/base/formatted.hpp"
#include "grounder/syntax/traversal.hpp"

#include <set>

namespace dlpa::grounder {
namespace {

constexpr std::size_t mostVariables = 10'000;
constexpr std::size_t mostPlannedLiterals = 10'000;
constexpr std::uint32_t mostCopies = 1'000'000;

// The number of copies that expanding the pools makes. A double cannot wrap around.

double copiesOf(const Term& term);
double copiesOf(const Literal& literal);

template <class Part> double copiesOfAll(const std::vector<Part>& parts) {
    double copies = 1;
    forEachOf(parts, [&](const Part& part) { copies *= copiesOf(part); });
    return copies;
}

double copiesOf(const Term& term) {
    if (term.kind != TermKind::Pool) {
        return copiesOfAll(term.operands);
    }
    double copies = 0;
    forEachOf(term.operands, [&](const Term& alternative) { copies += copiesOf(alternative); });
    return copies;
}

/// A chain that is negated, or that is a head and so will be, makes a copy for each link.
double linksIn(const Literal& literal) {
    const auto* comparison = literal.as<Comparison>();
    return comparison != nullptr ? static_cast<double>(comparison->chain.size() + 1) : 1;
}

double copiesOf(const Literal& literal) {
    if (const auto* atom = literal.as<Atom>()) {
        double copies = copiesOfAll(atom->arguments);
        forEachOf(atom->pooled, [&](const Atom& other) { copies += copiesOfAll(other.arguments); });
        return copies;
    }
    double copies = literal.inverts() ? linksIn(literal) : 1;
    forEachOuterTerm(literal, [&](const Term& term) { copies *= copiesOf(term); });
    return copies;
}

/// Whether it is, or rewriting will make it, a variable.
bool needsVariable(const Term& term) {
    return term.isVariable() || term.isManyValued();
}

/// Plain ground literals need no planning, and generated programs have any number of them.
bool needsPlanning(const Literal& literal) {
    bool found = literal.as<AggregateAtom>() != nullptr;
    forEachOuterTerm(literal, [&](const Term& term) { found = found || anySubterm(term, needsVariable); });
    return found;
}

class LimitCheck {
public:
    explicit LimitCheck(const Program& program) : program_{program} {}

    void checkPredicate(const PredicateEntry& entry) const { checkArity(entry.predicate.arity, entry.firstUse); }

    void checkRule(const Rule& rule) const {
        checkScope(rule, rule.body, [&](const auto& visit) { forEachGlobalTerm(rule, visit); });
        double elementCopies = 1;
        forEachElement(rule, [&](const AggregateElement& element) {
            checkScope(rule, element.condition, [&](const auto& visit) { forEachElementTerm(element, visit); });
            elementCopies += copiesOfAll(element.tuple) * copiesOfAll(element.condition) - 1;
        });
        double copies =
            elementCopies * copiesOfAll(rule.terms) * copiesOfAll(rule.writtenHead) * copiesOfAll(rule.body);
        forEachOf(rule.writtenHead,
                  [&](const Literal& literal) { copies *= literal.inverts() ? 1 : linksIn(literal); });
        // Alternatives that are written out one by one cost no more than their text.
        if (copies > std::max(mostCopies, rule.location.end - rule.location.begin)) {
            fail(rule.location, formatted("the pools in this statement make more than {} copies of it", mostCopies),
                 "list the alternatives as facts, and range over them with variables");
        }
    }

private:
    [[noreturn]] void fail(Location place, std::string message, std::string hint) const {
        throw program_.files.error({place, std::move(message), std::move(hint)});
    }

    void checkArity(std::size_t arity, Location place) const {
        if (arity > mostArguments) {
            throw program_.files.error(tooManyArguments(place));
        }
    }

    /// A scope is a rule outside its aggregates, or one element.
    template <class ForEachTerm>
    void checkScope(const Rule& rule, const Conjunction& literals, const ForEachTerm& forEachScopeTerm) const {
        std::set<std::string_view> names;
        std::size_t unnamed = 0;
        forEachScopeTerm([&](const Term& whole) {
            forEachSubterm(whole, [&](const Term& term) {
                checkArity(term.kind == TermKind::Function ? term.operands.size() : 0, term.location);
                if (term.isVariable() && !term.isAnonymous()) {
                    names.insert(term.name);
                } else if (needsVariable(term)) {
                    ++unnamed;
                }
            });
        });
        const char* const hint = "split it into several rules";
        if (names.size() + unnamed > mostVariables) {
            fail(rule.location, formatted("this statement has more than {} variables and intervals", mostVariables),
                 hint);
        }
        if (static_cast<std::size_t>(std::ranges::count_if(literals, needsPlanning)) > mostPlannedLiterals) {
            fail(rule.location,
                 formatted("this statement has more than {} aggregates and literals with variables",
                           mostPlannedLiterals),
                 hint);
        }
    }

    const Program& program_;
};

} // namespace

void checkLimits(const Program& program) {
    const LimitCheck check{program};
    for (const PredicateId predicate : program.predicates.ids()) {
        check.checkPredicate(program.predicates[predicate]);
    }
    forEachOf(program.rules, [&](const Rule& rule) { check.checkRule(rule); });
}

} // namespace dlpa::grounder
