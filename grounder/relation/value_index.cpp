#include "grounder/relation/value_index.hpp"

#include "grounder/relation/domain.hpp"

namespace dlpa::grounder {

Lists<Symbol> ValueIndex::groupValues(const Domain& domain) {
    const Relation& atoms = domain.atoms();
    std::vector<std::pair<std::uint32_t, Symbol>> keyedValues;
    keyedValues.reserve(atoms.size());
    std::vector<Symbol> key(columns_.key.size());
    for (Row row = 0; row < atoms.size(); ++row) {
        if (domain.truth(row) != neverTrue) {
            std::ranges::transform(columns_.key, key.begin(), [&](std::uint32_t column) { return atoms[row][column]; });
            keyedValues.emplace_back(keys_.insert(key).number, atoms[row][columns_.value]);
        }
    }
    return Lists<Symbol>::grouped(keys_.size(), keyedValues);
}

void ValueIndex::cover(const Domain& domain) {
    assert(domain.complete());
    if (std::exchange(covered_, true)) {
        return;
    }
    const Lists<Symbol> groups = groupValues(domain);
    filters_.resize(groups.items().size());
    std::vector<Symbol> values;
    for (Row group = 0; group < groups.size(); ++group) {
        values.assign(groups[group].begin(), groups[group].end());
        sortAndDeduplicate(values);
        ValueSet::fillFilter(values, &filters_[values_.start(values_.add(values))]);
    }
}

} // namespace dlpa::grounder
