#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>

#include "bindings/bindings.hpp"
#include "formats/arcs.hpp"
#include "formats/graph6.hpp"
#include "formats/numbering.hpp"
#include "formats/numbers.hpp"

namespace tww::bindings::for_formats {
namespace {

using namespace formats;
using std::int64_t;

std::string_view characters(const nb::bytes& data) { return {data.c_str(), data.size()}; }

void define_numbers(nb::module_& module) {
  module.def(
      "scan_pairs",
      [](nb::bytes data, std::size_t start, int64_t low, std::tuple<int64_t, int64_t> high,
         std::tuple<int, int> fields, std::tuple<int, int> columns, std::string comments,
         std::string tags, char delimiter, bool valued, bool plain) {
        Layout layout{.comments = comments,
                      .tags = tags,
                      .delimiter = delimiter,
                      .valued = valued,
                      .plain = plain,
                      .low = low};
        std::tie(layout.first, layout.second) = columns;
        std::tie(layout.least_fields, layout.most_fields) = fields;
        std::tie(layout.high_first, layout.high_second) = high;
        const auto text = characters(data);
        auto scanned = released([&] { return scan_pairs(text, start, layout); });
        return std::tuple(to_numpy(std::move(scanned.ends)), scanned.lines, scanned.stop);
      },
      "data"_a, "start"_a, nb::kw_only(), "low"_a, "high"_a, "fields"_a = std::tuple(2, 2),
      "columns"_a = std::tuple(0, 1), "comments"_a = "", "tags"_a = "", "delimiter"_a = ' ',
      "valued"_a = false, "plain"_a = false,
      "The ends of the pairs, the number of their lines, and where the first misfit starts.");
  module.def(
      "scan_rows",
      [](nb::bytes data, std::size_t start, std::string_view comments, int64_t most_rows) {
        const auto text = characters(data);
        auto scanned = released([&] { return scan_rows(text, start, comments, most_rows); });
        return std::tuple(to_numpy(std::move(scanned.numbers)),
                          to_numpy(std::move(scanned.offsets)), scanned.stop);
      },
      "data"_a, "start"_a, "comments"_a, "most_rows"_a,
      "The numbers, the offsets of their rows, and where the first misfit starts.");
  module.def(
      "format_pairs",
      [](ArrayIn<int64_t> ends, std::string_view before, std::string_view between,
         std::string_view after) {
        const std::string text = format_pairs(view(ends), before, between, after);
        return nb::bytes(text.data(), text.size());
      },
      "ends"_a, "before"_a, "between"_a, "after"_a);
  module.def(
      "number_labels",
      [](ArrayIn<int64_t> numbers) {
        auto numbering = released([&] { return number_labels(view(numbers)); });
        return std::tuple(to_numpy(std::move(numbering.labels)),
                          to_numpy(std::move(numbering.vertices)));
      },
      "numbers"_a, "The distinct numbers in ascending order, and the place of each among them.");
}

void define_arcs(nb::module_& module) {
  module.def(
      "arc_keys", [](PairsIn pairs) { return to_numpy(arc_keys(view(pairs))); }, "pairs"_a);
  module.def(
      "distinct_edges",
      [](ArrayIn<std::uint64_t> sorted_keys) {
        auto distinct = distinct_edges(view(sorted_keys));
        return std::tuple(to_numpy(std::move(distinct.edges)), distinct.arcs);
      },
      "sorted_keys"_a, "The sorted edges, and the number of distinct arcs.");
}

void define_graph6(nb::module_& module) {
  auto define = [&](const char* name, auto decode) {
    module.def(
        name,
        [decode](nb::bytes body, Vertex size) { return to_numpy(decode(characters(body), size)); },
        "body"_a, "size"_a);
  };
  define("graph6_edges", graph6_edges);
  define("digraph6_arcs", digraph6_arcs);
  define("sparse6_edges", sparse6_edges);
}

const Section section([](nb::module_& module) {
  define_numbers(module);
  define_arcs(module);
  define_graph6(module);
});

}  // namespace
}  // namespace tww::bindings::for_formats
