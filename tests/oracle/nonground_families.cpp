// Programs with variables: facts, then layers of predicates that are each defined by a few rules.
//
// Sets range only over finished layers, which makes the program aggregate-stratified. The classic shapes of recursion
// and guessing are planted, because chance seldom finds them.

#include "tests/oracle/body_builder.hpp"
#include "tests/oracle/families.hpp"
#include "tests/oracle/random_parts.hpp"
#include "tests/oracle/vocabulary.hpp"

#include <algorithm>
#include <utility>

namespace dlpa::oracle {
namespace {

Atom atomOver(const Signature& signature, std::initializer_list<Variable> variables) {
    Atom atom{signature.predicate, {}};
    for (const Variable variable : variables) {
        atom.arguments.push_back(variableTerm(variable));
    }
    return atom;
}

/// The type that takes the values of both columns.
Type commonType(const Signature& edges) {
    return edges.columns[0] == edges.columns[1] ? edges.columns[0] : Type::Any;
}

constexpr Variable x = 0;
constexpr Variable y = 1;
constexpr Variable z = 2;

class NongroundProgramBuilder {
public:
    explicit NongroundProgramBuilder(Random& random) : random_{random}, vocabulary_{random, program_} {}

    /// A unary and a binary predicate, which the planted shapes rely on, and perhaps a third.
    void addFacts(int largestCount) {
        finished_.push_back(vocabulary_.addPredicate(vocabulary_.randomColumns(1), true));
        finished_.push_back(vocabulary_.addPredicate(vocabulary_.randomColumns(2), true));
        if (random_.percent(40)) {
            const int arity = random_.oneOf({0, 1, 1, 2, 3, 3});
            finished_.push_back(vocabulary_.addPredicate(vocabulary_.randomColumns(arity), true));
        }
        for (const Signature& signature : finished_) {
            if (signature.columns.size() == 1 && random_.percent(40)) {
                addRange(signature);
            } else {
                addFactsFor(signature, random_.between(largestCount / 2 + 1, largestCount));
            }
        }
    }

    void addDerivedLayer() {
        if (random_.percent(18)) {
            addClosure();
            return;
        }
        std::vector<Signature> layer{newPredicate()};
        if (random_.percent(25)) {
            layer.push_back(newPredicate());
        }
        for (const Signature& head : layer) {
            addRule(head, layer, false);
            if (random_.percent(guessed_ ? 10 : 20)) {
                addFactsFor(head, 1);
            }
        }
        for (int count = random_.oneOf({0, 0, 1, 1, 2}); count > 0; --count) {
            const Signature& head = random_.pick(layer);
            addRule(head, layer, random_.percent(65));
        }
        finished_.insert(finished_.end(), layer.begin(), layer.end());
    }

    void addGuess() {
        guessed_ = true;
        if (random_.percent(18)) {
            addGuessAlongEdges();
        } else {
            addGuessOfSubset();
        }
    }

    /// Ends the program with integrity constraints and, sometimes, weak ones.
    Program finish(int constraintCount, int weakChance) && {
        for (int count = constraintCount; count > 0; --count) {
            BodyBuilder body = startBody(false);
            addLiterals(body, random_.between(1, 2));
            program_.rules.push_back({{}, std::move(body).literals()});
        }
        for (int count = random_.percent(weakChance) ? random_.between(1, 3) : 0; count > 0; --count) {
            addWeakConstraint();
        }
        return std::move(program_);
    }

private:
    void add(std::vector<Atom> head, std::vector<Literal> body) {
        program_.rules.push_back({std::move(head), std::move(body)});
    }

    void addFactsFor(const Signature& signature, int count) {
        for (; count > 0; --count) {
            Atom fact{signature.predicate, {}};
            for (const Type column : signature.columns) {
                fact.arguments.push_back(vocabulary_.randomValue(column));
            }
            add({std::move(fact)}, {});
        }
    }

