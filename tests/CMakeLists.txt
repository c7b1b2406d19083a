find_package(Qt6 REQUIRED COMPONENTS Test)
find_package(rapidcheck REQUIRED)
pkg_check_modules(modbus REQUIRED IMPORTED_TARGET libmodbus)
if(WIN32)
    find_program(python python REQUIRED)
else()
    # Debian's own interpreter, which has pymodbus.
    set(python /usr/bin/python3)
endif()

add_library(iodesk_test_support STATIC)
iodesk_sources(iodesk_test_support support)
target_sources(iodesk_test_support PRIVATE fuzz/parsers.cpp)
target_compile_definitions(iodesk_test_support PUBLIC IODESK_SOURCE="${PROJECT_SOURCE_DIR}")
target_link_libraries(iodesk_test_support PUBLIC iodesk_ui Qt6::Test PkgConfig::modbus $<$<PLATFORM_ID:Windows>:ws2_32>)
# Optimizing tests would cost more time than it saves.
set(unoptimized $<IF:$<CXX_COMPILER_ID:MSVC>,/Od,-O0>)
target_compile_options(iodesk_test_support PRIVATE ${unoptimized})

add_executable(iodesk_tests main.cpp)
iodesk_sources(iodesk_tests core devices ui)
target_link_libraries(iodesk_tests PRIVATE iodesk_test_support rapidcheck)
target_compile_options(iodesk_tests PRIVATE ${unoptimized})

if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    add_library(failing_disk MODULE preload/failing_disk.cpp)
    target_link_libraries(failing_disk PRIVATE iodesk_settings ${CMAKE_DL_LIBS})
    set_target_properties(failing_disk PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}" AUTOMOC OFF)
endif()

# Not built by default, yet known to the linter.
add_executable(iodesk_bench EXCLUDE_FROM_ALL)
iodesk_sources(iodesk_bench benchmarks)
# The linker takes the first copy of each inline function, which must be the product's optimized one.
target_link_libraries(iodesk_bench PRIVATE iodesk_core iodesk_devices iodesk_ui iodesk_test_support)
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
    "IODESK_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY};LC_ALL=C.UTF-8;LANGUAGE=;PYTHONUTF8=1;RC_PARAMS=seed=1;LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/leaks.supp")
