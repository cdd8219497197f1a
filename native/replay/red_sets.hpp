// A hash set of vertices for each bag, with linear probing.
#pragma once

#include <algorithm>
#include <bit>
#include <utility>

#include "core/huge_pages.hpp"
#include "core/prefetch.hpp"
#include "core/trigraph.hpp"

namespace tww {

class RedSets {
 public:
  explicit RedSets(Vertex count) : sets_(count) {}

  int size(Vertex owner) const { return sets_[owner].size; }

  // On a large graph nearly every access misses the cache. The second needs what the first fetches.
  void prefetch_set(Vertex owner) const { prefetch(&sets_[owner]); }
  void prefetch_slot(Vertex owner, Vertex v) {
    prefetch(sets_[owner].slots() + sets_[owner].home(v));
  }

  bool insert(Vertex owner, Vertex v) {
    Set& set = sets_[owner];
    Vertex* slot = set.slots() + set.find(v);
    if (*slot == v) return false;
    if (4 * ++set.size > 3 * (set.mask + 1)) grow(set), slot = set.slots() + set.find(v);
    *slot = v;
    return true;
  }

  void erase_present(Vertex owner, Vertex v) {
    Set& set = sets_[owner];
    Vertex* table = set.slots();
    const unsigned mask = set.mask;
    unsigned hole = set.find(v);
    for (unsigned i = (hole + 1) & mask; table[i] != kFree; i = (i + 1) & mask) {
      if (((i - set.home(table[i])) & mask) < ((i - hole) & mask)) continue;
      table[hole] = table[i];
      hole = i;
    }
    table[hole] = kFree;
    --set.size;
  }

  // Empties the set into `out`.
  void drain(Vertex owner, std::vector<Vertex>& out) {
    Set& set = sets_[owner];
    out.resize(set.size + 1);
    Vertex* next = out.data();
    for (Vertex v : std::span(set.slots(), set.mask + 1)) *next = v, next += v != kFree;
    out.pop_back();
    release(set);
    set = {};
  }

 private:
  static constexpr Vertex kFree = -1;
  static constexpr unsigned kInline = 4;  // most bags need no more

  struct alignas(32) Set {
    Vertex* table = nullptr;
    unsigned mask = kInline - 1, size = 0;
    Vertex inside[kInline] = {kFree, kFree, kFree, kFree};

    Vertex* slots() { return table ? table : inside; }
    // Salted by the capacity: copying between tables that share a hash would pile up long runs.
    unsigned home(Vertex v) const {
      const std::uint64_t hash = (static_cast<std::uint64_t>(v) + mask) * 0x9e3779b97f4a7c15;
      return (((hash ^ (hash >> 32)) * 0xd6e8feb86659fd93) >> 32) & mask;
    }
    unsigned find(Vertex v) {
      const Vertex* all = slots();
      unsigned i = home(v);
      while (all[i] != kFree && all[i] != v) i = (i + 1) & mask;
      return i;
    }
  };

  void grow(Set& set) {
    Set old = set;
    const unsigned capacity = (old.mask + 1) * (old.table ? 2 : 4);
    set.table = allocate(capacity), set.mask = capacity - 1;
    std::fill_n(set.table, capacity, kFree);
    for (Vertex v : std::span(old.slots(), old.mask + 1))
      if (v != kFree) set.table[set.find(v)] = v;
    release(old);
  }

  // Tables are cut from chunks, since those can lie in huge pages.
  Vertex* allocate(unsigned capacity) {
    if (auto& spare = spare_[std::countr_zero(capacity)]; !spare.empty()) {
      Vertex* table = spare.back();
      spare.pop_back();
      return table;
    }
    if (unused_.size() < capacity) {
      const std::size_t usual = std::min(16 * sets_.size(), kHugePage);
      unused_ = chunks_.emplace_back(std::max<std::size_t>(capacity, usual));
    }
    return std::exchange(unused_, unused_.subspan(capacity)).data();
  }

  void release(const Set& set) {
    if (set.table) spare_[std::countr_zero(set.mask + 1)].push_back(set.table);
  }

  BigVector<Set> sets_;
  std::vector<BigVector<Vertex>> chunks_;
  std::span<Vertex> unused_;
  std::vector<Vertex*> spare_[32];
};

}  // namespace tww
