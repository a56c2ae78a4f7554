#include "grounder/session/session.hpp"

#include "common/base/checksum.hpp"
#include "common/base/formatted.hpp"
#include "common/base/version.hpp"
#include "grounder/analyse/checks.hpp"
#include "grounder/analyse/limits.hpp"
#include "grounder/analyse/misspelt_constants.hpp"
#include "grounder/analyse/misspelt_variables.hpp"
#include "grounder/analyse/safety.hpp"
#include "grounder/instantiate/instantiate.hpp"
#include "grounder/parse/loader.hpp"
#include "grounder/rewrite/magic_sets.hpp"
#include "grounder/rewrite/passes.hpp"
#include "grounder/syntax/evaluator.hpp"

namespace dlpa::grounder {
namespace {

Header::InputFile describe(const std::string& name, std::string_view content) {
    return {name, content.size(), Checksum::of(content)};
}

void rewrite(Program& program, const std::vector<Table>& tables) {
    warnOfMisspeltVariables(program);
    ConstantSpelling spelling{program};
    substituteConstants(program);
    // Only now, since a cell is data even if a #const has its name.
    for (const Table& table : tables) {
        addFacts(table, program);
    }
    std::move(spelling).check();
    warnOfGlobalsInTuples(program);
    expandPools(program);
    settleUndefinedChains(program);
    lowerHeads(program);
    lowerAggregates(program);
    splitChains(program);
    projectAnonymousVariables(program);
    addConsistencyConstraints(program);
    flattenTerms(program);
    numberVariables(program);
}

Dependencies analyse(Program& program) {
    std::vector<Diagnostic> errors;
    Dependencies dependencies = analyseDependencies(program, errors);
    ensureSafety(program, dependencies, errors);
    checkExternals(program, dependencies, errors);
    program.files.rejectAny(std::move(errors));
    warnOfUndefinedPredicates(program);
    return dependencies;
}

} // namespace

Header describeRequest(const std::vector<SourceFile>& files, const Options& options) {
    Header header{formatted("dlpa-ground {}", releaseVersion()), "", {}, {}};
    if (options.dialect) {
        header.options.push_back(formatted("--dialect={}", nameOf(*options.dialect)));
    }
    if (!options.magicSets) {
        header.options.emplace_back("--no-magic");
    }
    if (options.maxInt) {
        header.options.push_back(formatted("--maxint={}", *options.maxInt));
    }
    for (const std::string& constant : options.constants) {
        header.options.push_back("--const=" + constant);
    }
    for (const SourceFile& file : files) {
        header.inputs.push_back(describe(file.name, file.text));
    }
    for (const Table& table : options.tables) {
        header.options.push_back(table.request.spelling());
        header.inputs.push_back(describe(table.request.path, table.content));
    }
    return header;
}

Statistics ground(std::vector<SourceFile> files, const Options& options, SymbolTable& symbols, ProgramSink& sink) {
    Header header = describeRequest(files, options);
    Program program{symbols, options.warnings};
    program.maxInt = options.maxInt;
    program.evidence = {options.dialect, options.maxInt.has_value(), false};
    Included included = loadSources(std::move(files), options.constants, program);
    std::ranges::move(included.files, std::back_inserter(header.inputs));
    if (options.includes != nullptr) {
        *options.includes = std::move(included.requests);
    }
    header.dialect = nameOf(program.dialect());
    try {
        checkLimits(program);
        rewrite(program, options.tables);
        Dependencies dependencies = analyse(program);
        if (options.magicSets && restrictToQuery(program, dependencies)) {
            std::vector<Diagnostic> none;
            dependencies = analyseDependencies(program, none);
            header.onlyForQuery = true;
        }
        program.warnings.rejectIfErrors(); // before grounding, which a mistake can make endless
        Profile unwatched{false};
        sink.begin(header);
        const Statistics statistics =
            instantiate(program, dependencies, sink, options.profile != nullptr ? *options.profile : unwatched,
                        options.threads, options.magnification);
        program.warnings.rejectIfErrors();
        sink.finish();
        return statistics;
    } catch (const InstanceError& error) {
        throw program.files.error(error.diagnostic);
    }
}

} // namespace dlpa::grounder
