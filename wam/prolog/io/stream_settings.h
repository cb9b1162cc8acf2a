// The settings of a stream, as open/4 and set_stream/2 take them and stream_property/2 shows them.
#pragma once

#include "prolog/io/stream.h"
#include "prolog/system/options.h"

extern const char *const mode_names[];

// Returns false for an option that is no setting.
bool apply_setting(Machine *m, Stream *s, const Options *o);
