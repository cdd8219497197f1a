// From integer labels with gaps to the vertices 0, 1, 2, ...
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/trigraph.hpp"

namespace tww::formats {

struct Numbering {
  std::vector<std::int64_t> labels;  // distinct and ascending
  std::vector<Vertex> vertices;      // the position in `labels` of each of the given numbers
};

Numbering number_labels(std::span<const std::int64_t> numbers);

}  // namespace tww::formats
