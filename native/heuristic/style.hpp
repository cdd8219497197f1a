// How one greedy pass behaves. No setting suits all graphs, so the search tries several.
#pragma once

namespace tww::heuristic {

struct Style {
  // What a merge costs, in red edges (see pricing.hpp).
  float own = 0.5f;   // each red edge of the merged vertex
  float steep = 4;    // the surcharge on a red edge to a vertex that is at the cap
  int power = 2;      // how late that surcharge sets in
  float self = 1;     // how much of the surcharge the merged vertex pays too
  float black = 0;    // how much a black edge counts towards it, as a red one to come
  float balance = 0;  // how much merges of low red degree go first, whatever they cost
  float noise = 0;

  // How partners are found.
  int reach = 64;     // list entries or matrix words to read, per neighbour of the vertex
  int shortlist = 6;  // candidates that get an exact cost

  // In which order merges are made.
  float share = 0.1f;      // a round accepts this share of the known merges, the cheapest
  float refresh = 0.25f;   // all costs are forgotten once this share of the vertices has gone
  bool chain = true;       // a merged vertex looks for its next partner at once
  bool follow_up = false;  // a merge is followed by the best ones around it, so fronts form
  bool behind = false;     // partners come only from the part that the first sweep has passed

  // When and how the cap gives way.
  float patience = 0;  // the pass is stuck once no more than this share of vertices can merge
  float raise = 0.02f;
};

}  // namespace tww::heuristic
