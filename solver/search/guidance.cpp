#include "solver/search/guidance.hpp"

#include <ranges>

namespace dlpa::solver {

void Guidance::add(const Modification& modification, std::span<const Literal> condition, const Trail& trail,
                   const ActivityHeap& activities) {
    assert(trail.level() == 0);
    catchUp(trail, activities);
    if (std::ranges::any_of(condition, [&](Literal literal) { return trail.isFalse(literal); })) {
        return;
    }
    settings_.resize(trail.variableCount(), {{{}, {}, {.value = 1}}});
    if (modification.aspect == Aspect::OfLevel && !levels_) {
        for (levels_.emplace(); levels_->variableCount() < trail.variableCount();) {
            levels_->addVariable(activities);
        }
    }
    if (subjects_.empty() || subjects_.back() != modification.variable) {
        subjects_.push_back(modification.variable);
    }
    std::uint32_t missing = 0;
    for (const Literal literal : condition) {
        if (trail.isOpen(literal)) {
            watches_.add(literal, size32(conditionals_));
            ++missing;
        }
    }
    if (missing == 0) {
        apply(modification, activities);
    } else {
        conditionals_.push_back({modification, missing});
    }
}

void Guidance::catchUp(const Trail& trail, const ActivityHeap& activities) {
    for (; read_ < trail.size(); ++read_) {
        const Literal literal = trail[read_];
        for (const std::uint32_t number : watches_[literal]) {
            if (Conditional& conditional = conditionals_[number]; --conditional.missing == 0) {
                conditional.displaced = apply(conditional.modification, activities);
            }
        }
        if (!watches_[literal].empty() && trail.levelOf(literal) == 0) {
            watches_.truncate(literal, 0); // so that reading the root level again does no harm
        }
    }
}

void Guidance::undo(const Trail& trail, std::uint32_t size, const ActivityHeap& activities) {
    for (; read_ > size; --read_) {
        for (const std::uint32_t number : watches_[trail[read_ - 1]] | std::views::reverse) {
            if (Conditional& conditional = conditionals_[number]; conditional.missing++ == 0) {
                set(conditional.modification.variable, conditional.modification.aspect, conditional.displaced,
                    activities);
            }
        }
    }
}

Guidance::Setting Guidance::apply(const Modification& modification, const ActivityHeap& activities) {
    const auto [variable, aspect, value, priority] = modification;
    const Setting before = settingOf(variable, aspect);
    if (priority >= before.priority) {
        set(variable, aspect, {value, priority}, activities);
    }
    return before;
}

void Guidance::set(Variable variable, Aspect aspect, Setting setting, const ActivityHeap& activities) {
    settings_[variable].at(static_cast<std::size_t>(aspect)) = setting;
    if (aspect == Aspect::OfLevel) {
        levels_->setLevel(variable, setting.value, activities);
    }
}

std::optional<Literal> Guidance::signOf(Variable variable) const {
    const Integer sign = settings_.contains(variable) ? settingOf(variable, Aspect::OfSign).value : 0;
    return sign == 0 ? std::nullopt : std::optional{Literal{variable, sign < 0}};
}

void Guidance::addNeeded(NeededLiterals& needed) const {
    std::ranges::for_each(subjects_, [&](Variable variable) { needed.addBothSigns(Literal{variable}); });
    watches_.forEachWatched([&](Literal literal) { needed.addBothSigns(literal); });
}

} // namespace dlpa::solver
