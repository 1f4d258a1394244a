  /* What follows the code on every machine. */
  .rodata : { *(.rodata .rodata.*) } :data
  .init_array : {
    __init_array_start = .;
    KEEP(*(.preinit_array))
    KEEP(*(SORT_BY_INIT_PRIORITY(.init_array.*)))
    KEEP(*(.init_array))
    __init_array_end = .;
  }
  .fini_array : {
    __fini_array_start = .;
    KEEP(*(SORT_BY_INIT_PRIORITY(.fini_array.*)))
    KEEP(*(.fini_array))
    __fini_array_end = .;
  }

  /* Start-up copies this image for each thread. The layout is struct tls_layout. */
  .tls_layout : ALIGN(8) {
    __tls_layout = .;
    QUAD(ADDR(.tdata))
    QUAD(SIZEOF(.tdata))
    QUAD(SIZEOF(.tbss) > 0 ? ADDR(.tbss) + SIZEOF(.tbss) - ADDR(.tdata) : SIZEOF(.tdata))
    QUAD(MAX(ALIGNOF(.tdata), ALIGNOF(.tbss)))
  }
  .tdata : ALIGN(MAX(16, ALIGNOF(.tbss))) { *(.tdata .tdata.*) } :data :tls
  .tbss : { *(.tbss .tbss.*) } :data :tls

  .data : ALIGN(64) { *(.data .data.*) *(.sdata .sdata.*) } :data
  .got : { *(.got) }
  .bss : ALIGN(64) { *(.sbss .sbss.*) *(.bss .bss.*) *(COMMON) }
  _end = .;

  /DISCARD/ : { *(.MIPS.abiflags) *(.MIPS.options) *(.pdr) *(.comment) *(.note.GNU-stack) }
