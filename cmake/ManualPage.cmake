# Run as a script. Writes OUTPUT.gz from TEMPLATE, with PROJECT_VERSION and the options that PROGRAM lists.
find_program(GZIP gzip REQUIRED)
execute_process(COMMAND ${PROGRAM} options --man OUTPUT_VARIABLE OPTIONS COMMAND_ERROR_IS_FATAL ANY)
configure_file(${TEMPLATE} ${OUTPUT} @ONLY)
execute_process(COMMAND ${GZIP} --best --no-name --force ${OUTPUT} COMMAND_ERROR_IS_FATAL ANY)
