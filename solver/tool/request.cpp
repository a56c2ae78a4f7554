#include "solver/tool/request.hpp"

#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"
#include "solver/query/vocabulary.hpp"

#include <charconv>

namespace dlpa::solver {
namespace {

/// Reads a list such as "5@2,0@1".
bool parseCostBounds(std::string_view text, std::vector<Cost>& bounds) {
    const auto number = [&](Integer& value) {
        text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
        const auto [stop, error] = std::from_chars(text.begin(), text.end(), value);
        text = {stop, text.end()};
        return error == std::errc{};
    };
    const auto skip = [&](char separator) {
        const bool found = text.starts_with(separator);
        text.remove_prefix(found ? 1 : 0);
        return found;
    };
    do {
        Cost& bound = bounds.emplace_back();
        if (!number(bound.weight) || !skip('@') || !number(bound.level)) {
            return false;
        }
    } while (skip(','));
    return text.empty();
}

std::string spelling(const PredicatePattern& pattern) {
    return (pattern.negated == false ? "+" : "") + pattern.description();
}

} // namespace

void Request::declare(CommandLine& line) {
    line.naturalNumber("-n,--models", "N", answerLimit_, "Print at most N answer sets; 0 for all (default 1)");
    line.predicates("--filter", options_.selection.filter, "Print only these predicates");
    line.flag("--no-facts", noFacts_, "Leave out the facts of the input");
    line.flag("--brave", brave_, "Print the atoms that are in some answer set");
    line.flag("--cautious", cautious_, "Print the atoms that are in every answer set");
    line.flag("--project", options_.project,
              "Count answer sets as one if they agree on #project, or else on what is shown");
    line.text("--query", "'p(X), not q(X)'", query_,
              "Print the substitutions under which this holds (default --cautious)");
    line.texts("--assume", "'a, not b'", assumptions_,
               "Keep only the answer sets in which this holds; it sets an external atom");
    line.texts("--cost-bound", "W@L,...", costBounds_,
               "Keep the answer sets that cost at most W at level L, optimal or not");
    line.flag("--improving", options_.improving, "Also print each better answer set on the way to the optimum");
    line.flag("--verify", options_.verify, "Check each answer set and its cost against the definition");
    line.naturalNumber("--seed", "N", seed_, "Search in another order (default 0)");
    line.texts("--tune", "NAME=VALUE", tunings_, "Set one of the values that steer search; --tune list lists them");
}

void Request::check(const CommandLine& line) {
    options_.answerLimit = answerLimit_.value_or(1);
    options_.search.seed = seed_.value_or(0);
    options_.selection.inputFacts = !noFacts_;
    if (brave_ && cautious_) {
        line.reject("--brave and --cautious exclude each other");
    }
    if (brave_ || cautious_) {
        options_.mode = brave_ ? Mode::Brave : Mode::Cautious;
    }
    for (const std::string& setting : tunings_) {
        if (setting == "list") {
            printAndExit(Tuning::table());
        }
        if (const std::optional<std::string> fault = options_.search.tuning.set(setting)) {
            line.reject(formatted("--tune: {}; --tune list lists the values", *fault));
        }
    }
    for (const std::string& bounds : costBounds_) {
        if (!parseCostBounds(bounds, options_.costBounds)) {
            line.reject(formatted("--cost-bound: '{}' is not a list such as 5@2,0@1", printable(bounds)));
        }
    }
}

void Request::resolve(GroundProgram& program, WarningOptions warningOptions) {
    const bool onlyForQuery = program.header().onlyForQuery;
    if (onlyForQuery && (!program.query() || !query_.empty() || !assumptions_.empty())) {
        throw Failure{"dlpa-solve",
                      "this program was ground only as far as its own query needs, so it cannot answer anything else",
                      "ground it again with --no-magic"};
    }
    WarningReporter warnings{std::move(warningOptions)};
    const Vocabulary vocabulary{program};
    vocabulary.checkFilter(options_.selection.filter, warnings);
    if (!query_.empty()) {
        const ParsedQuery query = parseQuery(query_, "--query", program.symbols());
        options_.question = askedQuestion(query_, query, program);
        vocabulary.checkQuery(query, warnings);
    } else if (onlyForQuery || options_.mode != Mode::AnswerSets || !answerLimit_) {
        options_.question = storedQuestion(program);
    }
    if (options_.question && options_.mode == Mode::AnswerSets) {
        options_.mode = Mode::Cautious;
    }
    options_.assumptions.clear();
    for (const std::string& assumed : assumptions_) {
        std::ranges::move(assumptionsIn(assumed, program, vocabulary), std::back_inserter(options_.assumptions));
    }
    warnings.rejectIfErrors("dlpa-solve");
}

void Request::resolveStep(GroundProgram& program) {
    if (!query_.empty() || !assumptions_.empty()) {
        resolve(program);
    }
}

std::vector<std::string> Request::words() const {
    std::vector<std::string> words;
    const auto add = [&](bool given, std::string word) {
        if (given) {
            words.push_back(std::move(word));
        }
    };
    add(answerLimit_.has_value(), formatted("--models={}", options_.answerLimit));
    add(noFacts_, "--no-facts");
    add(brave_, "--brave");
    add(cautious_, "--cautious");
    add(options_.project, "--project");
    add(options_.verify, "--verify");
    add(!query_.empty(), "--query=" + query_);
    add(options_.search.seed != 0, formatted("--seed={}", options_.search.seed));
    for (const PredicatePattern& pattern : options_.selection.filter) {
        words.push_back("--filter=" + spelling(pattern));
    }
    for (const std::string& assumed : assumptions_) {
        add(!assumed.empty(), "--assume=" + assumed);
    }
    for (const std::string& setting : tunings_) {
        words.push_back("--tune=" + setting);
    }
    for (const auto [level, weight] : options_.costBounds) {
        words.push_back(formatted("--cost-bound={}@{}", weight, level));
    }
    return words;
}

} // namespace dlpa::solver
