#include "common/base/formatted.hpp"

namespace dlpa {

std::string formattedFrom(fmt::string_view pattern, fmt::format_args arguments) {
    return fmt::vformat(pattern, arguments);
}

} // namespace dlpa
