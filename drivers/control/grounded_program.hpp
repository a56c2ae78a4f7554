#pragma once

#include "common/program/builder.hpp"
#include "common/program/source.hpp"
#include "grounder/session/grounding.hpp"

namespace dlpa {

/// Source files, grounded in this process as the steps are asked for.
class GroundedProgram final : public ProgramSource {
public:
    /// Reads the program, and throws Failure if that is bad. The options must outlive it.
    /// After a request on `stop`, a step throws Interrupted.
    GroundedProgram(std::vector<SourceFile> files, const grounder::Options& options, std::stop_token stop = {})
        : stop_{std::move(stop)}, grounding_{std::move(files), options, program().symbols(), builder_} {}

    bool nextStep() override { return grounding_.nextStep(stop_); }
    [[nodiscard]] const grounder::Grounding& grounding() const { return grounding_; }

private:
    std::stop_token stop_;
    ProgramBuilder builder_{program()};
    grounder::Grounding grounding_;
};

} // namespace dlpa
