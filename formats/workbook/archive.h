/* The zip archive that holds a workbook's parts, unpacked by minizip within a limit. */
#ifndef FORMATS_WORKBOOK_ARCHIVE_H
#define FORMATS_WORKBOOK_ARCHIVE_H

#include "formats/xml/xml.h"

/* Holds for the file, for all the parts that are read together, and for a sheet as text. */
enum { WORKBOOK_MAX_BYTES = 1 << 30 };

typedef struct workbook_archive {
    kit_context *kit;
    kit_bytes packed; /* the whole file: a zip archive is read from its end, and a pipe cannot be */
    size_t position;
    void *zip;         /* minizip's handle */
    uint64_t unpacked; /* by the parts opened so far */
} workbook_archive;

/* Takes the bytes of `text`, which is a workbook. Close it whether or not this succeeds. */
bool workbook_open_archive(kit_context *kit, kit_text *text, workbook_archive *archive);
void workbook_close_archive(workbook_archive *archive);
/* Streams one part through the handlers. A part that is missing is an error. */
bool workbook_parse_part(workbook_archive *archive, const char *path, const xml_handlers *handlers,
                         void *context);
/* Fails. `what` is as "the sheet unpacks to". */
bool workbook_refuse_size(kit_context *kit, const char *what);

#endif
