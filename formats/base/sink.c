/* Batches the names, edges and members that a reader finds, and hands them to the host. */
#include "formats/base/sink.h"

#include "formats/base/domain.h"
#include "formats/base/weights.h"

#include <inttypes.h>

enum { BATCH = 512, NAME_BYTES = 16384, CACHED_LABELS = 64, CACHED_LABEL_BYTES = 56 };

/* A waiting edge or member may hold, in place of a vertex, this bit and a place in `names`. */
#define WAITING_NAME UINT32_C(0x80000000)

typedef struct cached_label {
    uint32_t number, length; /* `length` counts one more, so that 0 is an empty slot */
    char text[CACHED_LABEL_BYTES];
} cached_label;

/* Written before it is read, and so not zeroed: a small model touches little of it. */
typedef struct batch {
    fbisim_text names[BATCH];
    uint64_t lines[BATCH];
    uint32_t numbers[BATCH];
    fbisim_edge edges[BATCH];
    fbisim_member members[BATCH];
    char text[NAME_BYTES];
} batch;

struct kit_sink {
    batch *waiting;
    size_t name_count, edge_count, member_count, text_used;
    kit_weights weights;
    bool undirected, holding;
    KIT_ARRAY(fbisim_edge) held;
    kit_vertex_watcher *watch;
    void *watch_context;
    cached_label labels[CACHED_LABELS];
};

bool kit_sink_open(kit_context *kit, bool scale_by_default) {
    kit_sink *sink = kit_allocate(kit, 1, sizeof *sink);
    if (!sink) return false;
    kit->sink = sink;
    sink->waiting = kit->host->resize(kit->call, NULL, sizeof *sink->waiting);
    if (!sink->waiting) return kit_fail_as(kit, FBISIM_NO_MEMORY, 0, "out of memory");
    sink->undirected = kit_option(kit, "undirected") != NULL;
    return kit_weights_open(kit, &sink->weights, scale_by_default);
}

bool kit_sink_finish(kit_context *kit) {
    if (!kit_flush(kit)) return false;
    kit_weights_report(kit, &kit->sink->weights);
    return true;
}

void kit_sink_close(kit_context *kit) {
    if (!kit->sink) return;
    kit_release(kit, kit->sink->weights.twins.items);
    kit_release(kit, kit->sink->held.items);
    kit_release(kit, kit->sink->waiting);
    kit_release(kit, kit->sink);
    kit->sink = NULL;
}

double kit_plain_weight_limit(const kit_context *kit) {
    return kit->sink->undirected || kit->sink->holding ? -1 : kit->sink->weights.limit;
}

void kit_watch_vertices(kit_context *kit, kit_vertex_watcher *watch, void *context) {
    kit->sink->watch = watch;
    kit->sink->watch_context = context;
}

/* ---- Flushing ---- */

static bool add_names(kit_context *kit, uint32_t list, const fbisim_text *names, size_t count,
                      uint32_t *numbers, uint64_t line) {
    kit->host->set_line(kit->call, line);
    kit_check(kit, kit->host->add_names(kit->call, list, names, count, numbers));
    kit->host->set_line(kit->call, 0);
    return kit_ok(kit);
}

static bool number_waiting_names(kit_context *kit) {
    kit_sink *sink = kit->sink;
    batch *waiting = sink->waiting;
    size_t count = sink->name_count;
    sink->name_count = sink->text_used = 0;
    if (!add_names(kit, FBISIM_VERTICES, waiting->names, count, waiting->numbers,
                   waiting->lines[count - 1]))
        return false;
    return !sink->watch ||
           sink->watch(sink->watch_context, waiting->numbers, waiting->lines, count);
}

static void resolve(const batch *waiting, uint32_t *vertex) {
    if (*vertex & WAITING_NAME) *vertex = waiting->numbers[*vertex & ~WAITING_NAME];
}

static bool pass_edges(kit_context *kit, const fbisim_edge *edges, size_t count) {
    kit_sink *sink = kit->sink;
    if (count == 0) return true;
    if (!sink->holding) return kit_check(kit, kit->host->add_edges(kit->call, edges, count));
    if (!KIT_RESERVE(kit, &sink->held, sink->held.count + count)) return false;
    memcpy(sink->held.items + sink->held.count, edges, count * sizeof *edges);
    sink->held.count += count;
    return true;
}

bool kit_flush(kit_context *kit) {
    kit_sink *sink = kit->sink;
    if (!sink || !kit_tick(kit, 1 + sink->edge_count + sink->name_count + sink->member_count))
        return kit_ok(kit);
    batch *waiting = sink->waiting;
    size_t edges = sink->edge_count;
    size_t members = sink->member_count;
    sink->edge_count = sink->member_count = 0;
    if (sink->name_count > 0) {
        if (!number_waiting_names(kit)) return false;
        for (size_t i = 0; i < edges; i++) {
            resolve(waiting, &waiting->edges[i].source);
            resolve(waiting, &waiting->edges[i].target);
        }
        for (size_t i = 0; i < members; i++)
            resolve(waiting, &waiting->members[i].vertex);
    }
    return pass_edges(kit, waiting->edges, edges) &&
           (members == 0 ||
            kit_check(kit, kit->host->add_members(kit->call, waiting->members, members)));
}

