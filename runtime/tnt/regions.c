#include <tnt.h>

#include "libc/system_call.h"

void tnt_region_begin(const char* name) {
  system_call(HECATON_CALL_REGION_BEGIN, (long)name, 0, 0);
}

void tnt_region_end(const char* name) {
  system_call(HECATON_CALL_REGION_END, (long)name, 0, 0);
}
