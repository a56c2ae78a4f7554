#include "grounder/instantiate/pending_rules.hpp"

namespace dlpa::grounder {
namespace {

class Simplifier {
public:
    Simplifier(const PendingRules& rules, std::vector<Truth>& verdicts)
        : rules_{rules}, verdicts_{verdicts}, alive_(rules.size(), true), supports_(verdicts.size(), 0) {}

    std::vector<bool> run() && {
        for (std::uint32_t rule = 0; rule < rules_.size(); ++rule) {
            for (const GroundLiteral atom : rules_[rule].head) {
                ++supports_[provisionalNumber(atom)];
            }
        }
        for (const GroundLiteral atom : rules_.supportedElsewhere()) {
            ++supports_[provisionalNumber(atom)];
        }
        for (std::uint32_t atom = 0; atom < verdicts_.size(); ++atom) {
            if (verdicts_[atom] != Truth::Open) {
                queue_.push_back(atom);
            } else if (supports_[atom] == 0) {
                conclude(atom, Truth::False);
            }
        }
        if (!queue_.empty()) {
            propagate();
        }
        return std::move(alive_);
    }

private:
    enum class Role : std::uint8_t { Head, Positive, Negative };
    struct Occurrence {
        std::uint32_t rule;
        Role role;
    };

    [[nodiscard]] Lists<Occurrence> findOccurrences() const {
        std::vector<std::pair<std::uint32_t, Occurrence>> entries;
        for (std::uint32_t rule = 0; rule < rules_.size(); ++rule) {
            for (const GroundLiteral atom : rules_[rule].head) {
                entries.push_back({provisionalNumber(atom), {rule, Role::Head}});
            }
            for (const GroundLiteral literal : rules_[rule].body) {
                if (isProvisional(literal)) {
                    entries.push_back(
                        {provisionalNumber(literal), {rule, literal.negative() ? Role::Negative : Role::Positive}});
                }
            }
        }
        return Lists<Occurrence>::grouped(verdicts_.size(), entries);
    }

    void propagate() {
        const Lists<Occurrence> occurrences = findOccurrences();
        std::vector<std::uint32_t> trueLiterals(rules_.size(), 0);
        while (!queue_.empty()) {
            const std::uint32_t atom = queue_.back();
            queue_.pop_back();
            assert(verdicts_[atom] != Truth::Open);
            const Role satisfied = verdicts_[atom] == Truth::True ? Role::Positive : Role::Negative;
            for (const auto [rule, role] : occurrences[atom]) {
                const PendingRules::View view = rules_[rule];
                if (role != satisfied) {
                    drop(rule);
                } else if (++trueLiterals[rule] == view.body.size() && view.head.size() == 1 &&
                           view.origin.kind != RuleKind::Choice) {
                    conclude(provisionalNumber(view.head.front()), Truth::True);
                }
            }
        }
    }

    void drop(std::uint32_t rule) {
        if (alive_[rule]) {
            alive_[rule] = false;
            for (const GroundLiteral atom : rules_[rule].head) {
                assert(supports_[provisionalNumber(atom)] > 0);
                if (--supports_[provisionalNumber(atom)] == 0) {
                    conclude(provisionalNumber(atom), Truth::False);
                }
            }
        }
    }

    void conclude(std::uint32_t atom, Truth verdict) {
        if (verdicts_[atom] == Truth::Open) {
            verdicts_[atom] = verdict;
            queue_.push_back(atom);
        }
    }

    const PendingRules& rules_;
    std::vector<Truth>& verdicts_;
    std::vector<bool> alive_;
    std::vector<std::uint32_t> supports_;
    std::vector<std::uint32_t> queue_;
};

} // namespace

void PendingRules::add(const Rule& origin, std::span<const GroundLiteral> head, std::span<const GroundLiteral> body) {
    assert(std::ranges::all_of(head, isProvisional));
    origins_.push_back(&origin);
    heads_.add(head);
    bodies_.add(body);
}

std::vector<bool> PendingRules::simplify(std::vector<Truth>& verdicts) const {
    return Simplifier{*this, verdicts}.run();
}

} // namespace dlpa::grounder
