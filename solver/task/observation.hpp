#pragma once

#include "solver/task/options.hpp"
#include "solver/translate/translation.hpp"

namespace dlpa::solver {

/// What the user gets to see of a model: the shown atoms, or the instances of a query. Both are numbered in term order.
class Observation {
public:
    /// The program and the options must outlive it.
    Observation(const GroundProgram& program, const Options& options);

    [[nodiscard]] std::uint32_t size() const { return shown_ ? shown_->size() : size32(question()->instances); }
    [[nodiscard]] const SymbolTable& symbols() const { return symbols_; }
    /// Null unless a query is answered.
    [[nodiscard]] const Question* question() const { return shown_ ? nullptr : &*question_; }
    /// Unless a query is answered.
    [[nodiscard]] ShownAtom atom(std::uint32_t index) const { return (*shown_)[index]; }

    /// One for each index.
    [[nodiscard]] std::vector<Literal> literals(const Translation& translation, Circuit& circuit) const;
    /// Appends the atoms that those stand on. Unless `all`, it leaves out an atom that is itself such a literal.
    void appendAtoms(bool all, std::vector<AtomId>& atoms) const;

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
    const SymbolTable& symbols_;
    const std::optional<Question>& question_;
    std::optional<ShownAtoms> shown_;
};

} // namespace dlpa::solver
