#pragma once

#include "solver/aggregates/encoder.hpp"

namespace dlpa::solver {

std::unique_ptr<SetEncoder> encodeCount(std::span<const SetMember> members, EncoderContext context);
std::unique_ptr<SetEncoder> encodeSum(std::span<const SetMember> members, EncoderContext context);
std::unique_ptr<SetEncoder> encodeProduct(std::span<const SetMember> members, EncoderContext context);
std::unique_ptr<SetEncoder> encodeMinimum(std::span<const SetMember> members, EncoderContext context);
std::unique_ptr<SetEncoder> encodeMaximum(std::span<const SetMember> members, EncoderContext context);
std::unique_ptr<SetEncoder> encodeAverage(std::span<const SetMember> members, EncoderContext context);
std::unique_ptr<SetEncoder> encodeAny(std::span<const SetMember> members, EncoderContext context);

std::unique_ptr<SetEncoder> encodeWeights(std::vector<WeightedLiteral> terms, EncoderContext context);

/// For a function with integer values, which needs to offer only `value >= bound`.
class NumericEncoder : public SetEncoder {
public:
    explicit NumericEncoder(EncoderContext context) : context_{context} {}

    Literal within(Symbol lower, Symbol upper) final;

protected:
    virtual Literal atLeast(WideInteger bound) = 0;
    [[nodiscard]] Circuit& circuit() const { return context_.circuit; }
    [[nodiscard]] Engine& engine() const { return context_.circuit.engine(); }

private:
    EncoderContext context_;
};

/// Literals for "some quantity reaches this bound", made on demand.
template <class Bound> class Thresholds {
public:
    Literal at(Bound bound, Engine& engine) {
        const auto [entry, isNew] = literals_.try_emplace(bound);
        return isNew ? entry->second = engine.addVariable() : entry->second;
    }

    /// Lets each imply the next lower one.
    void chain(Engine& engine) const {
        Literal lower = trueLiteral;
        for (const auto& entry : literals_) {
            engine.addClause({~entry.second, lower});
            lower = entry.second;
        }
    }

    [[nodiscard]] const std::map<Bound, Literal>& ascending() const { return literals_; }

private:
    std::map<Bound, Literal> literals_;
};

} // namespace dlpa::solver
