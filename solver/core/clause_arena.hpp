#pragma once

#include "solver/core/literal.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <limits>
#include <span>
#include <stdexcept>

namespace dlpa::solver {

using ClauseId = Id<struct ClauseTag>;

/// What decides whether a clause stays.
struct ClauseStatus {
    enum class Stage : std::uint8_t { Fresh, Vivified, Removed };

    std::uint16_t glue = 0; ///< the number of decision levels in it; 0 for a clause of the problem
    std::uint8_t lives = 0; ///< the reductions it will survive without being used again
    Stage stage = Stage::Fresh;

    [[nodiscard]] bool learnt() const { return glue > 0; }
    [[nodiscard]] bool removed() const { return stage == Stage::Removed; }
};

/// Clauses back to back in one array, each behind a header of three words.
class ClauseArena {
public:
    ClauseId add(std::span<const Literal> literals, ClauseStatus status) {
        if (words_.size() + headerSize + literals.size() > std::numeric_limits<std::uint32_t>::max()) {
            throw std::length_error{"clauses of more than 16 GiB"};
        }
        const ClauseId clause = end();
        for (const Literal word : header(literals.size(), status)) {
            words_.push_back(word);
        }
        for (const Literal literal : literals) {
            words_.push_back(literal);
        }
        return clause;
    }

    /// For compacting: moves a clause, or its first literals, to a place no later than its own.
    void moveTo(ClauseId place, std::span<const Literal> literals, ClauseStatus status) {
        assert(place.index() + headerSize + literals.size() <= words_.size());
        auto word = std::ranges::copy(header(literals.size(), status), words_.begin() + place.index()).out;
        for (const Literal literal : literals) {
            *word++ = literal;
        }
    }
    void truncate(ClauseId end) { words_.resize(end.index()); }

    [[nodiscard]] std::span<Literal> literals(ClauseId clause) {
        return {&words_[clause.index() + headerSize], words_[clause.index()].index()};
    }
    [[nodiscard]] std::span<const Literal> literals(ClauseId clause) const {
        return {&words_[clause.index() + headerSize], words_[clause.index()].index()};
    }

    [[nodiscard]] ClauseStatus status(ClauseId clause) const {
        return std::bit_cast<ClauseStatus>(words_[clause.index() + 1]);
    }
    void setStatus(ClauseId clause, ClauseStatus status) {
        words_[clause.index() + 1] = std::bit_cast<Literal>(status);
    }

    /// Where the last search for a new watch ended. Resuming there keeps long clauses from costing quadratic time
    /// (Gent, JAIR 2013).
    [[nodiscard]] std::uint32_t searchPosition(ClauseId clause) const { return words_[clause.index() + 2].index(); }
    void setSearchPosition(ClauseId clause, std::uint32_t position) {
        assert(position >= 2 && position < literals(clause).size());
        words_[clause.index() + 2] = Literal::fromIndex(position);
    }

    [[nodiscard]] ClauseId after(ClauseId clause) const {
        return ClauseId{clause.index() + headerSize + literals(clause).size()};
    }
    [[nodiscard]] ClauseId end() const { return ClauseId{words_.size()}; }

private:
    static constexpr std::size_t headerSize = 3;

    static std::array<Literal, headerSize> header(std::size_t size, ClauseStatus status) {
        return {Literal::fromIndex(static_cast<std::uint32_t>(size)), std::bit_cast<Literal>(status),
                Literal::fromIndex(2)};
    }

    std::vector<Literal> words_;
};

} // namespace dlpa::solver
