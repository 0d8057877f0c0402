/* Reads Aldebaran in blocks, two at a time. While the other threads scan the chunks of one block,
 * the adapter's own thread gives the host the edges of the one before, and refills that. All that
 * depends on order (numbering labels, counting lines, failing) happens there, in the file's order,
 * so the result is the same at any number of threads. */
#include "formats/aut/aut.h"

#include "formats/aut/lines.h"
#include "formats/aut/multi_actions.h"
#include "formats/aut/scan.h"
#include "formats/base/sink.h"

#include <inttypes.h>

enum {
    BLOCK_BYTES = 480 << 10, /* its edges too are then too small to be given a whole huge page */
    CHUNK_BYTES = 32 << 10,
    MOST_CHUNKS = BLOCK_BYTES / CHUNK_BYTES,
    /* A chunk of shorter lines fills its edges early, and the rest of it is scanned later. */
    SHORT_LINE_BYTES = 14,
    LEAST_ROOM = 64,
    LABEL_BATCH = 256
};

typedef struct block {
    kit_aut_scanner scanner;
    char *text;
    size_t capacity;
    size_t lines_end, used; /* between them lies the start of the next block's first line */
    bool unended;           /* the file ends here without an LF, so one was added */
    fbisim_edge *edges;
    size_t edge_capacity;
    kit_aut_chunk chunks[MOST_CHUNKS];
    uint32_t chunk_count;
} block;

typedef struct aut_reader {
    kit_context *kit;
    kit_text *text;
    kit_aut_header header;
    uint64_t line;  /* the last that was delivered */
    uint64_t found; /* transitions so far */
    block *scanning, *delivering;
} aut_reader;

static bool refuse_count(const aut_reader *reader, uint64_t line) {
    uint64_t declared = reader->header.transitions;
    bool fewer = reader->found < declared;
    return kit_fail(reader->kit, line,
                    "the header declares %" PRIu64 " transition%s, but the file %s %" PRIu64 "; %s",
                    declared, kit_plural(declared), fewer ? "ends after" : "has", reader->found,
                    fewer ? "it is cut off, or the header is wrong" : "correct the header");
}

/* ---- Delivering ---- */

static bool deliver_unusual(aut_reader *reader, const block *from, const fbisim_edge *edge) {
    const char *start = from->text + edge->source;
    const char *end = memchr(start, '\n', from->lines_end - edge->source);
    fbisim_text text = kit_trim(kit_span(start, end));
    reader->line++;
    if (text.length == 0) return true;
    if (from->unended && end + 1 == from->text + from->lines_end &&
        reader->found < reader->header.transitions && !kit_aut_is_whole(text))
        return refuse_count(reader, reader->line);
    reader->found++;
    return kit_aut_read_transition(reader->kit, &reader->header, text, reader->line);
}

static bool number_labels(aut_reader *reader, kit_aut_scanner *scanner, fbisim_edge *edges,
                          size_t count) {
    fbisim_text labels[LABEL_BATCH];
    uint32_t numbers[LABEL_BATCH];
    fbisim_edge *owners[LABEL_BATCH];
    for (size_t next = 0; next < count;) {
        size_t batched = 0;
        for (; next < count && batched < LABEL_BATCH; next++) {
            if (edges[next].label < KIT_AUT_UNKNOWN) continue;
            owners[batched] = &edges[next];
            labels[batched++] = kit_aut_unknown_label(scanner, edges[next].label);
        }
        if (batched > 0 && !kit_names(reader->kit, FBISIM_EDGE_LABELS, labels, batched, numbers, 0))
            return false;
        for (size_t i = 0; i < batched; i++) {
            owners[i]->label = numbers[i];
            kit_aut_remember(scanner, labels[i], numbers[i]);
        }
    }
    return true;
}

static bool deliver_usual(aut_reader *reader, const fbisim_edge *edges, size_t count) {
    kit_context *kit = reader->kit;
    reader->line += count;
    reader->found += count;
    return count == 0 || kit_check(kit, kit->host->add_edges(kit->call, edges, count));
}

