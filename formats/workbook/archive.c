/* Gives minizip a file in memory, and expat the parts that it unpacks. */
#include "formats/workbook/archive.h"

#include "formats/text/decoder.h"

#include <errno.h>
#include <minizip/unzip.h>

enum { READ_BYTES = 64 << 10, IGNORE_CASE = 2, ENCRYPTED = 1, AS_STORED = 1 };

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

/* minizip hands over a part as it is stored, and zlib unpacks it here. That counts zlib's memory,
 * and minizip 1.1 leaks a buffer when its own call of inflateInit fails. */
typedef struct part_reader {
    const workbook_archive *archive;
    unz_file_info64 entry;
    z_stream stream;
    bool started, ended;
    uLong checksum;
    unsigned char stored[READ_BYTES];
} part_reader;

/* Moves some bytes from the stream's input to its output. */
static bool unpack_some(part_reader *part) {
    z_stream *stream = &part->stream;
    if (stream->avail_in == 0) {
        int got = unzReadCurrentFile(part->archive->zip, part->stored, READ_BYTES);
        if (got < 0) return false;
        stream->next_in = part->stored;
        stream->avail_in = (uInt)got;
    }
    if (part->started) {
        int result = inflate(stream, Z_NO_FLUSH);
        part->ended = result == Z_STREAM_END;
        return part->ended || result == Z_OK;
    }
    uInt length = stream->avail_in < stream->avail_out ? stream->avail_in : stream->avail_out;
    memcpy(stream->next_out, stream->next_in, length);
    stream->next_in += length;
    stream->avail_in -= length;
    stream->next_out += length;
    stream->avail_out -= length;
    stream->total_out += length;
    part->ended = length == 0;
    return true;
}

static size_t read_part(void *context, void *buffer, size_t capacity) {
    part_reader *part = context;
    z_stream *stream = &part->stream;
    bool sound = true;
    stream->next_out = buffer;
    stream->avail_out = (uInt)capacity;
    while (sound && stream->avail_out > 0 && !part->ended)
        sound = unpack_some(part) && stream->total_out <= part->entry.uncompressed_size;
    size_t got = capacity - stream->avail_out;
    part->checksum = crc32(part->checksum, buffer, (uInt)got);
    if (sound) return got;
    fail_to_unpack(part->archive->kit, false);
    return 0;
}

/* A part may hold no more than its entry declares, so the limit is checked beforehand. */
static bool open_part(workbook_archive *archive, const char *path, part_reader *part) {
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
    int result = unzOpenCurrentFile2(archive->zip, NULL, NULL, AS_STORED);
    if (result != UNZ_OK) return fail_to_unpack(kit, result == UNZ_INTERNALERROR);
    part->entry = entry;
    if (entry.compression_method == 0) return true;
    kit_count_zlib_memory(kit, &part->stream);
    part->started = inflateInit2(&part->stream, -MAX_WBITS) == Z_OK;
    return part->started || fail_to_unpack(kit, false);
}

bool workbook_parse_part(workbook_archive *archive, const char *path, const xml_handlers *handlers,
                         void *context) {
    kit_context *kit = archive->kit;
    part_reader *part = kit_allocate(kit, 1, sizeof *part);
    if (!part) return false;
    part->archive = archive;
    if (open_part(archive, path, part)) {
        kit_text text;
        kit->part = path;
        if (kit_text_open_on(kit, &text, (kit_supplier){read_part, part}))
            xml_parse(kit, &text, handlers, context);
        kit->part = NULL;
        kit_text_close(&text);
        if (part->checksum != part->entry.crc) fail_to_unpack(kit, false);
    }
    unzCloseCurrentFile(archive->zip);
    if (part->started) inflateEnd(&part->stream);
    kit_release(kit, part);
    return kit_ok(kit);
}
