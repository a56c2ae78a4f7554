// Programs without variables.
//
// Atoms come in layers. A rule has its head in the newest layer and aggregates only over finished ones, which makes
// the program aggregate-stratified. Uniformly random rules rarely form a loop or leave a choice, so these are planted.

#include "tests/oracle/families.hpp"
#include "tests/oracle/ground_sets.hpp"
#include "tests/oracle/random_parts.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace dlpa::oracle {
namespace {

class GroundProgramBuilder {
public:
    explicit GroundProgramBuilder(Random& random) : random_{random}, negationChance_{random.oneOf({0, 20, 35, 50})} {}

    /// Adds atoms like `a, b, -b` or `a(1), a(2), -a(2)` to the newest layer, and returns them.
    std::vector<Atom> addAtoms(int count, int strongNegationChance) {
        std::vector<Atom> atoms =
            random_.percent(30) ? numberedAtoms(count, strongNegationChance) : plainAtoms(count, strongNegationChance);
        layer_.insert(layer_.end(), atoms.begin(), atoms.end());
        atoms_.insert(atoms_.end(), atoms.begin(), atoms.end());
        return atoms;
    }

    void finishLayer() {
        finished_ = atoms_;
        layer_.clear();
    }

    void add(std::vector<Atom> head, std::vector<Literal> body) {
        program_.rules.push_back({std::move(head), std::move(body)});
    }

    /// Lets one of the atoms hold, by a disjunction or by negation.
    void addChoice(const std::vector<Atom>& atoms, const std::vector<Literal>& condition = {}) {
        if (atoms.size() == 1 || atoms.size() > 3 || random_.percent(65)) {
            add(atoms, condition);
            return;
        }
        for (const Atom& chosen : atoms) {
            std::vector<Literal> body = condition;
            for (const Atom& other : atoms) {
                if (&other != &chosen) {
                    body.push_back({other, true});
                }
            }
            add({chosen}, std::move(body));
        }
    }

    /// Splits the newest layer into independent choices.
    void addChoices() {
        std::vector<Atom> atoms = random_.shuffled(layer_);
        while (atoms.size() > 1) {
            const auto first = atoms.end() - (atoms.size() > 2 && random_.percent(20) ? 3 : 2);
            addChoice({first, atoms.end()}, randomLiterals(random_.percent(15) ? 1 : 0));
            atoms.erase(first, atoms.end());
        }
        if (!atoms.empty()) {
            add({atoms.front(), random_.pick(layer_)}, {});
        }
    }

    void addWideDisjunction() {
        std::vector<Atom> head = random_.sample(layer_, random_.between(4, 10));
        add(std::move(head), randomLiterals(random_.between(0, 1)));
    }

    /// A positive loop and a way into it. If that is a disjunction of the loop's atoms, they form a head cycle.
    void addLoop() {
        const std::vector<Atom> loop = random_.sample(layer_, random_.oneOf({1, 2, 2, 2, 3, 3, 4}));
        for (std::size_t index = 0; index < loop.size(); ++index) {
            std::vector<Atom> head{loop[(index + 1) % loop.size()]};
            if (random_.percent(15)) {
                head.push_back(random_.pick(layer_));
            }
            std::vector<Literal> body = random_.percent(45) ? randomBody(1) : std::vector<Literal>{};
            body.push_back({loop[index]});
            add(std::move(head), std::move(body));
        }
        std::vector<Atom> entrance = random_.sample(loop, random_.between(1, 3));
        add(std::move(entrance), randomBody(random_.percent(85) ? 1 : 0));
    }

    /// Atoms are drawn independently, so some rules repeat or contradict themselves.
    void addRule() { addRuleFor(random_.pick(layer_)); }

    void addRuleFor(const Atom& atom) {
        std::vector<Atom> head{atom};
        for (int more = random_.oneOf({0, 0, 0, 0, 1, 1, 2}); more > 0; --more) {
            head.push_back(random_.pick(layer_));
        }
        add(std::move(head), randomBody(random_.percent(4) ? 0 : random_.oneOf({1, 1, 1, 2, 2, 3})));
    }

