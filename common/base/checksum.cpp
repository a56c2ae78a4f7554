#include "common/base/checksum.hpp"

#include <xxhash.h>

namespace dlpa {

Checksum::Checksum() : state_{XXH64_createState()} {
    if (!state_) {
        throw std::bad_alloc{};
    }
    XXH64_reset(state_.get(), 0);
}

void Checksum::Release::operator()(XXH64_state_s* state) const {
    XXH64_freeState(state);
}

std::uint64_t Checksum::of(std::string_view bytes) {
    return XXH64(bytes.data(), bytes.size(), 0);
}

void Checksum::add(std::string_view bytes) {
    XXH64_update(state_.get(), bytes.data(), bytes.size());
}

std::uint64_t Checksum::value() const {
    return XXH64_digest(state_.get());
}

} // namespace dlpa
