# Adds every source under the given folders to a target. Each folder compiles as one unit, which
# parses Qt's headers once a folder instead of once a file.
function(iodesk_sources target)
    foreach(folder IN LISTS ARGN)
        file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${folder}/*.cpp" "${folder}/*.h")
        target_sources(${target} PRIVATE ${sources})
        string(MAKE_C_IDENTIFIER "${folder}" group)
        set_source_files_properties(${sources} PROPERTIES UNITY_GROUP "${group}")
    endforeach()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${IODESK_UNITY} UNITY_BUILD_MODE GROUP)
    target_link_libraries(${target} PRIVATE iodesk_settings)
endfunction()

# Parses the commonest headers once for the target. The lint compiles each file without them, so none can rely on this.
function(iodesk_precompile target)
    target_precompile_headers(${target} PRIVATE <QCoreApplication> <QCoroTask> <QDateTime> <QEventLoop> <QJsonObject>
        <QModbusPdu> <QPointer> <QRegularExpression> <QSet> <QThread> <QTimer> <tl/expected.hpp> ${ARGN})
endfunction()

# For code that waits for the user or for a device. Full optimization would nearly double its time to build.
function(iodesk_optimize_lightly target)
    target_compile_options(${target} PRIVATE $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU,Clang>>:-Og>)
endfunction()

add_library(iodesk_settings INTERFACE)
target_include_directories(iodesk_settings INTERFACE "${PROJECT_SOURCE_DIR}")
target_compile_definitions(iodesk_settings INTERFACE QT_DISABLE_DEPRECATED_BEFORE=0x060400)
if(WIN32)
    target_compile_definitions(iodesk_settings INTERFACE NOMINMAX _CRT_SECURE_NO_WARNINGS)
endif()
if(MSVC)
    target_compile_options(iodesk_settings INTERFACE /W4 /utf-8 /bigobj $<$<BOOL:${IODESK_WERROR}>:/WX>)
else()
    # Designated initializers leave members at their defaults on purpose. GCC takes the anonymous
    # namespaces of a folder's unit for ones in a header.
    target_compile_options(iodesk_settings INTERFACE -Wall -Wextra -Wpedantic -Wno-missing-field-initializers
        $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage> $<$<BOOL:${IODESK_WERROR}>:-Werror>)
endif()
