// #avg. A mean can lie strictly between two integers, so a strict guard becomes "outside" the opposite range.
#include "grounder/aggregates/functions.hpp"
#include "grounder/syntax/evaluator.hpp"

#include <set>

namespace dlpa::grounder {
namespace {

class Average final : public Valuation {
public:
    Average(const GroundSet& set, const ValuationContext& context) : context_{context} {
        for (const Element& element : set.open) {
            if (context.symbols.isInteger(element.term)) {
                elements_.push_back(element);
            }
        }
        openCount_ = elements_.size();
        for (const Symbol term : set.certain) {
            if (context.symbols.isInteger(term)) {
                elements_.push_back({alwaysTrue, term});
                certain_ = {certain_.first + context.symbols.value(term), certain_.second + 1};
            }
        }
    }

    [[nodiscard]] bool needsCertainElements() const override { return true; }

    void decide(const Limits& limits, Residues& residues) const override {
        const auto [lower, upper] = limits;
        residues.push_back(residue({Truth::Open, lower.strict ? Symbol::infimum() : lower.value,
                                    upper.strict ? Symbol::supremum() : upper.value}));
        if (lower.strict && lower.value != Symbol::infimum()) {
            residues.push_back(residue({Truth::Open, Symbol::infimum(), lower.value, true}));
        }
        if (upper.strict && upper.value != Symbol::supremum()) {
            residues.push_back(residue({Truth::Open, upper.value, Symbol::supremum(), true}));
        }
    }

    void exclude(Symbol value, Residues& residues) const override {
        residues.push_back(residue({Truth::Open, value, value, true}));
    }

    /// Only a mean that is an integer can be assigned.
    [[nodiscard]] std::vector<Symbol> values() const override {
        std::set<SumAndCount> totals{certain_};
        for (const Element& element : std::span{elements_}.first(openCount_)) {
            for (const auto& [sum, count] : std::set{totals}) {
                totals.emplace(sum + context_.symbols.value(element.term), count + 1);
            }
        }
        std::vector<Symbol> means;
        for (const auto& [sum, count] : totals) {
            if (count > 0 && sum % count == 0) {
                means.push_back(context_.symbols.integer(static_cast<Integer>(sum / count)));
            }
        }
        sortAndDeduplicate(means);
        return means;
    }

private:
    using SumAndCount = std::pair<WideInteger, Integer>;

    [[nodiscard]] Residue residue(Residue guards) const {
        if (openCount_ > 0) {
            if (!canAverage({AggregateFunction::Average, {}, guards.lower, guards.upper}, elements_,
                            context_.symbols)) {
                throw overflowAt(context_.place, "the sum behind this average");
            }
            return guards;
        }
        const auto [sum, count] = certain_;
        const bool within = count > 0 && positionOf(guards.lower, context_.symbols) <= divideDown(sum, count) &&
                            divideUp(sum, count) <= positionOf(guards.upper, context_.symbols);
        return {count > 0 && within != guards.outside ? Truth::True : Truth::False};
    }

    ValuationContext context_;
    std::vector<Element> elements_; ///< the open ones first
    std::size_t openCount_;
    SumAndCount certain_{0, 0};
};

} // namespace

std::unique_ptr<Valuation> valueAverage(const GroundSet& set, const ValuationContext& context) {
    return std::make_unique<Average>(set, context);
}

} // namespace dlpa::grounder
