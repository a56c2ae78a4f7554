// Ties aggregate atoms to their elements. Each function is one SetEncoder.
#pragma once

#include "common/program/records.hpp"
#include "solver/encode/sum_rewriter.hpp"

#include <map>

namespace dlpa::solver {

struct SetMember {
    Literal literal;
    Symbol term;
};

/// One function on one set, shared by all the aggregates that apply it.
class SetEncoder {
public:
    SetEncoder() = default;
    SetEncoder(const SetEncoder&) = delete;
    SetEncoder& operator=(const SetEncoder&) = delete;
    virtual ~SetEncoder() = default;

    /// A literal for `lower <= value <= upper`. It has that meaning only after finish().
    virtual Literal within(Symbol lower, Symbol upper) = 0;
    /// Differs from the default only for a function that can have no value, or several.
    virtual Literal outside(Symbol lower, Symbol upper) { return ~within(lower, upper); }
    /// Hands the set to a propagator. It comes last, so that it can leave out what the rules have fixed by then.
    virtual void finish() = 0;
};

struct EncoderContext {
    Circuit& circuit;
    const SymbolTable& symbols;
    SumRewriter* rewriter = nullptr;
};

/// The encoders of one engine.
class AggregateEncoders {
public:
    AggregateEncoders(Circuit& circuit, const SymbolTable& symbols)
        : rewriter_{circuit}, context_{circuit, symbols, &rewriter_} {}
    AggregateEncoders(const AggregateEncoders&) = delete;
    AggregateEncoders& operator=(const AggregateEncoders&) = delete;

    /// `literalOf` maps an element's GroundLiteral to a Literal, the same way in every call.
    template <class LiteralOf>
    Literal encode(const Aggregate& aggregate, std::span<const Element> set, LiteralOf literalOf) {
        std::unique_ptr<SetEncoder>& encoder = encoders_[{aggregate.set, aggregate.function}];
        if (!encoder) {
            std::vector<SetMember> members;
            members.reserve(set.size());
            for (const Element& element : set) {
                members.push_back({literalOf(element.literal), element.term});
            }
            encoder = make(aggregate.function, members);
        }
        return aggregate.outside ? encoder->outside(aggregate.lower, aggregate.upper)
                                 : encoder->within(aggregate.lower, aggregate.upper);
    }

    void finish();

private:
    [[nodiscard]] std::unique_ptr<SetEncoder> make(AggregateFunction function,
                                                   std::span<const SetMember> members) const;

    SumRewriter rewriter_;
    EncoderContext context_;
    std::map<std::pair<SetId, AggregateFunction>, std::unique_ptr<SetEncoder>> encoders_;
};

} // namespace dlpa::solver
