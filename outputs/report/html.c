/* Fills in report.html with the style sheet, the data and the scripts. The page draws everything
 * itself: partition.js, relation.js and ties.js describe the data and answer questions about it,
 * each panel has a script, and report.js starts them. The data's layout is private to the page. */
#include "outputs/report/facts.h"
#include "outputs/report/links.h"
#include "outputs/report/relation.h"
#include "outputs/report/report.h"
#include "outputs/text/escape.h"
#include "outputs/words/degrees.h"

/* In the order of the page. The build embeds each file of this folder. */
/* clang-format off */
#define EACH_SCRIPT(SCRIPT) \
    SCRIPT(partition) SCRIPT(relation) SCRIPT(fold) SCRIPT(page) SCRIPT(commands) SCRIPT(axis) \
    SCRIPT(tree) SCRIPT(steps) SCRIPT(classes) SCRIPT(matrix) SCRIPT(search) SCRIPT(answers) \
    SCRIPT(facts) SCRIPT(placement) SCRIPT(ties) SCRIPT(quotient) SCRIPT(report)
/* clang-format on */
#define DECLARED(name) extern const char embedded_##name##_js[];
#define LISTED(name) embedded_##name##_js,

extern const char embedded_report_html[], embedded_report_css[];
EACH_SCRIPT(DECLARED)

static void put_links(const link_table *links, output *out) {
    put_text(out, links->is_complete ? ",\n\"links\":[" : ",\n\"links\":null");
    if (!links->is_complete) return;
    size_t count = 0;
    for (const class_link *link = links->slots; link < links->slots + links->capacity; link++) {
        if (!link->count) continue;
        put_separator(out, count++);
        put_format(out, "%u,%u,%u,%u,", link->source, link->target, link->label, link->count);
        put_degree(out, link->degree);
    }
    put_char(out, ']');
}

/* The individuals that are not simply named after their vertices, so that a search finds them. */
static void put_aliases(const result *shown, output *out) {
    const fbisim_graph *graph = shown->graphs[0];
    char alias_buffer[FBISIM_NUMBER_BYTES];
    char name_buffer[FBISIM_NUMBER_BYTES];
    fbisim_member member;
    size_t count = 0;
    put_text(out, "\"aliases\":[");
    for (uint64_t cursor = 0; graph->next_member(graph->context, &cursor, &member);) {
        if (member.list != FBISIM_INDIVIDUALS) continue;
        const char *alias = graph->name(graph->context, member.list, member.set, alias_buffer);
        if (strcmp(alias, vertex_name(shown, member.vertex, name_buffer)) == 0) continue;
        put_separator(out, count++);
        put_char(out, '[');
        put_script_string(out, alias);
        put_char(out, ',');
        put_count(out, member.vertex);
        put_char(out, ']');
    }
    put_char(out, ']');
}

/* Preorder meets each place once: as the start of a later sibling, or inside a leaf. */
static void put_gaps(const result *shown, output *out) {
    put_text(out, "\"gaps\":[0");
    for (size_t i = 0; i < shown->block_count; i++) {
        const fbisim_block *block = &shown->blocks[i];
        if (i && block->start != shown->blocks[block->parent].start) {
            put_char(out, ',');
            put_count(out, level_of(shown, shown->blocks[block->parent].degree));
        }
        for (uint32_t member = 1; block->degree == 1 && member < block->size; member++) {
            put_char(out, ',');
            put_count(out, shown->level_count - 1);
        }
    }
    put_char(out, ']');
}

static void put_data(const result *shown, const link_table *links, const relation_plan *plan,
                     output *out) {
    char buffer[FBISIM_NUMBER_BYTES];
    put_text(out, "<script id=\"data\" type=\"application/json\">{");
    put_facts(shown, out);
    put_links(links, out);
    put_relation(shown, plan, out);
    put_text(out, ",\n\"names\":[");
    for (uint32_t vertex = 0; vertex < shown->vertex_count; vertex++) {
        put_separator(out, vertex);
        put_script_string(out, vertex_name(shown, vertex, buffer));
    }
    put_text(out, "],\n\"order\":[");
    for (uint32_t place = 0; place < shown->vertex_count; place++) {
        put_separator(out, place);
        put_count(out, shown->order[place]);
    }
    put_text(out, "],\n\"degrees\":[");
    for (size_t level = 0; level < shown->level_count; level++) {
        put_separator(out, level);
        put_degree(out, shown->levels[level].degree);
    }
    put_text(out, "],\n");
    put_gaps(shown, out);
    put_text(out, ",\n");
    put_aliases(shown, out);
    put_text(out, "}</script>");
}

/* Copies the page up to `marker`, and returns what follows that. */
static const char *put_page_until(output *out, const char *page, const char *marker) {
    const char *found = strstr(page, marker);
    put_bytes(out, page, found ? (size_t)(found - page) : 0);
    return found ? found + strlen(marker) : page;
}

static void put_page(const result *shown, const link_table *links, const relation_plan *plan,
                     output *out) {
    static const char *const scripts[] = {EACH_SCRIPT(LISTED)};
    const char *page = put_page_until(out, embedded_report_html, "@FILE@");
    put_markup(out, shown->files[0]);
    page = put_page_until(out, page, "<!-- style -->");
    put_text(out, "<style>\n");
    put_text(out, embedded_report_css);
    put_text(out, "</style>");
    page = put_page_until(out, page, "<!-- data and scripts -->");
    put_data(shown, links, plan, out);
    put_text(out, "\n<script>\n");
    for (size_t i = 0; i < sizeof scripts / sizeof *scripts; i++)
        put_text(out, scripts[i]);
    put_text(out, "</script>");
    put_text(out, page);
}

bool write_html(const result *shown, output *out) {
    link_table links = {0};
    relation_plan plan = {0};
    const bool has_memory = gather_links(shown, &links) && plan_relation(shown, &plan);
    if (has_memory) put_page(shown, &links, &plan, out);
    fbisim_free(links.slots);
    relation_plan_free(&plan);
    return has_memory;
}
