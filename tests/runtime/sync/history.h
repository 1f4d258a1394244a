/* One operation on a container, as a guest records it for the host. */
#pragma once

enum { OPERATION_PUT, OPERATION_TAKE, OPERATION_CONTAINS };

struct operation {
  long kind;
  long value;
  long succeeded;
  long called;
  long returned;
};
