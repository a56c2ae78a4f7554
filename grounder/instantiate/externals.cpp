#include "grounder/instantiate/externals.hpp"

#include <algorithm>

namespace dlpa::grounder {

void Externals::declare(const Rule& origin, AtomId atom, ExternalValue value) {
    constexpr std::array precedence{ExternalValue::Released, ExternalValue::True, ExternalValue::Free,
                                    ExternalValue::False};
    Declaration& known = declared_.try_emplace(atom, Declaration{&origin, value}).first->second;
    if (std::ranges::find(precedence, value) < std::ranges::find(precedence, known.value)) {
        known = {&origin, value};
    }
}

bool Externals::noteRule(std::vector<AtomId>& head, std::span<const GroundLiteral> body, HeadKind kind) {
    const auto isInBody = [&](GroundLiteral literal) { return std::ranges::find(body, literal) != body.end(); };
    if (std::ranges::any_of(head, [&](AtomId atom) { return isInBody(GroundLiteral{atom}); }) ||
        std::ranges::any_of(body, [&](GroundLiteral literal) { return literal.negative() && isInBody(~literal); })) {
        return false;
    }
    std::erase_if(head, [&](AtomId atom) { return isInBody(~GroundLiteral{atom}); });
    defined_.insert(defined_.end(), head.begin(), head.end());
    return !head.empty() || kind == HeadKind::Disjunction;
}

void Externals::define(AtomId atom) {
    if (open_.erase(atom) > 0) {
        justDefined_.insert(atom);
    }
}

std::map<AtomId, Externals::Declaration> Externals::takeDeclared(AtomId first) {
    for (const AtomId atom : std::exchange(defined_, {})) {
        declared_.erase(atom);
        define(atom);
    }
    std::erase_if(declared_, [&](const auto& entry) { return entry.first < first && !isOpen(entry.first); });
    for (const auto& [atom, declaration] : declared_) {
        declaration.value == ExternalValue::Released ? release(atom) : static_cast<void>(open_.insert(atom));
    }
    return std::exchange(declared_, {});
}

} // namespace dlpa::grounder
