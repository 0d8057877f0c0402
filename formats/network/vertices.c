/* The vertices of a network file: how ties refer to them, and what they are called. */
#include "formats/network/network.h"

#include <assert.h>
#include <inttypes.h>

bool network_parse_count(network *net, fbisim_text text, uint64_t line, uint64_t *count) {
    if (!kit_unsigned(text, count))
        return kit_fail(net->kit, line, "expected a count, not \"%s\"", kit_show(text).text);
    if (*count > FBISIM_MAX_VERTICES)
        return kit_fail_as(net->kit, FBISIM_TOO_LARGE, line,
                           "the count %s is too large: the limit is %u", kit_show(text).text,
                           FBISIM_MAX_VERTICES);
    return true;
}

uint32_t network_parse_position(network *net, fbisim_text text, uint64_t count, uint64_t line) {
    uint64_t number = 0;
    if (kit_unsigned(text, &number) && number >= 1 && number <= count) return (uint32_t)number - 1;
    kit_fail(net->kit, line, "expected a vertex number from 1 to %" PRIu64 ", not \"%s\"", count,
             kit_show(text).text);
    return FBISIM_NONE;
}

bool network_set_modes(network *net, uint64_t first_mode, const char *direction) {
    uint64_t line = net->vertex_count_line;
    uint32_t field = network_field_named(net, NETWORK_VERTEX, KIT_TEXT("mode"), line);
    if (field == FBISIM_NONE) return false;
    bool counts = net->fields[NETWORK_VERTEX].items[field].counts;
    kit_note(net->kit, line, "a two-mode network of %" PRIu64 " and %" PRIu64 " vertices%s%s",
             first_mode, net->vertex_count - first_mode, direction,
             counts ? "" : kit_spell(net->kit, "; {--attribute=mode} keeps the modes apart").text);
    if (!counts) return true;
    if (!KIT_RESERVE(net->kit, &net->values, net->values.count + net->vertex_count)) return false;
    for (uint32_t vertex = 0; vertex < net->vertex_count && kit_tick(net->kit, 1); vertex++)
        network_vertex_value(net, field, vertex, kit_string(vertex < first_mode ? "1" : "2"), line);
    return kit_ok(net->kit);
}

uint32_t network_add_vertex(network *net, uint64_t line) {
    if (net->vertex_count == FBISIM_MAX_VERTICES) {
        kit_fail_as(net->kit, FBISIM_TOO_LARGE, line, "more than %u vertices", FBISIM_MAX_VERTICES);
        return FBISIM_NONE;
    }
    if (!KIT_PUSH(net->kit, &net->id_of_vertex, FBISIM_NONE)) return FBISIM_NONE;
    return (uint32_t)net->vertex_count++;
}

/* Makes room for the ids that are new. */
static bool follow_ids(network *net) {
    for (uint32_t count = kit_count(net->kit, NETWORK_IDS); net->vertex_of_id.count < count;)
        if (!KIT_PUSH(net->kit, &net->vertex_of_id, FBISIM_NONE)) return false;
    return kit_ok(net->kit);
}

uint32_t network_end(network *net, fbisim_text id, uint64_t line) {
    /* The host refuses such a name, and here it can do so with the right line. */
    if (id.length > FBISIM_MAX_NAME_BYTES) return kit_name(net->kit, NETWORK_IDS, id, line);
    if (!kit_append(net->kit, &net->waiting_bytes, id) ||
        !KIT_PUSH(net->kit, &net->waiting_ends, (fbisim_text){NULL, id.length}))
        return FBISIM_NONE;
    return (uint32_t)net->waiting_ends.count - 1;
}

