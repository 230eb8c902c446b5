# Every built-in plugin <role>.<name> gets one of these two calls.

# ippkit_ship(<role>.<name>)
# Puts the target of that name where the program looks for it.
function(ippkit_ship plugin)
  set(folder ${PROJECT_BINARY_DIR}/${IPPKIT_PLUGIN_FOLDER})
  set_target_properties(${plugin} PROPERTIES
    LIBRARY_OUTPUT_DIRECTORY ${folder}
    INSTALL_RPATH "$ORIGIN/../..")
  install(TARGETS ${plugin} DESTINATION ${IPPKIT_PLUGIN_FOLDER})
  file(REMOVE ${folder}/${plugin}.missing)
endfunction()

# ippkit_leave_out(<role>.<name> <advice>)
# Leaves the advice in the plugin's place. The program gives it to whoever asks for the plugin.
function(ippkit_leave_out plugin advice)
  set(folder ${PROJECT_BINARY_DIR}/${IPPKIT_PLUGIN_FOLDER})
  file(WRITE ${folder}/${plugin}.missing "${advice}\n")
  install(FILES ${folder}/${plugin}.missing DESTINATION ${IPPKIT_PLUGIN_FOLDER})
  file(REMOVE ${folder}/${plugin}.so)
endfunction()
