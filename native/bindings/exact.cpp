#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "bindings/bindings.hpp"
#include "exact/decision.hpp"
#include "exact/estimate.hpp"

namespace tww::bindings::for_exact {

using exact::Decision;
using exact::Outcome;
using exact::Prunings;

// Parts and progress are plain lists in Python, so that they can be sent and stored as they are.
using PlainPart = std::pair<exact::Position, exact::Position>;
using PlainProgress =
    std::tuple<std::vector<std::pair<Vertex, Vertex>>, std::uint64_t, std::vector<PlainPart>>;

static std::vector<PlainPart> plain(const std::vector<exact::Part>& parts) {
  std::vector<PlainPart> result;
  for (const auto& [from, to] : parts) result.emplace_back(from, to);
  return result;
}

static PlainProgress plain(const exact::Progress& progress) {
  std::vector<std::pair<Vertex, Vertex>> steps;
  for (const auto [u, v] : progress.steps) steps.emplace_back(u, v);
  return {steps, progress.tree, plain(progress.finished)};
}

static exact::Part checked(const PlainPart& part) {
  for (const auto* position : {&part.first, &part.second})
    if (std::ranges::any_of(*position, [](int count) { return count < 0; }))
      throw std::invalid_argument("a position has no negative number");
  return {part.first, part.second};
}

static exact::Progress checked(const PlainProgress& given) {
  const auto& [steps, tree, finished] = given;
  exact::Progress progress{{}, tree, {}};
  for (const auto& [u, v] : steps) progress.steps.push_back({u, v});
  for (const PlainPart& part : finished) progress.finished.push_back(checked(part));
  return progress;
}

static const Section section([](nb::module_& module) {
  nb::enum_<Outcome>(module, "Outcome")
      .value("OPEN", Outcome::kOpen)
      .value("SOLVED", Outcome::kSolved)
      .value("REFUTED", Outcome::kRefuted)
      .value("TOO_LARGE", Outcome::kTooLarge);
  nb::class_<Prunings>(module, "Prunings")
      .def(nb::init<>())
      .def_rw("dominated_twins", &Prunings::dominated_twins)
      .def_rw("red_paths", &Prunings::red_paths)
      .def_rw("barred_pairs", &Prunings::barred_pairs)
      .def_rw("counters", &Prunings::counters)
      .def_rw("symmetry", &Prunings::symmetry)
      .def_rw("compaction", &Prunings::compaction)
      .def_rw("warm_up", &Prunings::warm_up)
      .def_rw("recount_after", &Prunings::recount_after);
  module.def(
      "refutation_effort",
      [](const Trigraph& graph, int cap, std::uint64_t seed, Stop& stop, Effort effort) {
        return released([&] {
          Meter meter(stop, effort);
          return exact::refutation_effort(graph, cap, Random(seed), meter);
        });
      },
      "graph"_a, "cap"_a, "seed"_a, "stop"_a, "effort"_a, "A guess, for about that much effort.");
  nb::class_<Decision>(module, "Decision", "Branch and bound for a sequence of width <= cap.")
      .def(nb::init<const Trigraph&, int, int, Prunings>(), "graph"_a, "cap"_a, "threads"_a,
           "prunings"_a)
      .def(
          "advance",
          [](Decision& self, Stop& stop, Effort effort) {
            return released([&] { return self.advance(stop, effort); });
          },
          "stop"_a, "effort"_a)
      .def_prop_ro("outcome", &Decision::outcome)
      .def(
          "progress", [](const Decision& self) { return plain(self.progress()); },
          "The steps of the solved components, the tree, and the finished parts of the next.")
      .def(
          "absorb",
          [](Decision& self, const PlainProgress& progress) { self.absorb(checked(progress)); },
          "progress"_a)
      .def(
          "open_parts", [](Decision& self, int pieces) { return plain(self.open_parts(pieces)); },
          "pieces"_a)
      .def(
          "confine",
          [](Decision& self, const PlainProgress& progress, const PlainPart& part) {
            return self.confine(checked(progress), checked(part));
          },
          "progress"_a, "part"_a)
      .def("sequence", [](const Decision& self) { return to_numpy(self.sequence()); });
});

}  // namespace tww::bindings::for_exact
