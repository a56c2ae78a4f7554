#include "drivers/clingo/run.hpp"

#include "common/formats/export.hpp"
#include "drivers/clingo/ground_text.hpp"
#include "drivers/clingo/messages.hpp"
#include "drivers/clingo/program_input.hpp"
#include "drivers/clingo/status.hpp"
#include "drivers/clingo/transcript.hpp"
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
        for (expectFaultsOfGrounding(); source.nextStep(); expectFaultsOfGrounding()) {
            if (program.query()) {
                throw Failure{"dlpa-clingo", "a query is not part of clingo's language", "run the program with dlpa"};
            }
            headline_ = "solving stopped because of errors";
            if (!solver::wantsAnotherStep(program, solveStep(program))) {
                return;
            }
            transcript_.beginCall();
        }
        transcript_.withdrawCall();
    }

    solver::Summary solveStep(const GroundProgram& program) {
        const Goal goal = goalOf(program, request_.solving);
        solver::Summary summary = performCall(std::bind_front(&ProgramInput::solve, &input_), goal, request_,
                                              transcript_, transcript_.beginSearch(goal));
        transcript_.endCall(summary.exhausted && !summary.stopped, figuresOf(program, summary));
        return summary;
    }

    void writeGround() {
        ProgramSource& source = input_.open();
        expectFaultsOfGrounding();
        FileOutput output{"-"}; // its own, since the watchdog's thread flushes the other
        if (request_.groundFormat == "reify" || request_.groundFormat == "text") {
            GroundText text{source.program(), request_.groundFormat, request_.reification};
            while (source.nextStep()) {
                text.addStep();
            }
            text.write(output);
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
