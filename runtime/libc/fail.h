#pragma once

/* Reports a misuse of the runtime on standard error, and aborts. */
_Noreturn void __fail(const char* message);
