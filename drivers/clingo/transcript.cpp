#include "drivers/clingo/transcript.hpp"

#include "drivers/clingo/messages.hpp"

#include <ctime>

namespace dlpa::clingo {
namespace {

/// How long an interrupt waits for the search to hand in its figures.
constexpr std::chrono::seconds patience{1};

std::unique_ptr<Printer> printerFor(const Style& style, Output& output) {
    if (style.layout == Layout::None) {
        return std::make_unique<Printer>();
    }
    return style.layout == Layout::Json ? makeJsonPrinter(style, output) : makeTextPrinter(style, output);
}

double processorTime() {
    return static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
}

} // namespace

Transcript::Transcript(const Request& request, Output& output)
    : request_{request}, style_{request.style}, output_{output}, printer_{printerFor(style_, output)} {
    printer_->beginRun(request.banner.empty() ? bannerOf(request.role) : request.banner,
                       request.files.empty() ? std::vector<std::string>{"stdin"} : request.files);
    output_.flush();
}

double Transcript::now() const {
    return std::chrono::duration<double>{std::chrono::steady_clock::now() - start_}.count();
}

void Transcript::beginCall() {
    const std::lock_guard lock{mutex_};
    stage_ = Stage::Grounding;
    call_ = {};
    call_.threads = request_.solving.threads;
    callStart_ = now();
    processorAtStart_ = processorTime();
}

void Transcript::withdrawCall() {
    const std::lock_guard lock{mutex_};
    if (run_.calls > 0 && stage_ == Stage::Grounding) { // clingo always has a first one
        stage_ = Stage::BetweenCalls;
    }
}

void Transcript::announceCall() {
    printer_->beginCall(run_.calls + 1, callStart_);
}

std::stop_source Transcript::beginSearch(Goal goal) {
    const std::lock_guard lock{mutex_};
    stage_ = Stage::Searching;
    call_.goal = goal;
    stop_ = {};
    number_ = 0;
    modelTime_ = searchStart_ = now();
    announceCall();
    printer_->beginSearch(searchStart_ - callStart_);
    output_.flush();
    return stop_;
}

bool Transcript::addModel(const solver::Answer& answer, std::optional<Estimate> consequences) {
    const std::lock_guard lock{mutex_};
    modelTime_ = now();
    if (!std::exchange(call_.hasModel, true)) {
        call_.times.toFirstModel = modelTime_ - searchStart_;
    }
    // The optimal models are numbered anew.
    number_ = std::exchange(call_.isLastOptimal, answer.optimal) == answer.optimal ? number_ + 1 : 1;
    ++call_.models;
    call_.optimalModels += answer.optimal ? 1 : 0;
    call_.costs.assign(answer.costs.begin(), answer.costs.end());
    call_.consequences = consequences.value_or(Estimate{});
    modelSize_ = answer.size();

    const Printed rank = answer.optimal && !consequences ? Printed::Last : Printed::All;
    const bool hasNumbers = consequences || !answer.costs.empty();
    if (style_.models <= rank || (hasNumbers && style_.costs <= rank)) {
        print(answer, rank);
    }
    if (rank == Printed::All && (style_.models == Printed::Last || (hasNumbers && style_.costs == Printed::Last))) {
        if (withheld_.observation != answer.observation) {
            withheld_.observation = answer.observation;
        }
        withheld_.indices.assign(answer.indices.begin(), answer.indices.end());
        withheld_.costs = call_.costs;
    } else {
        withheld_.observation.reset();
    }
    return true;
}

void Transcript::setExtension(std::vector<std::string> terms) {
    const std::lock_guard lock{mutex_};
    extension_ = std::move(terms);
}

void Transcript::setUserStatistics(std::vector<UserStatistic> statistics) {
    const std::lock_guard lock{mutex_};
    run_.userStatistics = std::move(statistics);
}

void Transcript::warn(std::string_view doubt) {
    printWarning(request_.role, doubt);
}

void Transcript::print(const solver::Answer& answer, Printed rank) {
    if (style_.layout == Layout::None) {
        return;
    }
    Witness witness{number_, modelTime_};
    if (style_.models <= rank) {
        text_.spell(answer);
        witness.atoms = text_.atoms();
    }
    std::vector<std::string_view> extended;
    if (witness.atoms && !extension_.empty()) {
        extended.assign(witness.atoms->begin(), witness.atoms->end());
        extended.insert(extended.end(), extension_.begin(), extension_.end());
        witness.atoms = extended;
    }
    if (style_.costs <= rank) {
        witness.costs = answer.costs;
        witness.consequences = call_.hasConsequences() ? std::optional{call_.consequences} : std::nullopt;
    }
    printer_->witness(witness);
}

void Transcript::setLowerBounds(std::span<const solver::Cost> bounds) {
    const std::lock_guard lock{mutex_};
    if (style_.lowerBounds) {
        call_.lowerBounds.assign(bounds.begin(), bounds.end());
    }
}

void Transcript::endCall(bool isComplete, const Figures& figures) {
    const std::lock_guard lock{mutex_};
    call_.isComplete = isComplete;
    call_.figures = figures;
    closeCall();
    if (call_.signal != 0) {
        conclude();
        callEnded_.notify_all();
    }
}

void Transcript::closeCall() {
    const double end = now();
    call_.times.total = end - callStart_;
    call_.times.processor = processorTime() - processorAtStart_;
    if (std::exchange(stage_, Stage::BetweenCalls) == Stage::Searching) {
        call_.times.solving = end - searchStart_;
    } else {
        announceCall();
    }
    if (call_.isComplete) {
        call_.times.afterLastModel = end - modelTime_;
        call_.consequences = {modelSize_, modelSize_};
    }
    if (call_.goal.optimises && call_.hasOptimum()) {
        call_.optimalModels = std::max<std::uint64_t>(call_.optimalModels, 1);
    }
    printer_->endSearch();
    if (withheld_.observation) {
        print(withheld_.answer(), Printed::Last);
        withheld_.observation.reset();
    }
    if (style_.calls == Printed::All) {
        printer_->summary(call_, Scope::Call);
    }
    printer_->endCall(end);
    closedCall_ = call_;
    run_.add(call_); // no flush: a reader that leaves after this model must not kill us before the summary
}

void Transcript::flush() {
    const std::lock_guard lock{mutex_};
    output_.flush();
}

int Transcript::finish() {
    const std::lock_guard lock{mutex_};
    return conclude();
}

int Transcript::interrupt(int signal) {
    std::unique_lock lock{mutex_};
    call_.signal = run_.signal = signal;
    if (stage_ == Stage::Searching && style_.statistics) {
        stop_.request_stop();
        callEnded_.wait_for(lock, patience, [&] { return exitStatus_.has_value(); });
    }
    return conclude();
}

int Transcript::conclude() {
    if (!exitStatus_) {
        if (stage_ != Stage::BetweenCalls || run_.calls == 0) {
            closeCall();
        }
        if (style_.calls == Printed::Last) {
            printer_->summary(closedCall_, Scope::Call);
        }
        run_.times.total = now();
        run_.times.processor = processorTime();
        printer_->summary(run_, Scope::Run);
        printer_ = std::make_unique<Printer>();
        exitStatus_ = run_.exitStatus();
        output_.flush();
    }
    return *exitStatus_;
}

} // namespace dlpa::clingo
