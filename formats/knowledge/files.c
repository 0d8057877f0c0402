/* Reads a knowledge base and the files with its other axioms, reduces it, and writes it. */
#include "formats/base/sink.h"
#include "formats/detect/detect.h"
#include "formats/knowledge/knowledge.h"

#include <stdio.h>

typedef struct keeping_run {
    kit_context *kit;
    knowledge_base base;
    const knowledge_syntax *const *syntaxes;
    const knowledge_syntax *syntax;
    void *reader;
    const kit_format *written;
} keeping_run;

/* The others change degrees or choose what counts, and here the axioms do that. */
static bool refuse_options(kit_context *kit) {
    for (const fbisim_option *option = kit->domain->options; option->name; option++)
        if (strcmp(option->name, "input-format") != 0 && kit_option(kit, option->name))
            return kit_fail_as(kit, FBISIM_BAD_ARGUMENT, 0,
                               "{--keep-axioms} takes no %s: the axioms decide what counts",
                               kit_name_option(kit, option->name, option->value ? "" : NULL).text);
    return true;
}

static bool reads(const knowledge_syntax *syntax, const kit_format *format) {
    return format && kit_is_one_of(kit_string(format->about.name), syntax->formats);
}

/* An extension that no syntax of knowledge bases has, such as txt, promises nothing. Many files in
 * OWL/XML end in owl. */
static bool belies_format(const keeping_run *run, const char *name) {
    const char *dot = strrchr(name, '.');
    fbisim_text extension = kit_string(dot ? dot + 1 : "");
    if (kit_is_one_of(extension, run->written->about.extensions) || kit_is_word(extension, "txt") ||
        (kit_is_word(extension, "owl") && kit_is(kit_string(run->written->about.name), "owlxml")))
        return false;
    for (const kit_format *format = run->kit->domain->formats; format->about.name; format++)
        if (kit_is_one_of(extension, format->about.extensions)) return true;
    return false;
}

static bool choose_syntax(keeping_run *run) {
    kit_context *kit = run->kit;
    const fbisim_keeping *keeping = run->base.keeping;
    const char *read = kit->format->about.name;
    for (const knowledge_syntax *const *each = run->syntaxes; *each; each++)
        if (reads(*each, kit->format)) run->syntax = *each;
    if (!run->syntax) {
        kit_fail_as(kit, FBISIM_UNSUPPORTED, 0,
                    "{--keep-axioms} is for ontologies and knowledge bases, and the format %s "
                    "holds no axioms",
                    read);
        return false;
    }
    run->written = kit_find_format(kit, run->syntax->written_as(read), FBISIM_FORMAT_READ);
    const fbisim_format *about = &run->written->about;
    if ((keeping->format && !kit_is_word(kit_string(keeping->format), about->name)) ||
        (!keeping->format && keeping->output_name && belies_format(run, keeping->output_name)))
        return kit_fail_as(
            kit, FBISIM_UNSUPPORTED, 0,
            "with {--keep-axioms}, %s is written only as %s; ask for no other format, "
            "and let the output's name end in .%s",
            read, about->name, about->extensions);
    run->base.language = &run->syntax->language;
    run->reader = kit_allocate(kit, 1, run->syntax->reader_bytes);
    return run->reader;
}

static bool read_main_file(keeping_run *run) {
    kit_context *kit = run->kit;
    kit_text text;
    bool done = kit_text_open(kit, &text) && kit_choose_format(kit, &text) && choose_syntax(run) &&
                kit_sink_open(kit, false) && run->syntax->read(run->reader, &run->base, &text);
    kit_text_close(&text);
    return done && kit_ok(kit);
}

static bool read_axiom_file(keeping_run *run, const char *path) {
    kit_context *kit = run->kit;
    const fbisim_request *main_file = kit->request;
    fbisim_request request = {main_file->version, sizeof request, path, 0, 1};
    if (!kit_check(kit, kit->host->open(kit->call, path))) return false;
    kit_text text;
    kit->request = &request;
    if (kit_text_open(kit, &text)) {
        kit->format = kit_recognise(kit, &text);
        run->base.place.file++;
        if (reads(run->syntax, kit->format))
            run->syntax->read(run->reader, &run->base, &text);
        else
            kit_fail(kit, 0,
                     "{--axioms=} needs a file in the main one's language, in the format%s %s",
                     strchr(run->syntax->formats, ' ') ? "s" : "", run->syntax->formats);
    }
    kit->request = main_file;
    kit_text_close(&text);
    return kit_ok(kit) && kit_check(kit, kit->host->open(kit->call, NULL));
}

static void write_result(keeping_run *run) {
    kit_output *output = kit_allocate(run->kit, 1, sizeof *output);
    if (!output) return;
    output->kit = run->kit;
    run->syntax->write(run->reader, output);
    kit_output_flush(output);
    kit_release(run->kit, output);
}

bool knowledge_keep_axioms(kit_context *kit, const knowledge_syntax *const *syntaxes,
                           const fbisim_keeping *keeping, fbisim_stand_in_function *find,
                           fbisim_findings *findings) {
    keeping_run run = {.kit = kit, .base = {.kit = kit, .keeping = keeping}, .syntaxes = syntaxes};
    bool going = refuse_options(kit) && read_main_file(&run);
    for (size_t i = 0; going && i < keeping->axiom_file_count; i++)
        going = read_axiom_file(&run, keeping->axiom_files[i]);
    if (going && (!run.syntax->finish || run.syntax->finish(run.reader)) &&
        knowledge_reduce(&run.base, find, findings)) {
        (void)snprintf(findings->format, sizeof findings->format, "%s", run.written->about.name);
        write_result(&run);
    }
    if (run.reader) run.syntax->release(run.reader, kit);
    kit_release(kit, run.reader);
    knowledge_free(&run.base);
    kit_sink_close(kit);
    return kit_ok(kit);
}
