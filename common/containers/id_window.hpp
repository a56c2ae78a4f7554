#pragma once

#include "common/containers/id.hpp"

#include <map>

namespace dlpa {

/// A value for each id from some first one on, so that work on an increment takes no room for what came before.
template <class Key, class Value> class IdWindow {
public:
    IdWindow() = default;
    IdWindow(Key first, std::size_t limit, const Value& initial)
        : first_{first.index()}, initial_{initial}, values_(limit - first.index(), initial) {}

    [[nodiscard]] bool contains(Key key) const { return key.index() - first_ < values_.size(); }
    decltype(auto) operator[](Key key) {
        assert(contains(key));
        return values_[key.index() - first_];
    }
    /// Also for the few ids before the first that need a value.
    Value& at(Key key) { return contains(key) ? (*this)[key] : earlier_.try_emplace(key, initial_).first->second; }
    /// The initial value for an id that has none.
    [[nodiscard]] Value get(Key key) const {
        if (contains(key)) {
            return values_[key.index() - first_];
        }
        const auto found = earlier_.find(key);
        return found == earlier_.end() ? initial_ : found->second;
    }
    /// Grows as needed. It has no effect before the first id.
    void set(Key key, const Value& value) {
        if (key.index() >= first_) {
            while (!contains(key)) {
                values_.push_back(initial_);
            }
            (*this)[key] = value;
        }
    }

private:
    std::uint32_t first_ = 0;
    Value initial_{};
    std::vector<Value> values_;
    std::map<Key, Value> earlier_;
};

} // namespace dlpa
