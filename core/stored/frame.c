/* Puts numbers and texts into a checked frame, and takes them out. */
#include "core/stored/frame.h"

#include <endian.h>
#include <string.h>

#include "core/base/hash.h"
#include "core/base/memory.h"

enum {
    WORD_BYTES = 8,
    MARK_BYTES = 8,
    KIND_PLACE = 6,
    BUFFER_BYTES = 1 << 14, /* whole words, so that the checksum can go on from one to the next */
    PIECE_BYTES = 1 << 22   /* between two reports of progress */
};

static const char mark[] = "fbisim?\n";

/* Each step is one-to-one in the sum and in the word. */
static uint64_t add_word(uint64_t sum, uint64_t word) {
    sum = (sum ^ word) * HASH_MULTIPLIER;
    return sum ^ sum >> 32;
}

static uint64_t add_bytes(uint64_t sum, const unsigned char *bytes, size_t length) {
    uint64_t word = 0;
    for (; length >= WORD_BYTES; bytes += WORD_BYTES, length -= WORD_BYTES) {
        memcpy(&word, bytes, WORD_BYTES);
        sum = add_word(sum, le64toh(word));
    }
    if (length == 0) return sum;
    word = 0;
    memcpy(&word, bytes, length);
    return add_word(sum, le64toh(word));
}

uint64_t stored_checksum(const void *bytes, size_t length) {
    return add_word(add_bytes(0, bytes, length), length);
}

/* Between the machine's order of bytes and the format's, in either direction. */
static void copy_items(unsigned char *target, const unsigned char *source, size_t count,
                       size_t width) {
    if (BYTE_ORDER == LITTLE_ENDIAN) {
        memcpy(target, source, count * width);
        return;
    }
    for (size_t index = 0; index < count * width; index++)
        target[index] = source[index ^ (width - 1)];
}

bool stored_begin(stored_writer *out, job *job, stored_sink sink, void *context) {
    *out = (stored_writer){.job = job, .sink = sink, .context = context};
    out->buffer = ALLOCATE(job, BUFFER_BYTES + WORD_BYTES, unsigned char);
    return out->buffer;
}

static void pass_on(stored_writer *out, size_t length) {
    if (out->sink && out->sink(out->context, out->buffer, length))
        job_record_failure(out->job, FBISIM_IO_ERROR, "the sink refused the output");
}

/* An item may overhang the buffer's end, and its rest then begins the next buffer. */
static void flush(stored_writer *out, size_t length) {
    out->checksum = add_bytes(out->checksum, out->buffer, length);
    pass_on(out, length);
    out->length += length;
    out->used -= length;
    memmove(out->buffer, out->buffer + length, out->used);
    if (out->length % PIECE_BYTES == 0) job_progress(out->job, -1);
}

void stored_put_items(stored_writer *out, const void *items, size_t count, size_t width) {
    for (const unsigned char *next = items; count > 0 && out->job->status == FBISIM_OK;) {
        size_t room = (BUFFER_BYTES - out->used + width - 1) / width;
        size_t part = count < room ? count : room;
        copy_items(out->buffer + out->used, next, part, width);
        out->used += part * width;
        next += part * width;
        count -= part;
        if (out->used >= BUFFER_BYTES) flush(out, BUFFER_BYTES);
    }
}

void stored_put_u32(stored_writer *out, uint32_t value) {
    stored_put_items(out, &value, 1, sizeof value);
}

void stored_put_u64(stored_writer *out, uint64_t value) {
    stored_put_items(out, &value, 1, sizeof value);
}

void stored_put_degree(stored_writer *out, double value) {
    stored_put_items(out, &value, 1, sizeof value);
}

void stored_put_text(stored_writer *out, const char *text) {
    size_t size = strlen(text) + 1;
    stored_put_u64(out, size);
    stored_put_items(out, text, size, 1);
}

void stored_put_head(stored_writer *out, stored_kind kind) {
    unsigned char own[MARK_BYTES];
    memcpy(own, mark, sizeof own);
    own[KIND_PLACE] = (unsigned char)kind;
    stored_put_items(out, own, sizeof own, 1);
    stored_put_u32(out, STORED_VERSION);
}

uint64_t stored_finish(stored_writer *out) {
    if (out->job->status == FBISIM_OK && out->used > 0) flush(out, out->used);
    uint64_t checksum = add_word(out->checksum, out->length);
    if (out->job->status == FBISIM_OK) {
        copy_items(out->buffer, (const unsigned char *)&checksum, 1, sizeof checksum);
        pass_on(out, sizeof checksum);
    }
    memory_release(out->buffer);
    return checksum;
}

