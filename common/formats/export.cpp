#include "common/formats/export.hpp"

#include "common/base/failure.hpp"
#include "common/formats/json/json_lines.hpp"

namespace dlpa {

std::unique_ptr<StepWriter> writerFor(const GroundProgram& program, std::string_view format, Output& output) {
    if (format == "json") {
        return makeJsonLinesWriter(program, output);
    }
    if (program.header().onlyForQuery) {
        throw Failure{"--format=" + std::string{format},
                      "this program was ground only as far as its query needs, and that format cannot say so",
                      "ground it again with --no-magic"};
    }
    if (format == "text") {
        return makeTextWriter(program, output);
    }
    assert(format == "aspif" || format == "smodels");
    return (format == "aspif" ? makeAspifWriter : makeSmodelsWriter)(program, output);
}

void exportSteps(ProgramSource& source, std::string_view format, Output& output) {
    bool hasStep = source.nextStep();
    const std::unique_ptr<StepWriter> writer = writerFor(source.program(), format, output);
    for (Increment step; hasStep; hasStep = source.nextStep()) {
        writer->writeStep(std::exchange(step, Increment::after(source.program())));
        output.flush();
    }
    writer->finish();
}

void exportProgram(const GroundProgram& program, std::string_view format, Output& output) {
    assert(!program.isInSteps());
    const std::unique_ptr<StepWriter> writer = writerFor(program, format, output);
    writer->writeStep({});
    writer->finish();
}

} // namespace dlpa
