/* Fills in report.html. The page draws everything itself, from the data that is written here and
 * that partition.js describes. */
#include "outputs/report/links.h"
#include "outputs/report/relation.h"
#include "outputs/report/report.h"
#include "outputs/text/escape.h"
#include "outputs/text/layout.h"
#include "outputs/words/degrees.h"
#include "outputs/words/question.h"

extern const char embedded_report_html[], embedded_report_css[];
extern const char embedded_partition_js[], embedded_fold_js[], embedded_page_js[],
    embedded_axis_js[], embedded_tree_js[], embedded_steps_js[], embedded_classes_js[],
    embedded_matrix_js[], embedded_search_js[], embedded_facts_js[], embedded_relation_js[],
    embedded_placement_js[], embedded_quotient_js[], embedded_report_js[];

static void put_separator(output *out, size_t index) {
    if (index) put_char(out, ',');
}

static void put_strings(output *out, const char *const *texts, size_t count) {
    put_char(out, '[');
    for (size_t i = 0; i < count; i++) {
        put_separator(out, i);
        if (texts[i]) {
            put_script_string(out, texts[i]);
        } else {
            put_text(out, "null");
        }
    }
    put_char(out, ']');
}

static void put_facts(const result *shown, output *out) {
    const fbisim_adapter_table *adapter = shown->adapter;
    const char *const words[] = {adapter->vertex_word, adapter->vertices_word, adapter->edge_word,
                                 adapter->edges_word};
    put_text(out, "\"version\":");
    put_script_string(out, fbisim_version());
    put_text(out, ",\"files\":");
    put_strings(out, shown->files, shown->files[1] ? 2 : 1);
    put_text(out, ",\"adapter\":");
    put_script_string(out, adapter->name);
    put_text(out, ",\"format\":");
    put_script_string(out, shown->input_format ? shown->input_format : "");
    put_text(out, ",\"words\":");
    put_strings(out, words, sizeof words / sizeof *words);
    put_text(out, ",\"edges\":");
    put_count(out, shown->edge_count);
    put_text(out, ",\"divisor\":");
    put_degree(out, shown->divisor);
    put_text(out, ",\"scale\":");
    put_degree(out, weight_scale(shown));
    put_text(out, ",\"notes\":");
    put_strings(out, (const char *const *)shown->notes, shown->note_count);
    put_text(out, ",\"settings\":[");
    for (size_t i = 0; i < shown->setting_count; i++) {
        put_separator(out, i);
        put_strings(out, (const char *const[]){shown->settings[i].name, shown->settings[i].value},
                    2);
    }
    put_char(out, ']');
}

static void put_question_facts(const result *shown, output *out) {
    phrase name = {0};
    phrase reading = {0};
    phrase flags = {0};
    name_question(shown, &name);
    explain_tree(shown, &reading);
    name_flags(shown, &shown->question, fbisim_options_question(NULL), &flags);
    const char *const members[][2] = {{"question", name.text},
                                      {"reading", reading.text},
                                      {"flags", flags.text},
                                      {"advice", shown->advice.text}};
    for (size_t i = 0; i < sizeof members / sizeof *members; i++) {
        put_format(out, ",\n\"%s\":", members[i][0]);
        put_script_string(out, members[i][1]);
    }
    put_format(out, ",\"oneWay\":%d,\"linkage\":%d", is_one_way(shown), is_linkage(shown));
}

/* `mutual` is NULL for vertex labels. */
static void put_labels(const result *shown, output *out, const char *key, const label_tally *tally,
                       const bool *mutual) {
    const fbisim_graph *graph = shown->graphs[0];
    char buffer[FBISIM_NUMBER_BYTES];
    put_format(out, ",\n\"%s\":[", key);
    for (uint32_t label = 0; label < tally->count && shown->model_count == 1; label++) {
        put_separator(out, label);
        put_text(out, "{\"name\":");
        put_script_string(out, graph->name(graph->context, tally->list, label, buffer));
        put_text(out, ",\"uses\":");
        put_count(out, tally->uses[label]);
        put_format(out, ",\"ignored\":%d,\"mutual\":%d}", tally->ignored[label],
                   mutual && mutual[label]);
    }
    put_char(out, ']');
}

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

static void put_data(const result *shown, const link_table *links, output *out) {
    char buffer[FBISIM_NUMBER_BYTES];
    put_text(out, "<script id=\"data\" type=\"application/json\">{");
    put_facts(shown, out);
    put_question_facts(shown, out);
    put_labels(shown, out, "edgeLabels", &shown->counted.edge_labels, shown->counted.mutual);
    put_labels(shown, out, "vertexLabels", &shown->counted.vertex_labels, NULL);
    put_links(links, out);
    put_relation(shown, out);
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

bool write_html(const result *shown, output *out) {
    static const char *const scripts[] = {
        embedded_partition_js, embedded_fold_js,  embedded_page_js,     embedded_axis_js,
        embedded_tree_js,      embedded_steps_js, embedded_classes_js,  embedded_matrix_js,
        embedded_search_js,    embedded_facts_js, embedded_relation_js, embedded_placement_js,
        embedded_quotient_js,  embedded_report_js};
    link_table links = {0};
    if (!gather_links(shown, &links)) {
        fbisim_free(links.slots);
        return false;
    }
    const char *page = put_page_until(out, embedded_report_html, "@FILE@");
    put_markup(out, shown->files[0]);
    page = put_page_until(out, page, "<!-- style -->");
    put_text(out, "<style>\n");
    put_text(out, embedded_report_css);
    put_text(out, "</style>");
    page = put_page_until(out, page, "<!-- data and scripts -->");
    put_data(shown, &links, out);
    fbisim_free(links.slots);
    put_text(out, "\n<script>\n");
    for (size_t i = 0; i < sizeof scripts / sizeof *scripts; i++)
        put_text(out, scripts[i]);
    put_text(out, "</script>");
    put_text(out, page);
    return true;
}
