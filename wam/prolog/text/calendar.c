// Time stamps as text, and the local time zone. library(date) does the rest.
#include <math.h>
#include <time.h>

#include "core/builtin.h"
#include "prolog/arithmetic/function.h"
#include "prolog/io/text.h"
#include "prolog/system/options.h"

static struct tm need_date(Machine *m, Cell stamp,
                           struct tm *(*convert)(const time_t *, struct tm *)) {
  if (!is_number(need_bound(m, stamp))) type_error(m, "time", stamp);
  double seconds = floor(to_real(m, number_of(stamp)));
  struct tm date;
  if (!(fabs(seconds) < 0x1p62) || !convert(&(time_t){(time_t)seconds}, &date))
    representation_error(m, "time");
  return date;
}

BUILTIN(local_zone, "$local_zone(+Stamp, -Offset, -Name, -Summer)",
        "At that time the local zone is Offset seconds west of Greenwich.") {
  tzset();
  struct tm date = need_date(m, a[0], localtime_r);
  return unify(m, a[1], make_int(-date.tm_gmtoff)) &&
         unify(m, a[2], intern_string(m, date.tm_zone)) && unify(m, a[3], truth(date.tm_isdst > 0));
}

BUILTIN(time_text, "$time_text(+Template, +Seconds, -String)",
        "String is what C's strftime makes of a time stamp, in universal time.") {
  enum { WIDEST_FIELD = 64 };
  Text template = need_text(m, a[0], TEXT_ANY);
  struct tm date = need_date(m, a[1], gmtime_r);
  size_t room = (template.length + 1) * WIDEST_FIELD;
  char *bytes = scratch_alloc(m, room);
  Text text = {bytes, strftime(bytes, room, template.bytes, &date)};
  return unify(m, a[2], make_text(m, text, TEXT_STRING));
}
