add_executable(iodesk_fuzz)
iodesk_sources(iodesk_fuzz .)
target_link_libraries(iodesk_fuzz PRIVATE iodesk_devices)
target_link_options(iodesk_fuzz PRIVATE -fsanitize=fuzzer)
