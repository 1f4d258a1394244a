/* newlib's names are in /tmp, which a guest cannot reach. These are in the working directory. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "port.h"

static char* unused_name(char* name, const char* folder, const char* prefix) {
  static volatile long names_tried;
  do {
    const long number = port_fetch_add(&names_tried, 1);
    sniprintf(name, L_tmpnam, "%s/%.5s%d.%ld", folder, prefix, getpid(), number);
  } while (access(name, F_OK) == 0);
  return name;
}

char* _tmpnam_r(struct _reent* thread, char* name) {
  static char own[L_tmpnam];
  (void)thread;
  return unused_name(name != NULL ? name : own, ".", "tmp");
}

char* tmpnam(char* name) {
  return _tmpnam_r(NULL, name);
}

char* _tempnam_r(struct _reent* thread, const char* folder, const char* prefix) {
  char name[L_tmpnam];
  (void)thread;
  return strdup(unused_name(name, folder != NULL ? folder : ".", prefix != NULL ? prefix : "tmp"));
}

char* tempnam(const char* folder, const char* prefix) {
  return _tempnam_r(NULL, folder, prefix);
}
