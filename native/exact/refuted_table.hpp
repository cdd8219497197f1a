// A bounded table of the trigraphs that a search has refuted, shared by its threads without locks.
//
// A trigraph is known by a 128-bit key, of which 100 bits are compared; a false match would take
// about 2^98 look-ups. A torn entry mixes the halves of two keys and so matches neither.
#pragma once

#include <atomic>
#include <cstdlib>
#include <memory>

#include "exact/bits.hpp"

namespace tww::exact {

struct Key {
  Word first = 0, second = 0;

  Key& operator+=(Key other) { return first += other.first, second += other.second, *this; }
  Key& operator-=(Key other) { return first -= other.first, second -= other.second, *this; }
  Key operator*(Key other) const { return {first * other.first, second * other.second}; }
};

class RefutedTable {
 public:
  static constexpr int kTaskBits = 22;

  RefutedTable() { allocate(kLeastIndexBits); }

  void prefetch(Key key) const { __builtin_prefetch(&bucket(key.first)); }

  // A task may assume that all earlier tasks end in a refutation (see search.hpp). So it must not
  // rely on what a later one found, or two could each leave a solution to the other.
  bool refutes(Key key, int task) const {
    for (const Entry& entry : bucket(key.first).entries) {
      if (entry.first.load(std::memory_order_relaxed) != key.first) continue;
      const Word second = entry.second.load(std::memory_order_relaxed);
      if ((second ^ key.second) >> kNoteBits == 0 && task_of(second) <= task) return true;
    }
    return false;
  }

  // Takes the place of the entry in its bucket that took the fewest nodes to refute.
  void add(Key key, int task, std::uint64_t nodes) {
    const Word note = static_cast<Word>(task) << kWeightBits | std::bit_width(nodes);
    put(key.first, key.second >> kNoteBits << kNoteBits | note);
  }

  // Grows towards room for that many entries, up to 2^index_bits buckets of 64 bytes. No other
  // thread may be using the table.
  void make_room(std::uint64_t entries, int index_bits);

 private:
  static constexpr int kWeightBits = 6, kNoteBits = kWeightBits + kTaskBits;
  static constexpr int kLeastIndexBits = 6, kBucketEntries = 4;

  struct Entry {
    std::atomic<Word> first, second;  // second: key bits, task, weight; weight 0 marks a free entry
  };
  struct alignas(64) Bucket {
    Entry entries[kBucketEntries];
  };
  struct Free {
    void operator()(Bucket* buckets) const { std::free(buckets); }
  };

  static int task_of(Word second) { return (second & ((Word{1} << kNoteBits) - 1)) >> kWeightBits; }
  static int weight_of(const Entry& entry) {
    return entry.second.load(std::memory_order_relaxed) & ((1 << kWeightBits) - 1);
  }

  Bucket& bucket(Word first) const { return buckets_[first >> (kWordBits - index_bits_)]; }

  void put(Word first, Word second) {
    Entry* entries = bucket(first).entries;
    Entry* lightest = entries;
    for (Entry* entry = entries + 1; entry != entries + kBucketEntries; ++entry)
      if (weight_of(*entry) < weight_of(*lightest)) lightest = entry;
    lightest->first.store(first, std::memory_order_relaxed);
    lightest->second.store(second, std::memory_order_relaxed);
  }

  void allocate(int index_bits);

  std::unique_ptr<Bucket[], Free> buckets_;
  int index_bits_ = 0;
};

}  // namespace tww::exact
