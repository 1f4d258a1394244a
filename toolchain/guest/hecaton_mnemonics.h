/* `hecaton cc` includes this before every file that it compiles. */
#ifdef __ASSEMBLER__
#define HECATON_ASSEMBLE(...) __VA_ARGS__
#else
#define HECATON_ASSEMBLE(...) __asm__(#__VA_ARGS__);
#endif
HECATON_ASSEMBLE(.include "hecaton_mnemonics.inc")
#undef HECATON_ASSEMBLE
