#include "closure/closure.hpp"

#include <nanobind/stl/vector.h>

#include "bindings/bindings.hpp"

namespace tww::bindings::for_closure {

static const Section section([](nb::module_& module) {
  using closure::Closure;
  nb::class_<Closure>(module, "Closure", "Refutes a cap by the bags that can form under it.")
      .def(
          "__init__",
          [](Closure* self, const Trigraph& graph, int cap, int threads, bool symmetry, bool bounds,
             bool news, bool grounding, int all_pairs_up_to) {
            new (self)
                Closure(graph, cap, threads, {symmetry, bounds, news, grounding, all_pairs_up_to});
          },
          "graph"_a, "cap"_a, "threads"_a, "symmetry"_a = true, "bounds"_a = true, "news"_a = true,
          "grounding"_a = true, "all_pairs_up_to"_a = closure::Shortcuts{}.all_pairs_up_to,
          nb::keep_alive<1, 2>())
      .def(
          "advance",
          [](Closure& self, Stop& stop, Effort effort) {
            return released([&] { return self.advance(stop, effort); });
          },
          "stop"_a, "effort"_a, "Works until the effort is spent or a round ends.")
      .def_prop_ro("is_open",
                   [](const Closure& self) { return self.verdict() == closure::Verdict::kOpen; })
      .def_prop_ro("refuted",
                   [](const Closure& self) { return self.verdict() == closure::Verdict::kRefuted; })
      .def_prop_ro("rounds", &Closure::rounds)
      .def_prop_ro("is_clean", &Closure::is_clean, "The round is full, and has learnt nothing yet.")
      .def_prop_ro("converges", &Closure::converges)
      .def_prop_ro("snowballs", &Closure::snowballs)
      .def("bags", [](const Closure& self) { return self.family().larger_bags(); })
      .def("couples", [](const Closure& self) { return to_numpy(self.family().couples()); })
      .def("heat", [](const Closure& self) { return to_numpy(self.family().heat()); })
      .def("symmetries", &Closure::symmetries)
      .def("pending", &Closure::pending, "The units of this round that are not yet done.")
      .def(
          "learn",
          [](Closure& self, const std::vector<std::vector<Vertex>>& bags, PairsIn couples) {
            self.learn(bags, view(couples));
          },
          "bags"_a, "couples"_a)
      .def(
          "set_round",
          [](Closure& self, const std::vector<int>& units, bool is_clean) {
            self.set_round(units, is_clean);
          },
          "units"_a, "is_clean"_a);
});

}  // namespace tww::bindings::for_closure