/* Makes sure that one more edge, both ways, or one more member can wait with its names. */
static inline bool make_room(kit_context *kit, size_t name_bytes) {
    const kit_sink *sink = kit->sink;
    bool fits = sink->name_count + 2 <= BATCH && sink->edge_count + 2 <= BATCH &&
                sink->member_count < BATCH && sink->text_used + name_bytes <= NAME_BYTES;
    return fits ? kit_ok(kit) : kit_flush(kit);
}

/* A name too long to copy is borrowed. Then `text_used` passes the end, for settle to see. */
static inline uint32_t wait_for_name(kit_sink *sink, fbisim_text name, uint64_t line) {
    batch *waiting = sink->waiting;
    if (sink->text_used + name.length <= NAME_BYTES) {
        char *copy = waiting->text + sink->text_used;
        if (name.length > 0) memcpy(copy, name.bytes, name.length);
        name.bytes = copy;
    }
    sink->text_used += name.length;
    waiting->names[sink->name_count] = name;
    waiting->lines[sink->name_count] = line;
    return WAITING_NAME | (uint32_t)sink->name_count++;
}

static inline bool settle(kit_context *kit) {
    return kit->sink->text_used <= NAME_BYTES || kit_flush(kit);
}

/* ---- Names ---- */

static bool flush_for(kit_context *kit, uint32_t list) {
    bool behind = list == FBISIM_VERTICES && kit->sink && kit->sink->name_count > 0;
    return behind ? kit_flush(kit) : kit_ok(kit);
}

bool kit_names(kit_context *kit, uint32_t list, const fbisim_text *names, size_t count,
               uint32_t *numbers, uint64_t line) {
    if (!flush_for(kit, list) || !add_names(kit, list, names, count, numbers, line)) return false;
    return list != FBISIM_EDGE_LABELS ||
           kit_weights_check_labels(kit, &kit->sink->weights, numbers, count, line);
}

static uint32_t one_name(kit_context *kit, uint32_t list, fbisim_text name, uint64_t line) {
    uint32_t number = FBISIM_NONE;
    if (!name.bytes) name.bytes = "";
    return kit_names(kit, list, &name, 1, &number, line) ? number : FBISIM_NONE;
}

static inline uint32_t edge_label(kit_context *kit, fbisim_text name, uint64_t line) {
    if (!name.bytes) name = KIT_TEXT(KIT_DEFAULT_LABEL);
    if (name.length > CACHED_LABEL_BYTES) return one_name(kit, FBISIM_EDGE_LABELS, name, line);
    uint32_t hash = 0;
    for (size_t i = 0; i < name.length; i++)
        hash = hash * 31 + (unsigned char)name.bytes[i];
    cached_label *cached = &kit->sink->labels[hash % CACHED_LABELS];
    size_t same = 0;
    while (same < name.length && cached->text[same] == name.bytes[same])
        same++;
    if (same == name.length && cached->length == name.length + 1) return cached->number;
    uint32_t number = one_name(kit, FBISIM_EDGE_LABELS, name, line);
    *cached = (cached_label){.number = number, .length = (uint32_t)name.length + 1};
    memcpy(cached->text, name.bytes, name.length);
    return number;
}

uint32_t kit_name(kit_context *kit, uint32_t list, fbisim_text name, uint64_t line) {
    if (!kit_ok(kit)) return FBISIM_NONE;
    return list == FBISIM_EDGE_LABELS ? edge_label(kit, name, line)
                                      : one_name(kit, list, name, line);
}

uint32_t kit_find(kit_context *kit, uint32_t list, fbisim_text name) {
    if (!flush_for(kit, list)) return FBISIM_NONE;
    return kit->host->find_name(kit->call, list, name.bytes ? name.bytes : "", name.length);
}

uint32_t kit_count(kit_context *kit, uint32_t list) {
    (void)flush_for(kit, list);
    return kit->host->count(kit->call, list);
}

kit_shown kit_show_name(kit_context *kit, uint32_t list, uint32_t number) {
    char buffer[FBISIM_NUMBER_BYTES];
    (void)flush_for(kit, list);
    const char *name = kit->host->name(kit->call, list, number, buffer);
    return kit_show(kit_string(name ? name : ""));
}

uint32_t kit_add_auxiliary_vertices(kit_context *kit, uint32_t count) {
    uint32_t first = FBISIM_NONE;
    if (FBISIM_HAS(fbisim_host, kit->host, add_auxiliary_vertices))
        kit_check(kit, kit->host->add_auxiliary_vertices(kit->call, count, &first));
    else
        kit_fail_as(kit, FBISIM_UNSUPPORTED, 0, "this model needs fbisim 1.1 or later");
    return first;
}

