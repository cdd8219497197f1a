#include "formats/numbers.hpp"

#include <algorithm>
#include <charconv>

#include "core/huge_pages.hpp"

namespace tww::formats {
namespace {

constexpr auto npos = std::string_view::npos;

bool is_blank(char c) { return c == ' ' || c == '\t'; }
bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_among(char c, std::string_view set) { return std::ranges::find(set, c) != set.end(); }

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

// Calls take(line) until it returns false, and returns where that line starts.
template <class Take>
std::size_t each_line(std::string_view text, std::size_t start, Take take) {
  while (start < text.size()) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    if (!take(text.substr(start, end - start))) return start;
    start = end + 1;
  }
  return text.size();
}

// Calls take(field) until it returns false, and tells whether it never did. Between blanks, a
// comment or NetworkX's {attributes} ends the fields.
template <class Take>
bool each_field(std::string_view line, char delimiter, Take take) {
  const char *at = line.data(), *end = at + line.size();
  if (delimiter != ' ') {
    for (;; ++at) {
      const char* from = at;
      at = std::find(at, end, delimiter);
      if (!take(trimmed({from, at}))) return false;
      if (at == end) return true;
    }
  }
  while (true) {
    while (at < end && is_blank(*at)) ++at;
    if (at == end || *at == '#' || (*at == '{' && end[-1] == '}')) return true;
    const char* from = at;
    while (at < end && !is_blank(*at)) ++at;
    if (!take(std::string_view(from, at))) return false;
  }
}

// Reads an integer without sign or leading zero, of few enough digits that it cannot overflow.
bool read_short_integer(const char*& at, const char* end, std::int64_t& value) {
  constexpr std::ptrdiff_t most_digits = 18;
  const char* from = at;
  end = at + std::min(end - at, most_digits);
  for (value = 0; at < end && is_digit(*at); ++at) value = 10 * value + (*at - '0');
  return at > from && (*from != '0' || at == from + 1);
}

bool parse_integer(std::string_view field, bool plain, std::int64_t& value) {
  const char* at = field.data();
  if (read_short_integer(at, at + field.size(), value) && at == field.data() + field.size())
    return true;
  if (plain && field.size() > 2 && field.front() == '"' && field.back() == '"')
    field = field.substr(1, field.size() - 2);
  if (field.empty()) return false;
  if (plain && (field.starts_with("-0") || (field[0] == '0' && field.size() > 1))) return false;
  const char* end = field.data() + field.size();
  const auto [stop, error] = std::from_chars(field.data(), end, value);
  return error == std::errc() && stop == end;
}

enum class Decimal { zero, nonzero, invalid };

// Looks at the digits alone, so that 1e-999 is not rounded to zero.
Decimal classify_decimal(std::string_view field) {
  auto unsigned_part = [](std::string_view part) {
    return part.starts_with('-') || part.starts_with('+') ? part.substr(1) : part;
  };
  field = unsigned_part(field);
  if (const std::size_t mark = field.find_first_of("eEdD"); mark != npos) {
    const auto exponent = unsigned_part(field.substr(mark + 1));
    if (exponent.empty() || !std::ranges::all_of(exponent, is_digit)) return Decimal::invalid;
    field = field.substr(0, mark);
  }
  for (std::string_view word : {"inf", "Inf", "Infinity", "nan", "NaN"})
    if (field == word) return Decimal::nonzero;
  const std::size_t digits = std::ranges::count_if(field, is_digit);
  if (digits == 0 || digits + (field.find('.') != npos) != field.size()) return Decimal::invalid;
  return field.find_first_not_of("0.") == npos ? Decimal::zero : Decimal::nonzero;
}

// Whether a quoted cell might hide a delimiter or a line end.
bool has_open_quote(std::string_view field) {
  return field.starts_with('"') && (!field.ends_with('"') || std::ranges::count(field, '"') % 2);
}

// Nearly every line is two integers around one separator; this is several times as fast for those.
bool read_bare_pair(std::string_view line, char delimiter, std::int64_t& u, std::int64_t& v) {
  const char *at = line.data(), *end = at + line.size();
  if (!read_short_integer(at, end, u) || at == end) return false;
  if (delimiter == ' ' ? !is_blank(*at) : *at != delimiter) return false;
  return read_short_integer(++at, end, v) && at == end;
}

// How many lines follow `start`, judging by the first and with some to spare.
std::size_t estimate_lines(std::string_view text, std::size_t start) {
  constexpr std::size_t sample_bytes = 1 << 16, shortest_line = 4;
  text.remove_prefix(std::min(start, text.size()));
  const auto sample = text.substr(0, sample_bytes);
  const std::size_t lines = std::ranges::count(sample, '\n') + 1;
  return std::min(lines * (text.size() / sample_bytes + 1) * 5 / 4,
                  text.size() / shortest_line + 1);
}

}  // namespace

