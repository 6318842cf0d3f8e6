# Everything but main() is a library, so that tests drive the same window and commands.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS commands/* session/* window/*)
add_library(hodos_app STATIC ${sources})
set_target_properties(hodos_app PROPERTIES AUTOMOC ON)
target_compile_definitions(hodos_app PRIVATE HODOS_VERSION="${PROJECT_VERSION}")
target_link_libraries(hodos_app PUBLIC hodos_widgets PRIVATE CLI11::CLI11 Qt6::Svg)
qt_add_resources(hodos_app icons PREFIX / BASE ../resources FILES ../resources/icons/hodos.svg)
hodos_strict_warnings(hodos_app)

add_executable(hodos main.cpp)
target_link_libraries(hodos PRIVATE hodos_app)
hodos_strict_warnings(hodos)

add_executable(hodos_describe describe.cpp)
target_compile_definitions(hodos_describe PRIVATE HODOS_VERSION="${PROJECT_VERSION}")
target_link_libraries(hodos_describe PRIVATE hodos_app)
hodos_strict_warnings(hodos_describe)
