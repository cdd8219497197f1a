#include <nanobind/stl/tuple.h>

#include "bindings/bindings.hpp"
#include "modules/split.hpp"

namespace tww::bindings::for_modules {

static const Section section([](nb::module_& module) {
  module.def(
      "split",
      [](const Trigraph& graph, Stop& stop) {
        modules::Split split = released([&] { return modules::split(graph, stop); });
        return std::tuple(to_numpy(std::move(split.vertices)), to_numpy(std::move(split.offsets)),
                          to_numpy(std::move(split.black)), to_numpy(std::move(split.red)),
                          split.is_whole, to_numpy(std::move(split.plan)));
      },
      "graph"_a, "stop"_a, "The fields of a Split, in the order of native/modules/split.hpp.");
});

}  // namespace tww::bindings::for_modules
