// The values of clingo's options are lists of fields, separated by commas. A small notation says which are valid:
//
//   a b          either form                   2..9  2..     whole numbers; umax and -1 are the greatest
//   x,y          a field x, then a field y     0.5..  0.0..1 real numbers
//   x|y          either, in one field          INTEGER       any 64-bit number
//   x,[y,z]      it may end before y or z      OFF           no, off, false or 0
//   {x}          x, any number of times        key=          that key, and a whole number
//   word         itself, in any case           SCHEDULE      the fields of a series of limits, such as L,100
#pragma once

#include "common/base/integer.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace dlpa::clingo {

inline constexpr Integer greatestNatural = 0xFFFF'FFFF;

[[nodiscard]] std::vector<std::string_view> fieldsOf(std::string_view text, char separator);
/// In C's notation, or imin or imax.
[[nodiscard]] std::optional<Integer> integerIn(std::string_view text);

class Value {
public:
    /// The text must outlive it.
    explicit Value(std::string_view text) : text_{text}, fields_{fieldsOf(text, ',')} {}

    [[nodiscard]] bool fits(std::string_view forms) const;
    [[nodiscard]] bool isOff() const { return fits("OFF"); }

    [[nodiscard]] std::string text() const { return std::string{text_}; }
    [[nodiscard]] std::size_t size() const { return fields_.size(); }
    [[nodiscard]] std::string_view operator[](std::size_t field) const { return fields_[field]; }
    /// The place of a field among words such as "opt|enum", if it is one of them.
    [[nodiscard]] std::optional<std::size_t> placeAmong(std::string_view words, std::size_t field = 0) const;

    // For fields that fit.
    [[nodiscard]] Integer natural(std::size_t field = 0) const;
    [[nodiscard]] double real() const;
    [[nodiscard]] std::vector<Integer> integersFrom(std::size_t field) const;

private:
    std::string_view text_;
    std::vector<std::string_view> fields_;
};

} // namespace dlpa::clingo