bool kit_number_vertices(kit_context *kit, uint64_t count, uint64_t line) {
    if (count > FBISIM_MAX_VERTICES)
        return kit_fail_as(kit, FBISIM_TOO_LARGE, line, "%s%" PRIu64 " %s are past the limit of %u",
                           count == UINT64_MAX ? "over " : "", count, kit->domain->vertices_word,
                           FBISIM_MAX_VERTICES);
    if (!kit_flush(kit)) return false;
    kit->host->set_line(kit->call, line);
    kit_check(kit, kit->host->number_vertices(kit->call, (uint32_t)count));
    kit->host->set_line(kit->call, 0);
    return kit_ok(kit);
}

bool kit_add_vertex(kit_context *kit, fbisim_text name, uint64_t line) {
    if (!make_room(kit, name.length)) return false;
    wait_for_name(kit->sink, name, line);
    return settle(kit);
}

/* ---- Edges and members ---- */

static inline bool check_weight(kit_context *kit, fbisim_edge *edge, uint64_t line) {
    kit_weights *weights = &kit->sink->weights;
    return (edge->degree >= 0 && edge->degree <= weights->limit) ||
           kit_weights_apply(kit, weights, edge, line);
}

static inline void wait_for_edge(kit_sink *sink, fbisim_edge edge, bool mutual) {
    fbisim_edge *edges = sink->waiting->edges;
    if (edge.degree <= 0) return;
    edges[sink->edge_count++] = edge;
    if ((mutual || sink->undirected) && edge.source != edge.target)
        edges[sink->edge_count++] =
            (fbisim_edge){edge.target, edge.label, edge.source, edge.degree};
}

bool kit_add_edge(kit_context *kit, fbisim_text source, fbisim_text label, fbisim_text target,
                  double weight, bool mutual, uint64_t line) {
    kit_sink *sink = kit->sink;
    fbisim_edge edge = {.label = edge_label(kit, label, line), .degree = weight};
    if (!check_weight(kit, &edge, line) || !make_room(kit, source.length + target.length))
        return false;
    edge.source = wait_for_name(sink, source, line);
    /* A mutual loop is one edge, which only its names can show as yet. */
    bool loop = (mutual || sink->undirected) && kit_same(source, target);
    edge.target = loop ? edge.source : wait_for_name(sink, target, line);
    wait_for_edge(sink, edge, mutual);
    return settle(kit);
}

static bool refuse_vertex(kit_context *kit, uint32_t vertex, uint64_t line) {
    return kit_fail(kit, line, "there is no %s number %" PRIu32, kit->domain->vertex_word, vertex);
}

bool kit_add_numbered_edge(kit_context *kit, fbisim_edge edge, bool mutual, uint64_t line) {
    if ((edge.source | edge.target) & WAITING_NAME)
        return refuse_vertex(kit, edge.source > edge.target ? edge.source : edge.target, line);
    if (!make_room(kit, 0) || !check_weight(kit, &edge, line)) return false;
    wait_for_edge(kit->sink, edge, mutual);
    return true;
}

bool kit_hold_edges(kit_context *kit) {
    if (!kit_flush(kit)) return false;
    kit->sink->holding = !kit->sink->undirected;
    return true;
}

bool kit_pass_held_edges(kit_context *kit, bool mutual) {
    kit_sink *sink = kit->sink;
    if (!kit_flush(kit)) return false;
    sink->holding = false;
    for (size_t i = 0; i < sink->held.count && make_room(kit, 0); i++)
        wait_for_edge(sink, sink->held.items[i], mutual);
    sink->held.count = 0;
    return kit_flush(kit);
}

static bool check_degree(kit_context *kit, fbisim_member member, uint64_t line) {
    if (member.degree >= 0 && member.degree <= 1) return true;
    return kit_fail(kit, line, "the degree %s in \"%s\" is not between 0 and 1",
                    kit_show_number(kit, member.degree).text,
                    kit_show_name(kit, member.list, member.set).text);
}

static void wait_for_member(kit_sink *sink, fbisim_member member) {
    if (member.degree > 0) sink->waiting->members[sink->member_count++] = member;
}

bool kit_add_member(kit_context *kit, uint32_t list, uint32_t set, fbisim_text vertex,
                    double degree, uint64_t line) {
    fbisim_member member = {.list = list, .set = set, .degree = degree};
    if (!check_degree(kit, member, line) || !make_room(kit, vertex.length)) return false;
    member.vertex = wait_for_name(kit->sink, vertex, line);
    wait_for_member(kit->sink, member);
    return settle(kit);
}

bool kit_add_numbered_member(kit_context *kit, fbisim_member member, uint64_t line) {
    if (member.vertex & WAITING_NAME) return refuse_vertex(kit, member.vertex, line);
    if (!check_degree(kit, member, line) || !make_room(kit, 0)) return false;
    wait_for_member(kit->sink, member);
    return true;
}
