#include "grounder/tables/csv_reader.hpp"

#include "common/text/characters.hpp"

#include <algorithm>

namespace dlpa::grounder {

bool isFilled(const Cell& cell) {
    return !trimmedAtStart(cell.text).empty();
}

bool CsvReader::read(CsvRow& row) {
    while (offset_ < text_.size()) {
        readRow(row);
        if (std::ranges::any_of(row.cells, isFilled)) {
            return true;
        }
    }
    return false;
}

void CsvReader::readRow(CsvRow& row) {
    row.number = ++rowNumber_;
    row.cells.clear();
    row.misquoted.reset();
    unescaped_.clear();
    for (bool more = true; more; ++offset_) {
        const std::size_t begin = offset_ = afterSpaces(offset_);
        std::optional<std::string_view> quoted;
        if (offset_ < text_.size() && text_[offset_] == '"') {
            quoted = readQuoted();
            if (!quoted && !row.misquoted) {
                row.misquoted = row.cells.size();
            }
        }
        Cell& cell = row.cells.emplace_back();
        cell.text = quoted ? *quoted : readPlain();
        cell.location = {file_, static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(offset_)};
        more = offset_ < text_.size() && text_[offset_] == separator_;
    }
}

std::string_view CsvReader::readPlain() {
    std::size_t end = offset_;
    while (!endsCell(end)) {
        ++end;
    }
    const std::string_view content = text_.substr(offset_, end - offset_);
    offset_ = end;
    return content;
}

std::optional<std::string_view> CsvReader::readQuoted() {
    const std::size_t begin = offset_ + 1;
    std::size_t closing = text_.find('"', begin);
    const std::size_t firstQuote = closing;
    while (closing != std::string_view::npos && text_.substr(closing + 1).starts_with('"')) {
        closing = text_.find('"', closing + 2);
    }
    if (closing == std::string_view::npos || !endsCell(afterSpaces(closing + 1))) {
        return std::nullopt;
    }
    offset_ = afterSpaces(closing + 1);
    if (closing == firstQuote) {
        return text_.substr(begin, closing - begin);
    }
    std::string& content = unescaped_.emplace_back();
    for (std::size_t offset = begin; offset < closing; offset += text_[offset] == '"' ? 2 : 1) {
        content += text_[offset];
    }
    return content;
}

std::size_t CsvReader::afterSpaces(std::size_t offset) const {
    while (!endsCell(offset) && (text_[offset] == ' ' || text_[offset] == '\t')) {
        ++offset;
    }
    return offset;
}

} // namespace dlpa::grounder
