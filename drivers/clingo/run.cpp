#include "drivers/clingo/run.hpp"

#include "common/formats/export.hpp"
#include "drivers/clingo/call.hpp"
#include "drivers/clingo/messages.hpp"
#include "drivers/clingo/program_input.hpp"
#include "drivers/clingo/reify.hpp"
#include "drivers/clingo/status.hpp"
#include "solver/session/stepping.hpp"

namespace dlpa::clingo {
namespace {

class Run {
public:
    explicit Run(const Request& request) : request_{request}, input_{request}, transcript_{request, output_} {}

    int perform() {
        const Watchdog watchdog{request_.limits,
                                [&] { flushModels(); },
                                {[&](int signal, std::string_view /*cause*/) { return interrupt(signal); },
                                 status::interrupted,
                                 {SIGQUIT, SIGUSR1, SIGUSR2}}};
        const int fault = attempt([&] { request_.groundFormat.empty() ? solve() : writeGround(); });
        if (fault != 0 && request_.role == Role::Gringo) {
            return status::failure;
        }
        try {
            return fault | transcript_.finish();
        } catch (const Failure& failure) {
            return fault != 0 ? fault : report(failure); // a write that has failed fails again
        }
    }

private:
    /// Reports what goes wrong, and returns the status for that, or 0.
    template <class Work> int attempt(Work work) {
        try {
            work();
            return 0;
        } catch (const Failure& failure) {
            return report(failure);
        } catch (const std::bad_alloc&) {
            printError(request_.role, "out of memory (std::bad_alloc)");
            return status::outOfMemory;
        } catch (const std::exception& error) {
            printError(request_.role, error.what());
            return status::error;
        }
    }

    [[nodiscard]] int report(const Failure& failure) const {
        printDetails(failure);
        printError(request_.role, headline_);
        return status::error;
    }

    void expectFaultsOfGrounding() {
        headline_ = input_.isGround() ? "parsing failed" : "grounding stopped because of errors";
    }

    void solve() {
        transcript_.beginCall();
        ProgramSource& source = input_.open();
        const GroundProgram& program = source.program();
        solver::Session session{program};
        for (expectFaultsOfGrounding(); source.nextStep(); expectFaultsOfGrounding()) {
            if (program.query()) {
                throw Failure{"dlpa-clingo", "a query is not part of clingo's language", "run the program with dlpa"};
            }
            headline_ = "solving stopped because of errors";
            if (!solver::wantsAnotherStep(program, solveStep(session, program, request_, transcript_))) {
                return;
            }
            transcript_.beginCall();
        }
        transcript_.withdrawCall();
    }

    void writeGround() {
        ProgramSource& source = input_.open();
        expectFaultsOfGrounding();
        FileOutput output{"-"}; // its own, since the watchdog's thread flushes the other
        StringOutput draft;
        if (request_.groundFormat == "reify") {
            exportSteps(source, "aspif", draft);
            Input aspif{"the ground program", draft.take()};
            reify(aspif, request_.reification, output);
        } else if (request_.groundFormat == "text") {
            exportSteps(source, "text", draft);
            // The first line names the dialect, of which clingo has only one.
            output.write(std::string_view{draft.content()}.substr(draft.content().find('\n') + 1));
        } else {
            exportSteps(source, request_.groundFormat, output);
        }
        output.commit();
    }

    // These two run on the watchdog's thread.

    void flushModels() {
        try {
            transcript_.flush();
        } catch (const Failure&) { // the next write fails too, and reports it
        }
    }

    int interrupt(int signal) {
        printInfo(request_.role, "INTERRUPTED by signal!");
        return request_.role == Role::Gringo ? 128 + signal + (signal == SIGALRM ? 1 : 0)
                                             : transcript_.interrupt(signal);
    }

    const Request& request_;
    ProgramInput input_; ///< the transcript may hold a model that points into it
    FileOutput output_{"-"};
    Transcript transcript_;
    std::string_view headline_ = "parsing failed"; ///< for a Failure at this point
};

} // namespace

int run(const Request& request) {
    return Run{request}.perform();
}

} // namespace dlpa::clingo
