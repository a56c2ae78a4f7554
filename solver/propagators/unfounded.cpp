#include "solver/propagators/unfounded.hpp"

#include <utility>

namespace dlpa::solver {
namespace {

/// A longer list, of an atom's supports or of what a support needs, is not read from its start again and again.
constexpr std::size_t longestShortList = 32;

template <class Item> void appendLists(Lists<Item> more, Lists<Item>& lists) {
    if (lists.size() == 0) {
        lists = std::move(more);
        return;
    }
    for (std::uint32_t index = 0; index < more.size(); ++index) {
        lists.add(more[index]);
    }
}

} // namespace

UnfoundedSetPropagator::Node UnfoundedSetPropagator::addAtom(Literal literal) {
    return queue_.emplace_back(atoms_.add({.literal = literal}));
}

void UnfoundedSetPropagator::addSupport(Node head, Literal condition, std::span<const Node> needed) {
    const SupportId support = loops_->supports.add({condition});
    loops_->needed.add(needed);
    heads_.emplace_back(head.index(), support);
    loops_->watches.add(~condition, {head, support});
}

void UnfoundedSetPropagator::addWeightedSupport(Node head, std::span<const Contribution> contributions, Integer bound) {
    const SupportId support{loops_->supports.size()};
    std::vector<Node> nodes;
    for (const auto& [element, node] : contributions) {
        loops_->watches.add(~element.literal, {head, support});
        if (node) {
            nodes.push_back(*node);
        }
    }
    addSupport(head, trueLiteral, nodes);
    loops_->supports[support].weighted = loops_->contributions.add(contributions);
    loops_->bounds.push_back(bound);
}

void UnfoundedSetPropagator::finish(std::size_t largeSet) {
    assert(loops_.use_count() == 1);
    largeSet_ = largeSet;
    isWaiting_.resize(loops_->supports.size(), false);
    const std::uint32_t first = loops_->supportsOf.size();
    std::vector<std::pair<std::uint32_t, Use>> uses;
    for (auto& [head, support] : heads_) {
        for (const Node node : loops_->needed[support.index()]) {
            assert(head >= first && node.index() >= first);
            uses.push_back({node.index() - first, {Node{head}, support}});
        }
        head -= first;
    }
    appendLists(Lists<Use>::grouped(atoms_.size() - first, uses), loops_->dependents);
    appendLists(Lists<SupportId>::grouped(atoms_.size() - first, std::exchange(heads_, {})), loops_->supportsOf);
}

inline bool UnfoundedSetPropagator::canBeSource(SupportId id, Rank before, const Trail& trail) const {
    const Support support = loops_->supports[id];
    const auto isEarlier = [&](Node node) { return atoms_[node].rank < before; };
    if (support.weighted == unweighted) {
        return !trail.isFalse(support.condition) && std::ranges::all_of(loops_->needed[id.index()], isEarlier);
    }
    Integer lacking = loops_->bounds[support.weighted];
    for (const auto& [element, node] : loops_->contributions[support.weighted]) {
        if (lacking > 0 && !trail.isFalse(element.literal) && (!node || isEarlier(*node))) {
            lacking -= element.weight;
        }
    }
    return lacking <= 0;
}

UnfoundedSetPropagator::SupportId UnfoundedSetPropagator::findSource(Node node, const Trail& trail) const {
    const std::span<const SupportId> supports = loops_->supportsOf[node.index()];
    const auto resumed =
        supports.size() > longestShortList ? std::ranges::lower_bound(supports, atoms_[node].source) : supports.begin();
    for (const std::span<const SupportId> part : {std::span{resumed, supports.end()}, {supports.begin(), resumed}}) {
        for (const SupportId support : part) {
            if (canBeSource(support, atoms_[node].rank, trail)) {
                return support;
            }
        }
    }
    return noSupport;
}

/// Replaces the sources that are lost, or else takes them away with all that rests on them.
void UnfoundedSetPropagator::withdraw(const Trail& trail) {
    std::size_t withdrawn = 0;
    for (std::size_t next = 0; next < lost_.size(); ++next) {
        const auto [node, support] = lost_[next];
        Atom& atom = atoms_[node];
        if (atom.source != support || (atom.source = findSource(node, trail)) != noSupport) {
            continue;
        }
        atom.rank = unsourced;
        ++withdrawn;
        if (!std::exchange(atom.listed, true)) {
            queue_.push_back(node);
        }
        for (const Use use : loops_->dependents[node.index()]) {
            if (atoms_[use.head].source == use.support) {
                lost_.push_back(use);
            }
        }
    }
    charge(2 * lost_.size());
    lost_.clear();
    if (withdrawn >= largeSet_) {
        noteWithdrawn(withdrawn);
    }
}

/// Advice comes ever more rarely, so where it does not help it does not keep search from its own way either.
void UnfoundedSetPropagator::noteWithdrawn(std::size_t atoms) {
    withdrawn_ += atoms;
    setHasAdvice(withdrawn_ >> (2 * advised_ + 2) >= atoms_.size());
}

/// The literals that make the atom's source true, and the atoms that it rests on.
void UnfoundedSetPropagator::appendSource(Node node, const Trail& trail, std::vector<Literal>& literals,
                                          std::vector<Node>& nodes) const {
    const Atom& atom = atoms_[node];
    assert(atom.source != noSupport && atom.rank != unsourced);
    const Support support = loops_->supports[atom.source];
    if (support.weighted == unweighted) {
        literals.push_back(support.condition);
        std::ranges::copy(loops_->needed[atom.source.index()], std::back_inserter(nodes));
        return;
    }
    Integer lacking = loops_->bounds[support.weighted];
    for (const auto& [element, needed] : loops_->contributions[support.weighted]) {
        if (lacking > 0 && !trail.isFalse(element.literal) && (!needed || atoms_[*needed].rank < atom.rank)) {
            lacking -= element.weight;
            literals.push_back(element.literal);
            nodes.insert(nodes.end(), needed ? 1 : 0, needed.value_or(node));
        }
    }
}

/// The sources of the true atoms. Every other time those of the open atoms follow, since some may be bound to hold.
void UnfoundedSetPropagator::advise(const Trail& trail, std::vector<Literal>& decisions) {
    setHasAdvice(false);
    const bool openToo = ++advised_ % 2 == 0;
    IdVector<Node, bool> done(atoms_.size(), false);
    std::vector<Node> pending;
    for (const bool open : {false, openToo}) {
        for (const Node start : IdRange<Node>{atoms_.size()}) {
            const Literal literal = atoms_[start].literal;
            for (pending.assign((open ? trail.isOpen(literal) : trail.isTrue(literal)) ? 1 : 0, start);
                 !pending.empty();) {
                const Node node = pending.back();
                pending.pop_back();
                if (!done[node] && atoms_[node].source != noSupport) {
                    done[node] = true;
                    appendSource(node, trail, decisions, pending);
                }
            }
        }
    }
}

/// Makes the support a source, and then all that this allows. Breadth first, so that little rests on any one source.
void UnfoundedSetPropagator::establish(Use found, const Trail& trail) {
    const auto adopt = [&](Use use) {
        assert(atoms_[use.head].source == noSupport && canBeSource(use.support, unsourced, trail));
        atoms_[use.head].source = use.support;
        atoms_[use.head].rank = ++lastRank_;
        spreading_.push_back(use.head);
    };
    const auto consider = [&](Use use) {
        if (atoms_[use.head].source == noSupport && canBeSource(use.support, unsourced, trail)) {
            adopt(use);
        }
    };
    spreading_.clear();
    adopt(found);
    for (std::size_t next = 0; next < spreading_.size() || !wide_.empty();) {
        if (next == spreading_.size()) {
            isWaiting_[wide_.back().support] = false;
            consider(wide_.back());
            wide_.pop_back();
            continue;
        }
        for (const Use use : loops_->dependents[spreading_[next++].index()]) {
            if (atoms_[use.head].source != noSupport) {
                continue;
            }
            if (loops_->needed[use.support.index()].size() <= longestShortList) {
                consider(use);
            } else if (!isWaiting_[use.support]) {
                isWaiting_[use.support] = true;
                wide_.push_back(use);
            }
        }
    }
    charge(2 * spreading_.size());
}

void UnfoundedSetPropagator::suspect(Node node, const Trail& trail) {
    Atom& atom = atoms_[node];
    if (atom.source == noSupport && !trail.isFalse(atom.literal) && !std::exchange(atom.suspect, true)) {
        suspects_.push_back(node);
    }
}

/// Seeks a source for the atom and for those it could rest on. The suspects that are left are unfounded.
void UnfoundedSetPropagator::findUnfoundedSet(Node start, const Trail& trail) {
    assert(suspects_.empty() && atoms_[start].listed);
    suspect(start, trail);
    for (std::size_t next = 0; next < suspects_.size();) {
        const Node node = suspects_[next++];
        if (atoms_[node].source != noSupport) {
            continue;
        }
        if (const SupportId source = findSource(node, trail); source != noSupport) {
            establish({node, source}, trail);
            continue;
        }
        for (const SupportId support : loops_->supportsOf[node.index()]) {
            if (!trail.isFalse(loops_->supports[support].condition)) {
                std::ranges::for_each(loops_->needed[support.index()], [&](Node needed) { suspect(needed, trail); });
            }
        }
    }
    charge(1 + 2 * suspects_.size());
    std::erase_if(suspects_, [&](Node node) {
        atoms_[node].suspect = atoms_[node].source == noSupport;
        return !atoms_[node].suspect;
    });
}

/// The condition is false, or else a needed atom is and the clauses, once simplified, have not yet passed that on.
Literal UnfoundedSetPropagator::obstacle(SupportId id, const Trail& trail) const {
    if (trail.isFalse(loops_->supports[id].condition)) {
        return ~loops_->supports[id].condition;
    }
    return ~atoms_[*std::ranges::find_if(loops_->needed[id.index()], [&](Node node) {
                return atoms_[node].source == noSupport;
            })].literal;
}

/// What keeps the suspects from being derived from outside their set.
std::vector<Literal> UnfoundedSetPropagator::externalCauses(const Trail& trail) const {
    std::vector<Literal> causes;
    for (const Node node : suspects_) {
        for (const SupportId id : loops_->supportsOf[node.index()]) {
            const Support& support = loops_->supports[id];
            if (support.weighted != unweighted) {
                for (const Contribution& contribution : loops_->contributions[support.weighted]) {
                    if (trail.isFalse(contribution.element.literal)) {
                        causes.push_back(~contribution.element.literal);
                    }
                }
            } else if (std::ranges::none_of(loops_->needed[id.index()],
                                            [&](Node needed) { return atoms_[needed].suspect; })) {
                causes.push_back(obstacle(id, trail));
            }
        }
    }
    assert(std::ranges::all_of(causes, [&](Literal cause) { return trail.isTrue(cause); }));
    sortAndDeduplicate(causes);
    return causes;
}

bool UnfoundedSetPropagator::falsifySuspects(Trail& trail) {
    const Reason shared = reason(causes_.push(trail.level(), externalCauses(trail)));
    bool consistent = true;
    for (const Node node : suspects_) {
        assert(atoms_[node].source == noSupport);
        atoms_[node].suspect = false;
        consistent = consistent && trail.imply(~atoms_[node].literal, shared);
    }
    suspects_.clear();
    return consistent;
}

bool UnfoundedSetPropagator::propagate(Trail& trail) {
    assert(heads_.empty());
    for (; head_ < trail.size(); ++head_) {
        for (const Use use : loops_->watches[trail[head_]]) {
            if (atoms_[use.head].source == use.support) {
                lost_.push_back(use);
            }
        }
    }
    withdraw(trail);
    for (; !queue_.empty(); queue_.pop_back()) {
        const Node node = queue_.back();
        findUnfoundedSet(node, trail);
        if (!suspects_.empty()) {
            return falsifySuspects(trail);
        }
        if (atoms_[node].source != noSupport) {
            atoms_[node].listed = false;
        } else {
            assert(trail.isFalse(atoms_[node].literal));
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

void UnfoundedSetPropagator::addNeeded(NeededLiterals& needed) const {
    loops_->watches.forEachWatched([&](Literal literal) { needed.addBothSigns(literal); });
    std::ranges::for_each(atoms_, [&](const Atom& atom) { needed.addBothSigns(atom.literal); });
}

} // namespace dlpa::solver
