#pragma once

#include "solver/core/literal.hpp"

#include <span>

namespace dlpa::solver {

/// Why a literal is true.
struct Reason {
    enum class Kind : std::uint8_t { Decision, Binary, Clause, Propagator };

    Kind kind = Kind::Decision;
    std::uint8_t propagator = 0;
    std::uint32_t data = 0; ///< the one literal that forced it, the clause, or a note of the propagator's

    [[nodiscard]] static Reason binary(Literal cause) { return {Kind::Binary, 0, cause.index()}; }
};

/// A literal that had to become true and was false.
struct Conflict {
    Literal literal;
    Reason reason;
};

/// The current assignment, in the order in which it was made.
class Trail {
public:
    Variable addVariable() {
        values_.push_back(Value::Open);
        values_.push_back(Value::Open);
        literals_.emplace_back();
        return assignments_.add({});
    }
    [[nodiscard]] std::uint32_t variableCount() const { return size32(assignments_); }

    [[nodiscard]] bool isTrue(Literal literal) const { return values_[literal] == Value::True; }
    [[nodiscard]] bool isFalse(Literal literal) const { return values_[literal] == Value::False; }
    [[nodiscard]] bool isOpen(Literal literal) const { return values_[literal] == Value::Open; }

    /// Leaves the open literals of a clause in `open`, or returns false if the clause is satisfied.
    [[nodiscard]] bool copyUnlessSatisfied(std::span<const Literal> clause, std::vector<Literal>& open) const {
        open.clear();
        for (const Literal literal : clause) {
            if (isTrue(literal)) {
                return false;
            }
            if (isOpen(literal)) {
                open.push_back(literal);
            }
        }
        return true;
    }

    [[nodiscard]] bool isTrueAtRoot(Literal literal) const { return isTrue(literal) && levelOf(literal) == 0; }

    // Of an assigned literal, in either sign.
    [[nodiscard]] Level levelOf(Literal literal) const { return assignments_[literal.id()].level; }
    [[nodiscard]] std::uint32_t positionOf(Literal literal) const { return assignments_[literal.id()].position; }
    [[nodiscard]] Reason reasonOf(Literal literal) const { return assignments_[literal.id()].reason; }
    void replaceReason(Literal literal, Reason reason) {
        assert(isTrue(literal));
        assignments_[literal.id()].reason = reason;
    }

    /// Whether `cause` is true and was so before `implied`, which is true or in conflict.
    [[nodiscard]] bool precedes(Literal cause, Literal implied) const {
        return isTrue(cause) && (!isTrue(implied) || positionOf(cause) < positionOf(implied));
    }

    [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(size_); }
    [[nodiscard]] bool isTotal() const { return size_ == assignments_.size(); }
    [[nodiscard]] Literal operator[](std::size_t position) const {
        assert(position < size_);
        return literals_[position];
    }
    [[nodiscard]] std::span<const Literal> from(std::size_t position) const {
        return std::span{literals_}.subspan(position, size_ - position);
    }

    [[nodiscard]] Level level() const { return static_cast<Level>(level_); }
    /// Element i opened level i + 1.
    [[nodiscard]] std::span<const Literal> decisions() const { return decisions_; }
    /// The number of literals up to and including the level.
    [[nodiscard]] std::uint32_t endOf(Level level) const { return level < this->level() ? levelEnds_[level] : size(); }

    /// An assumption that is true already gets a level too, so that assumption i always has level i + 1.
    void decide(Literal literal) {
        assert(!isFalse(literal));
        levelEnds_.push_back(size());
        decisions_.push_back(literal);
        ++level_;
        if (!isTrue(literal)) {
            assign(literal, {});
        }
    }

    void assign(Literal literal, Reason reason) {
        assert(isOpen(literal));
        values_[literal] = Value::True;
        values_[~literal] = Value::False;
        assignments_[literal.id()] = {level(), size(), reason};
        literals_[size_++] = literal;
    }

    /// Makes the literal true, or notes the conflict and returns false.
    [[nodiscard]] bool imply(Literal literal, Reason reason) {
        if (isFalse(literal)) {
            conflict_ = {literal, reason};
            return false;
        }
        if (isOpen(literal)) {
            assign(literal, reason);
        }
        return true;
    }
    [[nodiscard]] Conflict conflict() const { return conflict_; }

    void backtrack(Level level) {
        assert(level <= level_);
        for (const Literal literal : from(endOf(level))) {
            values_[literal] = values_[~literal] = Value::Open;
        }
        size_ = endOf(level);
        level_ = level;
        levelEnds_.resize(level);
        decisions_.resize(level);
    }

    /// At the root level, for variables that no constraint has.
    void unassign(std::span<const Variable> variables) {
        assert(level_ == 0);
        for (const Variable variable : variables) {
            values_[Literal{variable}] = values_[~Literal{variable}] = Value::Open;
        }
        const std::span<const Literal> before = from(0);
        size_ = 0;
        for (const Literal literal : before) {
            if (!isOpen(literal)) {
                assignments_[literal.id()].position = size();
                literals_[size_++] = literal;
            }
        }
    }

private:
    enum class Value : std::uint8_t { Open, True, False };
    struct Assignment {
        Level level = 0;
        std::uint32_t position = 0;
        Reason reason;
    };

    IdVector<Literal, Value> values_;
    IdVector<Variable, Assignment> assignments_;
    std::vector<Literal> literals_; ///< has room for all variables
    std::size_t size_ = 0;
    std::size_t level_ = 0;
    std::vector<Literal> decisions_;
    std::vector<std::uint32_t> levelEnds_;
    Conflict conflict_;
};

} // namespace dlpa::solver
