// Lparse's constraint and weight literals, and the aggregates of Smodels^A, as the grounder's aggregates.
#pragma once

#include "grounder/lparse/term_translator.hpp"

namespace dlpa::grounder::lparse {

/// Each tuple is a weight and then what sets the instance apart from all others, since the elements are a multiset.
[[nodiscard]] std::vector<AggregateElement> weighedElements(const Sum& sum, TermTranslator& translator);

/// Where the weight is -w, the complement of the subject gets w.
[[nodiscard]] std::vector<AggregateElement> withoutNegativeWeights(const std::vector<AggregateElement>& elements,
                                                                   const SymbolTable& symbols);

/// For a place where no atom depends on it for support.
[[nodiscard]] Literal plainSum(const Sum& sum, TermTranslator& translator);

/// Only the lower bound gives support, once no weight is negative. The candidate model judges the rest.
void addSupportingSum(const Sum& sum, TermTranslator& translator, const SymbolTable& symbols, Conjunction& body);

/// The body has its plain literals already.
void addSetFunction(const SetFunction& aggregate, bool isRecursive, TermTranslator& translator, Program& program,
                    Conjunction& body);

} // namespace dlpa::grounder::lparse
