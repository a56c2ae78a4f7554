#include "common/formats/format.hpp"

#include "common/formats/dlpg/writer.hpp"
#include "common/formats/load.hpp"

namespace dlpa {

GroundProgram readGroundProgram(Input& input) {
    const std::unique_ptr<ProgramSource> source = openProgram(input);
    source->nextStep();
    if (GroundProgram& program = source->program(); !program.isInSteps() && program.edges().empty()) {
        return std::move(program);
    }
    throw Failure{input.name(),
                  source->program().isInSteps() ? "a program in steps is not supported" : "#edge is not supported",
                  "use a solver that knows it"};
}

std::unique_ptr<ProgramSource> openGroundProgram(Input& input) {
    return openProgram(input);
}

std::unique_ptr<ProgramSink> makeDlpgWriter(const SymbolTable& symbols, Output& output) {
    return std::make_unique<dlpg::Writer>(symbols, output);
}

} // namespace dlpa
