/* Gives minizip a file in memory, and expat the parts that it unpacks. */
#include "adapters/kit/formats/workbook/archive.h"

#include "adapters/kit/text/decoder.h"

#include <errno.h>
#include <minizip/unzip.h>

enum { READ_BYTES = 64 << 10, IGNORE_CASE = 2, ENCRYPTED = 1 };

static voidpf open_packed(voidpf archive, const void *name, int mode) {
    (void)name, (void)mode;
    return archive;
}

static uLong read_packed(voidpf context, voidpf stream, void *buffer, uLong wanted) {
    workbook_archive *archive = context;
    size_t left = archive->packed.count - archive->position;
    size_t got = wanted < left ? wanted : left;
    (void)stream;
    memcpy(buffer, archive->packed.items + archive->position, got);
    archive->position += got;
    return got;
}

static ZPOS64_T tell_packed(voidpf context, voidpf stream) {
    const workbook_archive *archive = context;
    (void)stream;
    return archive->position;
}

static long seek_packed(voidpf context, voidpf stream, ZPOS64_T offset, int origin) {
    workbook_archive *archive = context;
    size_t base = origin == ZLIB_FILEFUNC_SEEK_END ? archive->packed.count : 0;
    (void)stream;
    if (origin == ZLIB_FILEFUNC_SEEK_CUR) base = archive->position;
    if (offset > archive->packed.count - base) return -1;
    archive->position = base + (size_t)offset;
    return 0;
}

/* Serves both to close the file and to ask for its errors. */
static int succeed(voidpf context, voidpf stream) {
    (void)context, (void)stream;
    return 0;
}

bool workbook_refuse_size(kit_context *kit, const char *what) {
    return kit_fail_as(kit, FBISIM_TOO_LARGE, 0,
                       "%s more than %d GiB, which is the limit; save the sheet as CSV", what,
                       WORKBOOK_MAX_BYTES >> 30);
}

static bool fail_to_unpack(kit_context *kit, bool no_memory) {
    if (no_memory) return kit_fail_as(kit, FBISIM_NO_MEMORY, 0, "out of memory");
    return kit_fail(kit, 0, "the workbook is damaged or cut off; copy or download the file again");
}

bool workbook_open_archive(kit_context *kit, kit_text *text, workbook_archive *archive) {
    *archive = (workbook_archive){.kit = kit};
    kit_bytes *packed = &archive->packed;
    for (size_t got = READ_BYTES; got == READ_BYTES; packed->count += got) {
        if (packed->count >= WORKBOOK_MAX_BYTES) return workbook_refuse_size(kit, "the file has");
        if (!KIT_RESERVE(kit, packed, packed->count + READ_BYTES)) return false;
        got = kit_source_read(&text->decoder->source, packed->items + packed->count, READ_BYTES);
    }
    if (!kit_ok(kit)) return false;
    zlib_filefunc64_def file = {open_packed, read_packed, NULL,    tell_packed,
                                seek_packed, succeed,     succeed, archive};
    /* minizip has no other way to tell that its own malloc failed. */
    errno = 0;
    archive->zip = unzOpen2_64("workbook", &file);
    return archive->zip || fail_to_unpack(kit, errno == ENOMEM);
}

void workbook_close_archive(workbook_archive *archive) {
    if (archive->zip) unzClose(archive->zip);
    kit_release(archive->kit, archive->packed.items);
    *archive = (workbook_archive){.kit = archive->kit};
}

static size_t read_part(void *context, void *buffer, size_t capacity) {
    const workbook_archive *archive = context;
    size_t total = 0;
    for (int got = 1; got > 0 && total < capacity; total += (size_t)got) {
        size_t wanted = capacity - total < READ_BYTES ? capacity - total : READ_BYTES;
        got = unzReadCurrentFile(archive->zip, (char *)buffer + total, (unsigned)wanted);
        if (got < 0) return fail_to_unpack(archive->kit, got == Z_MEM_ERROR);
    }
    return total;
}

/* minizip gives no more of a part than its entry declares, so the limit is checked beforehand. */
static bool open_part(workbook_archive *archive, const char *path) {
    kit_context *kit = archive->kit;
    unz_file_info64 entry;
    if (unzLocateFile(archive->zip, path, IGNORE_CASE) != UNZ_OK)
        return kit_fail(
            kit, 0,
            "this zip archive lacks the part \"%s\", so it is no whole workbook; unpack "
            "it, or save the sheet as CSV",
            kit_show(kit_string(path)).text);
    if (unzGetCurrentFileInfo64(archive->zip, &entry, NULL, 0, NULL, 0, NULL, 0) != UNZ_OK)
        return fail_to_unpack(kit, false);
    if (entry.flag & ENCRYPTED)
        return kit_fail(kit, 0, "the workbook has a password; save a copy without it");
    if (entry.uncompressed_size > WORKBOOK_MAX_BYTES - archive->unpacked)
        return workbook_refuse_size(kit, "the workbook unpacks to");
    archive->unpacked += entry.uncompressed_size;
    int result = unzOpenCurrentFile(archive->zip);
    return result == UNZ_OK ||
           fail_to_unpack(kit, result == UNZ_INTERNALERROR || result == Z_MEM_ERROR);
}

bool workbook_parse_part(workbook_archive *archive, const char *path, const xml_handlers *handlers,
                         void *context) {
    kit_context *kit = archive->kit;
    if (!kit_ok(kit) || !open_part(archive, path)) return false;
    kit_text text;
    kit->part = path;
    if (kit_text_open_on(kit, &text, (kit_supplier){read_part, archive}))
        xml_parse(kit, &text, handlers, context);
    kit->part = NULL;
    kit_text_close(&text);
    return (unzCloseCurrentFile(archive->zip) == UNZ_OK || fail_to_unpack(kit, false)) &&
           kit_ok(kit);
}
