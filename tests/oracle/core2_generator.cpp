// Draws a guess and, on top of it, rules over so few atoms that loops through aggregates and conditions are the norm.

#include "tests/oracle/core2_generator.hpp"

#include "tests/oracle/core2_functions.hpp"
#include "tests/oracle/core2_parts.hpp"

namespace dlpa::oracle::core2 {
namespace {

/// Each value of an assignment is an atom, and so doubles the work of brute force.
constexpr std::size_t mostAssignedValues = 5;

Conditional plain(AtomIndex atom, Sign sign = Sign::Positive) {
    return {{sign, atom}, {}};
}

class Generator {
public:
    explicit Generator(Random& random)
        : random_{random}, aggregateChance_{random.oneOf({0, 40, 60, 85})},
          conditionChance_{random.oneOf({0, 0, 20, 50})}, disjunctionChance_{random.oneOf({0, 0, 20, 45})} {}

    Program draw() && {
        addAtoms();
        if (random_.percent(22)) {
            addAssignment();
        }
        for (int count = random_.between(2, 6); count > 0; --count) {
            addRule();
        }
        if (random_.percent(35)) {
            addCycle();
        }
        for (int count = random_.percent(25) ? random_.between(1, 5) : 0; count > 0; --count) {
            addWeakConstraint();
        }
        if (random_.percent(20)) {
            addShows();
        }
        return std::move(program_);
    }

private:
    AtomIndex addAtom(const Atom& atom) {
        all_.push_back(program_.atoms.size());
        program_.atoms.push_back(atom);
        return all_.back();
    }

    void addAtoms() {
        for (const Atom& atom : random_.sample<Atom>({{"g"}, {"h"}, {"q", number(-1)}}, random_.between(0, 3))) {
            addGuess(addAtom(atom));
        }
        const std::vector<Atom> candidates{{"a"}, {"b"}, {"c"}, {"p"}, {"p", number(1)}, {"p", number(2)}};
        for (const Atom& atom : random_.sample(candidates, random_.between(2, 5))) {
            derived_.push_back(addAtom(atom));
        }
    }

    void addGuess(AtomIndex atom) {
        if (random_.percent(80)) {
            const Element element{{number(0)}, {plain(atom).literal}};
            program_.rules.push_back(
                {Aggregate{.elements = {element}, .guards = {}, .hasLeadingLiterals = true, .inBraces = true}, {}});
        } else if (random_.percent(50)) {
            program_.rules.push_back({Disjunction{plain(atom), plain(atom, Sign::Not)}, {}});
        } else {
            program_.rules.push_back({Disjunction{plain(atom)}, {{plain(atom, Sign::NotNot)}, {}}});
        }
    }

    /// Later rules may use the value to derive what the aggregate ranges over.
    void addAssignment() {
        const Assignment assignment{"v", randomAssignedAggregate(random_, all_),
                                    randomCondition(random_, all_, random_.oneOf({0, 0, 1}))};
        const std::vector<Term> values = possibleValues(assignment.aggregate.function, assignment.aggregate.elements);
        if (values.size() <= mostAssignedValues) {
            for (const Term& value : values) {
                addAtom({assignment.name, value});
            }
            program_.assignments.push_back(assignment);
        }
    }

    Condition optionalCondition() {
        return randomCondition(random_, all_, random_.percent(conditionChance_) ? random_.oneOf({1, 1, 2}) : 0);
    }

    Body randomBody(int length) {
        Body body;
        for (; length > 0; --length) {
            if (random_.percent(aggregateChance_)) {
                body.aggregates.push_back({randomSign(random_), randomBodyAggregate(random_, all_)});
            } else {
                body.literals.push_back({randomLiteral(random_, all_), optionalCondition()});
            }
        }
        return body;
    }

    Disjunction randomDisjunction() {
        Disjunction disjunction;
        for (int count = random_.oneOf({1, 2, 2, 2, 3}); count > 0; --count) {
            disjunction.push_back({randomHeadLiteral(random_, derived_), optionalCondition()});
        }
        return disjunction;
    }

    void addRule() {
        if (random_.percent(disjunctionChance_)) {
            program_.rules.push_back({randomDisjunction(), randomBody(random_.oneOf({0, 0, 1, 1, 2}))});
        } else if (random_.percent(20)) {
            program_.rules.push_back(
                {randomHeadAggregate(random_, derived_, all_), randomBody(random_.oneOf({0, 0, 1, 1, 2}))});
        } else if (random_.percent(7)) {
            program_.rules.push_back({Disjunction{}, randomBody(random_.between(1, 3))});
        } else {
            program_.rules.push_back(
                {Disjunction{plain(random_.pick(derived_))}, randomBody(random_.oneOf({1, 1, 1, 2, 2, 3}))});
        }
    }

    /// Atoms that stand or fall together make head cycles, and make subsets skip values of an aggregate.
    void addCycle() {
        const Atoms cycle = random_.sample(derived_, random_.between(2, 3));
        AtomIndex previous = cycle.back();
        for (const AtomIndex atom : cycle) {
            Body body = randomBody(random_.oneOf({0, 0, 0, 1}));
            body.literals.push_back(plain(std::exchange(previous, atom)));
            program_.rules.push_back({Disjunction{plain(atom)}, std::move(body)});
        }
    }

    Body mostlyPlainBody() {
        return random_.percent(60) ? Body{{{randomLiteral(random_, all_), {}}}, {}} : randomBody(random_.between(1, 2));
    }

    Penalty randomPenalty() {
        if (!program_.weakConstraints.empty() && random_.percent(30)) {
            return random_.pick(program_.weakConstraints).penalty;
        }
        Penalty penalty{randomTerm(random_), random_.oneOf({-1, 0, 0, 0, 1, 1, 2}), {}};
        for (int count = random_.oneOf({0, 0, 1, 2}); count > 0; --count) {
            penalty.terms.push_back(randomTerm(random_));
        }
        return penalty;
    }

    void addWeakConstraint() { program_.weakConstraints.push_back({randomPenalty(), mostlyPlainBody()}); }

    void addShows() {
        if (random_.percent(70)) {
            program_.shownSignatures = random_.sample(program_.atoms, random_.between(0, 3));
        }
        for (int count = random_.between(0, 3); count > 0; --count) {
            program_.shownTerms.push_back({randomTerm(random_), random_.percent(10) ? Body{} : mostlyPlainBody()});
        }
    }

    Random& random_;

    // Drawn for each program, so that a feature is also tested without the others.
    int aggregateChance_;
    int conditionChance_;
    int disjunctionChance_;

    Program program_;
    Atoms all_;
    Atoms derived_; ///< Those that may stand in the head of a random rule.
};

} // namespace

Program randomProgram(Random& random) {
    return Generator{random}.draw();
}

} // namespace dlpa::oracle::core2
