#include "solver/aggregates/functions.hpp"

namespace dlpa::solver {

std::unique_ptr<SetEncoder> AggregateEncoders::make(AggregateFunction function,
                                                    std::span<const SetMember> members) const {
    switch (function) {
    case AggregateFunction::Count: return encodeCount(members, context_);
    case AggregateFunction::Sum: return encodeSum(members, context_);
    case AggregateFunction::Times: return encodeProduct(members, context_);
    case AggregateFunction::Min: return encodeMinimum(members, context_);
    case AggregateFunction::Average: return encodeAverage(members, context_);
    case AggregateFunction::Any: return encodeAny(members, context_);
    case AggregateFunction::Max: break;
    }
    return encodeMaximum(members, context_);
}

/// Sums come last, since their rewriting reads the gates of the others.
void AggregateEncoders::finish() {
    context_.circuit.engine().propagateAtRoot();
    for (const bool sums : {false, true}) {
        for (auto& [key, encoder] : encoders_) {
            if ((key.second == AggregateFunction::Sum) == sums) {
                encoder->finish();
                encoder.reset();
            }
        }
    }
    encoders_.clear();
}

Literal NumericEncoder::within(Symbol lower, Symbol upper) {
    // In term order only #inf comes before the integers.
    const auto reaches = [&](Symbol guard, int offset) {
        if (!context_.symbols.isInteger(guard)) {
            return trueLiteral.negatedIf(guard != Symbol::infimum());
        }
        return atLeast(WideInteger{context_.symbols.value(guard)} + offset);
    };
    const Literal highEnough = reaches(lower, 0);
    return circuit().both(highEnough, ~reaches(upper, 1));
}

} // namespace dlpa::solver
