// Asking for input on the standard input.
#pragma once

#include "prolog/io/stream.h"

// Flushes the standard output. At the start of a line of a terminal, it first writes the prompt.
void prompt_for_input(Machine *m, const Stream *input);
