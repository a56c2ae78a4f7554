// #any is the disjunction of the members whose terms the guards accept.
#include "common/program/aggregates.hpp"
#include "solver/aggregates/functions.hpp"

namespace dlpa::solver {
namespace {

class AnyEncoder final : public SetEncoder {
public:
    AnyEncoder(std::span<const SetMember> members, EncoderContext context)
        : context_{context}, members_(members.begin(), members.end()) {}

    Literal within(Symbol lower, Symbol upper) override {
        return anyAccepted({AggregateFunction::Any, {}, lower, upper, false});
    }
    Literal outside(Symbol lower, Symbol upper) override {
        return anyAccepted({AggregateFunction::Any, {}, lower, upper, true});
    }
    void finish() override {}

private:
    Literal anyAccepted(const Aggregate& guards) {
        std::vector<Literal> accepted;
        for (const auto [literal, term] : members_) {
            if (accepts(guards, term, context_.symbols)) {
                accepted.push_back(literal);
            }
        }
        return context_.circuit.disjunction(accepted);
    }

    EncoderContext context_;
    std::vector<SetMember> members_;
};

} // namespace

std::unique_ptr<SetEncoder> encodeAny(std::span<const SetMember> members, EncoderContext context) {
    return std::make_unique<AnyEncoder>(members, context);
}

} // namespace dlpa::solver