bool network_number_ends(network *net) {
    kit_context *kit = net->kit;
    uint32_t ids[NETWORK_ENDS_AT_ONCE];
    size_t count = net->waiting_ends.count;
    if (!kit_ok(kit) || count == 0) return kit_ok(kit);
    assert(count <= NETWORK_ENDS_AT_ONCE);
    const char *next = kit_bytes_text(&net->waiting_bytes).bytes;
    for (size_t i = 0; i < count; next += net->waiting_ends.items[i++].length)
        net->waiting_ends.items[i].bytes = next;
    if (!kit_check(
            kit, kit->host->add_names(kit->call, NETWORK_IDS, net->waiting_ends.items, count, ids)))
        return false;
    for (; net->numbered_ties < net->ties.count; net->numbered_ties++) {
        network_tie *tie = &net->ties.items[net->numbered_ties];
        tie->source = ids[tie->source];
        tie->target = ids[tie->target];
    }
    net->waiting_ends.count = net->waiting_bytes.count = 0;
    return follow_ids(net);
}

bool network_identify(network *net, uint32_t vertex, fbisim_text id, uint64_t line) {
    uint32_t number = kit_name(net->kit, NETWORK_IDS, id, line);
    if (!follow_ids(net)) return false;
    if (net->id_of_vertex.items[vertex] != FBISIM_NONE)
        return kit_fail(net->kit, line, "this node has two ids");
    if (net->vertex_of_id.items[number] != FBISIM_NONE)
        return kit_fail(net->kit, line, "two nodes have the id \"%s\"", kit_show(id).text);
    net->vertex_of_id.items[number] = vertex;
    net->id_of_vertex.items[vertex] = number;
    return true;
}

static bool declare_every_id(network *net) {
    for (uint32_t id = 0; id < net->vertex_of_id.count; id++) {
        if (network_add_vertex(net, 0) == FBISIM_NONE) return false;
        net->vertex_of_id.items[id] = net->id_of_vertex.items[id] = id;
    }
    if (net->vertex_count > 0)
        kit_note(net->kit, 0, "the file lists no nodes, so they were taken from the edges");
    return true;
}

static bool resolve_end(network *net, uint32_t *end, uint64_t line) {
    uint32_t vertex = net->vertex_of_id.items[*end];
    if (vertex == FBISIM_NONE)
        return kit_fail(net->kit, line, "this edge has the end \"%s\", but no node has that id",
                        kit_show_name(net->kit, NETWORK_IDS, *end).text);
    *end = vertex;
    return true;
}

bool network_resolve_ids(network *net) {
    if (!network_number_ends(net) || (net->vertex_count == 0 && !declare_every_id(net)))
        return false;
    for (size_t i = 0; i < net->ties.count; i++) {
        network_tie *tie = &net->ties.items[i];
        if (!resolve_end(net, &tie->source, tie->line) ||
            !resolve_end(net, &tie->target, tie->line))
            return false;
    }
    return true;
}

/* ---- Names ---- */

typedef struct naming {
    kit_bytes id_bytes; /* every vertex's id in turn, each with a NUL */
    fbisim_text *names;
    uint32_t *numbers;
    const network_value *shared; /* a caption that is also another vertex's name */
} naming;

static bool copy_ids(network *net, kit_bytes *bytes) {
    kit_context *kit = net->kit;
    for (uint32_t vertex = 0; vertex < net->vertex_count && kit_tick(kit, 1); vertex++) {
        char buffer[FBISIM_NUMBER_BYTES];
        const char *id = buffer;
        if (vertex < net->id_of_vertex.count && net->id_of_vertex.items[vertex] != FBISIM_NONE) {
            id = kit->host->name(kit->call, NETWORK_IDS, net->id_of_vertex.items[vertex], buffer);
        } else {
            kit_append(kit, bytes, kit_string(net->number_prefix));
            kit_print_unsigned((uint64_t)vertex + net->first_number, buffer);
        }
        kit_append(kit, bytes, (fbisim_text){id, strlen(id) + 1});
    }
    return kit_ok(kit);
}

static void name_by_ids(const network *net, naming *work) {
    const char *next = work->id_bytes.items;
    for (uint32_t vertex = 0; vertex < net->vertex_count && kit_tick(net->kit, 1); vertex++) {
        work->names[vertex] = kit_string(next);
        next += work->names[vertex].length + 1;
    }
}

