# Makes attoc.1 from attoc.1.in and what `attoc --help` prints, so that the two always agree.

execute_process(COMMAND ${ATTOC} --help OUTPUT_VARIABLE help COMMAND_ERROR_IS_FATAL ANY)
string(REGEX REPLACE "^.*\nUSAGE:[^\n]*\n" "" help "${help}")
string(REPLACE "-" "\\-" help "${help}")
string(REGEX REPLACE "\n([A-Z][^\n]*):" "\n.SS \\1" help "${help}")
# An entry is a name, perhaps with a value or other names, and then its description.
string(REGEX REPLACE "\n  ([^ ,]+(, [^ ,]+)*( FILE| DIR)?) +" "\n.TP\n.B \\1\n\\\\&" help "${help}")
string(REPLACE "\n\n" "\n" help "${help}")
string(STRIP "${help}" OPTIONS)
configure_file(${CMAKE_CURRENT_LIST_DIR}/attoc.1.in attoc.1 @ONLY)
file(TOUCH attoc.1)
