// Turns aggregates into weight rules and normal rules.
//
// "This element is absent" is `not a` wherever that is sound. It is not for an atom on the loop of a non-convex
// aggregate, whose absence must be judged in the smaller model too. There it is an atom a' that is saturated while
// the aggregate holds, as Alviano, Faber and Gebser propose in "Rewriting recursive aggregates" (2015):
//     a' :- not a.    a' :- aggregate.    a | a' :- not not aggregate.
// If a is an aggregate itself, that disjunction would let the smaller model make it true at will. Then a' is defined
// as the opposite aggregate instead.
#include "common/formats/exchange/basic_program.hpp"
#include "common/program/loops.hpp"

#include <map>

namespace dlpa {
namespace {

constexpr std::size_t mostProductNodes = 1U << 22U;

class AggregateLowering {
public:
    AggregateLowering(const GroundProgram& program, const Increment& step, BasicWriter& writer)
        : program_{program}, symbols_{program.symbols()}, writer_{writer},
          loops_{findLoops(program, step.isLayer(program) ? step : Increment{})} {}

    void lower(AtomId atom, const Aggregate& aggregate) {
        const std::uint32_t loop = isNonConvex(program_, loops_, atom) ? loops_.loopOf(atom) : Loops::none;
        const AtomId head = writer_.shifted(GroundLiteral{atom}).id();
        if (aggregate.outside || loop == Loops::none) {
            define(head, loop, aggregate);
        } else {
            // Saturation can serve a disjunction of conditions at once, but each part of a conjunction needs its own.
            const AtomId highEnough = writer_.newAtom();
            const AtomId lowEnough = writer_.newAtom();
            define(highEnough, loop, {aggregate.function, aggregate.set, aggregate.lower, Symbol::supremum()});
            define(lowEnough, loop, {aggregate.function, aggregate.set, Symbol::infimum(), aggregate.upper});
            writer_.normalRule(head, {GroundLiteral{highEnough}, GroundLiteral{lowEnough}});
        }
    }

private:
    /// The absences that one aggregate needs of the atoms on its loop.
    struct Saturation {
        AtomId aggregate;
        std::uint32_t loop;
        std::map<GroundLiteral, GroundLiteral> absences;
        std::vector<GroundLiteral> undefinedAggregates; ///< whose absences have no rules yet
    };
    /// The terms of a set, best first, and for each an atom that holds if it or a better one is present.
    struct Chain {
        std::vector<Element> elements;
        std::vector<GroundLiteral> anyUpTo;
    };

    void define(AtomId head, std::uint32_t saturatedLoop, const Aggregate& aggregate) {
        head_ = head;
        saturation_ = {head, saturatedLoop, {}, {}};
        defineHolding(aggregate);
        while (!saturation_.undefinedAggregates.empty()) {
            const GroundLiteral nested = saturation_.undefinedAggregates.back();
            saturation_.undefinedAggregates.pop_back();
            head_ = saturation_.absences.at(nested).id();
            defineFailing(*program_.aggregate(nested.id()));
        }
    }

    void defineFailing(Aggregate aggregate) {
        const std::span<const Element> set = program_.set(aggregate.set);
        if (aggregate.function == AggregateFunction::Any) {
            return holdsIf({atLeast(demandOf(aggregate, set, symbols_).terms, 0, -1)});
        }
        if (aggregate.function == AggregateFunction::Average) {
            std::vector<Element> integers;
            std::ranges::copy_if(set, std::back_inserter(integers),
                                 [&](const Element& element) { return symbols_.isInteger(element.term); });
            holdsIfAbsent(integers);
        }
        aggregate.outside = !aggregate.outside;
        defineHolding(aggregate);
    }

    void defineHolding(const Aggregate& aggregate) {
        const std::span<const Element> set = program_.set(aggregate.set);
        switch (aggregate.function) {
        case AggregateFunction::Count:
        case AggregateFunction::Sum: return defineSum(aggregate, set);
        case AggregateFunction::Average: return defineAverage(aggregate, set);
        case AggregateFunction::Times: return defineProduct(aggregate, set);
        case AggregateFunction::Min:
        case AggregateFunction::Max: return defineExtremum(aggregate, set);
        case AggregateFunction::Any: return holdsIf({atLeast(demandOf(aggregate, set, symbols_).terms, 1)});
        }
    }

    void holdsIf(std::initializer_list<GroundLiteral> body) { writer_.normalRule(head_, body); }

    void holdsIfAbsent(std::span<const Element> elements, std::vector<GroundLiteral> body = {}) {
        for (const Element& element : elements) {
            body.push_back(absence(element.literal));
        }
        writer_.rule(HeadKind::Disjunction, {&head_, 1}, body);
    }

