// A process that runs a program which another runs too must leave no trace of it. Its output goes
// nowhere, it changes no file, and it runs no command. The program is told that all went well.
#pragma once

#include <stdbool.h>

// For the whole process, and for good. Streams other than the standard ones stay as they are.
void fall_silent(void);
bool is_silent(void);
// Has every open descriptor but one lead nowhere.
void drop_descriptors(int kept);
