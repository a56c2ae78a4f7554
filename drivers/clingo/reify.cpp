#include "drivers/clingo/reify.hpp"

#include "common/base/formatted.hpp"
#include "common/containers/graph.hpp"
#include "common/io/line_reader.hpp"

#include <map>

namespace dlpa::clingo {
namespace {

class Reifier {
public:
    Reifier(Input& aspif, Reification settings, Output& output) : lines_{aspif}, settings_{settings}, output_{output} {}

    void run() {
        lines_.next();
        if (lines_.rest().ends_with("incremental")) {
            output_.write("tag(incremental).\n");
        }
        while (!lines_.finished()) {
            readStatement();
        }
    }

private:
    enum Statement : std::uint8_t { End, Rule, Minimize, Project, Show, External, Assume, Heuristic, Edge };

    /// The weight of each member. Facts are a set, so a literal that occurs twice must get the sum.
    using Tuple = std::map<Integer, Integer>;

    struct Tuples {
        std::string_view predicate;
        bool isWeighted = false;
        std::map<Tuple, std::size_t> numbers{};
    };

    /// Fields are named before they are used, since arguments may be evaluated in any order.
    void readStatement() {
        const auto statement = static_cast<Statement>(lines_.integer(End, Edge));
        switch (statement) {
        case End: return endStep();
        case Rule: return readRule();
        case Minimize: {
            const Integer level = lines_.integer();
            return fact("minimize", formatted("{},{}", level, readNumbered(weightedLiterals_)));
        }
        case Project:
        case Assume:
            for (const auto& [member, weight] : read(false)) {
                fact(statement == Project ? "project" : "assume", std::to_string(member));
            }
            return;
        case Show: {
            const std::string_view text = lines_.countedText();
            return fact("output", formatted("{},{}", text, readNumbered(literals_)));
        }
        case External: {
            const Integer atom = lines_.integer();
            const std::array values{"free", "true", "false", "release"};
            return fact("external", formatted("{},{}", atom, values.at(lines_.integer())));
        }
        case Heuristic: {
            const std::array modifiers{"level", "sign", "factor", "init", "true", "false"};
            const auto [modifier, atom, bias, priority] =
                std::array{lines_.integer(), lines_.integer(), lines_.integer(), lines_.integer()};
            return fact("heuristic", formatted("{},{},{},{},{}", atom, modifiers.at(modifier), bias, priority,
                                               readNumbered(literals_)));
        }
        case Edge: {
            const auto [from, to] = std::array{lines_.integer(), lines_.integer()};
            return fact("edge", formatted("{},{},{}", from, to, readNumbered(literals_)));
        }
        }
    }

    void readRule() {
        const bool isChoice = lines_.integer() == 1;
        const Tuple head = read(false);
        const bool isSum = lines_.integer() == 1;
        const Integer bound = isSum ? lines_.integer() : 0;
        const Tuple body = read(isSum);
        const std::string headTerm = formatted("{}({})", isChoice ? "choice" : "disjunction", numberOf(head, atoms_));
        fact("rule", isSum ? formatted("{},sum({},{})", headTerm, numberOf(body, weightedLiterals_), bound)
                           : formatted("{},normal({})", headTerm, numberOf(body, literals_)));
        if (settings_.components) {
            for (const auto& atom : head) {
                std::for_each(body.upper_bound(0), body.end(),
                              [&](const auto& positive) { dependencies_.emplace_back(atom.first, positive.first); });
            }
        }
    }

    Tuple read(bool isWeighted) {
        Tuple tuple;
        for (std::size_t count = lines_.count(); count > 0; --count) {
            Integer& weight = tuple[lines_.integer()];
            weight += isWeighted ? lines_.integer() : 0;
        }
        return tuple;
    }

    std::size_t readNumbered(Tuples& tuples) { return numberOf(read(tuples.isWeighted), tuples); }

    /// A tuple is described when it first occurs.
    std::size_t numberOf(const Tuple& tuple, Tuples& tuples) {
        const auto [entry, isNew] = tuples.numbers.emplace(tuple, tuples.numbers.size());
        const std::size_t number = entry->second;
        if (isNew) {
            fact(tuples.predicate, std::to_string(number));
            for (const auto& [member, weight] : tuple) {
                fact(tuples.predicate, tuples.isWeighted ? formatted("{},{},{}", number, member, weight)
                                                         : formatted("{},{}", number, member));
            }
        }
        return number;
    }

    void endStep() {
        describeLoops();
        if (settings_.steps) {
            ++step_;
            std::ranges::for_each(std::array{&atoms_, &literals_, &weightedLiterals_},
                                  [](Tuples* tuples) { tuples->numbers.clear(); });
        }
    }

    /// No loop runs through two steps.
    void describeLoops() {
        std::uint32_t atomLimit = 0;
        for (const auto& [head, body] : dependencies_) {
            atomLimit = std::max({atomLimit, head + 1, body + 1});
        }
        const StrongComponents components =
            findStrongComponents(Graph::grouped(atomLimit, std::exchange(dependencies_, {})));
        std::vector<std::uint32_t> sizes(components.count);
        std::ranges::for_each(components.componentOf, [&](std::uint32_t component) { ++sizes[component]; });
        for (std::uint32_t atom = 0; atom < atomLimit; ++atom) {
            if (const std::uint32_t component = components.componentOf[atom]; sizes[component] > 1) {
                fact("scc", formatted("{},{}", earlierComponents_ + component, atom));
            }
        }
        earlierComponents_ += components.count;
    }

    void fact(std::string_view predicate, std::string_view arguments) {
        output_.write(settings_.steps ? formatted("{}({},{}).\n", predicate, arguments, step_)
                                      : formatted("{}({}).\n", predicate, arguments));
    }

    LineReader lines_;
    Reification settings_;
    Output& output_;
    Tuples atoms_{"atom_tuple"};
    Tuples literals_{"literal_tuple"};
    Tuples weightedLiterals_{"weighted_literal_tuple", true};
    Edges dependencies_;
    std::size_t earlierComponents_ = 0;
    std::size_t step_ = 0;
};

} // namespace

void reify(Input& aspif, Reification settings, Output& output) {
    Reifier{aspif, settings, output}.run();
}

} // namespace dlpa::clingo
