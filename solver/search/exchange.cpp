#include "solver/search/exchange.hpp"

namespace dlpa::solver {
namespace {

constexpr std::size_t literalsPerParcel = 100;
constexpr std::size_t fullInbox = 1U << 18U; // literals

} // namespace

void ClauseExchange::send(std::size_t sender, const Lists<Literal>& clauses) {
    for (Inbox& inbox : inboxes_) {
        if (&inbox == &inboxes_[sender]) {
            continue;
        }
        const std::lock_guard lock{inbox.mutex};
        for (std::uint32_t index = 0; index < clauses.size() && inbox.clauses.items().size() < fullInbox; ++index) {
            inbox.clauses.add(clauses[index]);
        }
    }
}

Lists<Literal> ClauseExchange::collect(std::size_t member) {
    const std::lock_guard lock{inboxes_[member].mutex};
    return std::exchange(inboxes_[member].clauses, {});
}

void ClauseExchange::announce(std::size_t sender) {
    for (Inbox& inbox : inboxes_) {
        if (&inbox != &inboxes_[sender]) {
            inbox.news = true;
        }
    }
}

void ExchangePort::offer(std::span<const Literal> clause, std::uint32_t glue) {
    if (glue <= tuning_.worstSharedGlue && clause.size() <= tuning_.longestSharedClause &&
        std::ranges::all_of(clause, [&](Literal literal) { return isCommon(literal); })) {
        outbox_.add(clause);
    }
    if (outbox_.items().size() >= literalsPerParcel) {
        flush();
    }
}

void ExchangePort::flush() {
    if (outbox_.size() > 0) {
        exchange_.send(member_, outbox_);
        outbox_.clear();
    }
}

std::uint64_t ExchangePort::exchange(Propagation& propagation) {
    assert(propagation.trail().level() == 0);
    // The value of an eliminated variable means nothing.
    const auto isEliminated = [&](Literal literal) { return propagation.isEliminated(literal.id()); };
    const Trail& trail = propagation.trail();
    for (const Literal unit : trail.from(sentUnits_)) {
        if (isCommon(unit) && !isEliminated(unit)) {
            outbox_.add({&unit, 1});
        }
    }
    flush();

    std::uint64_t added = 0;
    const Lists<Literal> arrived = exchange_.collect(member_);
    for (std::uint32_t index = 0; index < arrived.size(); ++index) {
        assert(std::ranges::all_of(arrived[index], [&](Literal literal) { return isCommon(literal); }));
        if (std::ranges::none_of(arrived[index], isEliminated)) {
            // It gets a better glue, and a long life, only by proving useful here.
            propagation.addClause(arrived[index], static_cast<std::uint32_t>(tuning_.secondTier));
            ++added;
        }
    }
    sentUnits_ = trail.size();
    return added;
}

} // namespace dlpa::solver
