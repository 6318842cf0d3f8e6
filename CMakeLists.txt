cmake_minimum_required(VERSION 3.25)
project(Hodos VERSION 0.1.0 DESCRIPTION "Seismogram viewer and phase picker" LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# Told the compiler's macros, Qt 6.4's moc enters the C++20 parts of the standard library and cannot parse them.
set(CMAKE_AUTOMOC_COMPILER_PREDEFINES OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

option(HODOS_WARNINGS_AS_ERRORS "Fail the build on a compiler warning in the source" OFF)
option(HODOS_BUILD_TESTS "Build the tests" ON)
option(HODOS_BATCHES "Compile the files of a folder together; OFF rebuilds less after a small edit" ON)

# Without fused multiply-adds a result is the same to the bit on every processor and at every vector width.
# Vectors cross no library's boundary, so their calling convention does not matter.
add_compile_options(-ffp-contract=off -Wno-psabi)

find_program(CCACHE_PROGRAM ccache)
if(CCACHE_PROGRAM AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE_PROGRAM})
endif()

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(TBB REQUIRED)
find_package(fmt REQUIRED)
find_package(pugixml REQUIRED)
find_package(CLI11 REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(SQLite3 REQUIRED)
find_package(Iconv REQUIRED)
find_package(LibArchive REQUIRED)
find_package(ZLIB REQUIRED)
# Debian's CMake package of segyio does not say where the library is.
find_library(SEGYIO_LIBRARY segyio REQUIRED)
find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Network PrintSupport Svg)
find_package(QCustomPlotQt6 REQUIRED)
pkg_check_modules(Fftw REQUIRED IMPORTED_TARGET fftw3)
pkg_check_modules(GeographicLib REQUIRED IMPORTED_TARGET geographiclib)
pkg_check_modules(Mseed REQUIRED IMPORTED_TARGET mseed<3)

function(hodos_strict_warnings target)
  # Designated initialisers leave fields at their defaults on purpose.
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wold-style-cast -Wnon-virtual-dtor -Woverloaded-virtual
    -Wcast-qual -Wformat=2 -Wimplicit-fallthrough -Wno-missing-field-initializers)
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # GCC 12 sees overlapping copies inside std::string where there are none.
    target_compile_options(${target} PRIVATE -Wno-restrict)
  endif()
  set_target_properties(${target} PROPERTIES COMPILE_WARNING_AS_ERROR ${HODOS_WARNINGS_AS_ERRORS})
endfunction()

# Parsing the headers of Qt and the standard library is most of a file's cost, so the files of a folder are compiled,
# and linted, as one batch. Their private names must therefore differ. ALONE lists those with a library's large header.
# With DEPTH, all that lies below that many folders from the root is one batch.
function(hodos_batch target)
  cmake_parse_arguments(PARSE_ARGV 1 batch "" DEPTH ALONE)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${HODOS_BATCHES} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "\\.cpp$")
  foreach(source IN LISTS sources)
    cmake_path(GET source FILENAME name)
    cmake_path(GET source PARENT_PATH folder)
    if(NOT name IN_LIST batch_ALONE)
      cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
      string(REPLACE / ";" folder ${folder})
      if(batch_DEPTH)
        list(SUBLIST folder 0 ${batch_DEPTH} folder)
      endif()
      list(JOIN folder _ group)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endif()
  endforeach()
endfunction()

# For code that only passes work on. A higher level would take twice as long to compile. The linker may take
# such code's copy of an inline function, so what must be fast is defined in core's source files.
function(hodos_optimise_lightly target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endfunction()

add_subdirectory(core)
add_subdirectory(widgets)
add_subdirectory(app)
add_subdirectory(packaging)

if(HODOS_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
