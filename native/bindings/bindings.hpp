// What every binding file needs: registration, NumPy conversions, and calls without the GIL.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>

#include <memory>
#include <optional>
#include <thread>

#include "core/bounds.hpp"
#include "core/stop.hpp"
#include "core/trigraph.hpp"

namespace nb = nanobind;
using namespace nb::literals;

namespace tww::bindings {

// A static Section adds one file's functions to the module when it is imported. The binding files
// are compiled as one unit, so each has a namespace of its own: tww::bindings::for_<file>.
struct Section {
  using Define = void (*)(nb::module_&);
  explicit Section(Define define) { all().push_back(define); }
  static std::vector<Define>& all() {
    static std::vector<Define> sections;
    return sections;
  }
};

// A daemon thread's objects outlive the interpreter, which is no leak to report to users.
inline const Section no_leak_report([](nb::module_&) { nb::set_leak_warnings(false); });

template <class T>
using ArrayIn = nb::ndarray<const T, nb::ndim<1>, nb::c_contig, nb::device::cpu>;
using PairsIn = nb::ndarray<const Vertex, nb::shape<-1, 2>, nb::c_contig, nb::device::cpu>;
template <class T>
using ArrayOut = nb::ndarray<nb::numpy, T, nb::ndim<1>>;
using PairsOut = nb::ndarray<nb::numpy, Vertex, nb::shape<-1, 2>>;

template <class T>
std::span<const T> view(const ArrayIn<T>& array) {
  return {array.data(), array.size()};
}

inline std::span<const Pair> view(const PairsIn& array) {
  return {reinterpret_cast<const Pair*>(array.data()), array.shape(0)};
}

// Hands the vector's memory to Python.
template <class T>
std::pair<T*, nb::capsule> adopt(std::vector<T>&& items) {
  auto owned = std::make_unique<std::vector<T>>(std::move(items));
  owned->reserve(1);  // NumPy wants an address even for an empty array
  nb::capsule owner(owned.get(), [](void* p) noexcept { delete static_cast<std::vector<T>*>(p); });
  return {owned.release()->data(), owner};
}

template <class T>
ArrayOut<T> to_numpy(std::vector<T> items) {
  const std::size_t size = items.size();
  auto [data, owner] = adopt(std::move(items));
  return ArrayOut<T>(data, {size}, owner);
}

inline PairsOut to_numpy(std::vector<Pair> pairs) {
  const std::size_t size = pairs.size();
  auto [data, owner] = adopt(std::move(pairs));
  return PairsOut(data, {size, 2}, owner);
}

// An interpreter that is exiting ends a daemon thread here, by unwinding its stack, which would
// abort the process at the next destructor. The thread sleeps instead, as from Python 3.14 on.
inline void take_gil(PyThreadState* thread) {
  try {
    PyEval_RestoreThread(thread);
  } catch (...) {
    while (true) std::this_thread::sleep_for(std::chrono::hours(1));
  }
}

// Returns work(), run without the GIL. Python's signal handlers run whenever the work polls a Stop;
// if one raises (Ctrl-C), that Stop fires and the exception is rethrown once the work has ended.
template <class Work>
auto released(Work work) {
  std::optional<nb::python_error> raised;
  PyThreadState* const thread = PyThreadState_Get();
  struct Restore {
    std::function<bool()> outer;
    ~Restore() { Stop::host_check = std::move(outer); }
  } restore{std::exchange(Stop::host_check, [&] {
    if (raised) return true;
    if (PyGILState_Check()) return false;  // Python code polls, such as a handler
    take_gil(thread);
    if (PyErr_CheckSignals() != 0) raised.emplace();
    PyEval_SaveThread();
    return raised.has_value();
  })};
  auto result = [&] {
    struct WithoutGil {
      PyThreadState* thread = PyEval_SaveThread();
      ~WithoutGil() { take_gil(thread); }
    } without_gil;
    return work();
  }();
  if (raised) throw std::move(*raised);
  return result;
}

}  // namespace tww::bindings
