#include "tests/fuzz/mutation.hpp"

#include "tests/format/files.hpp"
#include "tests/fuzz/corpus.hpp"

namespace dlpa::fuzz {
namespace {

using namespace std::string_view_literals;

/// As .dlpg encodes 0, 1, 2, 2^31, 2^32 - 1 and 2^64 - 1.
constexpr std::array encodedNumbers{"\x00"sv,
                                    "\x01"sv,
                                    "\x02"sv,
                                    "\x80\x80\x80\x80\x08"sv,
                                    "\xFF\xFF\xFF\xFF\x0F"sv,
                                    "\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\x01"sv};

/// Most changes to a text break its syntax. This one gets further.
void replaceNextNumber(std::string& text, std::size_t position, std::string_view replacement) {
    constexpr std::string_view digits = "0123456789";
    if (const std::size_t start = text.find_first_of(digits, position); start != std::string::npos) {
        text.replace(start, text.find_first_not_of(digits, start) - start, replacement);
    }
}

void mutateOnce(std::string& bytes, std::span<const std::string_view> words, oracle::Random& random) {
    const std::size_t position = random.below(bytes.size() + 1);
    const std::size_t length = 1 + random.below(random.percent(80) ? 3 : 40);
    switch (random.below(7)) {
    case 0: bytes.erase(position, length); break;
    case 1: bytes.insert(position, bytes.substr(random.below(bytes.size() + 1), length)); break;
    case 2: bytes.insert(position, random.pick(words)); break;
    case 3: bytes.replace(position, 1, random.pick(words)); break;
    case 4:
        if (position < bytes.size()) {
            bytes[position] = static_cast<char>(bytes[position] ^ (1 << random.below(8)));
        }
        break;
    default: replaceNextNumber(bytes, position, random.pick(numbers));
    }
}

} // namespace

std::string mutated(std::string bytes, std::span<const std::string_view> words, oracle::Random& random) {
    for (int count = random.oneOf({1, 1, 1, 2, 2, 3, 6}); count > 0; --count) {
        mutateOnce(bytes, words, random);
    }
    return bytes;
}

std::string withMutatedRecords(const std::string& file, oracle::Random& random) {
    std::vector<test::RawRecord> records = test::recordsOf(file);
    test::RawRecord& record = records[random.below(records.size())];
    switch (random.below(10)) {
    case 0: record.tag = static_cast<dlpg::RecordTag>(random.below(30)); break;
    case 1: std::swap(record, records[random.below(records.size())]); break;
    case 2: record = random.pick(records); break;
    default: record.payload = mutated(record.payload, encodedNumbers, random);
    }
    return test::sealed(records);
}

} // namespace dlpa::fuzz