    void addRange(const Signature& signature) {
        const auto end = [&](Integer integer) {
            const Term term = vocabulary_.spell(integer);
            return term.alias == "#maxint" ? valueTerm(integer) : term; // Classic DLV knows only #const there.
        };
        const int first = random_.between(0, 2);
        const int last = random_.percent(4) ? 1 : first + random_.between(1, 2);
        program_.ranges.push_back({signature.predicate, end(first), end(last)});
    }

    Signature newPredicate() {
        if (random_.percent(8)) {
            return vocabulary_.addOpposite(random_.pick(finished_), !guessed_);
        }
        const int arity = guessed_ ? random_.oneOf({0, 1, 1, 1, 2, 2}) : random_.oneOf({0, 1, 1, 1, 2, 2, 2, 3});
        return vocabulary_.addPredicate(vocabulary_.randomColumns(arity), !guessed_);
    }

    /// Prefers late predicates, so that layers build on each other.
    const Signature& finishedPredicate() {
        const std::size_t index = random_.below(finished_.size());
        return finished_[std::max(index, random_.below(finished_.size()))];
    }

    Signature binaryPredicate() {
        std::vector<Signature> binary = finished_;
        std::erase_if(binary, [](const Signature& signature) { return signature.columns.size() != 2; });
        return random_.percent(60) ? binary.back() : random_.pick(binary);
    }

    BodyBuilder startBody(bool recursive) {
        BodyBuilder body{random_, vocabulary_, finished_, recursive};
        for (int count = random_.oneOf({0, 1, 1, 1, 1, 1, 1, 2, 2, 3}) - (recursive ? 1 : 0); count > 0; --count) {
            body.addPositive(finishedPredicate());
        }
        return body;
    }

    void addLiterals(BodyBuilder& body, int count) {
        for (count = std::max(count, body.literals().empty() ? 1 : 0); count > 0; --count) {
            const int share = random_.between(0, 99);
            if (share < 15) {
                body.addNegative(finishedPredicate());
            } else if (share < 30) {
                body.addComparison();
            } else if (share < (guessed_ ? 45 : 62)) {
                body.addArithmetic();
            } else if (share < (guessed_ ? 55 : 84)) {
                body.addAssignment();
            } else {
                body.addAggregate();
            }
        }
    }

    /// Once there is a guess, rules may also be disjunctive and negate their own layer.
    void addRule(const Signature& signature, const std::vector<Signature>& layer, bool recursive) {
        BodyBuilder body = startBody(recursive);
        for (int count = recursive ? random_.oneOf({1, 1, 1, 2}) : 0; count > 0; --count) {
            body.addPositive(random_.pick(layer));
        }
        addLiterals(body, random_.oneOf({0, 1, 1, 1, 2, 2, 3}));
        if (guessed_ && random_.percent(12)) {
            body.addNegative(random_.pick(layer));
        }
        std::vector<Atom> head{body.boundAtom(signature)};
        if (guessed_ && random_.percent(15)) {
            head.push_back(body.boundAtom(random_.pick(layer)));
        }
        add(std::move(head), std::move(body).literals());
    }

    /// Reachability from one node, or the transitive closure by linear or non-linear recursion.
    void addClosure() {
        const Signature edge = binaryPredicate();
        const Type node = commonType(edge);
        if (random_.percent(guessed_ ? 55 : 25)) {
            const Signature reached = vocabulary_.addPredicate({node}, !guessed_);
            addFactsFor(reached, 1);
            add({atomOver(reached, {y})}, {{atomOver(reached, {x})}, {atomOver(edge, {x, y})}});
            finished_.push_back(reached);
            return;
        }
        const Signature path = vocabulary_.addPredicate({node, node}, !guessed_);
        const int shape = random_.between(0, 2);
        add({atomOver(path, {x, y})}, {{atomOver(edge, {x, y})}});
        add({atomOver(path, {x, z})},
            {{atomOver(shape == 0 ? edge : path, {x, y})}, {atomOver(shape == 1 ? edge : path, {y, z})}});
        finished_.push_back(path);
    }

