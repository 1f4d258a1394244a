/* Mamba and its comparison system. The program lies on node 0, above what the runtime keeps on
   every node. */
ENTRY(_start)

PHDRS {
  code PT_LOAD FLAGS(5);
  data PT_LOAD FLAGS(6);
  tls PT_TLS;
  note PT_NOTE;
}

SECTIONS {
  .text 0x100100000 : { *(.text .text.*) } :code
  .note.hecaton ALIGN(4096) : { KEEP(*(.note.hecaton)) } :data :note
@DATA_SECTIONS@}