static bool deliver_chunk(aut_reader *reader, block *from, const kit_aut_chunk *chunk) {
    fbisim_edge *edges = chunk->edges;
    if (chunk->open_count == 0) return deliver_usual(reader, edges, chunk->count);
    for (size_t start = 0, end = 0; start < chunk->count; start = ++end) {
        while (end < chunk->count && edges[end].label != KIT_AUT_UNUSUAL)
            end++;
        if (!number_labels(reader, &from->scanner, edges + start, end - start) ||
            !deliver_usual(reader, edges + start, end - start) ||
            (end < chunk->count && !deliver_unusual(reader, from, &edges[end])))
            return false;
    }
    return true;
}

/* Scans, too, whatever has not been scanned yet. */
static bool deliver(aut_reader *reader, block *from) {
    for (uint32_t i = 0; i < from->chunk_count; i++) {
        kit_aut_chunk *chunk = &from->chunks[i];
        while (deliver_chunk(reader, from, chunk) && chunk->next < chunk->end)
            kit_aut_scan(&from->scanner, chunk);
        if (!kit_ok(reader->kit)) return false;
    }
    from->chunk_count = 0;
    return true;
}

/* ---- Filling ---- */

static bool is_drained(const kit_text *text) {
    return text->ended && text->next == text->end;
}

static bool reserve_text(kit_context *kit, block *into, size_t bytes) {
    return kit_reserve(kit, (void *)&into->text, &into->capacity, bytes + KIT_TEXT_PADDING + 1, 1);
}

/* Reads on until the block is full and holds a line's end. */
static bool read_lines(aut_reader *reader, block *into, size_t wanted) {
    for (;; wanted = into->used < KIT_MAX_LINE_BYTES / 2 ? into->used * 2 + LEAST_ROOM
                                                         : KIT_MAX_LINE_BYTES + LEAST_ROOM) {
        if (!reserve_text(reader->kit, into, wanted)) return false;
        into->used += kit_text_take(reader->text, into->text + into->used, wanted - into->used);
        if (!kit_ok(reader->kit)) return false;
        const char *last = memrchr(into->text, '\n', into->used);
        into->lines_end = last ? (size_t)(last - into->text) + 1 : 0;
        if (!last && into->used > KIT_MAX_LINE_BYTES)
            return kit_refuse_long_line(reader->kit, kit_text_lines_read(reader->text) + 1);
        if (last || is_drained(reader->text)) return true;
    }
}

static bool cut_chunks(kit_context *kit, block *into) {
    size_t length = into->lines_end;
    size_t share = length > BLOCK_BYTES ? length / MOST_CHUNKS + 1 : CHUNK_BYTES;
    size_t capacity = (length < CHUNK_BYTES ? length : CHUNK_BYTES) / SHORT_LINE_BYTES + 1;
    size_t most = length / share + (length % share != 0);
    if (!kit_reserve(kit, (void *)&into->edges, &into->edge_capacity, most * capacity,
                     sizeof *into->edges))
        return false;
    const char *end = into->text + length;
    for (const char *start = into->text; start < end; into->chunk_count++) {
        const char *stop = end;
        if ((size_t)(end - start) > share)
            stop = (const char *)memchr(start + share, '\n', (size_t)(end - start) - share) + 1;
        into->chunks[into->chunk_count] =
            (kit_aut_chunk){.next = start,
                            .end = stop,
                            .edges = into->edges + into->chunk_count * capacity,
                            .capacity = capacity};
        start = stop;
    }
    return true;
}

