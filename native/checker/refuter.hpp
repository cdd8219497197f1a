// Decides whether a trigraph has a contraction sequence within a width. It checks the lower bounds
// of certificates, so it shares no code with the searches that find them, and is kept plain.
//
// It tries every legal contraction at every step. Call a state *refuted* if it is within the width
// and has no sequence within the width. A legal contraction of a refuted state is refuted. These
// are all the shortcuts:
//
// Deletion. If merging v into u leaves u's edges as they are, the result is the state without v. A
//   sequence of the state restricts to one of that, so this merge is the only one to try.
// Red paths, at width 2. If u and v are joined by a red edge and have no black one, their merge is
//   the only one to try. In any sequence within the width, the parts that hold them have only red
//   edges, and are equal or adjacent. So their union has at most two neighbours, each red to one of
//   them already. Uniting these parts at every step gives a sequence that begins with the merge.
// Inheritance. Suppose that contracting the pair p in S gives a refuted state, and that we contract
//   another pair q instead. The two contractions commute. So if p (with the union in the place of
//   a vertex that it shares with q) is still legal after q, it gives a legal contraction of a
//   refuted state, and need not be tried. A pair that is illegal for one step loses this mark.
// Symmetry. An automorphism takes a refuted first contraction to another refuted one.
//
// All four hold with types and sides. Only a pair on one side is ever contracted, or forced. The
// trigraph still depends on the bags alone, so contractions commute, and a red edge stays red. A
// deletion leaves u's types too, since an edge whose types clash would turn red. The two parts that
// a red path unites lie on the side of u and v, and have no black edge that a type could matter to.
// An automorphism keeps types and sides.
//
// Inheritance leaves so few states to be met twice that a table of them costs more than it saves.
#pragma once

#include "checker/task.hpp"

namespace tww::checker {

constexpr Vertex kMostVertices = 1024;

enum class Verdict { kRefuted, kContractible, kStopped };

// Tests switch these off.
struct Shortcuts {
  bool deletion = true, inheritance = true, red_paths = true, slack = true;
};

// Throws if the trigraph has more than kMostVertices.
Verdict refute(const Task& task, Shortcuts shortcuts);

}  // namespace tww::checker