static bool is_caption(const network *net, const network_value *value, unsigned rank) {
    return net->fields[NETWORK_VERTEX].items[value->field].rank == rank;
}

/* Of "label" and "Label" on one vertex, the first wins. */
static uint32_t precedence(const network *net, const network_value *caption) {
    fbisim_text key = network_text(net, net->fields[NETWORK_VERTEX].items[caption->field].name);
    return kit_is(key, "label") || kit_is(key, "name") ? 2 : 1;
}

/* Gives each vertex its caption of this rank, if it has one, and answers how many had. */
static size_t apply_captions(network *net, naming *work, unsigned rank) {
    size_t count = 0;
    memset(work->numbers, 0, net->vertex_count * sizeof *work->numbers);
    for (size_t i = 0; i < net->values.count; i++) {
        const network_value *value = &net->values.items[i];
        if (!is_caption(net, value, rank)) continue;
        fbisim_text caption = network_text(net, value->text);
        fbisim_text *name = &work->names[value->vertex];
        uint32_t *taken = &work->numbers[value->vertex];
        if (*taken > precedence(net, value)) continue;
        if (*taken == precedence(net, value) && !kit_same(*name, caption))
            kit_fail(net->kit, value->line, "one vertex is called both \"%s\" and \"%s\"",
                     kit_show(*name).text, kit_show(caption).text);
        *taken = precedence(net, value);
        *name = caption;
        count++;
    }
    return count;
}

/* Whether the captions of this rank tell all vertices apart. They are then in `names`. */
static bool name_by_captions(network *net, naming *work, unsigned rank) {
    kit_context *kit = net->kit;
    name_by_ids(net, work);
    if (!kit_ok(kit) || apply_captions(net, work, rank) == 0 ||
        !kit_check(kit, kit->host->add_names(kit->call, NETWORK_CAPTIONS + rank - 1, work->names,
                                             net->vertex_count, work->numbers)))
        return false;
    uint32_t vertex = 0;
    while (vertex < net->vertex_count && work->numbers[vertex] == vertex)
        vertex++;
    if (vertex == net->vertex_count) return true;
    for (size_t i = 0; i < net->values.count; i++) {
        const network_value *value = &net->values.items[i];
        if (is_caption(net, value, rank) &&
            (value->vertex == vertex || value->vertex == work->numbers[vertex]))
            work->shared = value;
    }
    return false;
}

static void choose_names(network *net, naming *work) {
    for (unsigned rank = 1; rank <= NETWORK_CAPTION_RANKS && kit_ok(net->kit); rank++)
        if (name_by_captions(net, work, rank)) return;
    name_by_ids(net, work);
    if (work->shared)
        kit_note(net->kit, work->shared->line,
                 "two vertices are called \"%s\", so all are named by their %s",
                 kit_show(network_text(net, work->shared->text)).text,
                 net->id_of_vertex.count ? "ids" : "numbers");
}

bool network_make_vertices(network *net) {
    kit_context *kit = net->kit;
    naming work = {0};
    /* This refuses a count that cannot fit, before anything is allocated for it. */
    if (!kit_number_vertices(kit, net->vertex_count, net->vertex_count_line) || !kit_flush(kit))
        return false;
    kit->host->set_line(kit->call, 0);
    work.names = kit_allocate(kit, net->vertex_count, sizeof *work.names);
    work.numbers = kit_allocate(kit, net->vertex_count, sizeof *work.numbers);
    if (work.names && work.numbers && copy_ids(net, &work.id_bytes)) {
        choose_names(net, &work);
        if (kit_ok(kit)) kit_check(kit, kit->host->rearrange_vertices(kit->call, work.names, NULL));
    }
    kit_release(kit, work.id_bytes.items);
    kit_release(kit, work.names);
    kit_release(kit, work.numbers);
    return kit_ok(kit);
}
