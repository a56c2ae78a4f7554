// The ground atoms that some rule could derive. All others are false in every answer set.

#pragma once

#include "tests/oracle/ground_program.hpp"
#include "tests/oracle/syntax.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>
#include <vector>

namespace dlpa::oracle {

/// The program is valid, but brute force would take too long.
struct TooLarge : std::runtime_error {
    TooLarge() : std::runtime_error{"the program is too large for the oracle"} {}
};

struct KnownAtom {
    Tuple arguments;
    AtomSet bit = 0; ///< None if the atom is certain, so that it drops out of any conjunction.

    [[nodiscard]] bool isCertain() const { return bit == 0; }
};

class AtomTable {
public:
    explicit AtomTable(std::size_t predicateCount) : atoms_(predicateCount) {}

    [[nodiscard]] const std::vector<KnownAtom>& atomsOf(PredicateIndex predicate) const { return atoms_[predicate]; }
    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] std::size_t undecidedCount() const { return undecidedCount_; }

    [[nodiscard]] const KnownAtom* find(PredicateIndex predicate, const Tuple& arguments) const {
        const auto found = std::ranges::find(atoms_[predicate], arguments, &KnownAtom::arguments);
        return found == atoms_[predicate].end() ? nullptr : &*found;
    }

    /// Leaves a known atom as it is, so a predicate's certain atoms must come first.
    void add(PredicateIndex predicate, Tuple arguments, bool certain) {
        if (find(predicate, arguments) != nullptr) {
            return;
        }
        if (size_ == atomLimit || (!certain && undecidedCount_ == undecidedLimit)) {
            throw TooLarge{};
        }
        atoms_[predicate].push_back({std::move(arguments), certain ? 0 : AtomSet{1} << undecidedCount_++});
        ++size_;
    }

private:
    static constexpr std::size_t atomLimit = 60;
    static constexpr std::size_t undecidedLimit = 12;

    std::vector<std::vector<KnownAtom>> atoms_;
    std::size_t size_ = 0;
    std::size_t undecidedCount_ = 0;
};

} // namespace dlpa::oracle
