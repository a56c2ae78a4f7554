// #avg. The mean is at least k exactly if the differences from k add up to 0 or more, so no fraction is needed.
#include "solver/aggregates/functions.hpp"

namespace dlpa::solver {
namespace {

class AverageEncoder final : public SetEncoder {
public:
    AverageEncoder(std::span<const SetMember> members, EncoderContext context) : context_{context} {
        std::vector<Literal> literals;
        for (const auto [literal, term] : members) {
            if (context.symbols.isInteger(term)) {
                terms_.push_back({literal, context.symbols.value(term)});
                literals.push_back(literal);
            }
        }
        hasValue_ = context.circuit.disjunction(literals);
    }

    Literal within(Symbol lower, Symbol upper) override {
        const Literal highEnough = context_.symbols.isInteger(lower)
                                       ? differencesFrom(lower).within(Symbol::small(0), Symbol::supremum())
                                       : trueLiteral.negatedIf(lower != Symbol::infimum());
        const Literal lowEnough = context_.symbols.isInteger(upper)
                                      ? differencesFrom(upper).within(Symbol::infimum(), Symbol::small(0))
                                      : trueLiteral.negatedIf(upper == Symbol::infimum());
        return context_.circuit.conjunction(std::array{hasValue_, highEnough, lowEnough});
    }

    Literal outside(Symbol lower, Symbol upper) override {
        return context_.circuit.both(hasValue_, ~within(lower, upper));
    }

    void finish() override {
        for (const auto& entry : sums_) {
            entry.second->finish();
        }
    }

private:
    SetEncoder& differencesFrom(Symbol guard) {
        std::unique_ptr<SetEncoder>& sum = sums_[guard];
        if (!sum) {
            std::vector<WeightedLiteral> differences = terms_;
            for (WeightedLiteral& term : differences) {
                term.weight -= context_.symbols.value(guard);
            }
            sum = encodeWeights(std::move(differences), context_);
        }
        return *sum;
    }

    EncoderContext context_;
    std::vector<WeightedLiteral> terms_;
    Literal hasValue_;
    std::map<Symbol, std::unique_ptr<SetEncoder>> sums_;
};

} // namespace

std::unique_ptr<SetEncoder> encodeAverage(std::span<const SetMember> members, EncoderContext context) {
    return std::make_unique<AverageEncoder>(members, context);
}

} // namespace dlpa::solver
