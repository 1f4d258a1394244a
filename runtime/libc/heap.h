#pragma once

/* malloc takes no memory beyond this address. */
extern long __heap_ceiling;
