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

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/centres.csv)
file(READ ${PROJECT_SOURCE_DIR}/resources/centres.csv centresText)
file(CONFIGURE OUTPUT generated/embedded_centres.inc CONTENT "R\"centres(${centresText})centres\"" @ONLY)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/pack_shorelines\\.cpp$")
add_library(hodos_core STATIC ${sources})
target_include_directories(hodos_core PUBLIC ${PROJECT_SOURCE_DIR} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
target_link_libraries(hodos_core
  PUBLIC fmt::fmt Threads::Threads
  PRIVATE Eigen3::Eigen Iconv::Iconv LibArchive::LibArchive ZLIB::ZLIB pugixml::pugixml SQLite::SQLite3 TBB::tbb ${SEGYIO_LIBRARY}
    PkgConfig::Fftw PkgConfig::GeographicLib PkgConfig::Mseed)
hodos_strict_warnings(hodos_core)
hodos_batch(hodos_core ALONE linear_algebra.cpp mseed_library.cpp)

find_path(HODOS_GSHHG_DIR binned_GSHHS_i.nc PATH_SUFFIXES share/gmt-gshhg share/gshhg-gmt-nc4 share/gmt/coast REQUIRED
  DOC "The folder of GSHHG's binned netCDF files")
pkg_check_modules(NetCdf REQUIRED IMPORTED_TARGET netcdf)
add_executable(hodos_pack_shorelines map/pack_shorelines.cpp)
target_link_libraries(hodos_pack_shorelines PRIVATE PkgConfig::NetCdf)
hodos_strict_warnings(hodos_pack_shorelines)
add_custom_command(OUTPUT generated/packed_shorelines.cpp
  COMMAND hodos_pack_shorelines ${HODOS_GSHHG_DIR} generated/packed_shorelines.cpp
  DEPENDS hodos_pack_shorelines ${HODOS_GSHHG_DIR}/binned_GSHHS_i.nc)
target_sources(hodos_core PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated/packed_shorelines.cpp)
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/generated/packed_shorelines.cpp PROPERTIES
  COMPILE_OPTIONS -Wno-overlength-strings)

# Nothing reads errno after a root, and setting it would keep roots from being taken side by side.
target_compile_options(hodos_core PRIVATE -fno-math-errno)
