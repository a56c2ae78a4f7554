#include "solver/search/exchange.hpp"

namespace dlpa::solver {
namespace {

constexpr std::uint32_t worstSharedGlue = 4;
constexpr std::size_t longestSharedClause = 40;
constexpr std::size_t literalsPerParcel = 100;
constexpr std::size_t fullInbox = 1U << 18U; // literals

} // namespace

void Exchange::send(std::size_t sender, const Lists<Literal>& clauses) {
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

Lists<Literal> Exchange::collect(std::size_t member) {
    const std::lock_guard lock{inboxes_[member].mutex};
    return std::exchange(inboxes_[member].clauses, {});
}

void Exchange::announce(std::size_t sender) {
    for (Inbox& inbox : inboxes_) {
        if (&inbox != &inboxes_[sender]) {
            inbox.news = true;
        }
    }
}

void Mailbox::offer(std::span<const Literal> clause, std::uint32_t glue) {
    if (glue <= worstSharedGlue && clause.size() <= longestSharedClause &&
        std::ranges::all_of(clause, [&](Literal literal) { return isCommon(literal); })) {
        outbox_.add(clause);
    }
    if (outbox_.items().size() >= literalsPerParcel) {
        flush();
    }
}

void Mailbox::flush() {
    if (outbox_.size() > 0) {
        exchange_.send(member_, outbox_);
        outbox_.clear();
    }
}

std::uint64_t Mailbox::trade(Propagation& propagation) {
    // The value of a variable that is set aside means nothing.
    const auto isSetAside = [&](Literal literal) { return propagation.isSetAside(literal.id()); };
    const Trail& trail = propagation.trail();
    for (const Literal unit : trail.from(sentUnits_)) {
        if (isCommon(unit) && !isSetAside(unit)) {
            outbox_.add({&unit, 1});
        }
    }
    flush();

    std::uint64_t added = 0;
    const Lists<Literal> arrived = exchange_.collect(member_);
    for (std::uint32_t index = 0; index < arrived.size(); ++index) {
        if (std::ranges::none_of(arrived[index], isSetAside)) {
            // It gets a better glue, and a long life, only by proving useful here.
            propagation.addClause(arrived[index], Clauses::secondTier);
            ++added;
        }
    }
    sentUnits_ = trail.size();
    return added;
}

} // namespace dlpa::solver
