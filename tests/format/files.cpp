#include "tests/format/files.hpp"

#include "common/formats/dlpg/encoding.hpp"
#include "common/formats/dlpg/record_stream.hpp"
#include "common/formats/export.hpp"

namespace dlpa::test {

std::vector<RawRecord> recordsOf(const std::string& file) {
    Input input{"test.dlpg", file};
    dlpg::RecordReader reader{input};
    std::vector<RawRecord> records;
    while (!reader.atEnd()) {
        const dlpg::Record record = reader.next();
        records.push_back({static_cast<dlpg::RecordTag>(record.tag), std::string{record.payload}});
    }
    return records;
}

std::string sealed(const std::vector<RawRecord>& records) {
    constexpr std::size_t checksumSize = sizeof(std::uint64_t);
    StringOutput output;
    dlpg::RecordWriter writer{output};
    for (auto [tag, payload] : records) {
        if (tag == dlpg::RecordTag::End && payload.size() >= checksumSize) {
            dlpg::Encoder checksum;
            checksum.fixed(writer.checksum(), checksumSize);
            payload.replace(payload.size() - checksumSize, checksumSize, checksum.bytes());
        }
        writer.write(tag, payload);
    }
    writer.flush();
    return output.content();
}

std::string exported(const GroundProgram& program, std::string_view format) {
    StringOutput output;
    exportProgram(program, format, output);
    return output.content();
}

} // namespace dlpa::test
