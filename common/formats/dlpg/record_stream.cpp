#include "common/formats/dlpg/record_stream.hpp"

#include "common/base/formatted.hpp"
#include "common/formats/dlpg/encoding.hpp"

#include <zstd.h>

#include <cassert>
#include <utility>

namespace dlpa::dlpg {
namespace {

constexpr int compressionLevel = 1;
constexpr std::size_t wordSize = 4;

} // namespace

void ReleaseContext::operator()(ZSTD_CCtx_s* context) const {
    ZSTD_freeCCtx(context);
}

void ReleaseContext::operator()(ZSTD_DCtx_s* context) const {
    ZSTD_freeDCtx(context);
}

RecordWriter::RecordWriter(Output& output) : output_{output}, context_{ZSTD_createCCtx()} {
    if (!context_) {
        throw std::bad_alloc{};
    }
}

void RecordWriter::write(RecordTag tag, std::string_view payload) {
    Encoder prefix;
    prefix.code(tag);
    prefix.number(payload.size());
    append(prefix.bytes());
    append(payload);
}

void RecordWriter::append(std::string_view bytes) {
    checksum_.add(bytes);
    while (!bytes.empty()) {
        if (block_.size() == largestBlock) {
            writeBlock();
        }
        const std::string_view fitting = bytes.substr(0, largestBlock - block_.size());
        block_ += fitting;
        bytes.remove_prefix(fitting.size());
    }
}

void RecordWriter::writeBlock() {
    assert(!block_.empty() && block_.size() <= largestBlock);
    compressed_.resize(ZSTD_compressBound(block_.size()));
    const std::size_t size = ZSTD_compressCCtx(context_.get(), compressed_.data(), compressed_.size(), block_.data(),
                                               block_.size(), compressionLevel);
    if (ZSTD_isError(size) != 0) {
        throw std::bad_alloc{}; // the buffer is large enough, which leaves no other cause
    }
    Encoder prefix;
    if (!std::exchange(started_, true)) {
        output_.write(magic);
        prefix.fixed(version, wordSize);
    }
    assert(size <= largestCompressedBlock);
    prefix.fixed(size, wordSize);
    output_.write(prefix.bytes());
    output_.write({compressed_.data(), size});
    output_.flush();
    block_.clear();
}

void RecordWriter::flush() {
    writeBlock();
}

RecordReader::RecordReader(Input& input) : input_{input}, context_{ZSTD_createDCtx()} {
    if (!context_) {
        throw std::bad_alloc{};
    }
    if (takeExactly(magic.size()) != magic) {
        throw FormatError{"it does not start with the .dlpg signature"};
    }
    if (const std::uint64_t found = Decoder{takeExactly(wordSize)}.fixed(wordSize); found != version) {
        throw Failure{input.name(),
                      formatted("the file has format version {}, and this tool reads version {}", found, version),
                      "use a newer release of dlpa, or ground the program again with this one"};
    }
}

std::string_view RecordReader::takeExactly(std::size_t count) {
    const std::string_view bytes = input_.take(count);
    if (bytes.size() < count) {
        throw Truncated{};
    }
    compressedSize_ += count;
    return bytes;
}

void RecordReader::readBlock() {
    const std::uint64_t size = Decoder{takeExactly(wordSize)}.fixed(wordSize);
    if (size > largestCompressedBlock) {
        throw FormatError{"a block is larger than the format allows"};
    }
    const std::string_view frame = takeExactly(size);
    const unsigned long long contentSize = ZSTD_getFrameContentSize(frame.data(), frame.size());
    if (contentSize == 0 || contentSize > largestBlock ||
        ZSTD_findFrameCompressedSize(frame.data(), frame.size()) != frame.size()) {
        throw FormatError{"a block is not one zstd frame of at most 1 MiB"};
    }
    buffer_.erase(0, std::exchange(position_, 0));
    const std::size_t start = buffer_.size();
    buffer_.resize(start + contentSize);
    if (ZSTD_decompressDCtx(context_.get(), &buffer_[start], contentSize, frame.data(), frame.size()) != contentSize) {
        throw FormatError{"a block cannot be decompressed"};
    }
}

void RecordReader::require(std::uint64_t count) {
    assert(position_ <= buffer_.size());
    // The buffer grows with the data that really arrives, never with what a length promises.
    while (buffer_.size() - position_ < count) {
        readBlock();
    }
}

std::uint64_t RecordReader::numberAt(std::size_t& offset) {
    const std::size_t start = offset;
    do {
        require(++offset);
    } while (static_cast<unsigned char>(buffer_[position_ + offset - 1]) >= 0x80U && offset - start < longestNumber);
    return Decoder{std::string_view{buffer_}.substr(position_ + start, offset - start)}.number();
}

Record RecordReader::next() {
    std::size_t offset = 0;
    const std::uint64_t tag = numberAt(offset);
    const std::uint64_t length = numberAt(offset);
    if (length > buffer_.max_size()) {
        throw FormatError{"a record has an impossible length"};
    }
    require(offset + length);
    const std::string_view record = std::string_view{buffer_}.substr(position_, offset + length);
    position_ += record.size();
    if (tag == static_cast<std::uint64_t>(RecordTag::End) || tag == static_cast<std::uint64_t>(RecordTag::Step)) {
        checksumBefore_ = checksum_.value();
    }
    checksum_.add(record);
    return {tag, record.substr(offset), record.size()};
}

bool RecordReader::atEnd() {
    return position_ == buffer_.size() && input_.peek(1).empty();
}

} // namespace dlpa::dlpg
