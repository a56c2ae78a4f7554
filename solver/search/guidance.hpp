// What a program's own heuristics ask of decisions (Gebser et al., AAAI 2013).
//
// No variable is decided while one of a higher level is open, and one with a sign gets that sign. So if some atoms are
// false on positive levels, each of them that a model makes true follows from others being false: the model is minimal
// in them. That holds as long as all that is learnt follows from the constraints, and none of them is eliminated.
#pragma once

#include "solver/core/propagator.hpp"
#include "solver/search/levelled_heap.hpp"

namespace dlpa::solver {

class Guidance {
public:
    enum class Aspect : std::uint8_t { OfLevel, OfSign, OfFactor };
    /// Of those whose conditions hold, the one with the highest priority counts, and of equals the latest.
    struct Modification {
        Variable variable;
        Aspect aspect = Aspect::OfLevel;
        Integer value = 0;
        Integer priority = 0;
    };

    /// At the root level.
    void add(const Modification& modification, std::span<const Literal> condition, const Trail& trail,
             const ActivityHeap& activities);
    /// Applies the modifications whose conditions have come to hold.
    void catchUp(const Trail& trail, const ActivityHeap& activities);
    /// The trail is about to be cut to this size.
    void undo(const Trail& trail, std::uint32_t size, const ActivityHeap& activities);
    /// The root level has lost literals that no condition has.
    void noteShorterRoot() { read_ = 0; }
    void addNeeded(NeededLiterals& needed) const;

    [[nodiscard]] std::optional<Literal> signOf(Variable variable) const;
    [[nodiscard]] double factorOf(Variable variable) const {
        return settings_.contains(variable) ? static_cast<double>(settingOf(variable, Aspect::OfFactor).value) : 1;
    }
    /// Null while no modification is about a level.
    [[nodiscard]] LevelledHeap* levels() { return levels_ ? &*levels_ : nullptr; }
    [[nodiscard]] bool hasLevels() const { return levels_.has_value(); }

private:
    struct Setting {
        Integer value = 0;
        Integer priority = leastInteger;
    };
    struct Conditional {
        Modification modification;
        std::uint32_t missing; ///< literals of its condition
        Setting displaced{};   ///< while none is
    };

    [[nodiscard]] const Setting& settingOf(Variable variable, Aspect aspect) const {
        return settings_[variable].at(static_cast<std::size_t>(aspect));
    }
    /// Returns what held before.
    Setting apply(const Modification& modification, const ActivityHeap& activities);
    void set(Variable variable, Aspect aspect, Setting setting, const ActivityHeap& activities);

    IdVector<Variable, std::array<Setting, 3>> settings_; ///< by aspect
    std::optional<LevelledHeap> levels_;
    std::vector<Conditional> conditionals_;
    WatchLists<std::uint32_t> watches_;
    std::vector<Variable> subjects_;
    std::uint32_t read_ = 0; ///< of the trail
};

} // namespace dlpa::solver