static const char *name_of(stored_kind kind) {
    return kind == STORED_MODEL ? "model" : "result";
}

bool stored_expect(stored_reader *in, bool holds, const char *fault) {
    if (!holds)
        return JOB_FAIL(in->job, FBISIM_BAD_INPUT, "the stored %s is damaged: %s",
                        name_of(in->kind), fault);
    return in->job->status == FBISIM_OK;
}

static bool check_sum(stored_reader *in, const unsigned char *bytes, size_t length) {
    uint64_t sum = 0;
    for (size_t start = 0; start < length; start += PIECE_BYTES) {
        if (start > 0 && !job_progress(in->job, -1)) return false;
        size_t left = length - start;
        sum = add_bytes(sum, bytes + start, left < PIECE_BYTES ? left : PIECE_BYTES);
    }
    uint64_t stated = 0;
    memcpy(&stated, bytes + length, sizeof stated);
    return stored_expect(in, le64toh(stated) == add_word(sum, length),
                         "its checksum is wrong, so it was changed or cut short");
}

bool stored_open(stored_reader *in, job *job, stored_kind kind, const void *bytes, size_t length) {
    const unsigned char *start = bytes;
    *in = (stored_reader){job, kind, start, start};
    if (length < MARK_BYTES || memcmp(start, mark, KIND_PLACE) != 0 || start[KIND_PLACE] != kind ||
        start[KIND_PLACE + 1] != '\n')
        return JOB_FAIL(job, FBISIM_BAD_INPUT,
                        "this is no stored %s of fbisim's, or its start is damaged", name_of(kind));
    if (!stored_expect(in, length >= MARK_BYTES + STORED_CHECKSUM_BYTES, "it is cut short") ||
        !check_sum(in, start, length - STORED_CHECKSUM_BYTES))
        return false;
    in->next = start + MARK_BYTES;
    in->end = start + length - STORED_CHECKSUM_BYTES;
    uint32_t version = stored_take_u32(in);
    if (version > STORED_VERSION)
        return JOB_FAIL(job, FBISIM_UNSUPPORTED,
                        "this %s was stored in version %u of the format, and fbisim %s reads up to "
                        "version %u; load it with a later fbisim",
                        name_of(kind), version, FBISIM_VERSION, STORED_VERSION);
    return stored_expect(in, version > 0, "it has no version");
}

bool stored_holds(stored_reader *in, uint64_t count, size_t width) {
    return stored_expect(in, count <= (size_t)(in->end - in->next) / width,
                         "it is shorter than its counts say");
}

bool stored_take_into(stored_reader *in, void *items, uint64_t count, size_t width) {
    if (!stored_holds(in, count, width)) return false;
    for (unsigned char *next = items; count > 0;) {
        size_t part = count * width < PIECE_BYTES ? count : PIECE_BYTES / width;
        copy_items(next, in->next, part, width);
        in->next += part * width;
        next += part * width;
        count -= part;
        if (count > 0 && !job_progress(in->job, -1)) return false;
    }
    return true;
}

void *stored_take_items(stored_reader *in, uint64_t count, size_t width) {
    void *items = stored_holds(in, count, width) ? memory_allocate(in->job, count, width) : NULL;
    if (items && stored_take_into(in, items, count, width)) return items;
    memory_release(items);
    return NULL;
}

uint32_t stored_take_u32(stored_reader *in) {
    uint32_t value = 0;
    stored_take_into(in, &value, 1, sizeof value);
    return value;
}

uint64_t stored_take_u64(stored_reader *in) {
    uint64_t value = 0;
    stored_take_into(in, &value, 1, sizeof value);
    return value;
}

double stored_take_degree(stored_reader *in) {
    double value = 0;
    stored_take_into(in, &value, 1, sizeof value);
    return value;
}

const char *stored_take_text(stored_reader *in) {
    uint64_t size = stored_take_u64(in);
    const char *text = (const char *)in->next;
    if (!stored_holds(in, size, 1) ||
        !stored_expect(in, size > 0 && strnlen(text, size) == size - 1, "a text has no end"))
        return "";
    in->next += size;
    return text;
}

bool stored_close(stored_reader *in) {
    return stored_expect(in, in->next == in->end, "it is longer than its counts say");
}
