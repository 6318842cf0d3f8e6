find_package(GTest REQUIRED)
find_package(Qt6 REQUIRED COMPONENTS Test)

set(HODOS_SHARED_DIR ${PROJECT_SOURCE_DIR}/../shared CACHE PATH
  "Real recordings and reference values; tests that need them are skipped without")

file(GLOB sources CONFIGURE_DEPENDS support/*.cpp)
add_library(hodos_test_support STATIC ${sources})
target_link_libraries(hodos_test_support PUBLIC hodos_core PRIVATE LibArchive::LibArchive)
target_compile_definitions(hodos_test_support PRIVATE
  HODOS_SHARED_DIR="${HODOS_SHARED_DIR}" HODOS_PROGRAM="$<TARGET_FILE:hodos>"
  HODOS_FIXTURE_DIR="${CMAKE_CURRENT_SOURCE_DIR}/fixtures")
hodos_batch(hodos_test_support)

# The parsers as libFuzzer drives them. The core tests run them too, on their seeds.
add_library(hodos_fuzz_targets STATIC fuzz/targets.cpp)
target_link_libraries(hodos_fuzz_targets PUBLIC hodos_test_support)
add_library(hodos_fuzz_main OBJECT fuzz/main.cpp)
target_link_libraries(hodos_fuzz_main PUBLIC hodos_fuzz_targets)
if(CMAKE_CXX_FLAGS MATCHES fsanitize=address)
  add_executable(hodos_fuzz)
  target_link_libraries(hodos_fuzz PRIVATE hodos_fuzz_main)
  target_link_options(hodos_fuzz PRIVATE -fsanitize=fuzzer)
endif()

# Gives CTest each test of the program by itself, so that every skip is counted and shown.
function(hodos_add_tests target framework label)
  set(script ${CMAKE_CURRENT_BINARY_DIR}/${target}.cmake)
  file(GENERATE OUTPUT ${script} CONTENT "include(\"${CMAKE_CURRENT_SOURCE_DIR}/discover.cmake\")
discover_tests(\"$<TARGET_FILE:${target}>\" ${framework} ${label})\n")
  set_property(DIRECTORY APPEND PROPERTY TEST_INCLUDE_FILES ${script})
  hodos_optimise_lightly(${target})
endfunction()

# Core and the command line, with GoogleTest.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS core/*.cpp)
add_executable(hodos_core_tests ${sources})
target_link_libraries(hodos_core_tests PRIVATE hodos_fuzz_targets pugixml::pugixml GTest::gmock GTest::gtest_main)
hodos_batch(hodos_core_tests DEPTH 3)
hodos_add_tests(hodos_core_tests GoogleTest core)

file(GLOB commandTests CONFIGURE_DEPENDS app/commands/*.cpp)
add_executable(hodos_commands_tests ${commandTests})
target_link_libraries(hodos_commands_tests PRIVATE hodos_test_support GTest::gmock GTest::gtest_main)
target_compile_definitions(hodos_commands_tests PRIVATE HODOS_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
  HODOS_INSTALL_COMMAND="'${CMAKE_COMMAND}' --install '${PROJECT_BINARY_DIR}'")
add_dependencies(hodos_commands_tests hodos)
hodos_batch(hodos_commands_tests)
hodos_add_tests(hodos_commands_tests GoogleTest commands)

# The widgets and the real window, with Qt Test.
add_library(hodos_window_driver STATIC driver/driver.cpp)
target_link_libraries(hodos_window_driver PUBLIC hodos_app hodos_test_support Qt6::Test)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS app/*.cpp driver/*.cpp widgets/*.cpp)
list(REMOVE_ITEM sources ${commandTests} ${CMAKE_CURRENT_SOURCE_DIR}/driver/driver.cpp)
add_executable(hodos_window_tests ${sources})
set_target_properties(hodos_window_tests PROPERTIES AUTOMOC ON)
target_link_libraries(hodos_window_tests PRIVATE hodos_window_driver)
hodos_batch(hodos_window_tests DEPTH 3)
hodos_add_tests(hodos_window_tests QtTest window)

foreach(target hodos_test_support hodos_fuzz_targets hodos_fuzz_main hodos_window_driver)
  hodos_optimise_lightly(${target})
endforeach()

foreach(factor 1.25 2)
  add_test(NAME TraceViewTest.atScale${factor} COMMAND hodos_window_tests TraceViewTest)
  set_tests_properties(TraceViewTest.atScale${factor} PROPERTIES LABELS window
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
    hodos_window_driver benchmark::benchmark QCustomPlotQt6::QCustomPlotQt6 PkgConfig::Fftw PkgConfig::Mseed)
  hodos_batch(hodos_bench)
endif()
