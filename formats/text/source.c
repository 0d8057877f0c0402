/* Reads the input's bytes, and unpacks gzip. */
#include "formats/text/source.h"

#include <limits.h>
#include <zlib.h>

enum { HEAD_BYTES = 512, PACKED_BYTES = 32768, GZIP_WINDOW_BITS = 15 + 16 };

struct kit_gzip {
    z_stream stream;
    bool started, between_members, packed_ended;
    unsigned char packed[PACKED_BYTES];
};

typedef struct signature {
    size_t offset;
    const char *bytes;
    size_t length;
    const char *what;
} signature;

#define SIGNATURE(offset, bytes, what) \
    { offset, bytes, sizeof(bytes) - 1, what }
#define PARQUET "a Parquet table; export it as CSV"
#define UNPACK "; unpack it first (of packed files, only gzip is read)"

static const signature signatures[] = {
    SIGNATURE(30, "mimetypeapplication/vnd.oasis",
              "an OpenDocument workbook (.ods); save it as .xlsx or as CSV"),
    SIGNATURE(0, "PK\3\4", "a zip archive, and no workbook" UNPACK),
    SIGNATURE(
        0, "\xD0\xCF\x11\xE0",
        "an old Excel workbook (.xls), or one with a password; save it as a plain .xlsx or as CSV"),
    SIGNATURE(0, "\3757zXZ", "packed with xz" UNPACK),
    SIGNATURE(4, "1AY&SY", "packed with bzip2" UNPACK),
    SIGNATURE(0, "\x28\xB5\x2F\xFD", "packed with zstd" UNPACK),
    SIGNATURE(0, "\x04\x22\x4D\x18", "packed with lz4" UNPACK),
    SIGNATURE(0, "\x1F\x9D", "packed with compress" UNPACK),
    SIGNATURE(0, "\x1F\x8B", "packed with gzip twice; unpack it once"),
    SIGNATURE(0, "7z\xBC\xAF\x27\x1C", "a 7-Zip archive" UNPACK),
    SIGNATURE(0, "Rar!\x1A", "a RAR archive" UNPACK),
    SIGNATURE(257, "ustar\0", "a tar archive; take the model out of it first"),
    SIGNATURE(257, "ustar  \0", "a tar archive; take the model out of it first"),
    SIGNATURE(0, "%PDF-", "a PDF document, not a model"),
    SIGNATURE(0, "\x89PNG", "a PNG picture, not a model"),
    SIGNATURE(0, "\xFF\xD8\xFF", "a JPEG picture, not a model"),
    SIGNATURE(0, "\177ELF", "a program or a library, not a model"),
    SIGNATURE(0, "SQLite format 3\0", "an SQLite database; export its edges as CSV"),
    SIGNATURE(0, "PAR1\x15", PARQUET),
    SIGNATURE(0, "PAR1\0", PARQUET),
    SIGNATURE(0, "ARROW1\0", "an Arrow or Feather table; export it as CSV"),
    SIGNATURE(0, "\x89HDF", "an HDF5 file; export its edges as CSV"),
    SIGNATURE(0, "\x93NUMPY", "a NumPy array; save it as CSV with numpy.savetxt"),
    SIGNATURE(0, "\xFF\xFE\0\0", "UTF-32 text; save it as UTF-8"),
    SIGNATURE(0, "\0\0\xFE\xFF", "UTF-32 text; save it as UTF-8"),
};

static voidpf allocate_for_zlib(voidpf kit, uInt count, uInt item_bytes) {
    return kit_allocate(kit, count, item_bytes);
}

static void release_for_zlib(voidpf kit, voidpf block) {
    kit_release(kit, block);
}

void kit_count_zlib_memory(kit_context *kit, z_stream *stream) {
    stream->zalloc = allocate_for_zlib;
    stream->zfree = release_for_zlib;
    stream->opaque = kit;
}

static size_t read_host(kit_context *kit, void *buffer, size_t capacity) {
    size_t got = 0;
    return kit_check(kit, kit->host->read(kit->call, buffer, capacity, &got)) ? got : 0;
}

/* Whether there are packed bytes to work on. */
static bool have_packed(kit_context *kit, kit_gzip *gzip) {
    if (gzip->stream.avail_in == 0 && !gzip->packed_ended) {
        gzip->stream.next_in = gzip->packed;
        gzip->stream.avail_in = (uInt)read_host(kit, gzip->packed, PACKED_BYTES);
        gzip->packed_ended = gzip->stream.avail_in < PACKED_BYTES;
    }
    return gzip->stream.avail_in > 0;
}

/* Whether another member follows. Tapes and some archivers pad the last one with zeros. */
static bool start_member(kit_context *kit, kit_gzip *gzip) {
    while (have_packed(kit, gzip) && *gzip->stream.next_in == 0) {
        gzip->stream.next_in++;
        gzip->stream.avail_in--;
    }
    if (gzip->stream.avail_in == 0) return false;
    if (*gzip->stream.next_in != 0x1F)
        return kit_fail(kit, 0, "other bytes follow the gzip data; unpack the file to check it");
    gzip->between_members = false;
    return inflateReset(&gzip->stream) == Z_OK;
}

