#pragma once

#include "solver/task/options.hpp"
#include "solver/translate/translation.hpp"

#include <atomic>
#include <mutex>

namespace dlpa::solver {

/// What the user gets to see of a model: the shown atoms, or the instances of a query. Both are numbered in term order.
class Observation {
public:
    /// The program and the options must outlive it.
    Observation(const GroundProgram& program, const Options& options);

    [[nodiscard]] std::uint32_t size() const {
        return question_ == nullptr ? shown().size() : size32(question_->instances);
    }
    [[nodiscard]] const SymbolTable& symbols() const { return program_.symbols(); }
    /// Null unless a query is answered.
    [[nodiscard]] const Question* question() const { return question_; }
    /// Unless a query is answered.
    [[nodiscard]] ShownAtom atom(std::uint32_t index) const { return shown()[index]; }
    /// Likewise. The atom is shown if one of them holds.
    [[nodiscard]] std::span<const GroundLiteral> conditions(std::uint32_t index) const {
        return shown().conditions()[index];
    }

    /// One for each index.
    [[nodiscard]] std::vector<Literal> literals(const Translation& translation, Circuit& circuit) const;
    /// Appends the atoms that those stand on.
    void appendAtoms(std::vector<AtomId>& atoms) const;
    /// Lists the indices of what the model shows. No query is answered.
    void select(const Model& model, const Translation& translation, std::vector<std::uint32_t>& indices) const;

    /// Lists the indices for which `holds` is true.
    template <class Holds> void select(Holds holds, std::vector<std::uint32_t>& indices) const {
        indices.clear();
        for (std::uint32_t index = 0, end = size(); index < end; ++index) {
            if (holds(index)) {
                indices.push_back(index);
            }
        }
    }

private:
    /// Made on first use, since a step without an answer should not pay for all the atoms before it.
    [[nodiscard]] const ShownAtoms& shown() const {
        if (!isListed_.load(std::memory_order_acquire)) {
            list();
        }
        return *shown_;
    }
    void list() const;

    const GroundProgram& program_;
    Selection selection_;
    const Question* question_;
    mutable std::mutex mutex_;
    mutable std::atomic<bool> isListed_ = false;
    mutable std::optional<ShownAtoms> shown_;
};

} // namespace dlpa::solver
