/* The program that writes the man page and the completions during a build. */
#include "cli/help/generate/generate.h"

#include "cli/io/stream.h"

#include "cli/io/console.h"

#include <stdlib.h>
#include <unistd.h>

/* It filters the whole list, since --adapter would load whatever path has been typed so far. */
const char query_function[] =
    "_fbisim_run_query() {\n"
    "    \"$1\" adapters --quiet --format tsv 2>/dev/null |\n"
    "        awk -F '\\t' -v adapter=\"$2\" -v kind=\"$3\" -v name=\"${4-}\" '\n"
    "            $2 != kind || (adapter != \"\" && $1 != adapter) { next }\n"
    "            name == \"\" && !seen[$3]++ { print $3 }\n"
    "            name == $3 { print $4; exit }'\n"
    "}\n\n";

void put_command_names(output *out, const char *between) {
    for (const command *const *each = command_table; *each; each++) {
        put_format(out, "%s%s", each == command_table ? "" : between, (*each)->name);
    }
}

void put_flags_with_values(output *out, const char *between) {
    const char *before = "";
    for (option_id id = 0; id < option_count(); id++) {
        const option each = option_at(id);
        if (!each.value) continue;
        put_format(out, "%s--%s", before, each.name);
        if (each.letter) put_format(out, "%s-%c", between, each.letter);
        before = between;
    }
}

void put_format_names(output *out, const command *about, const char *between) {
    const char *before = "";
    if (about->formats & FORMAT_MODEL) put_text(out, "dot");
    for (const format *each = format_table; each->name; each++) {
        if (!command_writes(about, each)) continue;
        put_format(out, "%s%s", before, each->name);
        before = between;
    }
}

int main(int count, char **arguments) {
    static const struct {
        const char *name;
        void (*write)(output *out);
    } products[] = {
        {"man", write_man_page}, {"bash", write_bash_completion}, {"zsh", write_zsh_completion}};
    static output out;
    int descriptor = STDOUT_FILENO;
    stream_start(&out, &descriptor);
    for (size_t i = 0; count == 2 && i < sizeof products / sizeof *products; i++) {
        if (strcmp(arguments[1], products[i].name) != 0) continue;
        products[i].write(&out);
        return flush_output(&out) ? EXIT_SUCCESS : EXIT_FAILURE;
    }
    fail_at("generate", "name one of man, bash and zsh");
    return EXIT_FAILURE;
}
