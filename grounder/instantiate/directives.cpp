#include "grounder/instantiate/directives.hpp"

#include "common/base/formatted.hpp"

namespace dlpa::grounder {

std::uint32_t Directives::Collected::add(const Rule& rule, std::span<const Symbol> terms,
                                         std::span<const GroundLiteral> body) {
    const Interned found = tuples.add(terms, body);
    if (found.isNew) {
        origins.push_back(&rule);
    }
    return found.number;
}

/// Each form of weak constraint reacts as at home: DLV's with an error, gringo's by dropping the tuple.
bool Directives::hasIntegerCost(const Rule& rule, std::span<const Symbol> terms) const {
    for (const std::size_t position : {0, 1}) {
        if (program_.symbols.isInteger(terms[position])) {
            continue;
        }
        const auto describe = [&] {
            const std::string_view role = position == 0 ? "weight" : "level";
            return std::pair{formatted("the {} of this weak constraint is {}, which is not an integer{}", role,
                                       printable(program_.symbols.spelling(terms[position])),
                                       rule.kind == RuleKind::Charge ? "" : ", so the tuple is ignored"),
                             formatted("give an integer as the {}", role)};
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

void Directives::addCost(const Rule& rule, std::span<const Symbol> terms, std::span<const GroundLiteral> body) {
    if (const std::uint32_t number = costs_.add(rule, terms, body); costs_.origins[number]->location != rule.location) {
        sharedCosts_[number].try_emplace({body.begin(), body.end()}, &rule);
    }
}

/// Each way to a tuple keeps its own statement as its source, so that a cost can be traced to it.
void Directives::chargeTuple(std::uint32_t number) {
    const Rule& first = *costs_.origins[number];
    const std::span<const Symbol> tuple = costs_.tuples.tuple(number);
    Alternatives ways = costs_.tuples.alternatives(number);
    const std::optional<std::uint32_t> earlier = charged_.find(tuple);
    const GroundLiteral unpaid = earlier ? ~conditions_.of(first, charged_, *earlier) : alwaysTrue;
    if (unpaid == neverTrue) {
        return;
    }
    const auto chargeIfUnpaid = [&](const Rule& origin, std::vector<GroundLiteral> body) {
        body.insert(body.end(), unpaid == alwaysTrue ? 0 : 1, unpaid);
        charge(origin, tuple, body);
    };
    const auto shared = sharedCosts_.find(number);
    const auto originOf = [&](const std::vector<GroundLiteral>& way) -> const Rule& {
        return shared != sharedCosts_.end() && shared->second.contains(way) ? *shared->second.at(way) : first;
    };
    if (ways.size() == 1) {
        const Rule& origin = originOf(ways.front());
        chargeIfUnpaid(origin, std::move(ways.front()));
    } else if (shared == sharedCosts_.end()) {
        chargeIfUnpaid(first, {conditions_.anyOf(first, ways)});
    } else {
        const AtomId paid = emitter_.addAuxiliaryAtom();
        std::ranges::for_each(ways, [&](const auto& way) { emitter_.addRule(originOf(way), {&paid, 1}, way); });
        chargeIfUnpaid(first, {GroundLiteral{paid}});
    }
}

void Directives::add(const Rule& rule, std::span<const Symbol> terms, std::span<const GroundLiteral> body) {
    if (rule.kind == RuleKind::Show || rule.kind == RuleKind::Query) {
        (rule.kind == RuleKind::Show ? shown_ : answers_).add(rule, terms, body);
    } else if (rule.kind == RuleKind::Edge) {
        edges_.add(rule, terms, body);
    } else if (hasIntegerCost(rule, terms)) {
        rule.kind == RuleKind::Charge ? charge(rule, terms, body) : addCost(rule, terms, body);
    }
}

void Directives::warnOfValue(Symbol value, const Term& written, std::string_view expected) const {
    program_.warnings.warn(Warning::UndefinedOperation, written.location, [&] {
        return std::pair{formatted("{} is no value for this place, so the directive is ignored",
                                   printable(program_.symbols.spelling(value))),
                         formatted("write {}", expected)};
    });
}

std::optional<std::size_t> Directives::positionAmong(std::span<const std::string_view> names, Symbol value,
                                                     const Term& written) const {
    const SymbolTable& symbols = program_.symbols;
    const auto found = std::ranges::find(names, symbols.kind(value) == SymbolKind::Constant ? symbols.text(value) : "");
    if (found != names.end()) {
        return found - names.begin();
    }
    std::string list = "one of";
    std::ranges::for_each(names, [&](std::string_view name) { list.append(" ").append(name); });
    warnOfValue(value, written, list);
    return std::nullopt;
}

void Directives::addHeuristic(AtomId atom, const Rule& rule, std::span<const Symbol> terms,
                              std::span<const GroundLiteral> body) {
    const SymbolTable& symbols = program_.symbols;
    if (!symbols.isInteger(terms[0])) {
        warnOfValue(terms[0], rule.terms[0], "an integer as the bias");
    } else if (!symbols.isInteger(terms[1]) || symbols.value(terms[1]) < 0) {
        warnOfValue(terms[1], rule.terms[1], "an integer, 0 or greater, as the priority");
    } else if (const auto modifier = positionAmong(modifierNames, terms[2], rule.terms[2])) {
        emitter_.addHeuristic(
            {atom, static_cast<Modifier>(*modifier), symbols.value(terms[0]), symbols.value(terms[1]), body});
    }
}

void Directives::addFor(AtomId atom, const Rule& rule, std::span<const Symbol> terms,
                        std::span<const GroundLiteral> body) {
    if (rule.kind == RuleKind::Project) {
        projection_.push_back(atom);
    } else if (rule.kind == RuleKind::Heuristic) {
        addHeuristic(atom, rule, terms, body);
    } else if (const auto value = positionAmong(externalValueNames, terms[0], rule.terms[0])) {
        emitter_.externals().declare(rule, atom, static_cast<ExternalValue>(*value));
    }
}

void Directives::writeEdges(ProgramSink& sink) {
    std::vector<GroundEdge> edges;
    for (std::uint32_t number = 0; number < edges_.tuples.size(); ++number) {
        const Rule& origin = *edges_.origins[number];
        const std::span<const Symbol> nodes = edges_.tuples.tuple(number);
        edges.push_back({emitter_.sourceOf(origin), nodes[0], nodes[1], conditions_.of(origin, edges_.tuples, number)});
    }
    if (!edges.empty()) {
        sink.addEdges(edges);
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

ConditionedTuples Directives::finish(ProgramSink& sink) && {
    for (std::uint32_t number = 0; number < costs_.tuples.size(); ++number) {
        chargeTuple(number);
    }
    writeEdges(sink);
    std::vector<ShownTerm> terms;
    terms.reserve(shown_.tuples.size());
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
    return std::move(costs_.tuples);
}

} // namespace dlpa::grounder
