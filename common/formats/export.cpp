#include "common/formats/export.hpp"

#include "common/base/failure.hpp"
#include "common/formats/json/json_lines.hpp"

namespace dlpa {

void exportProgram(const GroundProgram& program, std::string_view format, Output& output) {
    if (program.header().onlyForQuery && format != "json") {
        throw Failure{"--format=" + std::string{format},
                      "this program was ground only as far as its query needs, and that format cannot say so",
                      "ground it again with --no-magic"};
    }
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
