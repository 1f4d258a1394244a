/* Cyclops-64. Code and data go to DRAM; TNT_SRAM data, and with -mcode-in-sram the code too, go to
   global SRAM. The loader checks that they fit the machine that the program runs on. */
ENTRY(_start)

PHDRS {
  code PT_LOAD FLAGS(5);
  sram PT_LOAD FLAGS(6);
  data PT_LOAD FLAGS(6);
  tls PT_TLS;
  note PT_NOTE;
}

SECTIONS {
  __sram_base = 0x10000000;
  __dram_base = 0x100000000;

  .text (DEFINED(__code_in_sram) ? __sram_base : __dram_base) : { *(.text .text.*) } :code
  __code_end = ALIGN(ADDR(.text) + SIZEOF(.text), 4096);

  .sram (DEFINED(__code_in_sram) ? __code_end : __sram_base) : {
    *(.sram .sram.*)
    /* Loops load their floating-point literals, and would queue for one bank of DRAM. */
    *(.rodata.cst4 .rodata.cst8)
  } :sram
  __sram_end = ADDR(.sram) + SIZEOF(.sram);

  .note.hecaton (DEFINED(__code_in_sram) ? __dram_base : __code_end) : {
    KEEP(*(.note.hecaton))
  } :data :note
@DATA_SECTIONS@}
