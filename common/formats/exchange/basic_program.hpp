#pragma once

#include "common/program/aggregates.hpp"
#include "common/program/ground_program.hpp"

namespace dlpa {

/// Takes the statements that aspif and smodels can both write. Atoms are numbered from 1 and below 2^28,
/// and every number fits 32 bits.
class BasicWriter {
public:
    BasicWriter() = default;
    BasicWriter(const BasicWriter&) = delete;
    BasicWriter& operator=(const BasicWriter&) = delete;
    virtual ~BasicWriter() = default;

    [[nodiscard]] virtual std::string_view format() const = 0;
    virtual void rule(HeadKind kind, std::span<const AtomId> head, std::span<const GroundLiteral> body) = 0;
    /// The weights and the bound are positive.
    virtual void weightRule(AtomId head, std::span<const WeightedGroundLiteral> terms, Integer bound) = 0;
    /// Once for each level, in ascending order.
    virtual void minimize(Integer level, std::span<const WeightedGroundLiteral> terms) = 0;
    virtual void show(std::string_view text, GroundLiteral condition) = 0;
    virtual void project(std::span<const AtomId> atoms) = 0;

    /// The program's atom a is atom a + 1, since these formats have no atom 0. Invented atoms follow.
    [[nodiscard]] static GroundLiteral shifted(GroundLiteral literal) {
        return GroundLiteral::fromIndex(literal.index() + 2);
    }
    AtomId newAtom();
    void normalRule(AtomId head, std::initializer_list<GroundLiteral> body);
    /// Returns the value if the format can hold it, and throws Failure if not.
    [[nodiscard]] Integer fitted(WideInteger value, std::string_view what) const;
    [[noreturn]] void refuse(std::string_view what) const;

    /// Writes the whole program, with its aggregates turned into rules.
    void lower(const GroundProgram& program);

private:
    GroundLiteral literalFor(std::span<const GroundLiteral> literals, bool all);

    std::size_t nextAtom_ = 1;
};

/// Writes rules that define the aggregate atoms.
void lowerAggregates(const GroundProgram& program, BasicWriter& writer);

} // namespace dlpa
