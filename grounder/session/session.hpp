#pragma once

#include "common/program/sink.hpp"
#include "grounder/instantiate/statistics.hpp"
#include "grounder/session/options.hpp"

#include <stop_token>

namespace dlpa::grounder {

/// A part of a program, such as `step(t)`. Parts with the same name and as many parameters are one.
struct Part {
    std::string name = "base";
    std::vector<std::string> parameters{};
};

/// A part with values for its parameters, such as `step(3)`.
struct PartInstance {
    std::string name = "base";
    std::vector<Symbol> arguments{};
};

/// Grounds a program in steps, and sends the sink only what each step adds.
///
/// A step reads the atoms of the steps before it, and those do not change for it. It may derive new atoms of any
/// predicate, but no atom that an earlier step has left to the solver.
///
/// Bad input, or a warning under -W error, throws Failure. A call that fails before it has sent anything leaves the
/// session as it was. Once a step is cut short, by an error or by a stop, each further call fails.
class Session {
public:
    /// The sink reads from `symbols`. All three must outlive the session.
    Session(const Options& options, SymbolTable& symbols, ProgramSink& sink);
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;
    ~Session();

    /// Adds the rules and facts of the files to the part. Directives such as #const hold for all parts.
    void add(const Part& part, std::vector<SourceFile> files);
    /// One step. A part that has no rules adds nothing. Returns false if it was stopped.
    bool ground(std::span<const PartInstance> parts, const std::stop_token& stop = {});
    /// Adds and grounds a whole program as the only step. It keeps no copy, and may restrict the program to its query.
    bool groundWhole(std::vector<SourceFile> files, const std::stop_token& stop = {});
    /// Tells the sink that no step follows.
    void finish();

    [[nodiscard]] const Statistics& statistics() const;

private:
    class State;
    std::unique_ptr<State> state_;
};

/// A session of one step. On bad input it throws Failure and does not finish the sink.
Statistics ground(std::vector<SourceFile> files, const Options& options, SymbolTable& symbols, ProgramSink& sink);

} // namespace dlpa::grounder
