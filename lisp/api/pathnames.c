// UTF-8 for pathnames.lisp.
#include "bridge/bridge.h"
#include "core/terms/utf8.h"

// A string with a character for each byte of the given one.
PRIMITIVE(utf8_bytes, "%UTF-8-BYTES") {
  Text text = string_from_lisp(m, a[0]);
  return ecl_make_simple_base_string(text.bytes, (cl_fixnum)text.length);
}

// The reverse. A string that cannot be such bytes stays as it is.
PRIMITIVE(utf8_text, "%UTF-8-TEXT") {
  size_t length = (size_t)ecl_length(a[0]);
  char *bytes = scratch_alloc(m, length);
  for (size_t n = 0; n < length; n++) {
    if (ecl_char(a[0], n) > UINT8_MAX) return a[0];
    bytes[n] = (char)ecl_char(a[0], n);
  }
  return lisp_string(utf8_from_bytes(m, (Text){bytes, length}));
}
