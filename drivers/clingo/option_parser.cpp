#include "drivers/clingo/option_parser.hpp"

#include "common/base/formatted.hpp"
#include "drivers/clingo/status.hpp"

namespace dlpa::clingo {

const Option* OptionParser::find(const std::function<bool(const Option&)>& isWanted) const {
    for (const OptionGroup& group : groups_) {
        if (const auto found = std::ranges::find_if(group.options, isWanted); found != group.options.end()) {
            return &*found;
        }
    }
    return nullptr;
}

const Option* OptionParser::named(std::string_view name) const {
    return find([&](const Option& option) { return option.name == name || (option.synonym == name && !name.empty()); });
}

void OptionParser::parse(std::span<const std::string_view> words, Request& request,
                         const std::set<std::string_view>& overridden) {
    // As in clingo, nothing after -- is looked at.
    for (unread_ = words; !unread_.empty() && unread_.front() != "--";) {
        const std::string_view word = takeValue({});
        if (word.starts_with("--")) {
            readLong(word.substr(2));
        } else if (word.starts_with('-') && word != "-") {
            readShort(word.substr(1));
        } else {
            readPositional(word);
        }
    }
    for (const Setting& setting : std::exchange(settings_, {})) {
        if (!overridden.contains(setting.option->name)) {
            apply(setting, request);
        }
    }
}

void OptionParser::readLong(std::string_view text) {
    const std::string_view name = text.substr(0, text.find('='));
    const std::string_view value = text.substr(std::min(name.size() + 1, text.size()));
    const auto found = candidates(name);
    if (found.empty()) {
        const auto negated = text.starts_with("no-") ? candidates(text.substr(3)) : found;
        if (negated.size() != 1 || !negated.begin()->second->negatable) {
            fail(formatted("unknown option: '{}'", printable(name)));
        }
        settings_.push_back({negated.begin()->second, "no"});
        return;
    }
    if (found.size() > 1) {
        std::string names;
        std::ranges::for_each(found, [&](const auto& entry) { names += formatted("  {}\n", entry.first); });
        fail(formatted("ambiguous option: '{}' could be:\n{}", name, names));
    }
    const Option& option = *found.begin()->second;
    if (option.isFlag() && !value.empty()) {
        throw WrongUsage{formatted("SyntaxError: '{}' does not take a value!", name)};
    }
    const std::string_view implicit = option.isFlag() ? "yes" : option.implicit;
    settings_.push_back({&option, !value.empty() ? value : !implicit.empty() ? implicit : takeValue(name)});
}

void OptionParser::readShort(std::string_view letters) {
    for (; !letters.empty(); letters.remove_prefix(1)) {
        const Option* found = find([&](const Option& option) { return option.letter == letters.front(); });
        if (found == nullptr) {
            fail(formatted("unknown option: '-{}'", printable(letters.substr(0, 1))));
        }
        const Option& option = *found;
        if (!option.isFlag()) {
            const std::string_view value = letters.size() > 1 ? letters.substr(1) : option.implicit;
            settings_.push_back({&option, value.empty() ? takeValue(letters) : value});
            return;
        }
        settings_.push_back({&option, "yes"});
    }
}

void OptionParser::readPositional(std::string_view word) {
    if (named("file") == nullptr) {
        fail(formatted("unknown option: '{}'", printable(word)));
    }
    settings_.push_back({named(integerIn(word) && named("models") != nullptr ? "models" : "file"), word});
}

std::string_view OptionParser::takeValue(std::string_view name) {
    if (unread_.empty()) {
        throw WrongUsage{formatted("SyntaxError: '{}' requires a value!", name)};
    }
    return std::exchange(unread_, unread_.subspan(1)).front();
}

std::map<std::string_view, const Option*> OptionParser::candidates(std::string_view name) const {
    if (const Option* exact = named(name)) {
        return {{name, exact}};
    }
    std::map<std::string_view, const Option*> found;
    for (const OptionGroup& group : groups_) {
        for (const Option& option : group.options) {
            for (const std::string_view full : {option.name, option.synonym}) {
                if (!full.empty() && full.starts_with(name)) {
                    found.emplace(full, &option);
                }
            }
        }
    }
    return found;
}

void OptionParser::apply(const Setting& setting, Request& request) {
    const Option& option = *setting.option;
    if (!given_.insert(option.name).second && !option.repeats) {
        fail(formatted("multiple occurrences: '{}'", option.name));
    }
    request.settings.insert_or_assign(std::string{option.name}, std::string{setting.value});
    try {
        const Value value{setting.value};
        if (!option.forms.empty() && !value.fits(option.forms)) {
            throw BadValue{};
        }
        if (option.apply != nullptr) {
            option.apply(request, value);
        }
    } catch (const BadValue&) {
        fail(formatted("'{}' invalid value for: '{}'", printable(setting.value), option.name));
    } catch (const Refusal& refusal) {
        const std::string value = option.isFlag() ? "" : "=" + printable(setting.value);
        throw WrongUsage{formatted("dlpa does not support '--{}{}': {}", option.name, value, refusal.reason)};
    }
}

void OptionParser::fail(const std::string& message) const {
    throw WrongUsage{formatted("In context '{}': {}", context_, message)};
}

} // namespace dlpa::clingo
