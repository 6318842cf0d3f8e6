# Core has no Qt and so no Qt resources: the built-in models are compiled in as string literals.
file(GLOB modelFiles CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/models/*)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${modelFiles})
set(modelEntries "")
foreach(modelFile IN LISTS modelFiles)
  cmake_path(GET modelFile FILENAME modelFileName)
  file(READ ${modelFile} modelText)
  string(APPEND modelEntries "EmbeddedFile{\"${modelFileName}\", R\"model(${modelText})model\"},\n")
endforeach()
file(CONFIGURE OUTPUT generated/embedded_models.inc CONTENT "${modelEntries}" @ONLY)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(hodos_core STATIC ${sources})
target_include_directories(hodos_core PUBLIC ${PROJECT_SOURCE_DIR} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
target_link_libraries(hodos_core
  PUBLIC fmt::fmt Threads::Threads
  PRIVATE Eigen3::Eigen Iconv::Iconv LibArchive::LibArchive ZLIB::ZLIB pugixml::pugixml SQLite::SQLite3 TBB::tbb ${SEGYIO_LIBRARY}
    PkgConfig::Fftw PkgConfig::GeographicLib PkgConfig::Mseed)
hodos_strict_warnings(hodos_core)
hodos_batch(hodos_core ALONE linear_algebra.cpp mseed_library.cpp)
