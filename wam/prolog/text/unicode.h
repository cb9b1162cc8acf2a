// Case and white space in all of Unicode, whatever the user's locale is.
#pragma once

#include <wctype.h>

#include "prolog/io/characters.h"

static inline int upper_case(int c) { return (int)towupper_l(c, unicode_locale()); }
static inline int lower_case(int c) { return (int)towlower_l(c, unicode_locale()); }
static inline bool is_space(int c) { return iswspace_l(c, unicode_locale()); }
