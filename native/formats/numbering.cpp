#include "formats/numbering.hpp"

#include <algorithm>
#include <bit>

#include "core/huge_pages.hpp"
#include "core/prefetch.hpp"

namespace tww::formats {
namespace {

// How many numbers ahead memory is requested, to overlap the cache misses.
constexpr std::size_t look_ahead = 16;

// Labels that lie close together: one bit for each, and the count of labels before each word.
Numbering number_dense(std::span<const std::int64_t> numbers, std::int64_t least,
                       std::uint64_t spread) {
  std::vector<std::uint64_t> present(spread / 64 + 1);
  for (std::int64_t number : numbers)
    present[(number - least) / 64] |= std::uint64_t{1} << (number - least) % 64;
  Numbering numbering;
  std::vector<Vertex> before(present.size());
  for (std::size_t word = 0; word < present.size(); ++word) {
    before[word] = static_cast<Vertex>(numbering.labels.size());
    for (std::uint64_t bits = present[word]; bits; bits &= bits - 1)
      numbering.labels.push_back(least + std::int64_t(64 * word + std::countr_zero(bits)));
  }
  reserve_large(numbering.vertices, numbers.size());
  for (std::int64_t number : numbers) {
    const std::uint64_t word = (number - least) / 64, bit = (number - least) % 64;
    numbering.vertices.push_back(before[word] +
                                 std::popcount(present[word] & ((std::uint64_t{1} << bit) - 1)));
  }
  return numbering;
}

// Open addressing over the labels in the order of their first appearance.
class LabelTable {
 public:
  struct [[gnu::packed]] Slot {
    std::int64_t label;
    Vertex vertex = -1;
  };

  void prefetch(std::int64_t label) const { tww::prefetch(&slots_[home(label)]); }

  Vertex vertex_of(std::int64_t label) {
    if (3 * std::size_t(count_) > 2 * slots_.size()) grow();
    Slot& slot = find(label);
    if (slot.vertex < 0) slot = {label, count_++};
    return slot.vertex;
  }

  std::vector<Slot> sorted() && {
    std::erase_if(slots_, [](Slot slot) { return slot.vertex < 0; });
    std::ranges::sort(slots_, [](Slot a, Slot b) { return a.label < b.label; });
    return std::move(slots_);
  }

 private:
  std::size_t home(std::int64_t label) const {
    constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
    const std::uint64_t mixed = std::uint64_t(label) * golden_ratio;
    return (mixed ^ mixed >> 32) * golden_ratio >> std::countl_zero(slots_.size() - 1);
  }

  Slot& find(std::int64_t label) {
    std::size_t at = home(label);
    while (slots_[at].vertex >= 0 && slots_[at].label != label) at = (at + 1) & (slots_.size() - 1);
    return slots_[at];
  }

  void grow() {
    std::vector<Slot> old;
    reserve_large(old, 2 * slots_.size());
    old.resize(2 * slots_.size());
    old.swap(slots_);
    for (Slot slot : old)
      if (slot.vertex >= 0) find(slot.label) = slot;
  }

  std::vector<Slot> slots_ = std::vector<Slot>(16);
  Vertex count_ = 0;
};

Numbering number_sparse(std::span<const std::int64_t> numbers) {
  Numbering numbering;
  reserve_large(numbering.vertices, numbers.size());
  LabelTable table;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if (i + look_ahead < numbers.size()) table.prefetch(numbers[i + look_ahead]);
    numbering.vertices.push_back(table.vertex_of(numbers[i]));
  }
  const auto slots = std::move(table).sorted();
  std::vector<Vertex> rank(slots.size());
  numbering.labels.reserve(slots.size());
  for (auto slot : slots) {
    rank[slot.vertex] = static_cast<Vertex>(numbering.labels.size());
    numbering.labels.push_back(std::int64_t{slot.label});
  }
  for (Vertex& vertex : numbering.vertices) vertex = rank[vertex];
  return numbering;
}

}  // namespace

Numbering number_labels(std::span<const std::int64_t> numbers) {
  if (numbers.empty()) return {};
  const auto [least, greatest] = std::ranges::minmax(numbers);
  const std::uint64_t spread = std::uint64_t(greatest) - std::uint64_t(least);
  const bool bits_take_less_room = spread / 16 <= numbers.size();
  return bits_take_less_room ? number_dense(numbers, least, spread) : number_sparse(numbers);
}

}  // namespace tww::formats
