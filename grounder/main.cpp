#include "common/command_line.hpp"
#include "common/dlpg/writer.hpp"
#include "common/io/input.hpp"
#include "common/tool.hpp"
#include "grounder/grounder.hpp"

namespace dlpa::grounder {
namespace {

struct Arguments {
    std::vector<std::string> files;
    std::string output = "-";
    bool statistics = false;
    Options options;
};

Arguments readArguments(int argc, const char* const* argv) {
    Arguments arguments;
    CommandLine line{"dlpa-ground", "Grounds an answer set program.",
                     "  dlpa-ground encoding.dl data.dl | dlpa-solve\n"
                     "  dlpa-ground -N 100 -o program.dlpg program.dl"};
    line.files(arguments.files, "The parts of the program; none, or -, is standard input");
    line.text("-o,--output", "FILE", arguments.output, "Write to FILE, which is replaced only when complete");
    line.naturalNumber("-N,--maxint", "N", arguments.options.maxInt, "Let arithmetic and #int range over 0..N");
    line.texts("-c,--const", "NAME=TERM", arguments.options.constants, "Define a constant, overriding #const");
    line.flag("--stats", arguments.statistics, "Print the size of the ground program to standard error");
    line.parse(argc, argv);
    if (arguments.files.empty()) {
        arguments.files.emplace_back("-");
    }
    return arguments;
}

ExitStatus run(const Arguments& arguments) {
    std::vector<SourceFile> files;
    for (const std::string& path : arguments.files) {
        Input input{path};
        files.push_back({input.name(), input.takeRest()});
    }
    FileOutput output{arguments.output};
    SymbolTable symbols;
    dlpg::Writer writer{symbols, output};
    const Statistics counted = ground(std::move(files), arguments.options, symbols, writer);
    output.commit();
    if (arguments.statistics) {
        printStatistics({{"facts", counted.facts},
                         {"atoms", counted.atoms},
                         {"rules", counted.rules},
                         {"weak constraints", counted.weakConstraints},
                         {"aggregates", counted.aggregates},
                         {"sets met", counted.setsMet},
                         {"sets written", counted.setsWritten},
                         {"instantiation size", counted.size},
                         {"join matches", counted.matches}});
    }
    return ExitStatus::Finished;
}

} // namespace
} // namespace dlpa::grounder

int main(int argc, char** argv) {
    using namespace dlpa::grounder;
    return dlpa::runTool("dlpa-ground", [&] { return run(readArguments(argc, argv)); });
}
