#include "common/format.hpp"

#include "common/dlpg/writer.hpp"
#include "common/program/load.hpp"

namespace dlpa {

GroundProgram readGroundProgram(Input& input) {
    return loadProgram(input);
}

std::unique_ptr<ProgramSink> makeDlpgWriter(const SymbolTable& symbols, Output& output) {
    return std::make_unique<dlpg::Writer>(symbols, output);
}

} // namespace dlpa
