#pragma once

#include "common/base/failure.hpp"
#include "common/formats/exchange/exchange.hpp"
#include "common/program/aggregates.hpp"

namespace dlpa {

/// Takes the statements that aspif and smodels can both write. Atoms are numbered from 1 and below 2^28,
/// and every number fits 32 bits.
class BasicWriter : public StepWriter {
public:
    explicit BasicWriter(const GroundProgram& program) : program_{program} {}

    [[nodiscard]] virtual std::string_view format() const = 0;
    virtual void rule(HeadKind kind, std::span<const AtomId> head, std::span<const GroundLiteral> body) = 0;
    /// The weights and the bound are positive.
    virtual void weightRule(AtomId head, std::span<const WeightedGroundLiteral> terms, Integer bound) = 0;
    /// Once for each level, in ascending order.
    virtual void minimize(Integer level, std::span<const WeightedGroundLiteral> terms) = 0;
    virtual void show(std::string_view /*text*/, GroundLiteral /*condition*/) {}
    virtual void project(std::span<const AtomId> atoms) = 0;

    /// These formats have no atom 0, and each step's invented atoms come after its own.
    [[nodiscard]] GroundLiteral shifted(GroundLiteral literal) const {
        return GroundLiteral{numbers_[literal.id()], literal.negative()};
    }
    virtual AtomId newAtom();
    void normalRule(AtomId head, std::initializer_list<GroundLiteral> body);
    /// Returns the value if the format can hold it, and throws Failure if not.
    [[nodiscard]] virtual Integer fitted(WideInteger value, std::string_view what) const;
    [[noreturn]] void refuse(std::string_view what) const { throw refusal(what); }

protected:
    [[nodiscard]] const GroundProgram& program() const { return program_; }
    /// Whether the format has no statement for externals, and so needs the rules that stand in for them.
    [[nodiscard]] virtual bool needsStandIns() const = 0;
    [[nodiscard]] virtual Failure refusal(std::string_view what) const;
    /// It is asked once for each of the program's atoms.
    virtual AtomId numberFor(AtomId /*atom*/) { return newAtom(); }
    virtual GroundLiteral bodyOfWeakConstraint(std::uint32_t index) {
        return literalFor(program_.weakConstraint(index).body, true);
    }
    virtual void lowerOutput(const Increment& step);
    /// Writes rules, costs and output, with the aggregates turned into rules.
    void lower(const Increment& step);

private:
    GroundLiteral literalFor(std::span<const GroundLiteral> literals, bool all);
    [[nodiscard]] std::vector<AtomId> shiftedAtoms(std::span<const AtomId> atoms) const;
    void lowerRules(const Increment& step);

    const GroundProgram& program_;
    IdVector<AtomId, AtomId> numbers_;
    std::size_t nextAtom_ = 1;
};

/// Writes rules that define the aggregate atoms.
void lowerAggregates(const GroundProgram& program, const Increment& step, BasicWriter& writer);

} // namespace dlpa
