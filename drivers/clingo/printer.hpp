#pragma once

#include "common/io/output.hpp"
#include "drivers/clingo/outcome.hpp"
#include "drivers/clingo/request.hpp"

#include <charconv>

namespace dlpa::clingo {

/// The parts of a model that are to be printed.
struct Witness {
    std::uint64_t number = 0;
    double time = 0;
    std::optional<std::span<const std::string_view>> atoms{};
    std::optional<Estimate> consequences{};
    std::span<const solver::Cost> costs{};
};

enum class Scope : std::uint8_t { Call, Run };

/// Lays out a run in one of clingo's formats. Times are seconds since its start. This one prints nothing.
class Printer {
public:
    Printer() = default;
    Printer(const Printer&) = delete;
    Printer& operator=(const Printer&) = delete;
    virtual ~Printer() = default;

    virtual void beginRun(const std::string& /*banner*/, std::span<const std::string> /*files*/) {}
    /// Calls count from 1.
    virtual void beginCall(std::uint64_t /*number*/, double /*time*/) {}
    virtual void beginSearch(double /*secondsOfReading*/) {}
    virtual void witness(const Witness& /*witness*/) {}
    /// The last model and the summary of the call may come between these two.
    virtual void endSearch() {}
    virtual void endCall(double /*time*/) {}
    /// That of the run comes last of all.
    virtual void summary(const Outcome& /*outcome*/, Scope /*scope*/) {}
};

/// Text, or the competitions' form of it.
[[nodiscard]] std::unique_ptr<Printer> makeTextPrinter(const Style& style, Output& output);
[[nodiscard]] std::unique_ptr<Printer> makeJsonPrinter(const Style& style, Output& output);

// These run for each of millions of models, so they spare a general formatter.

template <class Number> void appendNumber(Number number, std::string& text) {
    std::array<char, 20> digits{};
    text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr);
}

/// With three decimals.
inline void appendSeconds(double seconds, std::string& text) {
    const auto milliseconds = static_cast<std::uint64_t>(seconds * 1000);
    appendNumber(milliseconds / 1000, text);
    appendNumber(1000 + milliseconds % 1000, text);
    text[text.size() - 4] = '.';
}

/// In the fewest digits that keep its value.
inline std::string spelled(double number) {
    std::array<char, 32> digits{};
    const bool isPlain = number > -1e15 && number < 1e15 && number == static_cast<double>(static_cast<Integer>(number));
    return {digits.data(), isPlain ? std::to_chars(digits.begin(), digits.end(), static_cast<Integer>(number)).ptr
                                   : std::to_chars(digits.begin(), digits.end(), number).ptr};
}

inline void appendCosts(std::span<const solver::Cost> costs, std::string_view separator, std::string& text) {
    for (const solver::Cost& cost : costs) {
        text += &cost == costs.data() ? "" : separator;
        appendNumber(cost.weight, text);
    }
}

} // namespace dlpa::clingo
