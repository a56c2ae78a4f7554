#include "grounder/tables/csv_reader.hpp"

#include "common/text/characters.hpp"

#include <algorithm>

namespace dlpa::grounder {

bool isFilled(const Cell& cell) {
    return !trimmedAtStart(cell.text).empty();
}

std::string Separator::name() const {
    switch (character) {
    case ',': return "commas";
    case ';': return "semicolons";
    case '\t': return "tabs";
    case '|': return "bars";
    case ' ': return "blanks";
    default: return std::string{'\'', character, '\''};
    }
}

bool CsvReader::read(CsvRow& row) {
    row.followsGap = false;
    row.followsRule = false;
    while (offset_ < text_.size()) {
        if (separator_.kind != Separator::Kind::Character && skipRule()) {
            row.followsRule = true;
            continue;
        }
        readRow(row);
        if (std::ranges::any_of(row.cells, isFilled)) {
            ++rowsSinceGap_;
            return true;
        }
        row.followsGap = true;
        rowsSinceGap_ = 0;
    }
    return false;
}

void CsvReader::skipTo(std::size_t number) {
    for (CsvRow row; rowNumber_ < number && offset_ < text_.size(); ++rowsSinceGap_) {
        if (separator_.kind == Separator::Kind::Character || !skipRule()) {
            readRow(row);
        }
    }
    rowsSinceGap_ = std::min<std::size_t>(rowsSinceGap_, 1);
}

bool CsvReader::skipRule() {
    const std::size_t end = std::min(text_.find_first_not_of("-=+|: \t", offset_), text_.size());
    if (end < text_.size() && text_[end] != '\n') {
        return false;
    }
    const std::string_view line = trimmed(text_.substr(offset_, end - offset_));
    const auto has = [&](std::string_view part) { return line.find(part) != std::string_view::npos; };
    // A dash or two in each cell can also stand for missing values, except under a header.
    const bool isUnderline = rowsSinceGap_ == 1 && has("-") && (has("|") || has("+") || has(" "));
    if (!has("---") && !has("===") && !has("-+-") && !isUnderline) {
        return false;
    }
    offset_ = end + 1;
    ++rowNumber_;
    return true;
}

void CsvReader::readRow(CsvRow& row) {
    row.number = ++rowNumber_;
    row.cells.clear();
    row.misquoted.reset();
    unescaped_.clear();
    if (separator_.isBlank()) {
        readSpacedCells(row);
    } else {
        readSeparatedCells(row);
    }
}

bool CsvReader::endsSpacedCell(std::size_t offset) const {
    if (!isBlankAt(offset)) {
        return endsCell(offset);
    }
    return separator_.kind == Separator::Kind::Blanks || text_[offset] == '\t' || isBlankAt(offset + 1);
}

void CsvReader::readSpacedCells(CsvRow& row) {
    while (true) {
        while (isBlankAt(offset_)) {
            ++offset_;
        }
        if (endsCell(offset_)) {
            ++offset_;
            return;
        }
        const std::size_t begin = offset_;
        const std::optional<std::string_view> quoted = text_[begin] == '"' ? readQuoted() : std::nullopt;
        if (text_[begin] == '"' && !quoted && !row.misquoted) {
            row.misquoted = row.cells.size();
        }
        while (!quoted && !endsSpacedCell(offset_)) {
            ++offset_;
        }
        row.cells.push_back({quoted.value_or(text_.substr(begin, offset_ - begin)),
                             {file_, static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(offset_)}});
    }
}

void CsvReader::readSeparatedCells(CsvRow& row) {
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
        more = offset_ < text_.size() && text_[offset_] == separator_.character;
    }
}

std::string_view CsvReader::readPlain() {
    const char separator = separator_.character;
    const char* const begin = text_.data() + offset_;
    const char* end = begin;
    while (end != text_.end() && *end != separator && *end != '\n') {
        ++end;
    }
    offset_ += end - begin;
    return {begin, end};
}

std::optional<std::string_view> CsvReader::readQuoted() {
    const std::size_t begin = offset_ + 1;
    std::size_t closing = text_.find('"', begin);
    const std::size_t firstQuote = closing;
    while (closing != std::string_view::npos && text_.substr(closing + 1).starts_with('"')) {
        closing = text_.find('"', closing + 2);
    }
    if (closing == std::string_view::npos) {
        return std::nullopt;
    }
    const std::size_t end = separator_.isBlank() ? closing + 1 : afterSpaces(closing + 1);
    if (!endsCell(end) && !isBlankAt(end)) {
        return std::nullopt;
    }
    offset_ = end;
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
