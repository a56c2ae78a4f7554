#include "grounder/rewrite/passes.hpp"
#include "grounder/syntax/arithmetic.hpp"
#include "grounder/syntax/traversal.hpp"

#include <utility>

namespace dlpa::grounder {
namespace {

bool isChain(const Literal& literal) {
    return literal.as<Comparison>() != nullptr && !literal.as<Comparison>()->chain.empty();
}

Conjunction linksOf(const Literal& literal) {
    const Comparison& chain = *literal.as<Comparison>();
    Conjunction links{{Comparison{chain.left, chain.comparator, chain.right}, Sign::Positive, literal.location}};
    const Term* left = &chain.right;
    for (const Guard& link : chain.chain) {
        links.push_back({Comparison{*std::exchange(left, &link.term), link.comparator, link.term}, Sign::Positive,
                         literal.location});
    }
    return links;
}

/// The conjunctions of which one must hold. Where `exclusive`, at most one does.
std::vector<Conjunction> alternativesOf(const Literal& chain, bool exclusive) {
    const Conjunction links = linksOf(chain);
    if (!chain.inverts()) {
        return {links};
    }
    std::vector<Conjunction> alternatives;
    for (auto link = links.begin(); link != links.end(); ++link) {
        alternatives.emplace_back(exclusive ? links.begin() : link, link + 1).back().sign = Sign::Negative;
    }
    return alternatives;
}

/// `Whole` is a rule or an element, and has its literals at that member.
template <class Whole>
void splitInto(Whole whole, Conjunction Whole::*member, bool exclusive, Program& program, std::vector<Whole>& out) {
    Conjunction& literals = whole.*member;
    Conjunction chains;
    std::ranges::copy_if(literals, std::back_inserter(chains), isChain);
    std::erase_if(literals, isChain);
    forEachOf(chains, [&](Literal& chain) { nameTerms(chain, literals, program); });
    const std::size_t first = out.size();
    out.push_back(std::move(whole));
    const auto append = [&](Whole& copy, const Conjunction& more) {
        (copy.*member).insert((copy.*member).end(), more.begin(), more.end());
    };
    for (const Literal& chain : chains) {
        const std::vector<Conjunction> alternatives = alternativesOf(chain, exclusive);
        for (std::size_t index = first, end = out.size(); index < end; ++index) {
            for (const Conjunction& alternative : std::span{alternatives}.subspan(1)) {
                append(out.emplace_back(Whole{out[index]}), alternative);
            }
            append(out[index], alternatives.front());
        }
    }
}

/// As a tuple. gringo has taken them out when it comes to the undefined term, so an empty one still leaves no instance.
Term intervalsBefore(const Term& undefined, const Literal& chain, Program& program) {
    std::vector<Term> intervals;
    bool isBefore = true;
    forEachOuterTerm(chain, [&](const Term& side) {
        forEachSubterm(side, [&](const Term& term) {
            isBefore = isBefore && &term != &undefined;
            intervals.insert(intervals.end(), isBefore && term.isManyValued() ? 1 : 0, term);
        });
    });
    Term tuple = Term::compound(TermKind::Function, std::move(intervals), chain.location);
    tuple.symbol = program.symbols.constant("");
    return tuple;
}

void settleIfUndefined(Literal& literal, Program& program) {
    const Term* undefined = isChain(literal) ? findUndefined(literal, program.symbols) : nullptr;
    if (undefined == nullptr) {
        return;
    }
    warnOfUndefined(*undefined, program);
    const Term zero = Term::value(Symbol::small(0), literal.location);
    literal.content = Comparison{zero, Comparator::Equal,
                                 literal.inverts() ? intervalsBefore(*undefined, literal, program) : Term{*undefined}};
}

} // namespace

void settleUndefinedChains(Program& program) {
    const auto settle = [&](Conjunction& literals) {
        forEachOf(literals, [&](Literal& literal) { settleIfUndefined(literal, program); });
    };
    for (Rule& rule : program.rules) {
        settle(rule.writtenHead);
        settle(rule.body);
        forEachElement(rule, [&](AggregateElement& element) { settle(element.condition); });
    }
}

void splitChains(Program& program) {
    for (Rule& rule : std::exchange(program.rules, {})) {
        forEachAggregate(rule, [&](AggregateAtom& aggregate) {
            for (AggregateElement& element : std::exchange(aggregate.elements, {})) {
                splitInto(std::move(element), &AggregateElement::condition, false, program, aggregate.elements);
            }
        });
        const bool eachCopyPays = rule.kind == RuleKind::Charge;
        splitInto(std::move(rule), &Rule::body, eachCopyPays, program, program.rules);
    }
}

} // namespace dlpa::grounder
