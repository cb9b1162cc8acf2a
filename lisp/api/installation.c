// What comes with this copy of FIDO: the library's help, and the file that holds the code.
#include <dlfcn.h>
#include <stdlib.h>

#include "bridge/bridge.h"
#include "core/terms/utf8.h"

// The build draws this from the library's comments: a module, a template and a text on each line.
extern const char library_help[];

LISP_FUNCTION(library_help, "%LIBRARY-HELP") { return lisp_string(c_text(library_help)); }

// (%own-file program) is the program's file if that is true, and otherwise fido.fas.
PRIMITIVE(own_file, "%OWN-FILE") {
  Dl_info library;
  if (!dladdr(library_help, &library)) return ECL_NIL;
  char *path = scratch_alloc(m, PATH_MAX);
  if (!realpath(a[0] == ECL_NIL ? library.dli_fname : "/proc/self/exe", path)) return ECL_NIL;
  return lisp_string(utf8_from_bytes(m, c_text(path)));
}
