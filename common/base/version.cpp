#include "common/base/version.hpp"

namespace dlpa {

std::string_view releaseVersion() {
    return DLPA_VERSION;
}

} // namespace dlpa
