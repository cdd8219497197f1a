// The module and the types that all techniques share.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "bindings/bindings.hpp"
#include "core/simd.hpp"

namespace tww::bindings::for_module {
namespace {

template <class T>
auto borrowed(const std::vector<T>& items) {
  static const T nothing{};
  return nb::ndarray<nb::numpy, const T, nb::ndim<1>>(items.empty() ? &nothing : items.data(),
                                                      {items.size()});
}

void define_trigraph(nb::module_& module) {
  nb::class_<Adjacency>(module, "Adjacency", "Row v is targets[offsets[v]:offsets[v + 1]], sorted.")
      .def_prop_ro("offsets", [](const Adjacency& self) { return borrowed(self.offsets); })
      .def_prop_ro("targets", [](const Adjacency& self) { return borrowed(self.targets); });
  nb::class_<Trigraph>(module, "Trigraph")
      .def(
          "__init__",
          [](Trigraph* self, Vertex size, PairsIn black, PairsIn red, std::optional<PairsIn> types,
             std::optional<ArrayIn<std::uint8_t>> sides) {
            const auto of_each = sides ? view(*sides) : std::span<const std::uint8_t>{};
            new (self) Trigraph(size, view(black), view(red),
                                types ? view(*types) : std::span<const Pair>{},
                                {of_each.begin(), of_each.end()});
          },
          "size"_a, "black"_a, "red"_a, "types"_a = nb::none(), "sides"_a = nb::none())
      .def(
          "types_of",
          [](const Trigraph& self, PairsIn edges) {
            std::vector<Pair> types;
            for (auto [u, v] : view(edges)) types.push_back({self.type(u, v), self.type(v, u)});
            return to_numpy(std::move(types));
          },
          "edges"_a, "Of black edges, at both ends.")
      .def_ro("black", &Trigraph::black)
      .def_ro("red", &Trigraph::red);
  module.def(
      "simple_edges",
      [](Vertex size, PairsIn pairs) { return to_numpy(simple_edges(size, view(pairs))); },
      "size"_a, "pairs"_a, "Each edge once as (smaller, larger), sorted, and without loops.");
  module.def(
      "named_by_least",
      [](Vertex size, PairsIn sequence) { return to_numpy(named_by_least(size, view(sequence))); },
      "size"_a, "sequence"_a, "The same contractions, each bag named after its least vertex.");
  module.def(
      "restriction",
      [](Vertex size, PairsIn sequence, ArrayIn<Vertex> vertices) {
        return to_numpy(restriction(size, view(sequence), view(vertices)));
      },
      "size"_a, "sequence"_a, "vertices"_a, "The sequence, restricted to an induced subtrigraph.");
}

void define_stop(nb::module_& module) {
  nb::class_<Stop>(module, "Stop", "Ends a run after `seconds`, or on request.")
      .def(nb::init<double>(), "seconds"_a)
      .def("request", &Stop::request)
      .def("bring_forward", &Stop::bring_forward, "seconds"_a)
      .def_prop_ro("seconds_left", &Stop::seconds_left)
      .def_prop_ro("fired", &Stop::poll);
}

void define_bounds(nb::module_& module) {
  nb::class_<Bounds>(module, "Bounds")
      .def(nb::init<>())
      .def_prop_ro("upper", &Bounds::upper)
      .def_prop_ro("floor", &Bounds::floor)
      .def_prop_ro("enough", &Bounds::enough)
      .def_prop_ro("closed", &Bounds::closed)
      .def_prop_ro("witness_bound", &Bounds::witness_bound)
      .def_prop_rw(
          "target", [](const Bounds& self) { return self.target.load(); },
          [](Bounds& self, int width) { self.target = width; })
      .def("raise_floor", &Bounds::raise_floor, "width"_a)
      .def(
          "offer",
          [](Bounds& self, int width, PairsIn sequence) {
            auto steps = view(sequence);
            return self.offer(width, Sequence(steps.begin(), steps.end()));
          },
          "width"_a, "sequence"_a)
      .def("sequence", [](const Bounds& self) { return to_numpy(self.sequence()); })
      .def("witness", [](const Bounds& self) {
        Witness witness = self.witness();
        return std::tuple(witness.bound, to_numpy(std::move(witness.vertices)), witness.rule);
      });
}

void define_module(nb::module_& module) {
  module.doc() = "The hot loops. Private: nothing here is part of the public interface.";
  define_trigraph(module);
  define_stop(module);
  define_bounds(module);
  module.def("available_vector_paths", &available_vector_paths);
  module.def("vector_path",
             [] { return available_vector_paths()[static_cast<int>(vector_path())]; });
  for (auto define : Section::all()) define(module);
}

}  // namespace
}  // namespace tww::bindings::for_module

NB_MODULE(_core, module) { tww::bindings::for_module::define_module(module); }
