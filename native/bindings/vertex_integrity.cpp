#include <nanobind/stl/array.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/unique_ptr.h>
#include <nanobind/stl/vector.h>

#include "bindings/bindings.hpp"
#include "vertex_integrity/safe_search.hpp"
#include "vertex_integrity/separator.hpp"
#include "vertex_integrity/twin_blocks.hpp"

namespace tww::bindings::for_vertex_integrity {

using namespace integrity;

template <class T>
static std::span<const T> per_vertex(const Trigraph& graph, const ArrayIn<T>& array) {
  if (array.size() != static_cast<std::size_t>(graph.size))
    throw std::invalid_argument("the array needs one entry for each vertex");
  return view(array);
}

static const Section section([](nb::module_& module) {
  module.def(
      "integrity_separator",
      [](const Trigraph& graph, Stop& stop, std::optional<Effort> effort) {
        Meter meter(stop, effort.value_or(Meter::kUnlimited));
        Separator best = released(
            [&] { return settle_separator(graph, greedy_separator(graph, meter), meter); });
        return std::tuple(to_numpy(std::move(best.vertices)), best.value, best.lower_bound);
      },
      "graph"_a, "stop"_a, "effort"_a.none(), "A separator, its value, and a lower bound.");
  module.def(
      "block_repetition",
      [](const Trigraph& graph, ArrayIn<Colour> marks) {
        Repetition found = released([&] { return repetition(graph, per_vertex(graph, marks)); });
        return std::tuple(to_numpy(std::move(found.alike)), to_numpy(std::move(found.fan)));
      },
      "graph"_a, "marks"_a,
      "For each vertex: how many look like it, and its most alike neighbours.");
  module.def(
      "twin_blocks",
      [](const Trigraph& graph, ArrayIn<bool> in_separator, ArrayIn<Colour> marks, Vertex copies,
         Stop& stop) {
        Meter meter(stop);
        TwinBlocks found = released([&] {
          return twin_blocks(graph, per_vertex(graph, in_separator), per_vertex(graph, marks),
                             copies, meter);
        });
        return std::tuple(to_numpy(std::move(found.sizes)), to_numpy(std::move(found.counts)),
                          to_numpy(std::move(found.vertices)));
      },
      "graph"_a, "in_separator"_a, "marks"_a, "copies"_a, "stop"_a,
      "The sizes, counts and vertices of the classes of more than `copies` blocks.");

  module.attr("SAFE_SEARCH_MOST_VERTICES") = SafeSearch::kMostVertices;
  nb::enum_<Goal>(module, "SafeGoal")
      .value("SAFE", Goal::kSafe)
      .value("ABSORBING", Goal::kAbsorbing)
      .value("OPENING", Goal::kOpening);
  nb::class_<SafeSearch>(module, "SafeSearch")
      .def_static("create", &SafeSearch::create, "graph"_a, "classes"_a, "width"_a, "goal"_a,
                  "seed"_a)
      .def(
          "advance",
          [](SafeSearch& self, Stop& stop, Effort effort) {
            Meter meter(stop, effort);
            return released([&] { return self.advance(meter), meter.spent(); });
          },
          "stop"_a, "effort"_a, "Searches on, and returns the effort spent.")
      .def_ro("finished", &SafeSearch::finished)
      .def_ro("found", &SafeSearch::found)
      .def("steps", [](const SafeSearch& self) { return to_numpy(self.steps); });
});

}  // namespace tww::bindings::for_vertex_integrity
