/* Records the machine in the ELF file, with the version of the guest ABI. */
#include <hecaton/abi.h>

        .section .note.hecaton, "a", @note
        .balign 4
        .4byte  2f - 1f
        .4byte  4f - 3f
        .4byte  1
1:      .asciz  "Hecaton"
2:      .balign 4
3:      .4byte  HECATON_ABI_VERSION
        .asciz  MACHINE_NAME
4:      .balign 4
