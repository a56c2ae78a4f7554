#include "common/formats/format.hpp"

#include "common/formats/dlpg/writer.hpp"
#include "common/formats/load.hpp"

namespace dlpa {

GroundProgram readGroundProgram(Input& input) {
    return loadProgram(input);
}

std::unique_ptr<ProgramSink> makeDlpgWriter(const SymbolTable& symbols, Output& output) {
    return std::make_unique<dlpg::Writer>(symbols, output);
}

} // namespace dlpa
