#include "grounder/relation/ordered_index.hpp"

#include <numeric>

namespace dlpa::grounder {

OrderedIndex::OrderedIndex(const Relation& relation, std::span<const Place> places, std::span<const Integer> measures,
                           const SymbolTable& symbols)
    : keys_{size32(places)} {
    assert(measures.size() == relation.size());
    std::vector<Row> order(measures.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](Row row) { return measures[row]; });
    std::vector<std::pair<std::uint32_t, Row>> keyedRows;
    std::vector<std::pair<std::uint32_t, Integer>> keyedMeasures;
    std::vector<Symbol> key;
    for (const Row row : order) {
        if (readPlaces(relation[row], places, symbols, key)) {
            keyedMeasures.emplace_back(keyedRows.emplace_back(keys_.insert(key).number, row).first, measures[row]);
        }
    }
    rows_ = Lists<Row>::grouped(keys_.size(), keyedRows);
    measures_ = Lists<Integer>::grouped(keys_.size(), keyedMeasures);
}

std::span<const Row> OrderedIndex::find(std::span<const Symbol> key, Integer least, Integer greatest) const {
    const std::optional<Row> group = keys_.find(key);
    if (!group) {
        return {};
    }
    const std::span<const Integer> measures = measures_[*group];
    const auto first = std::ranges::lower_bound(measures, least);
    const auto last = std::upper_bound(first, measures.end(), greatest);
    return rows_[*group].subspan(first - measures.begin(), last - first);
}

} // namespace dlpa::grounder
