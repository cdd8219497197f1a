#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "bindings/bindings.hpp"
#include "small/replay.hpp"
#include "small/solver.hpp"

namespace tww::bindings::for_small {

using StepList = std::vector<std::pair<std::uint8_t, std::uint8_t>>;

static std::string_view text_of(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }

// Python would take longer to write it than the search took to find it.
static std::string as_json(const small::Steps& steps) {
  std::string text = "[";
  for (int i = 0; i < steps.count; ++i) {
    text.append(i ? ", [" : "[").append(std::to_string(steps.items[i].kept));
    text.append(", ").append(std::to_string(steps.items[i].merged)).append("]");
  }
  return text + "]";
}

static const Section section([](nb::module_& module) {
  using small::Solver;
  nb::class_<Solver>(module, "SmallSolver", "Solves lines of graph6 and sparse6 up to 16 vertices.")
      .def(
          "__init__",
          [](Solver* self, bool end, bool twins, bool bars, std::int64_t nodes) {
            new (self) Solver({end, twins, bars}, nodes);
          },
          "end"_a = true, "twins"_a = true, "bars"_a = true, "nodes"_a = Solver::kNodesPerGraph)
      .def(
          "solve",
          [](const Solver& self,
             nb::bytes line) -> std::optional<std::tuple<int, int, int, std::string>> {
            const auto found = self.solve(text_of(line));
            if (!found) return {};
            return std::tuple(found->vertices, found->edges, found->width, as_json(found->steps));
          },
          "line"_a, "The vertices, edges, width and JSON sequence, unless the line is left.")
      .def(
          "sift",
          [](const Solver& self, nb::bytes lines, int least, int most, bool exact, bool prime,
             bool minimal, Stop& stop) {
            const auto text = text_of(lines);
            return to_numpy(released([&] {
              return self.sift(text, {least, most, exact, prime, minimal}, stop);
            }));
          },
          "lines"_a, "least"_a, "most"_a, "exact"_a, "prime"_a, "minimal"_a, "stop"_a,
          "A verdict for each line, as in native/small/solver.hpp.");
  module.attr("SMALL_REJECTED") = small::kRejected;
  module.attr("SMALL_LEFT") = small::kLeft;
  module.def(
      "small_replay",
      [](nb::bytes line, const StepList& sequence) {
        small::Steps steps;
        for (const auto& [u, v] : sequence) steps.items.at(steps.count++) = {u, v};
        return small::replayed_width(small::decode(text_of(line)).value(), steps);
      },
      "line"_a, "sequence"_a, "The replay that SmallSolver runs on each sequence.");
});

}  // namespace tww::bindings::for_small
