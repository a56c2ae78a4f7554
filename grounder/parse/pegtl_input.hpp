// The two things that PEGTL 3 and 4 spell differently. Locations are byte offsets, so neither counts lines.
#pragma once

#include <tao/pegtl/version.hpp>
#if TAO_PEGTL_VERSION_MAJOR < 4
#include <tao/pegtl/memory_input.hpp>
#else
#include <tao/pegtl/inputs.hpp>
#endif

#include <string_view>

namespace dlpa::grounder::grammar {

#if TAO_PEGTL_VERSION_MAJOR < 4
inline auto inputOver(std::string_view text) {
    return tao::pegtl::memory_input<tao::pegtl::tracking_mode::lazy>{text.data(), text.size(), ""};
}

template <class Rule, class Input> void consume(Input& input, std::size_t length) {
    input.bump(length);
}
#else
inline auto inputOver(std::string_view text) {
    return tao::pegtl::view_input<>{text.data(), text.size()};
}

template <class Rule, class Input> void consume(Input& input, std::size_t length) {
    input.template consume<Rule>(length);
}
#endif

} // namespace dlpa::grounder::grammar