    /// A vertex cover, or the winning positions of a game.
    void addGuessAlongEdges() {
        const Signature edge = binaryPredicate();
        const Signature chosen = vocabulary_.addPredicate({commonType(edge)}, false);
        if (random_.percent(55)) {
            add({atomOver(chosen, {x}), atomOver(chosen, {y})}, {{atomOver(edge, {x, y})}});
        } else {
            const Literal differ{Comparison{variableTerm(x), Relation::Unequal, variableTerm(y)}};
            add({atomOver(chosen, {x})}, {{atomOver(edge, {x, y})}, differ, {atomOver(chosen, {y}), true}});
            add({atomOver(chosen, {y})}, {{atomOver(edge, {x, y})}, differ, {atomOver(chosen, {x}), true}});
        }
        finished_.push_back(chosen);
    }

    /// `in(X) v out(X) :- body.`, or the same by negation.
    void addGuessOfSubset() {
        const Signature in = vocabulary_.addPredicate(vocabulary_.randomColumns(random_.oneOf({1, 1, 2})), false);
        const Signature out =
            random_.percent(30) ? vocabulary_.addOpposite(in, false) : vocabulary_.addPredicate(in.columns, false);
        BodyBuilder body{random_, vocabulary_, finished_, false};
        body.addPositive(in.columns.size() == 2 ? binaryPredicate() : random_.pick(finished_));
        addLiterals(body, random_.percent(25) ? 1 : 0);
        const Atom taken = body.boundAtom(in);
        const Atom left = random_.percent(88) ? Atom{out.predicate, taken.arguments} : body.boundAtom(out);
        if (random_.percent(65)) {
            add({taken, left}, body.literals());
        } else {
            add({taken}, body.literals());
            program_.rules.back().body.push_back({left, true});
            add({left}, body.literals());
            program_.rules.back().body.push_back({taken, true});
        }
        if (random_.percent(10)) {
            addFactsFor(in, 1);
        }
        const std::vector<Signature> layer{out, in};
        if (random_.percent(20)) {
            addRule(random_.pick(layer), layer, true);
        }
        finished_.insert(finished_.end(), layer.begin(), layer.end());
    }

    void addWeakConstraint() {
        BodyBuilder body = startBody(false);
        addLiterals(body, random_.oneOf({0, 0, 1, 1, 2}));
        const auto weight = [&] {
            return random_.percent(55) ? body.boundTerm(Type::Number) : vocabulary_.spell(random_.between(0, 4));
        };
        const auto level = [&] {
            const Term term = body.boundTerm(Type::Number);
            return term.variable && random_.percent(35) ? term : vocabulary_.spell(random_.between(1, 3));
        };
        const Penalty penalty = randomPenalty(random_, weight, level);
        program_.rules.push_back({{}, std::move(body).literals(), penalty});
        if (random_.percent(5)) {
            program_.rules.push_back(program_.rules.back()); // Each copy pays.
        }
    }

    Random& random_;
    Program program_;
    Vocabulary vocabulary_;
    std::vector<Signature> finished_;
    bool guessed_ = false;
};

} // namespace

Program deterministicProgram(Random& random) {
    NongroundProgramBuilder builder{random};
    builder.addFacts(8);
    for (int count = random.between(2, 4); count > 0; --count) {
        builder.addDerivedLayer();
    }
    return std::move(builder).finish(random.percent(12) ? 1 : 0, 15);
}

Program guessAndCheckProgram(Random& random) {
    NongroundProgramBuilder builder{random};
    builder.addFacts(5);
    if (random.percent(25)) {
        builder.addDerivedLayer();
    }
    builder.addGuess();
    const int layers = random.oneOf({0, 1, 1, 1, 2, 2});
    for (int count = layers; count > 0; --count) {
        builder.addDerivedLayer();
    }
    return std::move(builder).finish(layers == 0 ? random.between(1, 2) : random.oneOf({0, 0, 1}), 35);
}

} // namespace dlpa::oracle
