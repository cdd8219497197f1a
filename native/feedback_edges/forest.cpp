#include "feedback_edges/forest.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace tww::feedback_edges {

namespace {

template <class Visit>
void for_neighbours(const Trigraph& graph, Vertex v, Visit visit) {
  for (Vertex w : graph.black[v]) visit(w);
  for (Vertex w : graph.red[v]) visit(w);
}

class Outliner {
 public:
  explicit Outliner(const Trigraph& graph)
      : graph_(graph), degree_(graph.size), role_(graph.size, Role::kCore) {
    result_.leaf.assign(graph.size, kNone);
    result_.middle = result_.tip = result_.leaf;
  }

  Outline run() && {
    peel();
    for (Vertex u = 0; u < graph_.size; ++u)
      if (role_[u] == Role::kCore) fold_trees_at(u);
    fold_tree_components();
    find_chains();
    return std::move(result_);
  }

 private:
  enum class Role : char { kCore, kDangling, kFolded, kBranch, kChain };

  void peel() {
    for (Vertex v = 0; v < graph_.size; ++v) degree_[v] = graph_.degree(v);
    for (Vertex start = 0; start < graph_.size; ++start) {
      Vertex v = start;
      while (v != kNone && role_[v] == Role::kCore && degree_[v] <= 1 && !graph_.red.degree(v)) {
        role_[v] = Role::kDangling;
        Vertex parent = kNone;
        for (Vertex w : graph_.black[v])
          if (role_[w] == Role::kCore) parent = w;
        if (parent != kNone) --degree_[parent];
        v = parent;
      }
    }
  }

  void contract(Vertex u, Vertex v) { result_.contractions.push_back({u, v}); }

  // Contracts v into `kept`, or lets v be the one that is kept.
  void gather(Vertex& kept, Vertex v) {
    if (kept == kNone)
      kept = v;
    else
      contract(kept, v);
  }

  // Contracts everything below `root` into its least child, and returns that, or kNone.
  Vertex fold(Vertex root) {
    role_[root] = Role::kFolded;
    stack_.push_back({root, 0, kNone});
    while (true) {
      Frame& top = stack_.back();
      const auto neighbours = graph_.black[top.vertex];
      if (top.next < std::ssize(neighbours)) {
        const Vertex child = neighbours[top.next++];
        if (role_[child] != Role::kDangling) continue;
        role_[child] = Role::kFolded;
        stack_.push_back({child, 0, kNone});
        continue;
      }
      const Frame done = top;
      stack_.pop_back();
      if (stack_.empty()) return done.child;
      if (done.child != kNone) contract(done.vertex, done.child);
      gather(stack_.back().child, done.vertex);
    }
  }

  void fold_trees_at(Vertex u) {
    bool red = false;
    for (Vertex child : graph_.black[u]) {
      if (role_[child] != Role::kDangling) continue;
      const std::size_t before = result_.contractions.size();
      const Vertex tip = fold(child);
      if (tip == kNone) {
        gather(result_.leaf[u], child);
        continue;
      }
      red = red || result_.middle[u] != kNone || deeper_than_leaves(child, before);
      gather(result_.middle[u], child);
      gather(result_.tip[u], tip);
    }
    if (!red) return;
    result_.red_stumps.push_back(u);
    if (result_.leaf[u] != kNone) contract(result_.middle[u], result_.leaf[u]);
    result_.leaf[u] = kNone;
  }

  // Merging the twin leaves of `middle` takes degree - 2 contractions; any more made a red edge.
  bool deeper_than_leaves(Vertex middle, std::size_t before) const {
    return result_.contractions.size() - before + 2 > graph_.degree(middle);
  }

  void fold_tree_components() {
    Vertex kept = kNone;
    for (Vertex root = 0; root < graph_.size; ++root) {
      if (role_[root] != Role::kDangling) continue;
      if (const Vertex child = fold(root); child != kNone) contract(root, child);
      gather(kept, root);
    }
    if (kept != kNone) result_.branches.push_back(kept);
  }

  void mark_branch(Vertex v) {
    role_[v] = Role::kBranch;
    result_.branches.push_back(v);
  }

  // Follows a chain from `v` for as long as it goes.
  void walk(Vertex v) {
    while (v != kNone) {
      role_[v] = Role::kChain;
      result_.chain_vertices.push_back(v);
      Vertex next = kNone;
      for_neighbours(graph_, v, [&](Vertex w) {
        if (role_[w] == Role::kCore) next = w;
      });
      v = next;
    }
    result_.chain_offsets.push_back(static_cast<Vertex>(result_.chain_vertices.size()));
  }

  void find_chains() {
    // Rule R2 has no room for a vertex with both a red edge and trees, so that ends a chain.
    for (Vertex v = 0; v < graph_.size; ++v)
      if (role_[v] == Role::kCore &&
          (degree_[v] != 2 || (graph_.red.degree(v) && graph_.degree(v) > 2)))
        mark_branch(v);
    result_.chain_offsets.push_back(0);
    for (Vertex v = 0; v < graph_.size; ++v) {
      if (role_[v] != Role::kCore) continue;
      bool is_end = false;
      for_neighbours(graph_, v, [&](Vertex w) { is_end |= role_[w] == Role::kBranch; });
      if (is_end) walk(v);
    }
    // What is left are components with one cycle. Their chains come last.
    for (Vertex v = 0; v < graph_.size; ++v) {
      if (role_[v] != Role::kCore) continue;
      mark_branch(v);
      Vertex end = graph_.size;
      for_neighbours(graph_, v, [&](Vertex w) {
        if (role_[w] == Role::kCore) end = std::min(end, w);
      });
      walk(end);
    }
  }

  struct Frame {
    Vertex vertex, next, child;
  };

  const Trigraph& graph_;
  std::vector<Vertex> degree_;  // within the core
  std::vector<Role> role_;
  std::vector<Frame> stack_;
  Outline result_;
};

}  // namespace

SpanningForest spanning_forest(Vertex size, std::span<const Pair> edges) {
  SpanningForest forest{std::vector<Vertex>(size), {}};
  auto& parent = forest.least;
  std::iota(parent.begin(), parent.end(), 0);
  auto find = [&](Vertex v) {
    if (v < 0 || v >= size) throw std::out_of_range("an edge ends outside the graph");
    for (; parent[v] != v; v = parent[v]) parent[v] = parent[parent[v]];
    return v;
  };
  for (Pair edge : edges) {
    const Vertex a = find(edge.u), b = find(edge.v);
    if (a == b) forest.feedback_edges.push_back(edge);
    parent[std::max(a, b)] = std::min(a, b);
  }
  for (Vertex v = 0; v < size; ++v) parent[v] = parent[parent[v]];
  return forest;
}

std::vector<Vertex> ball(const Trigraph& graph, Vertex start, Vertex count) {
  if (start < 0 || start >= graph.size) throw std::out_of_range("no such vertex");
  std::vector<Vertex> found{start};
  std::vector<bool> seen(graph.size);
  seen[start] = true;
  for (std::size_t next = 0; next < found.size() && std::ssize(found) < count; ++next)
    for_neighbours(graph, found[next], [&](Vertex w) {
      if (seen[w] || std::ssize(found) >= count) return;
      seen[w] = true;
      found.push_back(w);
    });
  return found;
}

Outline outline(const Trigraph& graph) { return Outliner(graph).run(); }

}  // namespace tww::feedback_edges
