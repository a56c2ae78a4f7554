#include "grounder/instantiate/directives.hpp"

#include <fmt/core.h>

namespace dlpa::grounder {

void Directives::Collected::add(const Rule& rule, std::span<const Symbol> terms, std::span<const GroundLiteral> body) {
    if (tuples.add(terms, body).isNew) {
        origins.push_back(&rule);
    }
}

/// Each form of weak constraint reacts as at home: DLV's with an error, gringo's by dropping the tuple.
bool Directives::hasIntegerCost(const Rule& rule, std::span<const Symbol> terms) const {
    for (const std::size_t position : {0, 1}) {
        if (program_.symbols.isInteger(terms[position])) {
            continue;
        }
        const auto describe = [&] {
            const std::string_view role = position == 0 ? "weight" : "level";
            return std::pair{fmt::format("the {} of this weak constraint is {}, which is not an integer{}", role,
                                         printable(program_.symbols.spelling(terms[position])),
                                         rule.kind == RuleKind::Charge ? "" : ", so the tuple is ignored"),
                             fmt::format("give an integer as the {}", role)};
        };
        if (rule.kind == RuleKind::Charge) {
            throw InstanceError{{rule.terms[position].location, describe().first, describe().second}};
        }
        program_.warnings.warn(Warning::UndefinedOperation, rule.terms[position].location, describe);
        return false;
    }
    return true;
}

void Directives::charge(const Rule& rule, std::span<const Symbol> terms, std::span<const GroundLiteral> body) {
    emitter_.addWeakConstraint(rule, program_.symbols.value(terms[0]), program_.symbols.value(terms[1]), body);
}

void Directives::add(const Rule& rule, std::span<const Symbol> terms, std::span<const GroundLiteral> body) {
    if (rule.kind == RuleKind::Show || rule.kind == RuleKind::Query) {
        (rule.kind == RuleKind::Show ? shown_ : answers_).add(rule, terms, body);
    } else if (hasIntegerCost(rule, terms)) {
        rule.kind == RuleKind::Charge ? charge(rule, terms, body) : costs_.add(rule, terms, body);
    }
}

void Directives::project(GroundLiteral atom) {
    if (atom != alwaysTrue) {
        projection_.push_back(atom.id());
    }
}

Query Directives::query(const Rule& rule) {
    Query result;
    const std::string_view written = program_.files.text(rule.location);
    result.text = written.substr(0, written.find_last_not_of(" \t\r\n?") + 1);
    for (const Term& variable : rule.terms) {
        result.variables.emplace_back(variable.name);
    }
    for (std::uint32_t number = 0; number < answers_.tuples.size(); ++number) {
        result.conditions.push_back(conditions_.of(rule, answers_.tuples, number));
        std::ranges::copy(answers_.tuples.tuple(number), std::back_inserter(result.values));
    }
    return result;
}

void Directives::finish(ProgramSink& sink) {
    for (std::uint32_t number = 0; number < costs_.tuples.size(); ++number) {
        const Rule& origin = *costs_.origins[number];
        Alternatives ways = costs_.tuples.alternatives(number);
        charge(origin, costs_.tuples.tuple(number),
               ways.size() == 1 ? ways.front() : std::vector{conditions_.anyOf(origin, ways)});
    }
    std::vector<ShownTerm> terms;
    for (std::uint32_t number = 0; number < shown_.tuples.size(); ++number) {
        terms.push_back(
            {shown_.tuples.tuple(number).front(), conditions_.of(*shown_.origins[number], shown_.tuples, number)});
    }
    if (!terms.empty()) {
        sink.addShownTerms(terms);
    }
    if (std::ranges::count(program_.rules, RuleKind::Project, &Rule::kind) > 0) {
        sortAndDeduplicate(projection_);
        sink.addProjection(projection_);
    }
    if (const auto rule = std::ranges::find(program_.rules, RuleKind::Query, &Rule::kind);
        rule != program_.rules.end()) {
        sink.setQuery(query(*rule));
    }
}

} // namespace dlpa::grounder
