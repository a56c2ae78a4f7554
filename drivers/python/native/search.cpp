#include "drivers/python/native/search.hpp"

#include "drivers/python/native/unlocking.hpp"
#include "solver/session/stepping.hpp"

namespace dlpa::python {

namespace {

/// Left by the last search of any Control, and guarded by the interpreter's lock.
std::unique_ptr<control::CallStack>& spareStack() {
    static std::unique_ptr<control::CallStack> spare;
    return spare;
}

std::vector<GroundLiteral> truthsOf(const py::list& assumptions, Controller& controller) {
    std::vector<GroundLiteral> truths;
    for (const py::handle assumption : assumptions) {
        if (PyLong_Check(assumption.ptr()) != 0) {
            const auto number = assumption.cast<control::AtomNumber>();
            truths.push_back(controller.workspace().atoms().truthOfNumber(number));
        } else {
            const py::tuple pair{py::reinterpret_borrow<py::object>(assumption)};
            const bool isNegated = !py::bool_{pair[1]};
            const py::object atom = pair[0];
            truths.push_back(controller.workspace().atoms().truthOf(requireTerm(atom)).negatedIf(isNegated));
        }
    }
    return truths;
}

} // namespace

Search::Search(std::shared_ptr<Controller> controller, const py::list& assumptions, bool skipsModels)
    : controller_{std::move(controller)}, skipsModels_{skipsModels} {
    const std::vector<GroundLiteral> literals = truthsOf(assumptions, *controller_);
    control::Workspace& workspace = controller_->workspace();
    call_.emplace(workspace, literals);
    const solver::Options& options = controller_->request().solving;
    outcome_.goal = clingo::goalOf(workspace.program(), options);
    outcome_.threads = options.threads;
    stack_ = spareStack() ? std::move(spareStack()) : std::make_unique<control::CallStack>();
    coroutine_ = control::makeCoroutine([this] { run(); }, options.threads > 1, *stack_);
    heedCtrlC();
    controller_->isSearching = true;
    if (Stage* stage = controller_->stage().get()) {
        withoutLock([&] { stop_ = stage->transcript().beginSearch(outcome_.goal); });
    }
}

Search::~Search() {
    if (isOver_) {
        return;
    }
    stop_.request_stop();
    wantsMore_ = false;
    try {
        while (coroutine_->resume()) { // it needs nothing of Python's
        }
    } catch (...) { // NOLINT(bugprone-empty-catch): nobody wants the result any more
    }
    controller_->isSearching = false;
}

double Search::elapsed() const {
    return std::chrono::duration<double>{std::chrono::steady_clock::now() - start_}.count();
}

void Search::run() {
    const GroundProgram& program = controller_->sharedWorkspace()->program();
    const auto solve = [&](solver::Options options, solver::AnswerListener& listener) {
        options.reportsInterpretations = true;
        options.addedClauses = clauses_.get();
        return call_->run(std::move(options), listener);
    };
    const solver::Summary summary = performCall(solve, outcome_.goal, controller_->request(), *this, stop_);
    // Between steps, clingo never tells that the last model that was wanted is the last of all. The exit status shows
    // it.
    const clingo::Request& request = controller_->request();
    const bool hasMetLimit = program.isInSteps() && !request.settings.contains("single-shot") && model_ &&
                             model_->clauses &&
                             model_->number == request.modelLimit.value_or(outcome_.goal.optimises ? 0 : 1);
    outcome_.isComplete = summary.exhausted && !summary.stopped && !hasMetLimit;
    outcome_.figures = clingo::figuresOf(program, summary);
    wasInterrupted_ = summary.stopped && !summary.metLimit;
    wantsAnotherStep_ = solver::wantsAnotherStep(program, summary);
}

bool Search::addModel(const solver::Answer& answer, std::optional<clingo::Estimate> consequences) {
    if (stop_.stop_requested()) {
        return true;
    }
    lastModelTime_ = elapsed();
    if (!std::exchange(outcome_.hasModel, true)) {
        outcome_.times.toFirstModel = lastModelTime_;
    }
    // The optimal models are numbered anew.
    const bool startsList = std::exchange(outcome_.isLastOptimal, answer.optimal) != answer.optimal || !model_;
    ++outcome_.models;
    outcome_.optimalModels += answer.optimal ? 1 : 0;
    outcome_.costs.assign(answer.costs.begin(), answer.costs.end());
    const bool isListed = !consequences && (answer.optimal || !outcome_.goal.optimises);
    model_ = std::make_shared<FoundModel>(FoundModel{controller_,
                                                     {controller_->sharedWorkspace(), answer, outcome_.goal.mode},
                                                     startsList ? 1 : model_->number + 1,
                                                     consequences,
                                                     isListed ? clauses_ : nullptr});
    if (!skipsModels_) {
        hasNewModel_ = true;
        coroutine_->suspend();
    }
    return wantsMore_;
}

void Search::setLowerBounds(std::span<const solver::Cost> bounds) {
    if (controller_->request().style.lowerBounds && !std::ranges::equal(bounds, outcome_.lowerBounds)) {
        const bool isFirst = outcome_.lowerBounds.empty();
        outcome_.lowerBounds.assign(bounds.begin(), bounds.end());
        if (!isFirst || std::ranges::any_of(bounds, [](solver::Cost cost) { return cost.weight > 0; })) {
            coroutine_->suspend();
        }
    }
}

py::object Search::next() {
    if (isOver_) {
        return py::none{};
    }
    if (std::exchange(isRunning_, true)) {
        throw std::runtime_error{"another thread is waiting for the next model of this search"};
    }
    bool goesOn = true;
    try {
        const auto step = [&] {
            goesOn = false; // if it throws
            goesOn = coroutine_->resume();
        };
        controller_->stage() ? withoutLock(step) : interruptibly(stop_, step); // an application has its own handlers
    } catch (...) {
        isRunning_ = false;
        goesOn ? void() : end();
        throw;
    }
    isRunning_ = false;
    for (std::string& doubt : std::exchange(doubts_, {})) {
        Stage* stage = controller_->stage().get();
        stage != nullptr ? stage->transcript().warn(doubt) : controller_->log(MessageCode::Other, doubt + "\n");
    }
    if (!goesOn) {
        end();
        return py::none{};
    }
    if (std::exchange(hasNewModel_, false)) {
        return py::cast(model_);
    }
    py::list bounds;
    std::ranges::for_each(outcome_.lowerBounds, [&](solver::Cost cost) { bounds.append(cost.weight); });
    return bounds;
}

void Search::announce(std::vector<std::string> extension) {
    Stage* stage = controller_->stage().get();
    if (stage == nullptr || isRunning_ || isOver_ || !model_) {
        return;
    }
    const std::shared_ptr<FoundModel> model = model_;
    const solver::Answer answer = model->snapshot.answer();
    withoutLock([&] {
        stage->transcript().setExtension(std::move(extension));
        stage->transcript().addModel(answer, model->consequences);
        stage->transcript().flush();
    });
}

void Search::end() {
    isOver_ = true;
    spareStack() = std::move(stack_);
    wasInterrupted_ = wasInterrupted_ || (isCancelled_ && !outcome_.isComplete);
    clingo::Times& times = outcome_.times;
    times.total = times.solving = elapsed();
    times.afterLastModel = outcome_.isComplete ? times.total - lastModelTime_ : 0;
    times.processor = static_cast<double>(std::clock() - processorAtStart_) / CLOCKS_PER_SEC;
    if (outcome_.goal.optimises && outcome_.hasOptimum()) {
        outcome_.optimalModels = std::max<std::uint64_t>(outcome_.optimalModels, 1);
        outcome_.lowerBounds = outcome_.costs;
    }
    controller_->last = outcome_;
    controller_->all.add(outcome_);
    controller_->wasInterrupted = wasInterrupted_;
    controller_->isSearching = false;
    call_.reset();
    if (Stage* stage = controller_->stage().get()) {
        // A model that was withheld is printed now, so the program must not change.
        const control::Workspace::Claim claim{controller_->workspace(), control::Workspace::Activity::Reading};
        withoutLock([&] {
            clingo::Transcript& transcript = stage->transcript();
            transcript.setLowerBounds(outcome_.lowerBounds);
            transcript.endCall(outcome_.isComplete, outcome_.figures.value_or(clingo::Figures{}));
            transcript.flush();
            transcript.beginCall();
        });
    }
}

} // namespace dlpa::python
