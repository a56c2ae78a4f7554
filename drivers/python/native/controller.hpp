#pragma once

#include "drivers/control/observer.hpp"
#include "drivers/control/workspace.hpp"
#include "drivers/python/native/stage.hpp"
#include "drivers/python/native/symbol.hpp"

namespace dlpa::python {

/// With the values of Python's MessageCode.
enum class MessageCode : std::uint8_t {
    OperationUndefined = 0,
    RuntimeError = 1,
    AtomUndefined = 2,
    GlobalVariable = 5,
    Other = 6
};

/// What is behind a Control: a workspace under clingo's options. Every member needs the interpreter's lock.
class Controller {
public:
    /// With a stage, the arguments are those of its command line. Messages are printed unless they are kept.
    Controller(std::vector<std::string> arguments, std::shared_ptr<Stage> stage, bool keepsMessages,
               std::size_t messageLimit);

    /// Throws Failure while another thread works on the workspace without the lock.
    void requireUnoccupied() const;
    /// Likewise.
    [[nodiscard]] control::Workspace& workspace();
    /// For what any thread may do at any time.
    [[nodiscard]] const std::shared_ptr<control::Workspace>& sharedWorkspace() const { return workspace_; }
    [[nodiscard]] const clingo::Request& request() const { return request_; }
    [[nodiscard]] const std::shared_ptr<Stage>& stage() const { return stage_; }

    /// They take the place of the arguments for the same options, from the next search on.
    void configure(const std::vector<std::string>& overrides);
    void add(const grounder::Part& part, const std::function<std::vector<SourceFile>()>& read);
    /// Without parts, it grounds the next step that the text asks for, and returns whether there was one.
    bool ground(const std::optional<std::vector<std::pair<std::string, std::vector<Term>>>>& parts,
                const py::object& functions);
    /// Work on the workspace, during which no other thread may use it. Ctrl-C makes a request on its token.
    void occupy(const std::function<void(const std::stop_token&)>& work);

    /// Tells the object what the last add() or ground() has added. See observing.cpp.
    void report(const py::object& observer);

    void log(MessageCode code, std::string text);
    [[nodiscard]] std::vector<std::pair<MessageCode, std::string>> takeMessages() {
        return std::exchange(messages_, {});
    }

    /// Of the last search that has ended, and of all.
    clingo::Outcome last;
    clingo::Outcome all;
    bool wasInterrupted = false;
    bool isSearching = false;
    /// The Symbols of what the latest observation shows, made on first use.
    std::shared_ptr<const solver::Observation> shownOf;
    std::vector<py::object> shown;

private:
    [[nodiscard]] clingo::Request read(const std::vector<std::string>& overrides) const;
    [[nodiscard]] grounder::Options groundingOptions();
    [[noreturn]] void fail(const Failure& failure, const char* headline);

    std::vector<std::string> arguments_;
    std::shared_ptr<Stage> stage_;
    bool keepsMessages_;
    std::size_t warningsLeft_;
    std::vector<std::pair<MessageCode, std::string>> messages_;
    clingo::Request request_;
    std::shared_ptr<control::Workspace> workspace_;
    bool isOccupied_ = false;
    std::shared_ptr<class Forwarder> forwarder_;
};

} // namespace dlpa::python