/* `carried` is the unfinished line that the block before ends in. */
static bool fill(aut_reader *reader, block *into, fbisim_text carried, size_t bytes) {
    size_t wanted = bytes > carried.length + LEAST_ROOM ? bytes : carried.length + LEAST_ROOM;
    if (!reserve_text(reader->kit, into, wanted)) return false;
    memcpy(into->text, carried.bytes, carried.length);
    into->used = carried.length;
    if (!read_lines(reader, into, wanted)) return false;
    into->unended = is_drained(reader->text) && into->lines_end < into->used;
    if (into->unended) {
        into->text[into->used++] = '\n';
        into->lines_end = into->used;
    }
    memset(into->text + into->used, 0, KIT_TEXT_PADDING);
    into->scanner.block = into->text;
    return cut_chunks(reader->kit, into);
}

/* ---- The rounds ---- */

static void work(void *context, uint32_t index) {
    aut_reader *reader = context;
    block *scanning = reader->scanning;
    if (index > 0) {
        kit_aut_scan(&scanning->scanner, &scanning->chunks[index - 1]);
    } else if (deliver(reader, reader->delivering) && !is_drained(reader->text)) {
        fill(reader, reader->delivering,
             kit_span(scanning->text + scanning->lines_end, scanning->text + scanning->used),
             BLOCK_BYTES);
    }
}

static void run_round(aut_reader *reader, const fbisim_tasks *tasks) {
    uint32_t count = reader->scanning->chunk_count + 1;
    if (tasks && count > MOST_CHUNKS / 2 && !is_drained(reader->text)) {
        tasks->run(reader->kit->call, count, work, reader);
    } else {
        for (uint32_t index = 0; index < count; index++)
            work(reader, index);
    }
    block *scanned = reader->scanning;
    reader->scanning = reader->delivering;
    reader->delivering = scanned;
}

static bool read_transitions(aut_reader *reader, block blocks[2]) {
    kit_context *kit = reader->kit;
    const fbisim_tasks *tasks = kit->host->extension(FBISIM_TASKS_EXTENSION);
    for (int i = 0; i < 2; i++) {
        blocks[i].scanner.kit = kit;
        blocks[i].scanner.states = (uint32_t)reader->header.states;
        blocks[i].scanner.weight_limit = kit_plain_weight_limit(kit);
    }
    reader->scanning = &blocks[0];
    reader->delivering = &blocks[1];
    /* The first block is only what was read for sniffing, which is all of a small file. It is
     * delivered at once, so that the labels it has are known to all the chunks that follow. */
    block *first = reader->scanning;
    if (!fill(reader, first, KIT_TEXT(""),
              (size_t)(reader->text->end - reader->text->next) + LEAST_ROOM) ||
        !deliver(reader, first))
        return false;
    if (!is_drained(reader->text)) blocks[1].scanner.cache = first->scanner.cache;
    do
        run_round(reader, tasks);
    while (kit_ok(kit) && reader->scanning->chunk_count > 0);
    return kit_ok(kit) && deliver(reader, reader->delivering);
}

bool kit_aut_read(kit_context *kit, kit_text *text) {
    aut_reader reader = {.kit = kit, .text = text};
    fbisim_text line = {"", 0};
    while (line.length == 0 && kit_text_line(text, &line))
        line = kit_trim(line);
    if (!kit_aut_read_header(kit, line, text->line, &reader.header)) return false;
    reader.line = text->line;
    fbisim_member initial = {FBISIM_ENTRIES,
                             kit_name(kit, FBISIM_ENTRIES, kit_string(kit->domain->entry), 0),
                             (uint32_t)reader.header.initial, 1};
    if (!kit_add_numbered_member(kit, initial, reader.line)) return false;
    block *blocks = kit_allocate(kit, 2, sizeof *blocks);
    if (!blocks) return false;
    if (read_transitions(&reader, blocks) && reader.found != reader.header.transitions)
        refuse_count(&reader,
                     reader.found < reader.header.transitions ? reader.line : reader.header.line);
    for (int i = 0; i < 2; i++) {
        kit_release(kit, blocks[i].text);
        kit_release(kit, blocks[i].edges);
    }
    kit_release(kit, blocks);
    return kit_ok(kit) && kit_aut_note_multi_actions(kit);
}
