// #times, taken apart into "is zero", "is negative" and the magnitude of the other factors.
#include "solver/propagators/product.hpp"

#include "solver/aggregates/functions.hpp"

namespace dlpa::solver {
namespace {

class ProductEncoder final : public NumericEncoder {
public:
    ProductEncoder(std::span<const SetMember> members, EncoderContext context) : NumericEncoder{context} {
        std::vector<Literal> zeros;
        for (const auto [literal, term] : members) {
            const Integer factor = context.symbols.isInteger(term) ? context.symbols.value(term) : 1;
            if (factor == 0) {
                zeros.push_back(literal);
            }
            if (factor < 0) {
                negative_ = circuit().differ(negative_, literal);
            }
            if (magnitude(factor) > 1) {
                factors_.push_back({literal, magnitude(factor)});
            }
        }
        zero_ = circuit().disjunction(zeros);
    }

    void finish() override {
        magnitudes_.chain(engine());
        std::vector<ProductPropagator::Entry> guards;
        for (const auto& [bound, guard] : magnitudes_.ascending()) {
            guards.push_back({guard, bound});
        }
        if (!guards.empty()) {
            engine().propagator<ProductPropagator>().addSet(std::move(factors_), std::move(guards));
        }
    }

private:
    Literal atLeast(WideInteger bound) override {
        // product >= 0, say, is the opposite of -product >= 1.
        const bool mirrored = bound <= 0;
        const WideInteger needed = mirrored ? 1 - bound : bound;
        const Literal rightSign = circuit().both(~zero_, negative_.negatedIf(!mirrored));
        const bool needsMagnitude = needed > 1 && rightSign != falseLiteral;
        return circuit()
            .both(rightSign, needsMagnitude ? magnitudes_.at(needed, engine()) : trueLiteral)
            .negatedIf(mirrored);
    }

    Literal zero_;
    Literal negative_ = falseLiteral;
    std::vector<ProductPropagator::Entry> factors_;
    Thresholds<WideInteger> magnitudes_;
};

} // namespace

std::unique_ptr<SetEncoder> encodeProduct(std::span<const SetMember> members, EncoderContext context) {
    return std::make_unique<ProductEncoder>(members, context);
}

} // namespace dlpa::solver
