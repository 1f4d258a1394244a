# Unpacks the members of TARBALL that match PATTERNS into FOLDER, without the tarball's top folder.
# usage: cmake -DTARBALL=FILE -DFOLDER=DIR -DPATTERNS=LIST -P unpack.cmake
set(staging "${FOLDER}.partial")
file(REMOVE_RECURSE "${staging}" "${FOLDER}")
file(ARCHIVE_EXTRACT INPUT "${TARBALL}" DESTINATION "${staging}" PATTERNS ${PATTERNS})
file(GLOB top "${staging}/*")
file(RENAME "${top}" "${FOLDER}")
file(REMOVE_RECURSE "${staging}")
file(TOUCH "${FOLDER}/unpacked")