static size_t read_gzip(kit_context *kit, kit_gzip *gzip, unsigned char *buffer, size_t capacity) {
    z_stream *stream = &gzip->stream;
    size_t got = 0;
    while (got < capacity && kit_ok(kit)) {
        if (gzip->between_members && !start_member(kit, gzip)) break;
        (void)have_packed(kit, gzip);
        stream->next_out = buffer + got;
        stream->avail_out = capacity - got < UINT_MAX ? (uInt)(capacity - got) : UINT_MAX;
        int result = inflate(stream, Z_NO_FLUSH);
        got = (size_t)(stream->next_out - buffer);
        if (result == Z_STREAM_END)
            gzip->between_members = true;
        else if (result == Z_BUF_ERROR)
            kit_fail(kit, 0, "the gzip data is cut off; copy or download the file again");
        else if (result != Z_OK)
            kit_fail(kit, 0, "the gzip data is damaged (%s); copy or download the file again",
                     stream->msg ? stream->msg : "it cannot be unpacked");
    }
    return got;
}

static size_t read_fresh(kit_source *source, void *buffer, size_t capacity) {
    size_t got = 0;
    if (source->supplier.read)
        got = source->supplier.read(source->supplier.context, buffer, capacity);
    else if (source->gzip)
        got = read_gzip(source->kit, source->gzip, buffer, capacity);
    else
        got = read_host(source->kit, buffer, capacity);
    source->drained = got < capacity;
    return got;
}

static bool start_gzip(kit_source *source) {
    kit_gzip *gzip = kit_allocate(source->kit, 1, sizeof *gzip);
    if (!gzip) return false;
    source->gzip = gzip;
    memcpy(gzip->packed, source->ahead.items, source->ahead.count);
    gzip->packed_ended = source->drained;
    gzip->stream = (z_stream){.next_in = gzip->packed, .avail_in = (uInt)source->ahead.count};
    kit_count_zlib_memory(source->kit, &gzip->stream);
    gzip->started = inflateInit2(&gzip->stream, GZIP_WINDOW_BITS) == Z_OK;
    if (!gzip->started)
        return kit_fail_as(source->kit, FBISIM_UNSUPPORTED, 0, "zlib %s cannot be used",
                           zlibVersion());
    source->ahead.count = read_fresh(source, source->ahead.items, HEAD_BYTES);
    return kit_ok(source->kit);
}

static bool has_signature(const kit_bytes *head, const signature *known) {
    return head->count >= known->offset + known->length &&
           memcmp(head->items + known->offset, known->bytes, known->length) == 0;
}

/* A zip archive, by the name of its first part or by what the user calls it. */
static bool is_workbook(kit_context *kit, const kit_bytes *head) {
    static const signature zip = SIGNATURE(0, "PK\3\4", NULL);
    static const signature parts[] = {
        SIGNATURE(30, "[Content_Types]", NULL), SIGNATURE(30, "_rels/", NULL),
        SIGNATURE(30, "docProps/", NULL),       SIGNATURE(30, "xl/", NULL),
        SIGNATURE(30, "customXml/", NULL),      SIGNATURE(30, "[trash]/", NULL)};
    if (!has_signature(head, &zip)) return false;
    for (size_t i = 0; i < KIT_COUNT(parts); i++)
        if (has_signature(head, &parts[i])) return true;
    return kit_has_extension(kit, "xlsx xlsm");
}

bool kit_source_open(kit_context *kit, kit_source *source, kit_supplier supplier,
                     fbisim_text *head) {
    static const signature gzip = SIGNATURE(0, "\x1F\x8B", NULL);
    *source = (kit_source){.kit = kit, .supplier = supplier};
    if (!KIT_RESERVE(kit, &source->ahead, HEAD_BYTES)) return false;
    source->ahead.count = read_fresh(source, source->ahead.items, HEAD_BYTES);
    if (!supplier.read && has_signature(&source->ahead, &gzip) && !start_gzip(source)) return false;
    source->workbook = !supplier.read && is_workbook(kit, &source->ahead);
    for (size_t i = 0; i < KIT_COUNT(signatures) && !supplier.read && !source->workbook; i++)
        if (has_signature(&source->ahead, &signatures[i]))
            return kit_fail(kit, 0, "this file is %s", signatures[i].what);
    *head = kit_bytes_text(&source->ahead);
    return kit_ok(kit);
}

void kit_source_close(kit_source *source) {
    if (source->gzip && source->gzip->started) inflateEnd(&source->gzip->stream);
    kit_release(source->kit, source->gzip);
    kit_release(source->kit, source->ahead.items);
}

size_t kit_source_read(kit_source *source, void *buffer, size_t capacity) {
    size_t got = source->ahead.count - source->position;
    if (got > capacity) got = capacity;
    memcpy(buffer, source->ahead.items + source->position, got);
    source->position += got;
    if (got < capacity && !source->drained)
        got += read_fresh(source, (char *)buffer + got, capacity - got);
    return got;
}

bool kit_source_unread(kit_source *source, const void *bytes, size_t length) {
    if (source->position < source->ahead.count) {
        source->position -= length;
        return true;
    }
    source->position = source->ahead.count = 0;
    return kit_append(source->kit, &source->ahead, (fbisim_text){bytes, length});
}
