/* The two passes that every byte of every input takes, many bytes at a time. */
#ifndef FORMATS_TEXT_STRIDES_H
#define FORMATS_TEXT_STRIDES_H

#include "formats/base/context.h"

enum { KIT_STRIDE = 64 };

/* The number of LFs. */
uint64_t kit_count_lines(fbisim_text text);

/* The end of the whole strides from `at` that hold only ASCII, with no NUL or CR. */
const unsigned char *kit_pass_plain(const unsigned char *at, const unsigned char *end);

#endif