    /// `not not a` has to go through an atom, or it would be a positive dependency.
    GroundLiteral negation(GroundLiteral literal) {
        if (!literal.negative()) {
            return ~literal;
        }
        const auto [entry, isNew] = negativeAtoms_.try_emplace(literal);
        if (isNew) {
            writer_.normalRule(entry->second = writer_.newAtom(), {literal});
        }
        return ~GroundLiteral{entry->second};
    }

    GroundLiteral absence(GroundLiteral element) {
        const GroundLiteral present = writer_.shifted(element);
        if (saturation_.loop == Loops::none || !loops_.isInside(element, saturation_.loop)) {
            return negation(present);
        }
        const auto [entry, isNew] = saturation_.absences.try_emplace(element);
        if (isNew) {
            const AtomId absent = writer_.newAtom();
            writer_.normalRule(absent, {~present});
            if (program_.aggregate(element.id()) != nullptr) {
                saturation_.undefinedAggregates.push_back(element);
            } else {
                const GroundLiteral holds{saturation_.aggregate};
                writer_.normalRule(absent, {holds});
                writer_.rule(HeadKind::Disjunction, std::array{present.id(), absent}, std::array{negation(~holds)});
            }
            entry->second = GroundLiteral{absent};
        }
        return entry->second;
    }

    /// `sign` times the sum reaches the bound.
    GroundLiteral atLeast(std::span<const WeightedGroundLiteral> terms, WideInteger bound, int sign = 1) {
        WideInteger total = 0;
        for (const WeightedGroundLiteral& term : terms) {
            bound -= std::min<Integer>(sign * term.weight, 0);
            total += magnitude(term.weight);
        }
        if (bound <= 0 || bound > total) {
            return writer_.shifted(alwaysTrue).negatedIf(bound > total);
        }
        std::vector<WeightedGroundLiteral> positive;
        total = 0;
        for (const auto [literal, weight] : terms) {
            const WideInteger capped = std::min(magnitude(weight), bound);
            total += capped;
            positive.push_back({sign * weight < 0 ? absence(literal) : writer_.shifted(literal),
                                writer_.fitted(capped, "the weight")});
        }
        static_cast<void>(writer_.fitted(total, "the sum"));
        const AtomId atom = writer_.newAtom();
        writer_.weightRule(atom, positive, writer_.fitted(bound, "the bound"));
        return GroundLiteral{atom};
    }

    void defineSum(const Aggregate& aggregate, std::span<const Element> set) {
        const std::vector<WeightedGroundLiteral> terms = demandOf(aggregate, set, symbols_).terms;
        const WideInteger lower = positionOf(aggregate.lower, symbols_);
        const WideInteger upper = positionOf(aggregate.upper, symbols_);
        if (aggregate.outside) {
            holdsIf({atLeast(terms, 1 - lower, -1)});
            holdsIf({atLeast(terms, upper + 1)});
        } else if (saturation_.loop == Loops::none) {
            holdsIf({atLeast(terms, lower), negation(atLeast(terms, upper + 1))});
        } else {
            holdsIf({atLeast(terms, lower), atLeast(terms, -upper, -1)});
        }
    }

    void defineAverage(const Aggregate& aggregate, std::span<const Element> set) {
        // `sign` times (the mean less the guard) is 0 or more, or with a bound of 1 more than 0.
        const auto compared = [&](Symbol guard, Integer bound, int sign) {
            std::vector<WeightedGroundLiteral> terms;
            const bool isNumber = symbols_.isInteger(guard);
            for (const auto [literal, term] : set) {
                if (symbols_.isInteger(term)) {
                    terms.push_back({literal, isNumber ? symbols_.value(term) - symbols_.value(guard) : 1});
                }
            }
            if (isNumber) {
                return atLeast(terms, bound, sign);
            }
            return atLeast(terms, (guard == Symbol::infimum()) == (sign > 0) ? 1 : unlimited);
        };
        if (aggregate.outside) {
            holdsIf({compared(aggregate.lower, 1, -1)});
            holdsIf({compared(aggregate.upper, 1, 1)});
        } else {
            holdsIf(
                {compared(Symbol::infimum(), 0, 1), compared(aggregate.lower, 0, 1), compared(aggregate.upper, 0, -1)});
        }
    }

