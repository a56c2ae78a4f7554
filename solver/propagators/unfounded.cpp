#include "solver/propagators/unfounded.hpp"

#include <utility>

namespace dlpa::solver {

UnfoundedSetPropagator::Node UnfoundedSetPropagator::addAtom(Literal literal) {
    return queue_.emplace_back(atoms_.add({literal, {}, true, false, {}, {}}));
}

void UnfoundedSetPropagator::addSupport(Node head, Literal condition, std::span<const Node> needed) {
    const SupportId support = supports_.add({head, condition, size32(needed)});
    needed_.add(needed);
    atoms_[head].supports.push_back(support);
    for (const Node node : needed) {
        atoms_[node].dependents.push_back(support);
    }
    watches_.add(~condition, support);
}

void UnfoundedSetPropagator::addWeightedSupport(Node head, std::span<const Contribution> contributions, Integer bound) {
    const SupportId support{supports_.size()};
    std::vector<Node> nodes;
    for (const auto& [element, node] : contributions) {
        watches_.add(~element.literal, support);
        if (node) {
            nodes.push_back(*node);
        }
    }
    addSupport(head, trueLiteral, nodes);
    supports_[support].weighted = contributions_.add(contributions);
    bounds_.push_back(bound);
}

bool UnfoundedSetPropagator::canBeSource(SupportId id, const Trail& trail) const {
    const Support& support = supports_[id];
    if (support.weighted == unweighted) {
        return support.missing == 0 && !trail.isFalse(support.condition);
    }
    Integer lacking = bounds_[support.weighted];
    for (const auto& [element, node] : contributions_[support.weighted]) {
        if (lacking > 0 && !trail.isFalse(element.literal) && (!node || atoms_[*node].source)) {
            lacking -= element.weight;
        }
    }
    return lacking <= 0;
}

/// Takes away the source of the support's head, if that is this support, and all sources that rest on it.
/// A weighted support goes too even if enough weight is left, since that weight may rest on its own head.
void UnfoundedSetPropagator::withdraw(SupportId lost) {
    for (spreading_.assign(1, lost); !spreading_.empty();) {
        const SupportId support = spreading_.back();
        spreading_.pop_back();
        Atom& atom = atoms_[supports_[support].head];
        if (atom.source != support) {
            continue;
        }
        atom.source.reset();
        if (!std::exchange(atom.listed, true)) {
            queue_.push_back(supports_[support].head);
        }
        for (const SupportId dependent : atom.dependents) {
            ++supports_[dependent].missing;
            spreading_.push_back(dependent);
        }
    }
}

/// Makes the support a source, and then all that this allows.
void UnfoundedSetPropagator::establish(SupportId found, const Trail& trail) {
    for (spreading_.assign(1, found); !spreading_.empty();) {
        const SupportId support = spreading_.back();
        spreading_.pop_back();
        Atom& atom = atoms_[supports_[support].head];
        if (atom.source) {
            continue;
        }
        atom.source = support;
        for (const SupportId dependent : atom.dependents) {
            --supports_[dependent].missing;
            if (!atoms_[supports_[dependent].head].source && canBeSource(dependent, trail)) {
                spreading_.push_back(dependent);
            }
        }
    }
}

void UnfoundedSetPropagator::suspect(Node node, const Trail& trail) {
    Atom& atom = atoms_[node];
    if (!atom.source && !trail.isFalse(atom.literal) && !std::exchange(atom.suspect, true)) {
        suspects_.push_back(node);
    }
}

/// Seeks a source for the atom and for those it could rest on. The suspects that are left are unfounded.
void UnfoundedSetPropagator::findUnfoundedSet(Node start, const Trail& trail) {
    suspect(start, trail);
    for (std::size_t next = 0; next < suspects_.size();) {
        const Atom& atom = atoms_[suspects_[next++]];
        if (atom.source) {
            continue;
        }
        const auto usable = std::ranges::find_if(atom.supports, [&](SupportId id) { return canBeSource(id, trail); });
        if (usable != atom.supports.end()) {
            establish(*usable, trail);
            continue;
        }
        for (const SupportId support : atom.supports) {
            if (!trail.isFalse(supports_[support].condition)) {
                std::ranges::for_each(needed_[support.index()], [&](Node needed) { suspect(needed, trail); });
            }
        }
    }
    std::erase_if(suspects_, [&](Node node) {
        atoms_[node].suspect = !atoms_[node].source;
        return !atoms_[node].suspect;
    });
}

/// What keeps the suspects from being derived from outside their set.
std::vector<Literal> UnfoundedSetPropagator::externalCauses(const Trail& trail) const {
    std::vector<Literal> causes;
    for (const Node node : suspects_) {
        for (const SupportId id : atoms_[node].supports) {
            const Support& support = supports_[id];
            if (support.weighted != unweighted) {
                for (const Contribution& contribution : contributions_[support.weighted]) {
                    if (trail.isFalse(contribution.element.literal)) {
                        causes.push_back(~contribution.element.literal);
                    }
                }
            } else if (std::ranges::none_of(needed_[id.index()], [&](Node needed) { return atoms_[needed].suspect; })) {
                causes.push_back(~support.condition);
            }
        }
    }
    sortAndDeduplicate(causes);
    return causes;
}

bool UnfoundedSetPropagator::falsifySuspects(Trail& trail) {
    const Reason shared = reason(causes_.push(trail.level(), externalCauses(trail)));
    bool consistent = true;
    for (const Node node : suspects_) {
        atoms_[node].suspect = false;
        consistent = consistent && trail.imply(~atoms_[node].literal, shared);
    }
    suspects_.clear();
    return consistent;
}

bool UnfoundedSetPropagator::propagate(Trail& trail) {
    for (; head_ < trail.size(); ++head_) {
        for (const SupportId support : watches_[trail[head_]]) {
            withdraw(support);
        }
    }
    for (; !queue_.empty(); queue_.pop_back()) {
        const Node node = queue_.back();
        findUnfoundedSet(node, trail);
        if (!suspects_.empty()) {
            return falsifySuspects(trail);
        }
        if (atoms_[node].source) {
            atoms_[node].listed = false;
        } else {
            const Level level = trail.levelOf(atoms_[node].literal);
            parked_.resize(std::max<std::size_t>(parked_.size(), level + 1));
            parked_[level].push_back(node);
        }
    }
    return true;
}

void UnfoundedSetPropagator::explain(const Trail& /*trail*/, Literal /*implied*/, std::uint32_t note,
                                     std::vector<Literal>& causes) const {
    causes.insert(causes.end(), causes_[note].begin(), causes_[note].end());
}

void UnfoundedSetPropagator::undo(const Trail& trail, Level level) {
    for (std::size_t undone = level + 1; undone <= trail.level() && undone < parked_.size(); ++undone) {
        queue_.insert(queue_.end(), parked_[undone].begin(), parked_[undone].end());
        parked_[undone].clear();
    }
    causes_.dropAbove(level);
    head_ = std::min(head_, trail.endOf(level));
}

} // namespace dlpa::solver
