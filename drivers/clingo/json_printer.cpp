#include "drivers/clingo/json_writer.hpp"
#include "drivers/clingo/printer.hpp"

#include <cmath>

namespace dlpa::clingo {
namespace {

class JsonPrinter final : public Printer {
public:
    JsonPrinter(const Style& style, Output& output) : style_{style}, output_{output} {}

    void beginRun(const std::string& banner, std::span<const std::string> files) override {
        json_.openObject();
        string("Solver", banner);
        strings("Input", files, ",");
        json_.openArray("Call");
        pass();
    }

    void beginCall(std::uint64_t /*number*/, double time) override {
        json_.closeTo(inCalls);
        json_.openObject();
        seconds("Start", time);
        pass();
    }

    void witness(const Witness& witness) override {
        if (json_.depth() == inCall) {
            json_.openArray("Witnesses");
        }
        json_.openObject();
        seconds("Time", witness.time);
        if (witness.atoms) {
            strings("Value", *witness.atoms, ", ");
        }
        if (witness.consequences) {
            consequences(*witness.consequences);
        }
        if (!witness.costs.empty()) {
            costs("Costs", witness.costs);
        }
        json_.close();
        pass();
    }

    /// The call stays open, since the last one can get its summary later.
    void endCall(double time) override {
        json_.closeTo(inCall);
        seconds("Stop", time);
        pass();
    }

    void summary(const Outcome& outcome, Scope scope) override {
        json_.closeTo(scope == Scope::Run ? inRun : inCall);
        string("Result", wordsFor(outcome.verdict()));
        if (style_.verbosity > 0) {
            details(outcome, scope);
        }
        if (style_.statistics && outcome.figures) {
            statistics(*outcome.figures, outcome.userStatistics);
        }
        if (scope == Scope::Run) {
            json_.closeTo(0);
            json_.text() += '\n';
        }
        pass();
    }

private:
    // Depths in the document.
    static constexpr std::size_t inRun = 1;
    static constexpr std::size_t inCalls = 2;
    static constexpr std::size_t inCall = 3;

    void pass() {
        output_.write(json_.text());
        json_.text().clear();
    }

    void string(std::string_view key, std::string_view value) { appendJsonString(value, json_.member(key)); }
    void number(std::string_view key, std::uint64_t value) { appendNumber(value, json_.member(key)); }
    void seconds(std::string_view key, double value) { appendSeconds(value, json_.member(key)); }

    template <class String>
    void strings(std::string_view key, std::span<const String> values, std::string_view separator) {
        std::string& row = json_.openRow(key);
        for (const String& value : values) {
            row += &value == values.data() ? "" : separator;
            appendJsonString(value, row);
        }
        json_.close();
    }

    void costs(std::string_view key, std::span<const solver::Cost> values) {
        appendCosts(values, ", ", json_.openRow(key));
        json_.close();
    }

    void consequences(Estimate estimate) {
        json_.openObject("Consequences");
        number("True", estimate.least);
        number("Open", estimate.most - estimate.least);
        json_.close();
    }

    void details(const Outcome& outcome, Scope scope) {
        if (outcome.signal != 0) {
            number(outcome.interruptionName(), 1);
        }
        models(outcome);
        if (outcome.hasGap()) {
            json_.openObject("Bounds");
            costs("Lower", outcome.lowerBounds);
            costs("Upper", outcome.costs);
            json_.close();
        }
        if (scope == Scope::Run) {
            number("Calls", outcome.calls);
        }
        json_.openObject("Time");
        seconds("Total", outcome.times.total);
        seconds("Solve", outcome.times.solving);
        seconds("Model", outcome.times.toFirstModel);
        seconds("Unsat", outcome.times.afterLastModel);
        seconds("CPU", outcome.times.processor);
        json_.close();
        if (outcome.threads > 1) {
            number("Threads", outcome.threads);
        }
    }

    void models(const Outcome& outcome) {
        json_.openObject("Models");
        number("Number", outcome.models);
        string("More", outcome.isComplete ? "no" : "yes");
        if (outcome.hasConsequences()) {
            string(outcome.reasoningName(), outcome.isComplete ? "yes" : "unknown");
            consequences(outcome.consequences);
        }
        if (outcome.hasModel && outcome.goal.optimises) {
            string("Optimum", outcome.hasOptimum() ? "yes" : "unknown");
            number("Optimal", outcome.optimalModels);
            costs("Costs", outcome.costs);
        }
        json_.close();
    }

    void statistics(const Figures& figures, std::span<const UserStatistic> added) {
        json_.openObject("Stats");
        json_.openObject("Core");
        number("Choices", figures.search.decisions);
        number("Conflicts", figures.search.conflicts);
        number("Restarts", figures.search.restarts);
        json_.close();

        json_.openObject("LP");
        json_.openObject("Rules");
        number("Original", figures.rules);
        json_.close();
        number("Atoms", figures.atoms);
        string("Tight", figures.loops == 0 ? "yes" : "no");
        if (figures.loops > 0) {
            number("SCCs", figures.loops);
            number("NonHcfs", figures.loopsWithHeadCycles);
        }
        json_.close();

        json_.openObject("Problem");
        number("Variables", figures.variables);
        number("Eliminated", figures.search.eliminated);
        json_.close();
        std::ranges::for_each(added, [&](const UserStatistic& statistic) { userStatistic(statistic); });
        json_.close();
    }

    void userStatistic(const UserStatistic& statistic) {
        if (statistic.kind == UserStatistic::Kind::Number) {
            json_.member(statistic.name) += std::isfinite(statistic.value) ? spelled(statistic.value) : "null";
            return;
        }
        statistic.kind == UserStatistic::Kind::Map ? json_.openObject(statistic.name) : json_.openArray(statistic.name);
        std::ranges::for_each(statistic.parts, [&](const UserStatistic& part) { userStatistic(part); });
        json_.close();
    }

    const Style& style_;
    Output& output_;
    JsonWriter json_;
};

} // namespace

std::unique_ptr<Printer> makeJsonPrinter(const Style& style, Output& output) {
    return std::make_unique<JsonPrinter>(style, output);
}

} // namespace dlpa::clingo
