/* Writes the text of --help from the tables of commands and options. */
#include "cli/help/help.h"

#include "cli/request/suggest.h"
#include "outputs/formats.h"
#include "outputs/text/layout.h"

#include <stdio.h>

enum { COMMAND_INDENT = 30, OPTION_INDENT = 25, FORMAT_INDENT = 12, TERM_BYTES = 256 };

const char program_description[] =
    "Tells how alike the vertices of a fuzzy model are. The answer Z(X, Y) runs from 0 to 1. By "
    "default it is the greatest fuzzy bisimulation in Gödel logic.";
const help_term common_tasks[] = {
    {"shrink an automaton", "reduce --simulation --direction alternate FILE"},
    {"confirm its words", "compare --words equal FILE FILE2"},
    {"check a protocol", "compare --silent LABEL DESIGN SPECIFICATION"},
    {"shrink an ontology", "reduce --keep-axioms FILE"},
    {"find roles in a network", "nearest --matching --discount 0.8 --depth 3 FILE X"},
    {NULL, NULL}};
const char argument_rules[] =
    "Options go before or after files, and -- ends them. The file - is standard input. With two "
    "files, X is from the first and Y from the second.";
const char exit_codes[] = "The exit status is 0 when done, 1 when compare finds less than --at or "
                          "check-adapter finds a fault, and 2 on any error.";

static void put_section(output *out, const char *title) {
    put_char(out, '\n');
    put_heading(out, title);
    put_char(out, '\n');
}

static void put_paragraph(output *out, const char *text) {
    put_char(out, '\n');
    put_wrapped(out, text, 0, 0);
}

static void put_option(output *out, char letter, const fbisim_option *about) {
    char term[TERM_BYTES];
    const char short_form[] = {letter ? '-' : '\0', letter, ',', ' ', '\0'};
    (void)snprintf(term, sizeof term, "%s--%s%s%s", short_form, about->name,
                   about->value ? " " : "", about->value ? about->value : "");
    put_term(out, term, about->help, OPTION_INDENT);
}

/* `about` may be NULL, for the general help. */
static void put_options(output *out, const command *about, option_set wanted) {
    for (option_id id = 0; id < option_count(); id++) {
        const option each = option_at(id);
        if (!(wanted >> id & 1)) continue;
        put_option(out, each.letter,
                   &(fbisim_option){each.name, each.value, option_help(about, id)});
    }
}

static bool is_same_text(const char *first, const char *second) {
    return first && second ? strcmp(first, second) == 0 : first == second;
}

static bool offers(const fbisim_adapter *adapter, const fbisim_option *own) {
    const fbisim_option *other = find_adapter_option(adapter, own->name);
    return other && is_same_text(other->help, own->help) && is_same_text(other->value, own->value);
}

typedef struct adapter_list {
    fbisim_adapter *const *items;
    size_t count;
} adapter_list;

static bool have_same_owners(adapter_list all, const fbisim_option *one,
                             const fbisim_option *other) {
    for (size_t i = 0; i < all.count; i++) {
        if (offers(all.items[i], one) != offers(all.items[i], other)) return false;
    }
    return true;
}

/* A group is the options that the same adapters offer. The first of its first adapter leads it. */
static bool leads_group(adapter_list all, size_t index, const fbisim_option *own) {
    for (size_t i = 0; i < index; i++) {
        if (offers(all.items[i], own)) return false;
    }
    const fbisim_option *earlier = fbisim_adapter_describe(all.items[index])->options;
    while (!have_same_owners(all, earlier, own))
        earlier++;
    return earlier == own;
}

static void put_option_group(output *out, adapter_list all, const fbisim_option *leader) {
    listing owners = {0};
    size_t owner_count = 0;
    for (size_t i = 0; i < all.count; i++) {
        if (!offers(all.items[i], leader)) continue;
        list_item(&owners, fbisim_adapter_describe(all.items[i])->name);
        owner_count++;
    }
    char title[TERM_BYTES + LISTING_BYTES];
    (void)snprintf(title, sizeof title, "Options of %s:",
                   owner_count > 1 && owner_count == all.count ? "every adapter" : owners.text);
    put_section(out, title);
    for (const fbisim_option *own = leader; own->name; own++) {
        if (have_same_owners(all, own, leader)) put_option(out, 0, own);
    }
}

