#pragma once

#include "common/formats/exchange/exchange.hpp"
#include "drivers/clingo/request.hpp"

namespace dlpa::clingo {

/// A growing ground program in one of gringo's output formats: "text", "aspif", "smodels" or "reify".
class GroundText {
public:
    /// The program must outlive it.
    GroundText(const GroundProgram& program, std::string format, Reification reification)
        : program_{program}, format_{std::move(format)}, reification_{reification} {}

    /// All that the program has gained since the last.
    void addStep();
    [[nodiscard]] bool lacksSomething() const { return !writer_ || !pending_.isEmpty(program_); }
    /// The steps so far.
    void write(Output& output);

private:
    void start();

    const GroundProgram& program_;
    std::string format_;
    Reification reification_;
    StringOutput draft_;
    std::unique_ptr<StepWriter> writer_;
    Increment pending_;
};

} // namespace dlpa::clingo
