/* Each node's memory, for the runtime's own blocks as for the program's. */
#pragma once

#include "ports/mesh/place.h"

/* The thread's block is freed once it has gone. */
void __mesh_release_place(struct place* place);
