// Time stamps as dates in the local time zone.
#include <math.h>
#include <time.h>

#include "core/builtin.h"
#include "prolog/arithmetic/function.h"
#include "prolog/io/text.h"

BUILTIN(time_text, "$time_text(+Template, +Seconds, -String)",
        "String is what C's strftime makes of a time stamp.") {
  enum { WIDEST_FIELD = 64 };
  Text template = need_text(m, a[0], TEXT_ANY);
  if (!is_number(need_bound(m, a[1]))) type_error(m, "time", a[1]);
  double seconds = floor(to_real(m, number_of(a[1])));
  struct tm date;
  if (!(fabs(seconds) < 0x1p62) || !localtime_r(&(time_t){(time_t)seconds}, &date))
    representation_error(m, "time");
  size_t room = (template.length + 1) * WIDEST_FIELD;
  char *bytes = scratch_alloc(m, room);
  Text text = {bytes, strftime(bytes, room, template.bytes, &date)};
  return unify(m, a[2], make_text(m, text, TEXT_STRING));
}
