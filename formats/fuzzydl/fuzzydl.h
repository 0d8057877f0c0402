/* The assertions of a fuzzyDL knowledge base, as the least interpretation that satisfies them. */
#ifndef FORMATS_FUZZYDL_FUZZYDL_H
#define FORMATS_FUZZYDL_FUZZYDL_H

#include "formats/text/format.h"

/* Does not use `kit`. */
kit_likeness kit_fuzzydl_sniff(kit_context *kit, fbisim_text head);
bool kit_fuzzydl_read(kit_context *kit, kit_text *text);
bool kit_fuzzydl_write(kit_context *kit, kit_output *output);

#define KIT_FUZZYDL(FORMAT) \
    FORMAT("fuzzydl", "fdl", "the assertions of a fuzzyDL knowledge base", \
           FBISIM_FORMAT_READ | FBISIM_FORMAT_WRITE, kit_fuzzydl_sniff, kit_fuzzydl_read, \
           kit_fuzzydl_write)

#endif
