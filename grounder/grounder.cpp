#include "grounder/grounder.hpp"

#include "common/checksum.hpp"
#include "common/tool.hpp"
#include "grounder/analyse/safety.hpp"
#include "grounder/instantiate/instantiate.hpp"
#include "grounder/parse/parser.hpp"
#include "grounder/rewrite/passes.hpp"
#include "grounder/syntax/evaluator.hpp"

#include <fmt/core.h>

namespace dlpa::grounder {
namespace {

void rewrite(Program& program) {
    substituteConstants(program);
    addConsistencyConstraints(program);
    flattenTerms(program);
    numberVariables(program);
}

Dependencies analyse(Program& program) {
    std::vector<Diagnostic> errors;
    Dependencies dependencies = analyseDependencies(program, errors);
    ensureSafety(program, dependencies, errors);
    program.files.rejectAny(std::move(errors));
    return dependencies;
}

} // namespace

Header describeRequest(const std::vector<SourceFile>& files, const Options& options) {
    Header header{fmt::format("dlpa-ground {}", releaseVersion()), "dlv", {}, {}};
    if (options.maxInt) {
        header.options.push_back(fmt::format("--maxint={}", *options.maxInt));
    }
    for (const std::string& constant : options.constants) {
        header.options.push_back("--const=" + constant);
    }
    for (const SourceFile& file : files) {
        header.inputs.push_back({file.name, file.text.size(), Checksum::of(file.text)});
    }
    return header;
}

Statistics ground(std::vector<SourceFile> files, const Options& options, SymbolTable& symbols, ProgramSink& sink) {
    const Header header = describeRequest(files, options);
    Program program{symbols};
    program.maxInt = options.maxInt;
    for (const std::string& constant : options.constants) {
        parseDefinition(constant, program);
    }
    for (SourceFile& file : files) {
        parseFile(std::move(file), program);
    }
    try {
        rewrite(program);
        const Dependencies dependencies = analyse(program);
        sink.begin(header);
        const Statistics statistics = instantiate(program, dependencies, sink);
        sink.finish();
        return statistics;
    } catch (const InstanceError& error) {
        throw program.files.error(error.diagnostic);
    }
}

} // namespace dlpa::grounder
