/* The whole program lies at the base of memory, HECATON_MEMORY_BASE. */
ENTRY(_start)

PHDRS {
  code PT_LOAD FLAGS(5);
  data PT_LOAD FLAGS(6);
  tls PT_TLS;
  note PT_NOTE;
}

SECTIONS {
  .text 0x100000000 : { *(.text .text.*) } :code
  .note.hecaton ALIGN(4096) : { KEEP(*(.note.hecaton)) } :data :note
@DATA_SECTIONS@}
