/* Writes the files, the options, the question, the advice and the labels for the report's page. */
#include "outputs/report/facts.h"

#include "outputs/text/layout.h"
#include "outputs/words/degrees.h"
#include "outputs/words/question.h"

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

static void put_reading(const result *shown, output *out) {
    const fbisim_adapter_table *adapter = shown->adapter;
    const char *const words[] = {adapter->vertex_word, adapter->vertices_word, adapter->edge_word,
                                 adapter->edges_word};
    put_text(out, "\"version\":");
    put_script_string(out, fbisim_version());
    put_text(out, ",\"files\":");
    put_strings(out, shown->files, shown->files[1] ? 2 : 1);
    put_format(out, ",\"models\":%zu,\"adapter\":", shown->model_count);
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

typedef struct adapter_search {
    const char *name, *path;
    bool is_found;
} adapter_search;

static void compare_adapter(void *context, const char *name, const char *path) {
    adapter_search *wanted = context;
    wanted->is_found |= strcmp(name, wanted->name) == 0 && strcmp(path, wanted->path) == 0;
}

/* A command that the page offers needs the path only if the name would not find this adapter. */
static void put_adapter_path(const result *shown, output *out) {
    const fbisim_adapter *adapter = fbisim_model_adapter(shown->models[0]);
    if (!adapter || shown->as_keywords) return;
    adapter_search wanted = {shown->adapter->name, fbisim_adapter_path(adapter)};
    if (fbisim_adapter_list(compare_adapter, &wanted, NULL) != FBISIM_OK || wanted.is_found) return;
    put_text(out, ",\"adapterPath\":");
    put_script_string(out, wanted.path);
}

static void put_question_facts(const result *shown, output *out) {
    phrase name = {0};
    phrase reading = {0};
    name_question(shown, &name);
    explain_tree(shown, &reading);
    put_text(out, ",\n\"question\":");
    put_script_string(out, name.text);
    put_text(out, ",\"reading\":");
    put_script_string(out, reading.text);
    put_format(out, ",\"oneWay\":%d,\"linkage\":%d,\"python\":%d", is_one_way(shown),
               is_linkage(shown), shown->as_keywords);
}

/* Each option of the question as [name, value], and then "number" if the value is one. */
static void put_asked(const result *shown, output *out) {
    char buffer[FBISIM_NUMBER_BYTES];
    const fbisim_trait *trait = NULL;
    size_t count = 0;
    put_text(out, ",\n\"asked\":[");
    for (uint32_t index = 0; (trait = fbisim_trait_at(index)); index++) {
        const bool is_number =
            trait->kind == FBISIM_TRAIT_COUNT || trait->kind == FBISIM_TRAIT_FACTOR;
        for (uint32_t repeat = 0;; repeat++) {
            const char *value =
                fbisim_question_value(&shown->question, trait->name, repeat, buffer);
            if (!value) break;
            put_separator(out, count++);
            put_strings(out,
                        (const char *const[]){trait->name, trait->value ? value : NULL, "number"},
                        2 + (size_t)is_number);
        }
    }
    put_char(out, ']');
}

static void end_part(phrase *part, output *out) {
    put_script_string(out, part->text);
    put_char(out, ',');
    *part = (phrase){0};
}

/* Words and runs of flags by turns, so that the page keeps the flags on one line too. */
static void put_advice_parts(const result *shown, output *out) {
    phrase part = {0};
    put_text(out, ",\n\"advice\":[");
    for (const char *text = shown->advice.text; *text;) {
        const bool is_flag = strncmp(text, "--", 2) == 0;
        size_t length = *text == ' ' ? 1 : unbroken_length(text);
        if (is_flag) {
            length -= strchr(".,", text[length - 1]) != NULL;
            end_part(&part, out);
        }
        phrase_add(&part, "%.*s", (int)length, text);
        if (is_flag) end_part(&part, out);
        text += length;
    }
    put_script_string(out, part.text);
    put_char(out, ']');
}

static void put_labels(const result *shown, output *out, const char *key,
                       const label_tally *tally) {
    const bool of_edges = tally->list == FBISIM_EDGE_LABELS;
    const fbisim_graph *graph = shown->graphs[0];
    char buffer[FBISIM_NUMBER_BYTES];
    put_format(out, ",\n\"%s\":[", key);
    for (uint32_t label = 0; label < tally->count && shown->model_count == 1; label++) {
        put_separator(out, label);
        put_text(out, "{\"name\":");
        put_script_string(out, graph->name(graph->context, tally->list, label, buffer));
        put_text(out, ",\"uses\":");
        put_count(out, tally->uses[label]);
        put_format(out, ",\"ignored\":%d,\"mutual\":%d,\"silent\":%d}", tally->ignored[label],
                   of_edges && shown->counted.mutual[label], tally->silent[label]);
    }
    put_char(out, ']');
}

void put_facts(const result *shown, output *out) {
    put_reading(shown, out);
    put_adapter_path(shown, out);
    put_question_facts(shown, out);
    put_asked(shown, out);
    put_advice_parts(shown, out);
    put_labels(shown, out, "edgeLabels", &shown->counted.edge_labels);
    put_labels(shown, out, "vertexLabels", &shown->counted.vertex_labels);
}
