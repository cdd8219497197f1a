cmake_minimum_required(VERSION 3.18)
project(twinwidth LANGUAGES NONE)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(TWINWIDTH_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined or thread")

# Most of a small file's compile time goes to the standard library's headers and templates, so each
# folder is compiled as one unit. Names that are private to a file must differ within its folder.
option(CMAKE_UNITY_BUILD "Compile each folder as one unit" ON)

# CMake's own messages for missing tools do not say what to install.
function(stop_for_compiler fault)
  message(FATAL_ERROR
    " twinwidth needs a C++20 compiler, but ${fault}.\n"
    " Install GCC 12 or later, or Clang 16 or later:\n"
    "   Debian, Ubuntu:  sudo apt install g++\n"
    "   Fedora:          sudo dnf install gcc-c++\n"
    "   macOS:           xcode-select --install\n"
    " To choose among several, set CXX, as in CXX=g++-12.")
endfunction()

# scikit-build-core sets CXX to the compiler that built Python, which this machine may not have.
get_filename_component(named_compiler "$ENV{CXX}" PROGRAM PROGRAM_ARGS named_compiler_flags)
if(DEFINED ENV{CXX} AND NOT EXISTS "${named_compiler}")
  message(STATUS "There is no $ENV{CXX}; looking for another compiler")
  unset(ENV{CXX})
endif()

include(CheckLanguage)
check_language(CXX)
if(NOT CMAKE_CXX_COMPILER)
  unset(CMAKE_CXX_COMPILER CACHE)
  stop_for_compiler("found none that works")
endif()
enable_language(CXX)

include(CheckCXXSourceCompiles)
if(cxx_std_20 IN_LIST CMAKE_CXX_COMPILE_FEATURES)
  check_cxx_source_compiles([[
    #include <algorithm>
    #include <coroutine>
    #include <span>
    int main() { int items[2]{}; std::ranges::sort(std::span(items)); }
  ]] TWINWIDTH_HAS_CXX20)
endif()
if(NOT TWINWIDTH_HAS_CXX20)
  unset(TWINWIDTH_HAS_CXX20 CACHE)
  stop_for_compiler(
    "${CMAKE_CXX_COMPILER} (${CMAKE_CXX_COMPILER_VERSION}) or its standard library is too old")
endif()

find_package(Python 3.11 COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
  message(FATAL_ERROR
    " twinwidth needs the headers of Python 3.11 or later (Python.h). Install them:\n"
    "   Debian, Ubuntu:  sudo apt install python3-dev\n"
    "   Fedora:          sudo dnf install python3-devel")
endif()
find_package(Threads REQUIRED)
find_package(nanobind CONFIG REQUIRED)

# The algorithms know nothing of Python, and are built for speed; the bindings are built for size.
file(GLOB_RECURSE algorithm_sources CONFIGURE_DEPENDS native/*.cpp)
file(GLOB binding_sources CONFIGURE_DEPENDS native/bindings/*.cpp)
list(REMOVE_ITEM algorithm_sources ${binding_sources})

add_library(algorithms STATIC ${algorithm_sources})
set_target_properties(algorithms PROPERTIES
  POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden UNITY_BUILD_MODE GROUP)
foreach(source IN LISTS algorithm_sources)
  get_filename_component(folder ${source} DIRECTORY)
  file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR}/native ${folder})
  string(MAKE_C_IDENTIFIER ${folder} unit)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${unit})
endforeach()
target_include_directories(algorithms PUBLIC native)
target_compile_options(algorithms PRIVATE -Wall -Wextra -Wno-sign-compare)
# GCC takes the files of a unit for headers, and would warn of their anonymous namespaces.
target_compile_options(algorithms PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
target_link_libraries(algorithms PUBLIC Threads::Threads)

if(TWINWIDTH_SANITIZE)
  target_compile_options(algorithms PUBLIC
    -O1 -g1 -fsanitize=${TWINWIDTH_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  target_link_options(algorithms PUBLIC -fsanitize=${TWINWIDTH_SANITIZE})
endif()

nanobind_add_module(_core NB_STATIC ${binding_sources})
target_link_libraries(_core PRIVATE algorithms)
set_target_properties(_core nanobind-static PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
if(nanobind_VERSION VERSION_LESS 3)  # a header of theirs has no include guard
  set_target_properties(nanobind-static PROPERTIES UNITY_BUILD OFF)
endif()
target_compile_options(nanobind-static PRIVATE -Os)
install(TARGETS _core LIBRARY DESTINATION twinwidth)