    /// Ends the program with integrity constraints and, sometimes, weak ones.
    Program finish(int constraintCount) && {
        for (int count = constraintCount; count > 0; --count) {
            add({}, randomBody(random_.between(finished_.empty() ? 2 : 1, finished_.empty() ? 3 : 2)));
        }
        const int highestLevel = random_.oneOf({1, 2, 3});
        for (int count = random_.percent(30) ? random_.between(1, 6) : 0; count > 0; --count) {
            addWeakConstraint(highestLevel);
        }
        return std::move(program_);
    }

private:
    PredicateIndex addPredicate() {
        constexpr std::array names{"a", "b", "c", "d", "e", "f", "g", "h", "v", "true", "note", "aux", "p", "q"};
        program_.predicates.push_back({names.at(usedNames_++)});
        return program_.predicates.size() - 1;
    }

    PredicateIndex addStrongNegation(PredicateIndex predicate) {
        program_.predicates.push_back({program_.predicates[predicate].name, true});
        return program_.predicates.size() - 1;
    }

    std::vector<Atom> plainAtoms(int count, int strongNegationChance) {
        std::vector<Atom> atoms;
        while (std::ssize(atoms) < count) {
            atoms.push_back({addPredicate(), {}});
            if (std::ssize(atoms) < count && random_.percent(strongNegationChance)) {
                atoms.push_back({addStrongNegation(atoms.back().predicate), {}});
            }
        }
        return atoms;
    }

    std::vector<Atom> numberedAtoms(int count, int strongNegationChance) {
        const PredicateIndex predicate = addPredicate();
        const PredicateIndex negation = addStrongNegation(predicate);
        std::vector<Atom> atoms;
        for (int number = 1; std::ssize(atoms) < count; ++number) {
            atoms.push_back({predicate, {valueTerm(number)}});
            if (std::ssize(atoms) < count && random_.percent(strongNegationChance)) {
                atoms.push_back({negation, {valueTerm(number)}});
            }
        }
        return atoms;
    }

    std::vector<Literal> randomLiterals(int count) {
        std::vector<Literal> literals;
        for (; count > 0; --count) {
            literals.push_back({random_.pick(atoms_), random_.percent(negationChance_)});
        }
        return literals;
    }

    /// Mostly aggregates, once there is a finished layer for them to range over.
    std::vector<Literal> randomBody(int size) {
        std::vector<Literal> body = randomLiterals(size);
        for (Literal& literal : body) {
            if (!finished_.empty() && random_.percent(&literal == &body.front() ? 85 : 35)) {
                literal = {randomAggregate(), random_.percent(30)};
            }
        }
        return body;
    }

    Aggregate randomAggregate() {
        if (!sets_.empty() && random_.percent(40)) {
            return randomAggregateOver(random_, random_.pick(sets_));
        }
        sets_.push_back(randomGroundSet(random_, finished_));
        return randomAggregateOver(random_, sets_.back());
    }

