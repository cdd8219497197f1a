// A bounded table of the trigraphs that a search has refuted, shared by its threads without locks.
//
// A trigraph is known by its key, so a match is a matter of chance; docs/chance.md has the odds.
#pragma once

#include <algorithm>
#include <atomic>

#include "core/huge_pages.hpp"
#include "core/prefetch.hpp"
#include "exact/bits.hpp"

namespace tww::exact {

// `slot` is the same in every run and alone picks the bucket, so evictions repeat. The other two
// words are secret, and 84 of their bits are compared.
struct Key {
  Word slot = 0, first = 0, second = 0;

  Key& operator+=(Key k) { return slot += k.slot, first += k.first, second += k.second, *this; }
  Key& operator-=(Key k) { return slot -= k.slot, first -= k.first, second -= k.second, *this; }
  Key operator*(Key k) const { return {slot * k.slot, first * k.first, second * k.second}; }
  Key times(bool bit) const { return {slot & -Word{bit}, first & -Word{bit}, second & -Word{bit}}; }
};

class RefutedTable {
 public:
  static constexpr int kAuthorBits = 22;
  static constexpr int kMostIndexBits = 22;  // 256 MB; several searches may be open at once

  explicit RefutedTable(int index_bits = kLeastIndexBits)
      : buckets_(std::size_t{1} << index_bits), index_bits_(index_bits) {}

  void prefetch(Key key) const { tww::prefetch(&buckets_[index_of(key.slot)]); }

  // `trusts` is asked about the author of a matching entry; see premises.hpp.
  template <class Trusts>
  bool refutes(Key key, Trusts trusts) const {
    for (const Entry& entry : buckets_[index_of(key.slot)].entries) {
      const Word tag = entry.tag.load(std::memory_order_relaxed);
      if ((entry.check.load(std::memory_order_relaxed) ^ tag) != key.first) continue;
      if (tag >> kNoteBits == name_of(key) && trusts(author_of(tag))) return true;
    }
    return false;
  }

  // Takes the place of the entry in its bucket that took the fewest nodes to refute.
  void add(Key key, int author, std::uint64_t nodes) {
    const Word note = static_cast<Word>(author) << kWeightBits | std::bit_width(nodes);
    const Word tag = name_of(key) << kNoteBits | note;
    put(key.slot, key.first ^ tag, tag);
  }

  // Grows towards room for that many entries. No other thread may be using the table.
  void make_room(std::uint64_t entries) {
    const int wanted = std::min<int>(kMostIndexBits, std::bit_width(entries / kBucketEntries));
    if (wanted <= index_bits_) return;
    RefutedTable larger(wanted);
    for (std::size_t index = 0; index < buckets_.size(); ++index)
      for (const Entry& entry : buckets_[index].entries)
        if (weight_of(entry) > 0) larger.put(slot_of(index, entry.tag), entry.check, entry.tag);
    *this = std::move(larger);
  }

 private:
  static constexpr int kWeightBits = 6, kNoteBits = kWeightBits + kAuthorBits;
  static constexpr int kLeastIndexBits = 6, kBucketEntries = 4;
  // Growing needs these bits of a slot; the bucket that an entry is in tells those above them.
  static constexpr int kSlotBits = kMostIndexBits - kLeastIndexBits;
  static constexpr Word kSlotMask = (Word{1} << kSlotBits) - 1;

  // tag: bits of the second word and of the slot, author, weight; weight 0 marks a free entry.
  // check: the first word xor the tag, so that an entry torn by two threads matches neither key.
  struct Entry {
    std::atomic<Word> check, tag;
  };
  struct alignas(64) Bucket {
    Entry entries[kBucketEntries];
  };

  static int author_of(Word tag) { return (tag & ((Word{1} << kNoteBits) - 1)) >> kWeightBits; }
  static int weight_of(const Entry& entry) {
    return entry.tag.load(std::memory_order_relaxed) & ((1 << kWeightBits) - 1);
  }

  static Word name_of(Key key) {
    return (key.second >> kNoteBits & ~kSlotMask) |
           (key.slot >> (kWordBits - kMostIndexBits) & kSlotMask);
  }
  std::size_t index_of(Word slot) const { return slot >> (kWordBits - index_bits_); }
  Word slot_of(Word index, Word tag) const {
    return index << (kWordBits - index_bits_) | (tag >> kNoteBits & kSlotMask)
                                                    << (kWordBits - kMostIndexBits);
  }

  void put(Word slot, Word check, Word tag) {
    Entry* entries = buckets_[index_of(slot)].entries;
    Entry* lightest = entries;
    for (Entry* entry = entries + 1; entry != entries + kBucketEntries; ++entry)
      if (weight_of(*entry) < weight_of(*lightest)) lightest = entry;
    lightest->check.store(check, std::memory_order_relaxed);
    lightest->tag.store(tag, std::memory_order_relaxed);
  }

  BigVector<Bucket> buckets_;
  int index_bits_;
};

}  // namespace tww::exact
