#pragma once

#include "common/program/ground_program.hpp"

namespace dlpa {

/// A ground program as it arrives. One that is not in steps comes whole, as the only step.
class ProgramSource {
public:
    ProgramSource() = default;
    ProgramSource(const ProgramSource&) = delete;
    ProgramSource& operator=(const ProgramSource&) = delete;
    virtual ~ProgramSource() = default;

    /// Adds a whole step to the program, or returns false if there is none left. After a Failure it is of no use.
    virtual bool nextStep() = 0;

    [[nodiscard]] GroundProgram& program() { return program_; }
    [[nodiscard]] const GroundProgram& program() const { return program_; }

private:
    GroundProgram program_;
};

} // namespace dlpa
