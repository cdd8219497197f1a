cmake_minimum_required(VERSION 3.18)
project(twinwidth LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(TWINWIDTH_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined or thread")

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(Threads REQUIRED)
find_package(nanobind CONFIG REQUIRED)

# The algorithms know nothing of Python, and are built for speed; the bindings are built for size.
file(GLOB_RECURSE algorithm_sources CONFIGURE_DEPENDS native/*.cpp)
file(GLOB binding_sources CONFIGURE_DEPENDS native/bindings/*.cpp)
list(REMOVE_ITEM algorithm_sources ${binding_sources})

add_library(algorithms STATIC ${algorithm_sources})
set_target_properties(algorithms PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
target_include_directories(algorithms PUBLIC native)
target_compile_options(algorithms PRIVATE -Wall -Wextra -Wno-sign-compare)
target_link_libraries(algorithms PUBLIC Threads::Threads)

if(TWINWIDTH_SANITIZE)
  target_compile_options(algorithms PUBLIC
    -O1 -g1 -fsanitize=${TWINWIDTH_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  target_link_options(algorithms PUBLIC -fsanitize=${TWINWIDTH_SANITIZE})
endif()

nanobind_add_module(_core NB_STATIC ${binding_sources})
target_link_libraries(_core PRIVATE algorithms)
install(TARGETS _core LIBRARY DESTINATION twinwidth)
