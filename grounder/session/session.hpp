#pragma once

#include "common/program/sink.hpp"
#include "grounder/instantiate/statistics.hpp"
#include "grounder/session/options.hpp"
#include "grounder/syntax/part.hpp"

#include <stop_token>

namespace dlpa::grounder {

/// Grounds a program in steps, and sends the sink only what each step adds.
///
/// A step reads the atoms of the steps before it, and those do not change for it. It may derive new atoms of any
/// predicate, but no atom that an earlier step has left to the solver, unless that is external.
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

    /// Each file starts in this part, and #program changes to another. Directives such as #const hold for all parts.
    void add(const Part& part, std::vector<SourceFile> files);
    [[nodiscard]] bool includesIncmode() const;
    /// As #const or the options define it.
    [[nodiscard]] std::optional<Symbol> constant(std::string_view name);

    /// One step. A part that has no rules adds nothing. Returns false if it was stopped.
    bool ground(std::span<const PartInstance> parts, const std::stop_token& stop = {});
    /// It has no effect unless the term is an external atom.
    void assignExternal(Symbol atom, ExternalValue value);
    /// Tells the sink that what it has now is to be solved.
    void closeStep(StopCondition stop = StopCondition::Never);
    /// In the place of all steps: grounds `base`, of which it keeps no copy, and may restrict that to its query.
    bool groundWhole(const std::stop_token& stop = {});
    /// Tells the sink that no step follows.
    void finish();

    [[nodiscard]] const Statistics& statistics() const;

private:
    class State;
    std::unique_ptr<State> state_;
};

} // namespace dlpa::grounder
