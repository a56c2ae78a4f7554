#include "solver/encode/cube_reader.hpp"

namespace dlpa::solver {
namespace {

constexpr std::size_t deepestGate = 1000;
constexpr std::size_t widestDisjunction = 16;
constexpr int deepestDisjunct = 3;

} // namespace

void CubeReader::read(Literal literal, std::span<const Literal> before) {
    for (const Literal marked : marked_) {
        marks_[marked] = Mark::None;
    }
    marks_.resize(std::size_t{circuit_.engine().trail().variableCount()} * 2);
    marked_.clear();
    cube_.clear();
    std::ranges::for_each(before, [&](Literal conjunct) { addConjunct(conjunct); });
    steps_ += before.size();
    innerCount_ = cube_.size();
    literal = circuit_.original(literal);
    circuit_.inputsOf(literal).empty() ? addConjunct(literal) : expand(literal, 0);
    std::size_t kept = 0;
    for (std::size_t position = 0, innerCount = innerCount_; position < cube_.size(); ++position) {
        if (!hasDisjunctInCube(cube_[position], deepestDisjunct)) {
            cube_[kept++] = cube_[position];
        } else if (position < innerCount) {
            --innerCount_;
        }
    }
    cube_.resize(kept);
}

std::span<const Literal> CubeReader::outermost() const {
    return cube().subspan(innerCount_ == cube_.size() ? 0 : innerCount_);
}

void CubeReader::expand(Literal gate, std::size_t depth) {
    Mark& mark = marks_[marked_.emplace_back(gate)] = Mark::Entered;
    const std::span<const Literal> inputs = circuit_.inputsOf(gate);
    steps_ += inputs.size();
    for (const Literal written : inputs) {
        if (const Literal input = circuit_.original(written);
            depth < deepestGate && !circuit_.inputsOf(input).empty() && marks_[input] == Mark::None) {
            expand(input, depth + 1);
        }
    }
    innerCount_ = cube_.size();
    std::ranges::for_each(inputs, [&](Literal input) { addConjunct(circuit_.original(input)); });
    mark = mark == Mark::Entered ? Mark::Expanded : Mark::Conjunct;
}

/// A gate that is among its own inputs, in a loop, stays a conjunct.
void CubeReader::addConjunct(Literal literal) {
    if (marks_[literal] <= Mark::Entered && !circuit_.engine().trail().isTrueAtRoot(literal)) {
        marks_[marked_.emplace_back(literal)] = Mark::Conjunct;
        cube_.push_back(literal);
    }
}

bool CubeReader::hasDisjunctInCube(Literal literal, int depth) {
    const std::span<const Literal> negatedDisjuncts = circuit_.inputsOf(~literal);
    if (negatedDisjuncts.size() > widestDisjunction) {
        return false;
    }
    steps_ += negatedDisjuncts.size();
    // Two disjunctions in a loop could each stand in for the other, so neither counts.
    return std::ranges::any_of(negatedDisjuncts, [&](Literal negated) {
        const Literal disjunct = circuit_.original(~negated);
        return circuit_.inputsOf(~disjunct).empty() ? marks_[disjunct] == Mark::Conjunct
                                                    : depth > 1 && hasDisjunctInCube(disjunct, depth - 1);
    });
}

} // namespace dlpa::solver
