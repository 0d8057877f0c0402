/* The command "adapters": lists the adapters that can be found. */
#include "cli/commands/session.h"
#include "cli/help/help.h"
#include "cli/request/suggest.h"
#include "outputs/text/layout.h"

enum { FIELD_INDENT = 10, CELL_COUNT = 5 };

static void put_format_names(output *out, const char *term, const fbisim_adapter_table *table,
                             uint32_t flag) {
    listing names = {0};
    for (const fbisim_format *each = table->formats; each->name; each++) {
        if (each->flags & flag) list_item(&names, each->name);
    }
    if (names.length) put_term(out, term, names.text, FIELD_INDENT);
}

static void put_text_adapter(output *out, const fbisim_adapter *adapter) {
    const fbisim_adapter_table *table = fbisim_adapter_describe(adapter);
    put_heading(out, table->name);
    put_text(out, ": ");
    put_wrapped(out, table->summary, visible_width(table->name) + 2, 2);
    put_text(out, "  path    ");
    put_visible(out, fbisim_adapter_path(adapter));
    put_char(out, '\n');
    put_format_names(out, "reads", table, FBISIM_FORMAT_READ);
    put_format_names(out, "writes", table, FBISIM_FORMAT_WRITE);
}

static void put_member(output *out, const char *before, const char *key, const char *text) {
    put_format(out, "%s\"%s\": ", before, key);
    put_json_string_or_null(out, text);
}

static void put_json_format(output *out, const fbisim_format *about) {
    put_member(out, "{", "name", about->name);
    put_text(out, ", \"extensions\": [");
    listing extensions = {0};
    list_item(&extensions, about->extensions ? about->extensions : "");
    char *rest = NULL;
    const char *before = "";
    for (const char *each = strtok_r(extensions.text, " ", &rest); each;
         each = strtok_r(NULL, " ", &rest)) {
        put_text(out, before);
        put_json_string(out, each);
        before = ", ";
    }
    put_format(out, "], \"reads\": %s, \"writes\": %s",
               about->flags & FBISIM_FORMAT_READ ? "true" : "false",
               about->flags & FBISIM_FORMAT_WRITE ? "true" : "false");
    put_member(out, ", ", "help", about->help ? about->help : "");
    put_char(out, '}');
}

static void put_json_adapter(output *out, const fbisim_adapter *adapter) {
    const fbisim_adapter_table *table = fbisim_adapter_describe(adapter);
    put_member(out, "{", "name", table->name);
    put_member(out, ", ", "summary", table->summary);
    put_member(out, ", ", "path", fbisim_adapter_path(adapter));
    put_text(out, ", \"formats\": [");
    for (const fbisim_format *each = table->formats; each->name; each++) {
        put_text(out, each == table->formats ? "\n    " : ",\n    ");
        put_json_format(out, each);
    }
    put_text(out, "\n  ], \"options\": [");
    for (const fbisim_option *each = table->options; each->name; each++) {
        put_member(out, each == table->options ? "\n    {" : ",\n    {", "name", each->name);
        put_member(out, ", ", "value", each->value);
        put_member(out, ", ", "help", each->help ? each->help : "");
        put_char(out, '}');
    }
    put_text(out, "\n  ]}");
}

static void put_row(output *out, char separator, const char *const cells[CELL_COUNT]) {
    for (size_t i = 0; i < CELL_COUNT; i++) {
        if (i) put_char(out, separator);
        if (cells[i] && *cells[i]) put_cell(out, cells[i], separator);
    }
    put_char(out, '\n');
}

#define PUT_ROW(...) put_row(out, separator, (const char *const[CELL_COUNT]){__VA_ARGS__})

/* The shell completions read this table. */
static void put_table_adapter(output *out, const fbisim_adapter *adapter, char separator) {
    const fbisim_adapter_table *table = fbisim_adapter_describe(adapter);
    PUT_ROW(table->name, "adapter", table->name, fbisim_adapter_path(adapter), table->summary);
    for (const fbisim_format *each = table->formats; each->name; each++) {
        if (each->flags & FBISIM_FORMAT_READ) {
            PUT_ROW(table->name, "reads", each->name, each->extensions, each->help);
        }
        if (each->flags & FBISIM_FORMAT_WRITE) {
            PUT_ROW(table->name, "writes", each->name, each->extensions, each->help);
        }
    }
    for (const fbisim_option *each = table->options; each->name; each++) {
        PUT_ROW(table->name, "option", each->name, each->value, each->help);
    }
}

static bool run_adapters(session *run) {
    const bool with_notes = !run->asked.given[OPTION_QUIET];
    if (!run->adapters.named && !catalogue_load_all(&run->adapters, with_notes)) return false;
    size_t count = 0;
    fbisim_adapter *const *found = catalogue_in_play(&run->adapters, &count);
    const char separator = run->asked.format->separator;
    output *out = session_start_writing(run);
    if (run->asked.format->kind == FORMAT_TABLE) {
        PUT_ROW("adapter", "kind", "name", "value", "help");
        for (size_t i = 0; i < count; i++)
            put_table_adapter(out, found[i], separator);
    } else if (run->asked.format->kind == FORMAT_JSON) {
        put_text(out, "{\"adapters\": [");
        for (size_t i = 0; i < count; i++) {
            put_text(out, i ? ",\n  " : "\n  ");
            put_json_adapter(out, found[i]);
        }
        put_text(out, "\n]}\n");
    } else {
        if (!count)
            put_text(out, "No adapter was found. Name its folder in FBISIM_ADAPTER_PATH.\n");
        for (size_t i = 0; i < count; i++) {
            if (i) put_char(out, '\n');
            put_text_adapter(out, found[i]);
        }
        put_adapter_options(out, &run->adapters);
    }
    return true;
}

const command adapters_command = {
    .name = "adapters",
    .usage = "",
    .summary = "the adapters found, with their formats and options",
    .description = "Lists the adapters in the folders of FBISIM_ADAPTER_PATH and beside the "
                   "library, each with its path, formats and options. With --adapter it describes "
                   "that one alone.",
    .example = "adapters --format json",
    .options = TAKES(ADAPTER),
    .formats = FORMAT_TEXT | FORMAT_JSON | FORMAT_TABLE,
    .run = run_adapters,
};
