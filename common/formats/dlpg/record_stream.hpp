// The container: a preamble, then zstd blocks whose contents together form one sequence of records.
#pragma once

#include "common/base/checksum.hpp"
#include "common/formats/dlpg/layout.hpp"
#include "common/io/input.hpp"
#include "common/io/output.hpp"

#include <memory>
#include <string>

struct ZSTD_CCtx_s;
struct ZSTD_DCtx_s;

namespace dlpa::dlpg {

struct ReleaseContext {
    void operator()(ZSTD_CCtx_s* context) const;
    void operator()(ZSTD_DCtx_s* context) const;
};

class RecordWriter {
public:
    explicit RecordWriter(Output& output);

    void write(RecordTag tag, std::string_view payload);
    /// Of all records so far.
    [[nodiscard]] std::uint64_t checksum() const { return checksum_.value(); }
    /// Hands on all records so far.
    void flush();

private:
    void append(std::string_view bytes);
    void writeBlock();

    Output& output_;
    std::unique_ptr<ZSTD_CCtx_s, ReleaseContext> context_;
    Checksum checksum_;
    std::string block_;
    std::string compressed_;
    bool started_ = false;
};

struct Record {
    std::uint64_t tag;
    std::string_view payload; ///< lasts until the next record is read
    std::size_t size;         ///< with tag and length
};

class RecordReader {
public:
    /// Checks the preamble.
    explicit RecordReader(Input& input);

    Record next();
    /// Of all records before the last end record or step record.
    [[nodiscard]] std::uint64_t checksum() const { return checksumBefore_; }
    [[nodiscard]] bool atEnd();
    [[nodiscard]] std::uint64_t compressedSize() const { return compressedSize_; }

private:
    std::string_view takeExactly(std::size_t count);
    void readBlock();
    void require(std::uint64_t count);
    std::uint64_t numberAt(std::size_t& offset);

    Input& input_;
    std::unique_ptr<ZSTD_DCtx_s, ReleaseContext> context_;
    Checksum checksum_;
    std::uint64_t checksumBefore_ = 0;
    std::string buffer_;
    std::size_t position_ = 0;
    std::uint64_t compressedSize_ = 0;
};

} // namespace dlpa::dlpg
