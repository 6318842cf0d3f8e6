# The folders of workspaces/, in the order of their tabs. The module.cpp of NAME defines NAMEModule().
set(workspaces pick times motion surface events source)

foreach(name IN LISTS workspaces)
  string(APPEND moduleDeclarations "WorkspaceModule ${name}Module();\n")
  string(APPEND moduleCalls "${name}Module(), ")
  list(APPEND workspaceFiles workspaces/${name}/*)
endforeach()
configure_file(workspaces/modules.cpp.in modules.cpp @ONLY)

# Everything but main() is a library, so that tests drive the same window and commands.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS commands/* network/* options/* session/* ui/* window/* ${workspaceFiles})
add_library(hodos_app STATIC ${sources})
set_target_properties(hodos_app PROPERTIES AUTOMOC ON)
target_compile_definitions(hodos_app PRIVATE HODOS_VERSION="${PROJECT_VERSION}")
target_link_libraries(hodos_app PUBLIC hodos_widgets Qt6::Network PRIVATE CLI11::CLI11 Qt6::Svg)
hodos_batch(hodos_app ALONE command_line.cpp)
hodos_optimise_lightly(hodos_app)
target_sources(hodos_app PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/modules.cpp)
qt_add_resources(hodos_app icons PREFIX / BASE ../resources FILES ../resources/icons/hodos.svg)
hodos_strict_warnings(hodos_app)

add_executable(hodos main.cpp)
target_link_libraries(hodos PRIVATE hodos_app)
hodos_strict_warnings(hodos)

add_executable(hodos_describe describe.cpp)
target_compile_definitions(hodos_describe PRIVATE HODOS_VERSION="${PROJECT_VERSION}")
target_link_libraries(hodos_describe PRIVATE hodos_app)
hodos_strict_warnings(hodos_describe)
hodos_optimise_lightly(hodos_describe)
