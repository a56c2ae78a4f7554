// How the engines of several threads pass clauses to each other.
//
// They are copies of one engine, so the variables of the translation are common to all. Whatever an engine adds
// or learns keeps every model that is still sought, and so holds for the others too.
// Such a portfolio with shared clauses goes back to ManySAT (Hamadi, Jabbour and Sais, JSAT 2009).
#pragma once

#include "common/containers/lists.hpp"
#include "solver/core/propagation.hpp"

#include <atomic>
#include <mutex>

namespace dlpa::solver {

class ClauseExchange {
public:
    explicit ClauseExchange(std::size_t members) : inboxes_(members) {}

    /// To all but the sender. A member that has fallen far behind goes without.
    void send(std::size_t sender, const Lists<Literal>& clauses);
    [[nodiscard]] Lists<Literal> collect(std::size_t member);

    void announce(std::size_t sender);
    [[nodiscard]] bool takeNews(std::size_t member) {
        std::atomic<bool>& news = inboxes_[member].news;
        return news.load(std::memory_order_relaxed) && news.exchange(false);
    }

private:
    static constexpr std::size_t cacheLine = 64;

    struct Inbox {
        std::mutex mutex;
        Lists<Literal> clauses;
        alignas(cacheLine) std::atomic<bool> news = false; ///< read before every decision
    };

    std::vector<Inbox> inboxes_;
};

/// One engine's end of the exchange.
class ExchangePort {
public:
    /// The variables that there are now are the common ones.
    ExchangePort(ClauseExchange& exchange, std::size_t member, const Propagation& propagation)
        : exchange_{exchange}, member_{member}, tuning_{propagation.tuning()},
          common_{propagation.trail().variableCount()}, sentUnits_{propagation.trail().endOf(0)} {}

    /// Sends a learnt clause soon, if it is a good one.
    void offer(std::span<const Literal> clause, std::uint32_t glue);
    /// At the root level: sends what is waiting and the new units, and adds what has come. Returns how many that is.
    std::uint64_t exchange(Propagation& propagation);

    void announce() { exchange_.announce(member_); }
    [[nodiscard]] bool takeNews() { return exchange_.takeNews(member_); }

private:
    [[nodiscard]] bool isCommon(Literal literal) const { return literal.id().index() < common_; }
    void flush();

    ClauseExchange& exchange_;
    std::size_t member_;
    const Tuning& tuning_;
    std::uint32_t common_;
    std::uint32_t sentUnits_; ///< a position on the trail
    Lists<Literal> outbox_;
};

} // namespace dlpa::solver
