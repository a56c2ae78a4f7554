// Ground programs as other systems read and write them. Readers throw FormatError; writers throw Failure before they
// write anything of a step that the format cannot hold.
#pragma once

#include "common/io/line_reader.hpp"
#include "common/io/output.hpp"
#include "common/program/increment.hpp"
#include "common/program/step_reader.hpp"

#include <memory>

namespace dlpa {

/// What a reader knows, and refuses, of another system's format.
class Unsupported : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Writes a program while it grows.
class StepWriter {
public:
    StepWriter() = default;
    StepWriter(const StepWriter&) = delete;
    StepWriter& operator=(const StepWriter&) = delete;
    virtual ~StepWriter() = default;

    /// The step is all that the program has gained since the last call.
    virtual void writeStep(const Increment& step) = 0;
    virtual void finish() {}
};

[[nodiscard]] std::unique_ptr<StepReader> makeAspifReader(LineReader& lines, GroundProgram& program);
[[nodiscard]] std::unique_ptr<StepReader> makeSmodelsReader(LineReader& lines, GroundProgram& program);

[[nodiscard]] std::unique_ptr<StepWriter> makeAspifWriter(const GroundProgram& program, Output& output);
[[nodiscard]] std::unique_ptr<StepWriter> makeSmodelsWriter(const GroundProgram& program, Output& output);
[[nodiscard]] std::unique_ptr<StepWriter> makeTextWriter(const GroundProgram& program, Output& output);

} // namespace dlpa
