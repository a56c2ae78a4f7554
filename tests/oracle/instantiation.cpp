// Naive instantiation in two passes: find the derivable atoms level by level, then list the instances over them.
//
// For a deterministic predicate the first pass is exact, because all that it negates or aggregates is complete by
// then. Its atoms are thus certain, which gives assignment aggregates their values and leaves few atoms to guess.

#include "tests/oracle/instantiation.hpp"

#include "tests/oracle/atom_table.hpp"
#include "tests/oracle/dependencies.hpp"
#include "tests/oracle/printer.hpp"
#include "tests/oracle/substitutions.hpp"

#include <bit>
#include <map>
#include <utility>

namespace dlpa::oracle {
namespace {

class Instantiator {
public:
    explicit Instantiator(const Program& program)
        : program_{program}, dependencies_{program}, atoms_{program.predicates.size()}, substitutions_{program,
                                                                                                       dependencies_,
                                                                                                       atoms_} {}

    Instantiation run() && {
        addFacts();
        for (const auto& [level, rules] : rulesByLevel()) {
            deriveAll(rules);
        }
        for (const Rule& rule : program_.rules) {
            if (rule.head.empty() || !dependencies_.isDeterministic(rule.head.front().predicate)) {
                addInstances(rule);
            } else if (!hasInstance(rule)) {
                ++idleRules_;
            }
        }
        addConsistencyConstraints();
        nameAtoms();
        return {std::move(ground_), idleRules_};
    }

private:
    void addFacts() {
        for (const RangeFact& range : program_.ranges) {
            const Integer last = std::get<Integer>(range.last.value);
            for (Integer member = std::get<Integer>(range.first.value); member <= last; ++member) {
                atoms_.add(range.predicate, {member}, true);
            }
        }
        for (const Rule& rule : program_.rules) {
            if (isFact(rule)) {
                atoms_.add(rule.head.front().predicate, substitutions_.valuesOf(rule.head.front().arguments), true);
            }
        }
    }

    [[nodiscard]] std::map<std::size_t, std::vector<const Rule*>> rulesByLevel() const {
        std::map<std::size_t, std::vector<const Rule*>> levels;
        for (const Rule& rule : program_.rules) {
            if (!rule.head.empty() && !isFact(rule)) {
                levels[dependencies_.levelOf(rule.head.front().predicate)].push_back(&rule);
            }
        }
        return levels;
    }

    void deriveAll(std::vector<const Rule*> rules) {
        for (bool grown = true; grown;) {
            const std::size_t before = atoms_.size();
            for (const Rule* rule : rules) {
                derive(*rule);
            }
            grown = atoms_.size() > before;
            std::erase_if(rules, [this](const Rule* rule) { return !dependencies_.isRecursive(*rule); });
        }
    }

    void derive(const Rule& rule) {
        std::vector<std::pair<PredicateIndex, Tuple>> derived;
        substitutions_.forEach(rule.body, [&](Conjunction) {
            for (const Atom& atom : rule.head) {
                derived.emplace_back(atom.predicate, substitutions_.valuesOf(atom.arguments));
            }
        });
        for (auto& [predicate, arguments] : derived) {
            atoms_.add(predicate, std::move(arguments), dependencies_.isDeterministic(predicate));
        }
    }

    bool hasInstance(const Rule& rule) {
        bool found = false;
        substitutions_.forEach(rule.body, [&](Conjunction) { found = true; });
        return found;
    }

    void addInstances(const Rule& rule) {
        int count = 0;
        substitutions_.forEach(rule.body, [&](Conjunction literals) {
            if (++count > instanceLimit) {
                throw TooLarge{};
            }
            GroundBody body{literals, undecidedAggregates(rule)};
            if (rule.penalty) {
                ground_.weakConstraints.push_back(
                    {std::move(body), valueOrOne(rule.penalty->weight), valueOrOne(rule.penalty->level)});
            } else if (const std::optional<AtomSet> head = undecidedHead(rule)) {
                ground_.rules.push_back({*head, std::move(body)});
            }
        });
        idleRules_ += count == 0 ? 1 : 0;
    }

    std::vector<GroundAggregate> undecidedAggregates(const Rule& rule) {
        std::vector<GroundAggregate> aggregates;
        for (const Literal& literal : rule.body) {
            const auto* aggregate = std::get_if<Aggregate>(&literal.atom);
            if (aggregate != nullptr && !dependencies_.isDeterministic(aggregate->set)) {
                aggregates.push_back(substitutions_.instanceOf(*aggregate, literal.negated));
            }
        }
        return aggregates;
    }

    /// Nothing if a fact satisfies the head.
    [[nodiscard]] std::optional<AtomSet> undecidedHead(const Rule& rule) const {
        AtomSet head = 0;
        for (const Atom& atom : rule.head) {
            const KnownAtom* known = atoms_.find(atom.predicate, substitutions_.valuesOf(atom.arguments));
            if (known->isCertain()) {
                return std::nullopt;
            }
            head |= known->bit;
        }
        return head;
    }

    [[nodiscard]] Integer valueOrOne(const std::optional<Term>& term) const {
        return term ? std::get<Integer>(substitutions_.valueOf(*term)) : 1;
    }

    void addConsistencyConstraints() {
        for (PredicateIndex second = 0; second < program_.predicates.size(); ++second) {
            for (PredicateIndex first = 0; first < second; ++first) {
                if (program_.predicates[first].name == program_.predicates[second].name) {
                    forbidTogether(first, second);
                }
            }
        }
    }

    /// `:- p(X), -p(X).`
    void forbidTogether(PredicateIndex predicate, PredicateIndex complement) {
        for (const KnownAtom& atom : atoms_.atomsOf(predicate)) {
            if (const KnownAtom* opposite = atoms_.find(complement, atom.arguments)) {
                ground_.rules.emplace_back().body.literals.positive = atom.bit | opposite->bit;
            }
        }
    }

    void nameAtoms() {
        ground_.undecidedAtoms.resize(atoms_.undecidedCount());
        for (PredicateIndex predicate = 0; predicate < program_.predicates.size(); ++predicate) {
            for (const KnownAtom& atom : atoms_.atomsOf(predicate)) {
                std::string name = printAtom(program_.predicates[predicate], atom.arguments);
                if (atom.isCertain()) {
                    ground_.certainAtoms.push_back(std::move(name));
                } else {
                    ground_.undecidedAtoms[static_cast<std::size_t>(std::countr_zero(atom.bit))] = std::move(name);
                }
            }
        }
    }

    static constexpr int instanceLimit = 40; ///< For each rule.

    const Program& program_;
    Dependencies dependencies_;
    AtomTable atoms_;
    Substitutions substitutions_;
    GroundProgram ground_;
    int idleRules_ = 0;
};

} // namespace

std::optional<Instantiation> instantiate(const Program& program) {
    try {
        return Instantiator{program}.run();
    } catch (const TooLarge&) {
        return std::nullopt;
    }
}

} // namespace dlpa::oracle