void put_adapter_options(output *out, const catalogue *adapters) {
    adapter_list all = {0};
    all.items = catalogue_in_play(adapters, &all.count);
    for (size_t i = 0; i < all.count; i++) {
        const fbisim_option *own = fbisim_adapter_describe(all.items[i])->options;
        for (; own->name; own++) {
            if (leads_group(all, i, own)) put_option_group(out, all, own);
        }
    }
}

static void put_commands(output *out) {
    put_heading(out, "Usage:");
    put_text(out, " " PROGRAM " " PROGRAM_USAGE "\n");
    put_paragraph(out, program_description);
    put_section(out, "To:");
    for (const help_term *each = common_tasks; each->term; each++)
        put_term(out, each->term, each->help, COMMAND_INDENT);
    put_section(out, "Commands:");
    for (const command *const *each = command_table; *each; each++) {
        char term[TERM_BYTES];
        (void)snprintf(term, sizeof term, "%s %s", (*each)->name, (*each)->usage);
        put_term(out, term, (*each)->summary, COMMAND_INDENT);
    }
}

void put_short_help(output *out) {
    put_commands(out);
    put_paragraph(out, PROGRAM " --help lists the options.");
}

void put_general_help(output *out, const catalogue *adapters) {
    put_commands(out);
    put_section(out, "The question:");
    put_options(out, NULL, TAKES_QUESTION);
    put_section(out, "Common options:");
    put_options(out, NULL, TAKES(ADAPTER) | TAKES(FORMAT) | TAKES(OUTPUT) | TAKES(MAX_MEMORY));
    listing names = {0};
    size_t count = 0;
    fbisim_adapter *const *in_play = catalogue_in_play(adapters, &count);
    for (size_t i = 0; i < count; i++)
        list_item(&names, fbisim_adapter_describe(in_play[i])->name);
    phrase more = {0};
    phrase_add(&more, PROGRAM " COMMAND --help gives all of a command's options.");
    if (adapters->named) {
        put_adapter_options(out, adapters);
    } else if (count) {
        phrase_add(&more, " Add --adapter NAME for those of an adapter: %s.", names.text);
    }
    put_paragraph(out, more.text);
    put_paragraph(out, argument_rules);
    put_wrapped(out, exit_codes, 0, 0);
}

/* `adapter` is NULL if none was named. */
static void put_model_formats(output *out, const fbisim_adapter *adapter) {
    put_term(out, model_dot_format.name, model_dot_format.help, FORMAT_INDENT);
    if (!adapter) {
        put_term(out, "...", "those that the adapter writes", FORMAT_INDENT);
        return;
    }
    for (const fbisim_format *each = fbisim_adapter_describe(adapter)->formats; each->name;
         each++) {
        if (each->flags & FBISIM_FORMAT_WRITE) put_term(out, each->name, each->help, FORMAT_INDENT);
    }
}

void put_command_help(output *out, const command *about, const catalogue *adapters) {
    put_heading(out, "Usage:");
    put_format(out, " " PROGRAM " %s [OPTIONS]%s%s\n", about->name, *about->usage ? " " : "",
               about->usage);
    put_paragraph(out, about->description);
    if (about->terms) put_section(out, about->terms_title);
    for (const help_term *each = about->terms; each && each->term; each++)
        put_term(out, each->term, each->help, OPTION_INDENT);
    if (command_options(about) & TAKES_QUESTION) put_section(out, "The question:");
    put_options(out, about, command_options(about) & TAKES_QUESTION);
    put_section(out, "Options:");
    put_options(out, about, command_options(about) & ~TAKES_QUESTION);
    put_section(out, "Formats:");
    if (about->formats == FORMAT_MODEL) put_model_formats(out, adapters->named);
    for (const format *each = format_table; each->name; each++) {
        if (command_writes(about, each)) put_term(out, each->name, each->help, FORMAT_INDENT);
    }
    if (adapters->named) {
        put_adapter_options(out, adapters);
    } else if (about->least_files) {
        put_paragraph(out, "Add --adapter NAME to see that adapter's options too.");
    }
    put_section(out, "Example:");
    put_format(out, "  " PROGRAM " %s\n", about->example);
}
