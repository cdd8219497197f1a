#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>

#include "bindings/bindings.hpp"
#include "feedback_edges/forest.hpp"
#include "feedback_edges/width_one.hpp"

namespace tww::bindings::for_feedback_edges {

using feedback_edges::WidthOne;

static const Section section([](nb::module_& module) {
  module.def(
      "spanning_forest",
      [](Vertex size, PairsIn edges) {
        auto forest = released([&] { return feedback_edges::spanning_forest(size, view(edges)); });
        return std::pair(to_numpy(std::move(forest.least)),
                         to_numpy(std::move(forest.feedback_edges)));
      },
      "size"_a, "edges"_a,
      "The least vertex of each vertex's component, and the edges outside a spanning forest.");
  module.def(
      "breadth_first_ball",
      [](const Trigraph& graph, Vertex start, Vertex count) {
        return to_numpy(feedback_edges::ball(graph, start, count));
      },
      "graph"_a, "start"_a, "count"_a, "The first `count` vertices that a search meets.");
  module.def(
      "outline",
      [](const Trigraph& graph) {
        auto found = released([&] { return feedback_edges::outline(graph); });
        auto out = [](auto& items) { return to_numpy(std::move(items)); };
        return std::tuple(out(found.contractions), out(found.leaf), out(found.middle),
                          out(found.tip), out(found.red_stumps), out(found.branches),
                          out(found.chain_vertices), out(found.chain_offsets));
      },
      "graph"_a, "The fields of feedback_edges::Outline.");
  nb::class_<WidthOne>(module, "WidthOne")
      .def(nb::init<const Trigraph&>(), "graph"_a, nb::keep_alive<1, 2>())
      .def(
          "advance",
          [](WidthOne& self, Effort allowance, Stop& stop) {
            return released([&] {
              Meter meter(stop, allowance);
              self.advance(meter);
              return meter.spent();
            });
          },
          "allowance"_a, "stop"_a)
      .def_prop_ro("finished", &WidthOne::finished)
      .def("contractions", [](const WidthOne& self) { return to_numpy(self.contractions()); });
});

}  // namespace tww::bindings::for_feedback_edges
