// Writing numbers.
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "core/terms/bigint.h"
#include "prolog/io/characters.h"
#include "prolog/io/write.h"

static void append_string(Machine *m, Buffer *buffer, const char *string) {
  buffer_append(m, buffer, c_text(string));
}

static void write_small_integer(Machine *m, Buffer *buffer, int64_t value) {
  char digits[24];
  char *end = digits + sizeof digits;
  char *start = end;
  int64_t rest = value < 0 ? -value : value;
  do *--start = (char)('0' + rest % 10);
  while (rest /= 10);
  if (value < 0) *--start = '-';
  buffer_append(m, buffer, (Text){start, (size_t)(end - start)});
}

static void write_digits_of(Machine *m, Buffer *buffer, mpz_srcptr value, int base) {
  size_t room = mpz_sizeinbase(value, abs(base)) + 2;
  buffer->length -= room - strlen(mpz_get_str(buffer_extend(m, buffer, room), base, value));
}

void write_integer(Machine *m, Buffer *buffer, Cell integer, int base) {
  write_digits_of(m, buffer, view_integer(integer, &(IntegerView){0}), base);
}

// The value is d.ddd times ten to the exponent.
typedef struct {
  char digits[DBL_DECIMAL_DIG + 1];
  int count, exponent;
} Decimal;

// Up to DBL_DIG digits survive the round trip, so fewer need no trying: they show as trailing
// zeros.
static Decimal shortest_decimal(double magnitude) {
  char text[32];
  locale_t previous = uselocale(unicode_locale());
  int count = isnormal(magnitude) ? DBL_DIG : 1;
  for (;; count++) {
    (void)snprintf(text, sizeof text, "%#.*e", count - 1, magnitude);
    if (count == DBL_DECIMAL_DIG || strtod(text, NULL) == magnitude) break;
  }
  uselocale(previous);
  Decimal decimal = {{text[0]}, count, (int)strtol(text + count + 2, NULL, 10)};
  memcpy(decimal.digits + 1, text + 2, count - 1);
  while (decimal.count > 1 && decimal.digits[decimal.count - 1] == '0') decimal.count--;
  return decimal;
}

// Writes the digits with the point after `whole` of them, and at least one digit on either side.
static void write_digits(Machine *m, Buffer *buffer, const Decimal *decimal, int whole) {
  int end = decimal->count > whole ? decimal->count : whole + 1;
  for (int n = whole > 0 ? 0 : whole - 1; n < end; n++) {
    if (n == whole) PUSH(m, buffer, char, '.');
    PUSH(m, buffer, char, n >= 0 && n < decimal->count ? decimal->digits[n] : '0');
  }
}

static void write_float(Machine *m, Buffer *buffer, double value) {
  if (signbit(value) && !isnan(value)) PUSH(m, buffer, char, '-');
  if (!isfinite(value)) {
    append_string(m, buffer, isnan(value) ? "1.5NaN" : "1.0Inf");
    return;
  }
  Decimal decimal = shortest_decimal(fabs(value));
  bool positional = decimal.exponent >= -4 &&
                    (decimal.exponent < DBL_DIG || decimal.exponent < decimal.count - 1);
  write_digits(m, buffer, &decimal, positional ? decimal.exponent + 1 : 1);
  if (positional) return;
  append_string(m, buffer, decimal.exponent < 0 ? "e" : "e+");
  write_small_integer(m, buffer, decimal.exponent);
}

static void write_ratio(Machine *m, Buffer *buffer, Cell ratio) {
  write_digits_of(m, buffer, mpq_numref(MPQ(ratio)), 10);
  PUSH(m, buffer, char, 'r');
  write_digits_of(m, buffer, mpq_denref(MPQ(ratio)), 10);
}

void write_number(Machine *m, Buffer *buffer, Cell number) {
  if (is_int(number))
    write_small_integer(m, buffer, int_of(number));
  else if (is_float(number))
    write_float(m, buffer, float_of(number));
  else if (is_ratio(number))
    write_ratio(m, buffer, number);
  else
    write_integer(m, buffer, number, 10);
}
