add_library(iodesk_ui STATIC)
iodesk_sources(iodesk_ui kit state points panels dialogs pages trend shell)
target_link_libraries(iodesk_ui PUBLIC iodesk_devices Qt6::Widgets Qt6::Charts PRIVATE Qt6::Svg)
