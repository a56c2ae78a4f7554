// Ground programs as other systems read and write them. Readers throw FormatError; writers throw Failure before they
// write anything if the format cannot hold the program.
#pragma once

#include "common/io/line_reader.hpp"
#include "common/io/output.hpp"
#include "common/program/ground_program.hpp"

namespace dlpa {

/// What a reader knows, and refuses, of another system's format.
class Unsupported : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

void readAspif(LineReader& lines, GroundProgram& program);
void readSmodels(LineReader& lines, GroundProgram& program);

void writeAspif(const GroundProgram& program, Output& output);
void writeSmodels(const GroundProgram& program, Output& output);
void writeText(const GroundProgram& program, Output& output);

} // namespace dlpa
