#pragma once

#include "drivers/clingo/option.hpp"

#include <map>
#include <set>

namespace dlpa::clingo {

/// Reads options by the rules of Potassco's programs: a long one may be cut to a prefix that no other has, and most may
/// be given only once. Faults throw WrongUsage.
class OptionParser {
public:
    /// Messages name the `context`, such as "<clingo>".
    OptionParser(std::string context, std::vector<OptionGroup> groups)
        : context_{std::move(context)}, groups_{std::move(groups)} {}

    /// Applies the options among the words, except those that are `overridden`. Any other word is a number of models or
    /// a file, if there are such options.
    void parse(std::span<const std::string_view> words, Request& request,
               const std::set<std::string_view>& overridden = {});
    /// The full names of the options that were met.
    [[nodiscard]] const std::set<std::string_view>& given() const { return given_; }

private:
    struct Setting {
        const Option* option;
        std::string_view value;
    };

    void readLong(std::string_view text);
    void readShort(std::string_view letters);
    void readPositional(std::string_view word);
    std::string_view takeValue(std::string_view name);
    /// The first, or null.
    [[nodiscard]] const Option* find(const std::function<bool(const Option&)>& isWanted) const;
    [[nodiscard]] const Option* named(std::string_view name) const;
    /// Those whose name starts so, or the one that has just this name.
    [[nodiscard]] std::map<std::string_view, const Option*> candidates(std::string_view name) const;
    void apply(const Setting& setting, Request& request);
    [[noreturn]] void fail(const std::string& message) const;

    std::string context_;
    std::vector<OptionGroup> groups_;
    std::span<const std::string_view> unread_;
    std::vector<Setting> settings_;
    std::set<std::string_view> given_;
};

} // namespace dlpa::clingo
