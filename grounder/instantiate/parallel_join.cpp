#include "grounder/instantiate/parallel_join.hpp"

#include <atomic>

namespace dlpa::grounder {
namespace {

constexpr Row shortestParallelScan = 64;
constexpr std::size_t chunksPerThread = 32;
constexpr std::size_t matchesPerChunk = std::size_t{1} << 12U;
/// Bounds the memory of a wave.
constexpr std::size_t mostMatchesPerChunk = std::size_t{1} << 19U;

bool onlyReads(const Step& step) {
    if (step.domain == nullptr) {
        return step.kind == StepKind::Compare || step.kind == StepKind::Unify || step.kind == StepKind::Intersect;
    }
    return step.literal->sign != Sign::DoubleNegative && (step.domain->complete() || step.domain->decided());
}

/// If not, one thread stops after the first row that has a match, and chunks would repeat its instances.
bool resultDependsOnFirstStep(const Plan& plan) {
    StepSet causes = plan.relevant;
    for (auto step = causes.takeLatest(); step; step = causes.takeLatest()) {
        if (*step == 0) {
            return true;
        }
        causes.add(plan.steps[*step].binders);
    }
    return false;
}

} // namespace

bool canRunInParallel(const Plan& plan) {
    if (plan.steps.size() < 2 || plan.steps.front().kind != StepKind::Scan || plan.steps.front().ordered ||
        !resultDependsOnFirstStep(plan)) {
        return false;
    }
    const RowRange rows = plan.steps.front().domain->rows(plan.steps.front().generation);
    return rows.last - rows.first >= shortestParallelScan && std::ranges::all_of(plan.steps, onlyReads);
}

ParallelJoin::ParallelJoin(const Join& join, RuleScope& scope, std::span<const Operand> terms, const Relation* facts)
    : terms_{terms}, facts_{facts}, join_{join}, scope_{scope}, remaining_{join.plan().steps.front().domain->rows(
                                                                    join.plan().steps.front().generation)} {}

void ParallelJoin::fill(Chunk& chunk, Join& join) const {
    Matches batch;
    Matches found = std::move(chunk.matches); // on this thread's stack, away from the neighbouring chunks
    std::size_t known = 0;
    found.clear();
    join.restart(chunk.rows);
    bool more = true;
    while (more && found.count < mostMatchesPerChunk) {
        if (facts_ == nullptr) {
            more = join.collect(terms_, mostMatchesPerChunk, found);
            continue;
        }
        batch.clear();
        more = join.collect(terms_, batchSize, batch);
        facts_->prefetch({batch.count, batch.terms});
        for (std::size_t match = 0; match < batch.count; ++match) {
            const auto tuple = std::span{batch.terms}.subspan(match * terms_.size(), terms_.size());
            if (facts_->find(tuple)) {
                ++known;
            } else {
                std::ranges::copy(tuple, std::back_inserter(found.terms));
                ++found.count;
            }
        }
    }
    chunk = {chunk.rows, std::move(found), known, !more};
}

bool ParallelJoin::runWave() {
    std::size_t matches = 0;
    std::size_t known = 0;
    for (const Chunk& chunk : chunks_) {
        matches += chunk.matches.count + chunk.known;
        known += chunk.known;
    }
    if (known < matches / 4 * 3) { // the others are looked up twice, which then costs more than it saves
        facts_ = nullptr;
    }
    if (!chunks_.empty()) {
        const bool tooFew = matches < matchesPerChunk * chunks_.size();
        rowsPerChunk_ = std::clamp<Row>(tooFew ? rowsPerChunk_ * 4 : rowsPerChunk_ / 2, 1, 1U << 14U);
    }
    const std::size_t threads = scope_.context().team.size();
    const Row rows = remaining_.last - remaining_.first;
    const Row share = std::min<Row>(rowsPerChunk_, rows / static_cast<Row>(threads) / 16 + 1);
    chunks_.resize(std::min<std::size_t>(threads * chunksPerThread, (rows + share - 1) / share));
    for (Chunk& chunk : chunks_) {
        chunk.rows = {remaining_.first, std::min(remaining_.first + share, remaining_.last)};
        chunk.complete = false;
        remaining_.first = chunk.rows.last;
    }

    std::atomic<std::size_t> next = 0;
    scope_.context().team.forEach(std::min(threads, chunks_.size()), [&](std::size_t /*piece*/) {
        // Made by the thread itself, so that no two threads write to one cache line.
        RuleScope scope{scope_.rule(), scope_.context()};
        Join join = join_.forWorker(scope);
        for (std::size_t index = next++; index < chunks_.size(); index = next++) {
            try {
                fill(chunks_[index], join);
            } catch (const Join::NeedsMainThread&) { // the chunk stays incomplete
            }
        }
    });
    return !chunks_.empty();
}

} // namespace dlpa::grounder
