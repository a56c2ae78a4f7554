// A grounder session and a solver session on one growing program.
#pragma once

#include "common/program/builder.hpp"
#include "tests/support/pipeline.hpp"

namespace dlpa::test {

class Steps {
public:
    explicit Steps(grounder::Options options = {.maxInt = {}, .constants = {}, .dialect = grounder::Dialect::Core2})
        : options_{std::move(options)} {}

    void add(const grounder::Part& part, const std::string& text) { grounder_.add(part, {{"test.dl", text}}); }
    bool ground(const std::vector<grounder::PartInstance>& parts, const std::stop_token& stop = {}) {
        return grounder_.ground(parts, stop);
    }
    /// Adds the text as a part of its own, and grounds that.
    void extend(const std::string& text);

    Solved solve(const solver::Options& options = allAnswers());
    /// Asks it to stop once it has reported something so many times.
    solver::Summary solveAndStop(solver::Options options, std::size_t reports);

    [[nodiscard]] const GroundProgram& program() const { return program_; }

private:
    grounder::Options options_;
    GroundProgram program_;
    ProgramBuilder builder_{program_};
    grounder::Session grounder_{options_, program_.symbols(), builder_};
    solver::Session solver_{program_};
    std::size_t extensions_ = 0;
};

/// The literals read like "p(1)" or "not q". An atom that the program lacks is false.
solver::Options assuming(solver::Options options, const std::vector<std::string>& literals,
                         const GroundProgram& program);

} // namespace dlpa::test
