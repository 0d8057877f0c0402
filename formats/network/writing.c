/* What the writers of network files share. */
#include "formats/network/writing.h"

#include "formats/base/sink.h"
#include "formats/base/writable.h"

void network_put_escaped(kit_output *output, const char *name, const char *special) {
    for (; *name; name++) {
        if ((unsigned char)*name >= ' ' && *name != '\x7F' && !strchr(special, *name)) {
            kit_put_char(output, *name);
            continue;
        }
        kit_put(output, "&#");
        kit_put_unsigned(output, (unsigned char)*name);
        kit_put_char(output, ';');
    }
}

bool network_member_at(const network_writer *writer, uint64_t index, fbisim_member *member) {
    uint64_t cursor = writer->members_by_vertex.positions[index];
    return kit_next_member(writer->output, &cursor, member);
}

bool network_edge_at(const network_writer *writer, uint64_t index, fbisim_edge *edge) {
    uint64_t cursor = writer->edges_by_label.positions[index];
    return kit_next_edge(writer->output, &cursor, edge) &&
           (!writer->mutual || edge->source <= edge->target);
}

static bool has_text(fbisim_text name) {
    return name.length > 0;
}

static bool check_names(kit_output *output, bool (*is_writable)(fbisim_text name),
                        const char *rule) {
    static const uint32_t lists[] = {FBISIM_VERTICES, FBISIM_EDGE_LABELS, FBISIM_LABELS};
    if (kit_graph_count(output, FBISIM_ENTRIES) || kit_graph_count(output, FBISIM_INDIVIDUALS))
        return kit_cannot_hold(output, "entry points");
    for (size_t i = 0; i < KIT_COUNT(lists); i++)
        if (!kit_check_names(output, lists[i], has_text, "it would be read as no name") ||
            (is_writable && !kit_check_names(output, lists[i], is_writable, rule)))
            return false;
    return true;
}

/* These two give the group of the item at the cursor, and move on. */

static bool next_member_vertex(kit_output *output, uint64_t *cursor, uint32_t *group) {
    fbisim_member member = {0};
    bool found = kit_next_member(output, cursor, &member);
    *group = member.vertex;
    return found;
}

static bool next_edge_label(kit_output *output, uint64_t *cursor, uint32_t *group) {
    fbisim_edge edge = {0};
    bool found = kit_next_edge(output, cursor, &edge);
    *group = edge.label;
    return found;
}

/* A counting sort, which keeps the order within each group. */
static bool regroup(kit_output *output, uint32_t list, network_groups *groups,
                    bool (*next)(kit_output *output, uint64_t *cursor, uint32_t *group)) {
    size_t count = kit_graph_count(output, list);
    uint32_t group = 0;
    uint64_t *starts = groups->starts = kit_allocate(output->kit, count + 2, sizeof *starts);
    if (!starts) return false;
    for (uint64_t cursor = 0; next(output, &cursor, &group);)
        starts[(size_t)group + 2]++;
    for (size_t i = 2; i < count + 2; i++)
        starts[i] += starts[i - 1];
    groups->positions = kit_allocate(output->kit, starts[count + 1] + 1, sizeof *starts);
    if (!groups->positions) return false;
    for (uint64_t cursor = 0, position = 0; next(output, &cursor, &group); position = cursor)
        groups->positions[starts[(size_t)group + 1]++] = position;
    return kit_ok(output->kit);
}

static bool precedes(const fbisim_edge *a, const fbisim_edge *b) {
    if (a->source != b->source) return a->source < b->source;
    return a->label != b->label ? a->label < b->label : a->target < b->target;
}

static bool has_edge(kit_output *output, uint64_t edge_count, const fbisim_edge *wanted) {
    fbisim_edge edge;
    for (uint64_t low = 0, high = edge_count; low < high;) {
        uint64_t middle = low + (high - low) / 2;
        uint64_t cursor = middle;
        if (!kit_next_edge(output, &cursor, &edge)) break;
        if (precedes(&edge, wanted))
            low = middle + 1;
        else if (precedes(wanted, &edge))
            high = middle;
        else
            return edge.degree == wanted->degree;
    }
    return false;
}

static bool is_mutual(kit_output *output, uint64_t edge_count) {
    fbisim_edge edge;
    bool has_pair = false;
    for (uint64_t cursor = 0; kit_next_edge(output, &cursor, &edge);) {
        fbisim_edge reverse = {edge.target, edge.label, edge.source, edge.degree};
        if (!has_edge(output, edge_count, &reverse)) return false;
        has_pair |= edge.source != edge.target;
    }
    return has_pair;
}

bool network_write(kit_output *output, bool (*is_writable)(fbisim_text name), const char *rule,
                   void (*put)(const network_writer *writer)) {
    kit_context *kit = output->kit;
    network_writer writer = {.output = output};
    uint32_t labels = kit_graph_count(output, FBISIM_EDGE_LABELS);
    if (check_names(output, is_writable, rule) &&
        regroup(output, FBISIM_VERTICES, &writer.members_by_vertex, next_member_vertex) &&
        regroup(output, FBISIM_EDGE_LABELS, &writer.edges_by_label, next_edge_label)) {
        writer.mutual = is_mutual(output, writer.edges_by_label.starts[labels]);
        writer.relations =
            labels > 1 || (labels == 1 && strcmp(kit_graph_name(output, FBISIM_EDGE_LABELS, 0),
                                                 KIT_DEFAULT_LABEL) != 0);
        put(&writer);
    }
    kit_release(kit, writer.members_by_vertex.starts);
    kit_release(kit, writer.members_by_vertex.positions);
    kit_release(kit, writer.edges_by_label.starts);
    kit_release(kit, writer.edges_by_label.positions);
    return kit_ok(kit);
}
