// Lines of integers, read straight into arrays and written straight from them.
//
// The scanners take text with LF line ends. They stop at the first line that does not fit and
// report where it starts, so that Python can explain it or read it in a more general way.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/trigraph.hpp"

namespace tww::formats {

// What a line that holds one pair looks like.
struct Layout {
  std::string comments;  // a line that starts with one of these characters is skipped
  std::string tags;      // if any, one of these characters stands before the fields
  char delimiter = ' ';  // a space stands for any run of spaces and tabs
  int first = 0, second = 1;
  int least_fields = 2, most_fields = 2;
  bool valued = false;  // the fields after the pair are decimals; if all are zero it is left out
  bool plain = false;   // integers are labels, so that 007 or +7 is not 7
  std::int64_t low = 0, high_first = 0, high_second = 0;
};

struct ScannedPairs {
  std::vector<std::int64_t> ends;
  std::int64_t lines = 0;  // that hold a pair, including those left out
  std::size_t stop = 0;
};

ScannedPairs scan_pairs(std::string_view text, std::size_t start, const Layout& layout);

// Row i is numbers[offsets[i]:offsets[i + 1]]. A blank line is an empty row.
struct ScannedRows {
  std::vector<std::int64_t> numbers, offsets{0};
  std::size_t stop = 0;
};

// Reads at most `most_rows` rows, and skips the lines that start with one of `comments`.
ScannedRows scan_rows(std::string_view text, std::size_t start, std::string_view comments,
                      std::int64_t most_rows);

// Each pair of `ends` as before, number, between, number, after.
std::string format_pairs(std::span<const std::int64_t> ends, std::string_view before,
                         std::string_view between, std::string_view after);

}  // namespace tww::formats