    void addWeakConstraint(int highestLevel) {
        const auto weight = [&] {
            return valueTerm(random_.percent(3) ? 5'000'000'000 : random_.oneOf({0, 1, 1, 2, 2, 3, 4, 5, 9, 20}));
        };
        const auto level = [&] { return valueTerm(random_.percent(3) ? 100 : random_.between(1, highestLevel)); };
        const int size = random_.oneOf({1, 1, 1, 2});
        program_.rules.push_back(
            {{}, random_.percent(50) ? randomBody(size) : randomLiterals(size), randomPenalty(random_, weight, level)});
        if (random_.percent(8)) {
            program_.rules.push_back(program_.rules.back()); // Each copy pays.
        }
    }

    Random& random_;
    int negationChance_;
    Program program_;
    std::size_t usedNames_ = 0;
    std::vector<Atom> atoms_;
    std::vector<Atom> layer_;    ///< The atoms that heads may use.
    std::vector<Atom> finished_; ///< The atoms that aggregates may use.
    std::vector<Set> sets_;
};

/// Chooses the truth of each variable, and returns the two atoms of each.
std::vector<std::vector<Atom>> addBooleanVariables(GroundProgramBuilder& builder, int count) {
    std::vector<std::vector<Atom>> variables;
    for (; count > 0; --count) {
        variables.push_back(builder.addAtoms(2, 0));
        builder.add(variables.back(), {});
    }
    return variables;
}

} // namespace

Program propositionalProgram(Random& random) {
    GroundProgramBuilder builder{random};
    const int size = random.between(3, 12);
    const std::vector<Atom> atoms = builder.addAtoms(size, random.oneOf({0, 0, 30}));
    for (int count = random.between(1, 1 + size / 2); count > 0; --count) {
        builder.addChoice(random.sample(atoms, random.oneOf({2, 2, 3})));
    }
    if (random.percent(15)) {
        builder.addWideDisjunction();
    }
    for (int count = random.oneOf({0, 1, 1, 2}); count > 0; --count) {
        builder.addLoop();
    }
    for (int count = random.between(1, 1 + size * 2 / 3); count > 0; --count) {
        builder.addRule();
    }
    return std::move(builder).finish(random.oneOf({0, 0, 1, 1, 2}));
}

Program saturationProgram(Random& random) {
    GroundProgramBuilder builder{random};
    const auto existential = addBooleanVariables(builder, random.between(1, 2));
    const bool withAggregates = random.percent(40);
    if (withAggregates) {
        builder.finishLayer();
    }
    const auto universal = addBooleanVariables(builder, random.between(1, 3));
    const Atom valid = builder.addAtoms(1, 0).front();
    for (const std::vector<Atom>& variable : universal) {
        builder.add({variable[0]}, {{valid}});
        builder.add({variable[1]}, {{valid}});
    }
    for (int count = random.between(2, 7); count > 0; --count) {
        std::vector<Literal> term;
        for (const std::vector<Atom>& variable : random.sample(universal, random.between(1, 2))) {
            term.push_back({random.pick(variable)});
        }
        if (random.percent(60)) {
            const std::vector<Atom>& variable = random.pick(existential);
            term.push_back(withAggregates ? Literal{randomAggregateOver(random, randomGroundSet(random, variable))}
                                          : Literal{random.pick(variable), random.percent(25)});
        }
        builder.add({valid}, std::move(term));
    }
    if (random.percent(50)) {
        builder.add({}, {{valid, true}});
    }
    if (random.percent(30)) {
        builder.addRule();
    }
    return std::move(builder).finish(0);
}

Program groundAggregateProgram(Random& random) {
    GroundProgramBuilder builder{random};
    constexpr int atomLimit = 12;
    const int guessedCount = random.oneOf({3, 4, 4, 5, 6, 6, 7, 8});
    builder.addAtoms(guessedCount, random.oneOf({0, 0, 0, 50}));
    builder.addChoices();
    if (random.percent(25)) {
        builder.addRule();
    }
    builder.finishLayer();
    int atomCount = guessedCount;
    for (int layers = random.oneOf({0, 1, 1, 1, 2, 2, 3}); layers > 0 && atomCount < atomLimit; --layers) {
        const int size = std::min(atomLimit - atomCount, random.between(1, 3));
        atomCount += size;
        for (const Atom& atom : builder.addAtoms(size, 8)) {
            builder.addRuleFor(atom);
        }
        if (random.percent(size > 1 ? 50 : 10)) {
            builder.addLoop();
        }
        builder.finishLayer();
    }
    const bool derivesNothing = atomCount == guessedCount;
    return std::move(builder).finish(random.oneOf({0, 0, 1, 1, 2}) + (derivesNothing ? 1 : 0));
}

} // namespace dlpa::oracle
