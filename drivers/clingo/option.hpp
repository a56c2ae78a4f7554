// Each of clingo's options is declared once, for the parser and the help. It is honoured, or only tunes clingo's search
// and is checked and accepted, or is refused.
#pragma once

#include "drivers/clingo/request.hpp"
#include "drivers/clingo/value.hpp"

#include <span>

namespace dlpa::clingo {

struct Option {
    std::string_view name;
    std::string_view synonym{};
    char letter = '\0';
    std::string_view word{};     ///< for its value in the help; a flag has none
    std::string_view implicit{}; ///< with this, a value may be left out, and must else be attached
    std::string_view forms{};    ///< of its value, see value.hpp; with none, `apply` checks it
    bool negatable = false;      ///< --no-NAME gives it the value "no"
    bool repeats = false;
    std::string_view help{};
    /// It may throw BadValue or Refusal. A flag's value is "yes" or "no".
    void (*apply)(Request&, const Value&) = nullptr;

    [[nodiscard]] bool isFlag() const { return word.empty(); }
};

struct BadValue {};

/// Something that clingo does and we cannot.
struct Refusal {
    std::string_view reason;
};

struct OptionGroup {
    std::string_view title;
    std::span<const Option> options;
};

[[nodiscard]] OptionGroup basicOptions();
[[nodiscard]] OptionGroup modeOptions();
[[nodiscard]] OptionGroup groundingOptions();
[[nodiscard]] OptionGroup searchOptions();
[[nodiscard]] OptionGroup printingOptions();
[[nodiscard]] OptionGroup tuningOptions();
[[nodiscard]] OptionGroup refusedOptions();

/// Where two options have the same letter, it belongs to the first.
[[nodiscard]] std::vector<OptionGroup> optionsOf(Role role);

} // namespace dlpa::clingo
