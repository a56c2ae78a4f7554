#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

struct XXH64_state_s;

namespace dlpa {

/// XXH64 with seed 0.
class Checksum {
public:
    Checksum();
    [[nodiscard]] static std::uint64_t of(std::string_view bytes);

    void add(std::string_view bytes);
    [[nodiscard]] std::uint64_t value() const;

private:
    struct Release {
        void operator()(XXH64_state_s* state) const;
    };
    std::unique_ptr<XXH64_state_s, Release> state_;
};

} // namespace dlpa
