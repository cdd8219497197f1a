#include "heuristic/blocks.hpp"

#include "core/prefetch.hpp"

namespace tww::heuristic {
namespace {

using Members = std::span<const Vertex>;

// Lets one bag grow at a time. A bag is named after its first vertex.
class Absorber {
 public:
  Absorber(Members vertices, std::span<const Degrees> degrees, const Neighbours& neighbours)
      : neighbours_(neighbours),
        least_(vertices.front()),
        bags_(vertices.back() - least_ + 1),
        names_(bags_.size()) {
    for (std::size_t i = 0; i < vertices.size(); ++i) {
      at(name_of(vertices[i]) = vertices[i]) = {1, degrees[i].red};
      width_ = std::max(width_, degrees[i].red);
    }
  }

  int width() const { return width_; }

  // The first bag that is absorbed after `close` is the one that grows.
  void absorb(Members members) {
    const bool is_first = linked_.empty();
    Bag& absorbed = at(members.front());
    if (absorbed.link == kNone) linked_.push_back(members.front());
    own_ -= std::exchange(absorbed.link, kAbsorbed) == kRed;
    count_edges(members);
    for (Vertex name : black_)
      if (at(name).link == kBlack && at(name).weight == 0) redden(at(name));
    for (Vertex name : counted_) {
      Bag& bag = at(name);
      const bool is_black = std::exchange(bag.weight, 0) == 2 * std::ssize(members) * bag.size;
      bag.red -= !is_black;
      if (bag.link == kNone) linked_.push_back(name);
      if (is_first && is_black) bag.link = kBlack, black_.push_back(name);
      if (bag.link == kNone || (bag.link == kBlack && !is_black)) redden(bag);
    }
    std::erase_if(black_, [&](Vertex name) { return at(name).link != kBlack; });
    width_ = std::max(width_, own_);
  }

  // Makes an ordinary bag of the one that has grown to these members.
  void close(Members members) {
    for (Vertex name : linked_) at(name).link = kNone;
    linked_.clear(), black_.clear();
    for (Vertex v : members) name_of(v) = members.front();
    at(members.front()).size = static_cast<Vertex>(members.size());
    at(members.front()).red = std::exchange(own_, 0);
  }

 private:
  enum Link : std::uint8_t { kNone, kBlack, kRed, kAbsorbed };  // to the growing bag
  struct Bag {
    Vertex size;
    int red;
    Link link = kNone;
    std::int64_t weight = 0;  // 2 for each black edge to the absorbed bag, and 1 for each red one
  };

  Bag& at(Vertex name) { return bags_[name - least_]; }
  Vertex& name_of(Vertex v) { return names_[v - least_]; }

  void count_edges(Members members) {
    counted_.clear();
    for (Vertex v : members) {
      neighbours_(v, arcs_);
      for (Arc arc : arcs_) prefetch(&name_of(arc.to()));
      for (Arc arc : arcs_) prefetch(&at(name_of(arc.to())));
      for (Arc arc : arcs_) {
        const Vertex name = name_of(arc.to());
        Bag& bag = at(name);
        if (bag.link == kAbsorbed) continue;
        if (bag.weight == 0) counted_.push_back(name);
        bag.weight += 2 - arc.red();
      }
    }
  }

  void redden(Bag& bag) { bag.link = kRed, ++own_, width_ = std::max(width_, ++bag.red); }

  const Neighbours& neighbours_;
  Vertex least_;
  BigVector<Bag> bags_;
  BigVector<Vertex> names_;  // of the bag that holds each vertex
  int width_ = 0, own_ = 0;
  std::vector<Vertex> linked_, black_, counted_;
  std::vector<Arc> arcs_;
};

}  // namespace

std::vector<Members> blocks_of(Members vertices, std::span<const Degrees> degrees,
                               std::size_t border) {
  double arcs = 0;
  for (Degrees of_one : degrees) arcs += of_one.all;
  const auto most = static_cast<std::int64_t>(std::sqrt(arcs));
  std::vector<Members> blocks;
  for (std::size_t begin = 0, end; begin < vertices.size(); begin = end) {
    std::int64_t volume = degrees[begin].all;
    end = begin + 1;
    while (end < vertices.size() && end != border && (volume += degrees[end].all) <= most) ++end;
    blocks.push_back(vertices.subspan(begin, end - begin));
  }
  return blocks;
}

int merge_in_blocks(Members vertices, std::span<const Degrees> degrees,
                    const Neighbours& neighbours, Sequence& sequence) {
  if (vertices.empty()) return 0;
  Absorber absorber(vertices, degrees, neighbours);
  const std::vector<Members> blocks = blocks_of(vertices, degrees, 0);
  for (Members block : blocks) {
    for (const Vertex& v : block) {
      absorber.absorb({&v, 1});
      if (v != block.front()) sequence.push_back({block.front(), v});
    }
    absorber.close(block);
  }
  for (Members block : blocks) {
    absorber.absorb(block);
    if (block.front() != vertices.front()) sequence.push_back({vertices.front(), block.front()});
  }
  return absorber.width();
}

}  // namespace tww::heuristic
