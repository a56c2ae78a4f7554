#include "grounder/grounder.hpp"

#include "common/checksum.hpp"
#include "common/tool.hpp"
#include "grounder/analyse/checks.hpp"
#include "grounder/analyse/limits.hpp"
#include "grounder/analyse/safety.hpp"
#include "grounder/instantiate/instantiate.hpp"
#include "grounder/parse/loader.hpp"
#include "grounder/rewrite/magic_sets.hpp"
#include "grounder/rewrite/passes.hpp"
#include "grounder/syntax/evaluator.hpp"

#include <fmt/core.h>

namespace dlpa::grounder {
namespace {

Header::InputFile describe(const SourceFile& file) {
    return {file.name, file.text.size(), Checksum::of(file.text)};
}

void rewrite(Program& program) {
    substituteConstants(program);
    warnOfGlobalsInTuples(program);
    expandPools(program);
    lowerHeads(program);
    lowerAggregates(program);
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
    Header header{fmt::format("dlpa-ground {}", releaseVersion()), "", {}, {}};
    if (options.dialect) {
        header.options.push_back(fmt::format("--dialect={}", nameOf(*options.dialect)));
    }
    if (!options.magicSets) {
        header.options.emplace_back("--no-magic");
    }
    if (options.maxInt) {
        header.options.push_back(fmt::format("--maxint={}", *options.maxInt));
    }
    for (const std::string& constant : options.constants) {
        header.options.push_back("--const=" + constant);
    }
    for (const SourceFile& file : files) {
        header.inputs.push_back(describe(file));
    }
    return header;
}

Statistics ground(std::vector<SourceFile> files, const Options& options, SymbolTable& symbols, ProgramSink& sink) {
    Header header = describeRequest(files, options);
    Program program{symbols, options.warnings};
    program.maxInt = options.maxInt;
    program.evidence = {options.dialect, options.maxInt.has_value(), false};
    for (const std::uint32_t included : loadSources(std::move(files), options.constants, program)) {
        header.inputs.push_back(describe(program.files[included]));
    }
    header.dialect = nameOf(program.dialect());
    try {
        checkLimits(program);
        rewrite(program);
        Dependencies dependencies = analyse(program);
        if (options.magicSets && restrictToQuery(program, dependencies)) {
            std::vector<Diagnostic> none;
            dependencies = analyseDependencies(program, none);
            header.onlyForQuery = true;
        }
        Profile unwatched{false};
        sink.begin(header);
        const Statistics statistics = instantiate(program, dependencies, sink,
                                                  options.profile != nullptr ? *options.profile : unwatched, options);
        sink.finish();
        return statistics;
    } catch (const InstanceError& error) {
        throw program.files.error(error.diagnostic);
    }
}

} // namespace dlpa::grounder
