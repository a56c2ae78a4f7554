#include "common/exchange/formats.hpp"

namespace dlpa {

void exportProgram(const GroundProgram& program, std::string_view format, Output& output) {
    if (format == "json") {
        writeJsonLines(program, output);
    } else if (format == "aspif") {
        writeAspif(program, output);
    } else if (format == "smodels") {
        writeSmodels(program, output);
    } else {
        assert(format == "text");
        writeText(program, output);
    }
}

} // namespace dlpa
