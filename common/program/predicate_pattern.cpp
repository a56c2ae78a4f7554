#include "common/program/predicate_pattern.hpp"

#include "common/base/formatted.hpp"
#include "common/text/spelling.hpp"

#include <charconv>

namespace dlpa {
namespace {

std::optional<PredicatePattern> parsePattern(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
    text = text.substr(0, text.find_last_not_of(' ') + 1);
    PredicatePattern pattern;
    if (text.starts_with('-') || text.starts_with('+')) {
        pattern.negated = text.starts_with('-');
        text.remove_prefix(1);
    }
    if (const std::size_t slash = text.rfind('/'); slash != std::string_view::npos && !text.ends_with('"')) {
        const char* end = text.data() + text.size();
        const auto [stop, error] = std::from_chars(text.data() + slash + 1, end, pattern.arity.emplace());
        if (error != std::errc{} || stop != end) {
            return std::nullopt;
        }
        text = text.substr(0, slash);
    }
    pattern.name = text;
    return text.empty() ? std::nullopt : std::optional{pattern};
}

} // namespace

bool PredicatePattern::matches(const Signature& signature) const {
    return name == signature.name && arity.value_or(signature.arity) == signature.arity &&
           negated.value_or(signature.negated) == signature.negated;
}

std::optional<Signature> PredicatePattern::nearestOf(std::span<const Signature> signatures) const {
    constexpr std::size_t longestName = 100;
    // Short names allow no edit, since all are near each other.
    const std::size_t mostEdits = std::min<std::size_t>(name.size() / 3 + (name.size() == 4 ? 1 : 0), 2);
    std::optional<Signature> nearest;
    std::size_t least = 2 * mostEdits + 2; // twice the edits, plus one for another arity or sign
    for (const Signature& other : signatures) {
        const auto [shorter, longer] = std::minmax({name.size(), other.name.size()});
        if (longer > longestName || longer - shorter > mostEdits) {
            continue;
        }
        const std::size_t distance =
            2 * editDistance(name, other.name) + (matches({name, other.arity, other.negated}) ? 0 : 1);
        if (distance < least) {
            least = distance;
            nearest = other;
        }
    }
    return nearest;
}

std::string PredicatePattern::description() const {
    return (negated.value_or(false) ? "-" : "") + name + (arity ? formatted("/{}", *arity) : "");
}

std::string descriptionOf(const Signature& signature) {
    return PredicatePattern{std::string{signature.name}, signature.arity, signature.negated}.description();
}

std::optional<std::vector<PredicatePattern>> parsePatterns(std::string_view text) {
    std::vector<PredicatePattern> patterns;
    bool quoted = false;
    for (std::size_t start = 0, end = 0; end <= text.size(); ++end) {
        if (end == text.size() || (text[end] == ',' && !quoted)) {
            const std::optional<PredicatePattern> pattern = parsePattern(text.substr(start, end - start));
            if (!pattern) {
                return std::nullopt;
            }
            patterns.push_back(*pattern);
            start = end + 1;
        } else if (text[end] == '"') {
            quoted = !quoted;
        }
    }
    return patterns;
}

} // namespace dlpa