    /// A decision diagram. A node is a position in the set and the range that the rest of the product must lie in.
    void defineProduct(const Aggregate& aggregate, std::span<const Element> set) {
        std::vector<WeightedGroundLiteral> factors;
        for (const auto [literal, term] : set) {
            if (symbols_.isInteger(term) && symbols_.value(term) != 1) {
                factors.push_back({literal, symbols_.value(term)});
            }
        }
        std::ranges::stable_sort(factors, std::greater{}, [](const auto& factor) { return magnitude(factor.weight); });
        std::vector<WideRange> possible(factors.size() + 1, {1, 1});
        for (std::size_t position = factors.size(); position-- > 0;) {
            possible[position] = withOptionalFactor(possible[position + 1], factors[position].weight);
        }

        std::map<WideRange, AtomId> nextLayer;
        std::size_t nodes = 0;
        const auto nodeFor = [&](WideRange accepted, WideRange reachable) {
            accepted = {accepted.least <= reachable.least ? -unlimited : accepted.least,
                        accepted.greatest >= reachable.greatest ? unlimited : accepted.greatest};
            const bool never =
                std::max(accepted.least, reachable.least) > std::min(accepted.greatest, reachable.greatest);
            if (never || accepted == WideRange{-unlimited, unlimited}) {
                return writer_.shifted(alwaysTrue).negatedIf(never != aggregate.outside);
            }
            const auto [entry, isNew] = nextLayer.try_emplace(accepted);
            if (isNew && ++nodes > mostProductNodes) {
                writer_.refuse("this #times in fewer than 2^22 atoms");
            }
            return GroundLiteral{isNew ? entry->second = writer_.newAtom() : entry->second};
        };
        holdsIf({nodeFor({positionOf(aggregate.lower, symbols_), positionOf(aggregate.upper, symbols_)}, possible[0])});
        for (std::size_t position = 0; position < factors.size(); ++position) {
            const auto [literal, factor] = factors[position];
            for (const auto& [accepted, atom] : std::exchange(nextLayer, {})) {
                const WideRange rest = possible[position + 1];
                writer_.normalRule(atom, {writer_.shifted(literal), factor == 0
                                                                        ? nodeFor(accepted, {0, 0})
                                                                        : nodeFor(dividedBy(accepted, factor), rest)});
                writer_.normalRule(atom, {absence(literal), nodeFor(accepted, rest)});
            }
        }
    }

    void defineExtremum(const Aggregate& aggregate, std::span<const Element> set) {
        const bool minimum = aggregate.function == AggregateFunction::Min;
        const auto beats = [&](Symbol term, Symbol other) {
            return symbols_.less(minimum ? term : other, minimum ? other : term);
        };
        Chain& chain = chains_[{aggregate.set, minimum}];
        if (chain.anyUpTo.empty()) {
            chain.elements.assign(set.begin(), set.end());
            chain.elements.push_back({alwaysTrue, minimum ? Symbol::supremum() : Symbol::infimum()});
            std::ranges::stable_sort(chain.elements, beats, &Element::term);
            chain.anyUpTo.push_back(writer_.shifted(neverTrue));
        }
        const auto lengthWhile = [&](auto qualifies) {
            return static_cast<std::size_t>(std::ranges::partition_point(chain.elements, qualifies, &Element::term) -
                                            chain.elements.begin());
        };
        const std::size_t tooGood =
            lengthWhile([&](Symbol term) { return beats(term, minimum ? aggregate.lower : aggregate.upper); });
        const std::size_t goodEnough =
            lengthWhile([&](Symbol term) { return !beats(minimum ? aggregate.upper : aggregate.lower, term); });
        const std::span<const Element> elements = chain.elements;
        if (aggregate.outside) {
            holdsIf({anyOfFirst(tooGood, chain)});
            if (saturation_.loop == Loops::none) {
                holdsIf({negation(anyOfFirst(goodEnough, chain))});
            } else {
                holdsIfAbsent(elements.first(std::max(tooGood, goodEnough)).subspan(tooGood));
            }
        } else if (saturation_.loop == Loops::none) {
            holdsIf({anyOfFirst(goodEnough, chain), negation(anyOfFirst(tooGood, chain))});
        } else {
            holdsIfAbsent(elements.first(tooGood), {anyOfFirst(goodEnough, chain)});
        }
    }

    GroundLiteral anyOfFirst(std::size_t length, Chain& chain) {
        if (length == chain.elements.size()) {
            return writer_.shifted(alwaysTrue);
        }
        while (chain.anyUpTo.size() <= length) {
            const AtomId link = writer_.newAtom();
            writer_.normalRule(link, {chain.anyUpTo.back()});
            writer_.normalRule(link, {writer_.shifted(chain.elements[chain.anyUpTo.size() - 1].literal)});
            chain.anyUpTo.emplace_back(link);
        }
        return chain.anyUpTo[length];
    }

    const GroundProgram& program_;
    const SymbolTable& symbols_;
    BasicWriter& writer_;
    Loops loops_;
    AtomId head_; ///< the atom that is being defined
    Saturation saturation_{};
    std::map<GroundLiteral, AtomId> negativeAtoms_;
    std::map<std::pair<SetId, bool>, Chain> chains_;
};

} // namespace

void lowerAggregates(const GroundProgram& program, const Increment& step, BasicWriter& writer) {
    if (program.aggregates().empty()) {
        return;
    }
    AggregateLowering lowering{program, step, writer};
    for (const AtomId atom : step.atoms(program)) {
        if (const Aggregate* aggregate = program.aggregate(atom)) {
            lowering.lower(atom, *aggregate);
        }
    }
}

} // namespace dlpa
