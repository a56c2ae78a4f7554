#pragma once

#include "common/io/input.hpp"
#include "common/program/source.hpp"
#include "drivers/clingo/request.hpp"

namespace dlpa::clingo {

/// The files of a command line as one program: source text, or a single ground program.
class ProgramInput {
public:
    /// As clasp does, it then waits for the first byte, and throws WrongUsage if there is none.
    explicit ProgramInput(const Request& request);

    /// Parses the source text, or looks at the head of the ground program. Throws Failure.
    ProgramSource& open();
    [[nodiscard]] bool isGround() const { return ground_ != nullptr; }

private:
    void checkFormat() const;
    [[nodiscard]] std::vector<SourceFile> readSources();

    const Request& request_;
    std::vector<std::string> paths_;
    std::unique_ptr<Input> ground_;
    std::unique_ptr<ProgramSource> source_;
};

} // namespace dlpa::clingo
