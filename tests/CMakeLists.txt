find_package(Qt6 REQUIRED COMPONENTS Test)
find_package(rapidcheck REQUIRED)
pkg_check_modules(modbus REQUIRED IMPORTED_TARGET libmodbus)
# Debian's own interpreter, which has pymodbus.
set(python /usr/bin/python3)

add_library(iodesk_test_support STATIC)
iodesk_sources(iodesk_test_support support)
target_sources(iodesk_test_support PRIVATE fuzz/parsers.cpp)
target_compile_definitions(iodesk_test_support PUBLIC IODESK_SOURCE="${PROJECT_SOURCE_DIR}")
target_link_libraries(iodesk_test_support PUBLIC iodesk_ui Qt6::Test PkgConfig::modbus)
# Optimizing tests would cost more time than it saves.
target_compile_options(iodesk_test_support PUBLIC -O0)

add_executable(iodesk_tests main.cpp)
iodesk_sources(iodesk_tests core devices ui)
target_link_libraries(iodesk_tests PRIVATE iodesk_test_support rapidcheck)

# Not built by default, yet known to the linter.
add_executable(iodesk_bench EXCLUDE_FROM_ALL)
iodesk_sources(iodesk_bench benchmarks)
target_link_libraries(iodesk_bench PRIVATE iodesk_test_support)
add_executable(iodesk_screenshots EXCLUDE_FROM_ALL)
iodesk_sources(iodesk_screenshots screenshots)
target_link_libraries(iodesk_screenshots PRIVATE iodesk_test_support)
add_library(iodesk_fuzz_entry OBJECT EXCLUDE_FROM_ALL fuzz/entry.cpp)
target_link_libraries(iodesk_fuzz_entry PRIVATE iodesk_settings Qt6::Core)

file(GLOB_RECURSE programs CONFIGURE_DEPENDS *_test.cpp)
foreach(file IN LISTS programs)
    get_filename_component(name "${file}" NAME_WE)
    add_test(NAME ${name} COMMAND iodesk_tests ${name})
endforeach()
file(GLOB scripts CONFIGURE_DEPENDS cli/test_*.py)
foreach(file IN LISTS scripts)
    get_filename_component(name "${file}" NAME_WE)
    add_test(NAME ${name} COMMAND ${python} -B -m unittest ${name} WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/cli")
endforeach()
get_directory_property(tests TESTS)
set_tests_properties(${tests} PROPERTIES TIMEOUT 600 ENVIRONMENT
    "IODESK_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY};LC_ALL=C.UTF-8;LANGUAGE=;RC_PARAMS=seed=1;LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/leaks.supp")
