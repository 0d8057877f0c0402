/* Writes the man page. */
#include "cli/help/generate/generate.h"
#include "cli/help/help.h"
#include "outputs/text/character.h"

static void put_roff(output *out, const char *text) {
    while (*text) {
        const character next = read_character(text);
        if (next.code == '-') {
            put_text(out, "\\-");
        } else if (next.code >= 0x80) {
            put_format(out, "\\[u%04X]", next.code);
        } else if (strchr("'^\\", *text)) {
            put_text(out, *text == '\'' ? "\\(aq" : *text == '^' ? "\\(ha" : "\\e");
        } else {
            put_char(out, *text);
        }
        text += next.length;
    }
}

static void put_line(output *out, const char *request, const char *text) {
    put_text(out, request);
    put_roff(out, text);
    put_char(out, '\n');
}

/* Starts an indented paragraph under `term` in bold and `value`, unless NULL, in italics. */
static void put_tag(output *out, const char *term, const char *value) {
    put_text(out, "\\fB");
    put_roff(out, term);
    if (value && *value) {
        put_text(out, " \\fI");
        put_roff(out, value);
    }
    put_text(out, "\\fR\n");
}

static void put_options(output *out, const command *about, option_set wanted) {
    for (option_id id = 0; id < option_count(); id++) {
        const option each = option_at(id);
        if (!(wanted >> id & 1)) continue;
        put_text(out, ".TP\n\\fB");
        if (each.letter) put_format(out, "\\-%c, ", each.letter);
        put_roff(out, "--");
        put_tag(out, each.name, each.value);
        put_line(out, "", option_help(about, id));
    }
}

static void put_command(output *out, const command *about) {
    put_text(out, ".TP\n");
    put_tag(out, about->name, about->usage);
    put_line(out, "", about->description);
    if (about->formats != FORMAT_MODEL) {
        put_text(out, "Formats: ");
        put_format_names(out, about, ", ");
        put_text(out, ".\n");
    }
    const option_set own = command_options(about) & ~COMMON_OPTIONS;
    if (!own && !about->terms) return;
    put_text(out, ".RS\n");
    if (about->terms) put_line(out, ".PP\n", about->terms_title);
    for (const help_term *each = about->terms; each && each->term; each++) {
        put_text(out, ".TP\n");
        put_tag(out, each->term, NULL);
        put_line(out, "\\&", each->help);
    }
    put_options(out, about, own);
    put_text(out, ".RE\n");
}

static void put_formats(output *out) {
    put_text(out, ".SH FORMATS\n");
    for (const format *each = format_table; each->name; each++) {
        put_text(out, ".TP\n");
        put_tag(out, each->name, NULL);
        put_roff(out, each->help);
        put_line(out, "; extensions: ", each->extensions);
    }
}

void write_man_page(output *out) {
    put_text(out, ".TH FBISIM\\-RUN 1 \"\" \"fbisim " FBISIM_VERSION
                  "\" \"User Commands\"\n.nh\n.ad l\n");
    put_line(out, ".SH NAME\n", PROGRAM " - " PROGRAM_SUMMARY);
    put_text(out, ".SH SYNOPSIS\n");
    put_tag(out, PROGRAM, PROGRAM_USAGE);
    put_line(out, ".SH DESCRIPTION\n", program_description);
    put_line(out, ".PP\n", argument_rules);
    for (const help_term *each = common_tasks; each->term; each++) {
        put_line(out, ".TP\nTo ", each->term);
        put_line(out, "fbisim\\-run ", each->help);
    }
    put_text(out, ".SH COMMANDS\n");
    for (const command *const *each = command_table; *each; each++)
        put_command(out, *each);
    put_text(out, ".SH THE QUESTION\n");
    put_options(out, NULL, TAKES_QUESTION);
    put_line(out, ".SH OPTIONS\n", "An option that has no use in a command is an error there.");
    put_options(out, NULL, COMMON_OPTIONS & ~TAKES_QUESTION);
    put_line(
        out, ".SH ADAPTERS\n",
        "An adapter reads one kind of model, and has input formats and options of its own. " PROGRAM
        " adapters lists those that are installed. An adapter is trusted code.");
    put_formats(out);
    put_line(out, ".SH ENVIRONMENT\n.TP\n.B FBISIM_ADAPTER_PATH\n",
             "Folders, parted by colons, in which to look for adapters before the library's own.");
    put_line(out, ".TP\n.B NO_COLOR\n", "If it is set and not empty, no colour is used.");
    put_line(out, ".SH EXIT STATUS\n", exit_codes);
    put_line(out, "", "An error goes to standard error as FILE:LINE: cause.");
    put_text(out, ".SH EXAMPLES\n.nf\n");
    for (const command *const *each = command_table; *each; each++) {
        put_line(out, "fbisim\\-run ", (*each)->example);
    }
    put_text(out, ".fi\n");
}
