find_package(GTest REQUIRED)
find_package(Qt6 REQUIRED COMPONENTS Test)
include(GoogleTest)

set(HODOS_SHARED_DIR ${PROJECT_SOURCE_DIR}/../shared CACHE PATH
  "Real recordings and reference values; tests that need them are skipped without")

file(GLOB sources CONFIGURE_DEPENDS support/*.cpp)
add_library(hodos_test_support STATIC ${sources})
target_link_libraries(hodos_test_support PUBLIC hodos_core)
target_compile_definitions(hodos_test_support PRIVATE
  HODOS_SHARED_DIR="${HODOS_SHARED_DIR}" HODOS_PROGRAM="$<TARGET_FILE:hodos>"
  HODOS_FIXTURE_DIR="${CMAKE_CURRENT_SOURCE_DIR}/fixtures")

# The parsers as libFuzzer drives them. The core tests run them too, on their seeds.
add_library(hodos_fuzz_targets STATIC fuzz/targets.cpp)
target_link_libraries(hodos_fuzz_targets PUBLIC hodos_test_support)
add_library(hodos_fuzz_main OBJECT fuzz/main.cpp)
target_link_libraries(hodos_fuzz_main PUBLIC hodos_fuzz_targets)
if(CMAKE_CXX_FLAGS MATCHES fuzzer-no-link)
  add_executable(hodos_fuzz)
  target_link_libraries(hodos_fuzz PRIVATE hodos_fuzz_main)
  target_link_options(hodos_fuzz PRIVATE -fsanitize=fuzzer)
endif()

# Core and the command line, with GoogleTest.
foreach(part core commands)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${part}/*.cpp)
  add_executable(hodos_${part}_tests ${sources})
  target_link_libraries(hodos_${part}_tests PRIVATE hodos_fuzz_targets GTest::gmock GTest::gtest_main)
  gtest_discover_tests(hodos_${part}_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 PROPERTIES LABELS ${part})
endforeach()
add_dependencies(hodos_commands_tests hodos)
set_property(SOURCE commands/manual_test.cpp PROPERTY COMPILE_DEFINITIONS HODOS_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
  HODOS_INSTALL_COMMAND="'${CMAKE_COMMAND}' --install '${PROJECT_BINARY_DIR}'")

# The widgets and the real window, with Qt Test: one program for each file.
add_library(hodos_window_driver STATIC window/driver.cpp)
target_link_libraries(hodos_window_driver PUBLIC hodos_app hodos_test_support Qt6::Test)
file(GLOB sources CONFIGURE_DEPENDS widgets/*_test.cpp window/*_test.cpp)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  add_executable(${name} ${source})
  set_target_properties(${name} PROPERTIES AUTOMOC ON)
  target_link_libraries(${name} PRIVATE hodos_window_driver)
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT QT_QPA_PLATFORM=offscreen)
endforeach()

foreach(factor 1.25 2)
  add_test(NAME trace_view_test_at_scale_${factor} COMMAND trace_view_test)
  set_tests_properties(trace_view_test_at_scale_${factor} PROPERTIES
    ENVIRONMENT "QT_QPA_PLATFORM=offscreen;QT_SCALE_FACTOR=${factor}")
endforeach()

# Built with the tests, so that they cannot rot, and run by `packaging/bootstrap bench`.
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  find_package(benchmark REQUIRED)
  file(GLOB sources CONFIGURE_DEPENDS bench/*.cpp)
  add_executable(hodos_bench ${sources})
  target_compile_definitions(hodos_bench PRIVATE
    QCUSTOMPLOT_USE_LIBRARY HODOS_BENCH_DIR="${PROJECT_BINARY_DIR}/bench-data")
  target_link_libraries(hodos_bench PRIVATE
    hodos_window_driver benchmark::benchmark QCustomPlotQt6::QCustomPlotQt6 PkgConfig::Mseed)
endif()