ScannedPairs scan_pairs(std::string_view text, std::size_t start, const Layout& layout) {
  ScannedPairs scanned;
  const bool in_cells = layout.delimiter != ' ';
  const bool allows_bare_pairs = layout.first == 0 && layout.second == 1 && !layout.valued &&
                                 layout.tags.empty() && layout.least_fields <= 2 &&
                                 layout.most_fields >= 2;
  reserve_large(scanned.ends, 2 * estimate_lines(text, start));
  auto accept = [&](std::int64_t u, std::int64_t v, bool is_zero) {
    if (std::min(u, v) < layout.low || u > layout.high_first || v > layout.high_second)
      return false;
    ++scanned.lines;
    if (!is_zero) scanned.ends.push_back(u), scanned.ends.push_back(v);
    return true;
  };
  scanned.stop = each_line(text, start, [&](std::string_view line) {
    std::int64_t u = 0, v = 0, fields = 0;
    if (allows_bare_pairs && read_bare_pair(line, layout.delimiter, u, v))
      return accept(u, v, false);
    const std::string_view content = trimmed(line);
    if (content.empty() || is_among(content[0], layout.comments)) return true;
    if (content.find_first_not_of(layout.delimiter) == npos) return true;  // an empty row
    if (!in_cells) line = content;
    if (!layout.tags.empty()) {
      if (!is_among(content[0], layout.tags)) return false;
      line = content.substr(1);
    }
    bool is_zero = layout.valued;
    const bool fits = each_field(line, layout.delimiter, [&](std::string_view field) {
      const std::int64_t column = fields++;
      if (column == layout.first) return parse_integer(field, layout.plain, u);
      if (column == layout.second) return parse_integer(field, layout.plain, v);
      if (!layout.valued) return !has_open_quote(field);
      const Decimal value = classify_decimal(field);
      is_zero &= value == Decimal::zero;
      return value != Decimal::invalid;
    });
    return fits && fields > std::max(layout.first, layout.second) &&
           fields >= layout.least_fields && fields <= layout.most_fields && accept(u, v, is_zero);
  });
  return scanned;
}

ScannedRows scan_rows(std::string_view text, std::size_t start, std::string_view comments,
                      std::int64_t most_rows) {
  ScannedRows scanned;
  scanned.stop = each_line(text, start, [&](std::string_view line) {
    line = trimmed(line);
    if (!line.empty() && is_among(line[0], comments)) return true;
    if (std::ssize(scanned.offsets) > most_rows) return line.empty();
    const bool fits = each_field(line, ' ', [&](std::string_view field) {
      return parse_integer(field, false, scanned.numbers.emplace_back());
    });
    if (fits) scanned.offsets.push_back(std::ssize(scanned.numbers));
    return fits;
  });
  scanned.numbers.resize(scanned.offsets.back());
  return scanned;
}

std::string format_pairs(std::span<const std::int64_t> ends, std::string_view before,
                         std::string_view between, std::string_view after) {
  std::string text;
  auto append = [&](std::int64_t number) {
    char digits[20];  // the least int64 has a sign and 19 digits
    text.append(digits, std::to_chars(digits, std::end(digits), number).ptr);
  };
  for (std::size_t i = 0; i + 1 < ends.size(); i += 2) {
    text += before;
    append(ends[i]);
    text += between;
    append(ends[i + 1]);
    text += after;
  }
  return text;
}

}  // namespace tww::formats
