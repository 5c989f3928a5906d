/* The encodings of users' text. What is returned belongs to the pool. */
#ifndef BENCH_UNICODE_H
#define BENCH_UNICODE_H

#include "bench/common.h"

#define UTF8_MARK "\xef\xbb\xbf"

/* The bytes of the first character of a string that is not empty; 0 if they are not UTF-8. */
size_t utf8_length(const char *text);

bool is_utf8(const char *text);

/* The text of a file as a string with no byte-order mark. UTF-16 and UTF-32 become UTF-8, and other
 * bytes stay as they are, since file names are bytes too. Exits if the file is not text. */
const char *read_text(Pool *pool, const char *path);

#endif
