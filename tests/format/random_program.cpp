#include "tests/format/random_program.hpp"

#include "common/formats/dlpg/writer.hpp"
#include "tests/oracle/random.hpp"

#include <algorithm>

namespace dlpa::test {
namespace {

class Generator {
public:
    Generator(std::uint64_t seed, SymbolTable& symbols, ProgramSink& sink)
        : random_{seed}, symbols_{symbols}, sink_{sink} {}

    void run() {
        sink_.begin({"random", "core2", {}, {}});
        const PredicateId predicate = sink_.addPredicate({"p", 1});
        for (int number = 1, last = random_.between(2, 6); number <= last; ++number) {
            atoms_.push_back(sink_.addAtoms(predicate, {1, std::array{Symbol::small(number)}}));
        }
        repeat(random_.between(0, 4), &Generator::addAggregate);
        repeat(random_.between(2, 8), &Generator::addRule);
        repeat(random_.percent(25) ? random_.between(1, 4) : 0, &Generator::addWeakConstraint);
        sink_.finish();
    }

private:
    void repeat(int count, void (Generator::*add)()) {
        for (; count > 0; --count) {
            (this->*add)();
        }
    }

    Symbol term() {
        if (random_.percent(90)) {
            return Symbol::small(random_.between(-3, 4));
        }
        return random_.oneOf({Symbol::infimum(), symbols_.constant("c"), symbols_.string("s"), Symbol::supremum()});
    }

    GroundLiteral literal(int percentAggregates) {
        if (random_.percent(4)) {
            return alwaysTrue.negatedIf(random_.percent(30));
        }
        const bool aggregate = !aggregates_.empty() && random_.percent(percentAggregates);
        return GroundLiteral{random_.pick(aggregate ? aggregates_ : atoms_), random_.percent(20)};
    }

    std::vector<GroundLiteral> body() {
        std::vector<GroundLiteral> literals(random_.oneOf({0, 1, 1, 1, 1, 2, 2, 3}));
        std::ranges::generate(literals, [&] { return literal(55); });
        return literals;
    }

    void addAggregate() {
        if (sets_.empty() || random_.percent(70)) {
            std::vector<Element> elements(random_.oneOf({0, 1, 2, 2, 3, 3, 4, 5}));
            std::ranges::generate(elements, [&] { return Element{literal(20), term()}; });
            sets_.push_back(sink_.addSet(elements));
        }
        Aggregate aggregate{static_cast<AggregateFunction>(random_.below(aggregateFunctionNames.size())), sets_.back()};
        aggregate.lower = random_.percent(65) ? term() : Symbol::infimum();
        aggregate.upper = random_.percent(55) ? term() : Symbol::supremum();
        if (symbols_.less(aggregate.upper, aggregate.lower) && random_.percent(90)) {
            aggregate.upper = aggregate.lower;
        }
        aggregate.outside = random_.percent(35);
        aggregates_.push_back(sink_.addAggregate(aggregate));
    }

    void addRule() {
        const HeadKind kind = random_.percent(25) ? HeadKind::Choice : HeadKind::Disjunction;
        std::vector<AtomId> head(random_.percent(5) ? 0 : random_.oneOf({1, 1, 1, 1, 2, 2, 3}));
        std::ranges::generate(head, [&] { return random_.pick(atoms_); });
        sink_.addRule({{}, kind, head, body()});
    }

    void addWeakConstraint() { sink_.addWeakConstraint({{}, random_.between(-1, 4), random_.between(-1, 1), body()}); }

    oracle::Random random_;
    SymbolTable& symbols_;
    ProgramSink& sink_;
    std::vector<AtomId> atoms_;
    std::vector<AtomId> aggregates_;
    std::vector<SetId> sets_;
};

} // namespace

void writeRandomProgram(std::uint64_t seed, SymbolTable& symbols, ProgramSink& sink) {
    Generator{seed, symbols, sink}.run();
}

std::string randomFile(std::uint64_t seed) {
    SymbolTable symbols;
    StringOutput output;
    dlpg::Writer writer{symbols, output};
    writeRandomProgram(seed, symbols, writer);
    return output.content();
}

} // namespace dlpa::test
