#pragma once

/* Runs constructors, main and exit on the first thread. `arguments` is the count, then argv. */
_Noreturn void __run_program(long* arguments);
