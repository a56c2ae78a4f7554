// Feeds damaged input to the parser and to every reader of ground programs. Each must accept it or throw Failure.
//
// A seed fixes the input, so a crash is found again with --first and --count.
#include "common/formats/export.hpp"
#include "common/formats/load.hpp"
#include "common/tool/command_line.hpp"
#include "common/tool/tool.hpp"
#include "tests/format/files.hpp"
#include "tests/format/random_program.hpp"
#include "tests/fuzz/corpus.hpp"
#include "tests/fuzz/mutation.hpp"
#include "tests/support/pipeline.hpp"
#include "tests/support/shell.hpp"

#include <fmt/format.h>

namespace dlpa::fuzz {
namespace {

enum class Target : std::uint8_t { Source, Container, Records, Json, Aspif, Smodels };
constexpr std::array<std::string_view, 6> targetNames{"source", "container", "records", "json", "aspif", "smodels"};

/// Stops the grounder before it instantiates, since a damaged program may have no end.
class StoppingSink final : public ProgramSink {
public:
    struct Stop {};

    void begin(const Header& /*header*/) override { throw Stop{}; }
    PredicateId addPredicate(const Predicate& /*predicate*/) override { throw Stop{}; }
    SourceId addSource(const Source& /*source*/) override { throw Stop{}; }
    void addFacts(PredicateId /*predicate*/, FactOrigin /*origin*/, Tuples /*arguments*/) override { throw Stop{}; }
    AtomId addAtoms(PredicateId /*predicate*/, Tuples /*arguments*/) override { throw Stop{}; }
    SetId addSet(std::span<const Element> /*elements*/) override { throw Stop{}; }
    AtomId addAggregate(const Aggregate& /*aggregate*/) override { throw Stop{}; }
    void addRule(const GroundRule& /*rule*/) override { throw Stop{}; }
    void addWeakConstraint(const WeakConstraint& /*constraint*/) override { throw Stop{}; }
    void addShownTerms(std::span<const ShownTerm> /*terms*/) override { throw Stop{}; }
    void addProjection(std::span<const AtomId> /*atoms*/) override { throw Stop{}; }
    void setQuery(const Query& /*query*/) override { throw Stop{}; }
    void finish() override { throw Stop{}; }
};

std::string validFile(oracle::Random& random) {
    if (random.percent(50)) {
        return test::randomFile(random.below(1000000));
    }
    const char* name = random.oneOf(
        {"costs", "edges", "example", "externals", "functions", "heuristics", "output", "small-blocks", "terms"});
    return test::projectFile(fmt::format("format-spec/golden/v1/{}.dlpg", name));
}

std::string validFileOrSteps(oracle::Random& random) {
    return random.percent(10) ? test::projectFile("format-spec/golden/v1/steps.dlpg") : validFile(random);
}

std::string validExport(std::string_view format, std::string_view otherwise, oracle::Random& random) {
    try {
        return random.percent(50) ? test::exported(test::load(validFile(random)), format) : std::string{otherwise};
    } catch (const Failure&) {
        return std::string{otherwise}; // the format cannot hold that program
    }
}

std::string jsonWithoutChecksum(oracle::Random& random) {
    const std::string json = test::exported(test::load(validFile(random)), "json");
    return json.substr(0, json.rfind(':')) + ":null}\n";
}

std::string damagedInput(Target target, oracle::Random& random) {
    switch (target) {
    case Target::Source: {
        std::string text{random.pick(programs)};
        text += random.percent(30) ? random.pick(programs) : "";
        return mutated(text, sourceWords, random);
    }
    case Target::Container: return mutated(validFileOrSteps(random), numbers, random);
    case Target::Records: return withMutatedRecords(validFileOrSteps(random), random);
    case Target::Json: return mutated(jsonWithoutChecksum(random), jsonWords, random);
    case Target::Aspif: return mutated(validExport("aspif", aspif, random), numbers, random);
    case Target::Smodels: break;
    }
    return mutated(validExport("smodels", smodels, random), numbers, random);
}

bool parses(const std::string& text) {
    // It would read whatever file the damage happens to name.
    if (text.find("#include") != std::string::npos) {
        return false;
    }
    try {
        SymbolTable symbols;
        StoppingSink sink;
        grounder::ground({{"fuzz.dl", text}}, {}, symbols, sink);
    } catch (const Failure&) {
        return false;
    } catch (const StoppingSink::Stop&) {
    }
    return true;
}

/// What an export writes must load again.
void checkExport(const std::string& program, std::string_view format) {
    Input input{"fuzz.ground", program};
    StringOutput output;
    try {
        exportSteps(*openProgram(input), format, output);
    } catch (const Failure&) {
        return;
    }
    if (const std::string error = format == "text" ? "" : test::loadingError(output.content()); !error.empty()) {
        throw std::logic_error{fmt::format("the export as {} does not load: {}", format, error)};
    }
}

bool loads(const std::string& bytes) {
    if (!test::loadingError(bytes).empty()) {
        return false;
    }
    const GroundProgram program = test::load(bytes);
    test::solveProgram(program, {});
    for (const std::string_view format : {"text", "json", "aspif", "smodels"}) {
        checkExport(bytes, format);
    }
    return true;
}

ExitStatus run(int argc, const char* const* argv) {
    std::optional<Integer> first = 0;
    std::optional<Integer> count = 10000;
    bool print = false;
    CommandLine line{"dlpa-fuzz", "Feeds damaged input to the parser and the readers.",
                     "  dlpa-fuzz --count 1000000\n"
                     "  dlpa-fuzz --first 1234 --count 1 --print > input"};
    line.naturalNumber("--first", "SEED", first, "The first seed (default 0)");
    line.naturalNumber("--count", "N", count, "The number of inputs (default 10000)");
    line.flag("--print", print, "Print the inputs instead of trying them");
    line.parse(argc, argv);

    std::array<Integer, targetNames.size()> accepted{};
    for (Integer seed = *first; seed - *first < *count; ++seed) {
        const std::size_t target = seed % targetNames.size();
        oracle::Random random{static_cast<std::uint64_t>(seed)};
        const std::string input = damagedInput(static_cast<Target>(target), random);
        if (print) {
            fmt::print("{}", input);
            continue;
        }
        try {
            accepted.at(target) +=
                (static_cast<Target>(target) == Target::Source ? parses(input) : loads(input)) ? 1 : 0;
        } catch (const std::exception& error) {
            throw Failure{fmt::format("seed {} ({})", seed, targetNames.at(target)), error.what()};
        }
    }
    for (std::size_t target = 0; target < targetNames.size() && !print; ++target) {
        fmt::print("{}: {} accepted\n", targetNames.at(target), accepted.at(target));
    }
    return ExitStatus::Finished;
}

} // namespace
} // namespace dlpa::fuzz

int main(int argc, char** argv) {
    return dlpa::runTool("dlpa-fuzz", [&] { return dlpa::fuzz::run(argc, argv); });
}
