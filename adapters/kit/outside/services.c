/* The functions that an outside adapter calls: messages, lines, fields and building. */
#include "adapters/kit/outside/outside.h"
#include "formats/base/number.h"
#include "formats/base/sink.h"

#include <stdarg.h>
#include <stdio.h>

enum { MESSAGE_BYTES = 1024 };

const char *fbisim_kit_option(fbisim_kit *kit, const char *name) {
    return kit_option(&kit->context, name);
}

uint64_t fbisim_kit_line_number(const fbisim_kit *kit) {
    return kit->text ? kit->text->line : 0;
}

void fbisim_kit_fail(fbisim_kit *kit, const char *format, ...) {
    char message[MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    kit_compose(&kit->context, message, sizeof message, format, arguments);
    va_end(arguments);
    kit_fail(&kit->context, fbisim_kit_line_number(kit), "%s", message);
}

void fbisim_kit_note(fbisim_kit *kit, const char *format, ...) {
    char message[MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    kit_compose(&kit->context, message, sizeof message, format, arguments);
    va_end(arguments);
    kit_note(&kit->context, fbisim_kit_line_number(kit), "%s", message);
}

static bool is_reading(fbisim_kit *kit) {
    return kit->text ? kit_ok(&kit->context)
                     : kit_fail_as(&kit->context, FBISIM_BAD_ADAPTER, 0,
                                   "the adapter %s is at fault: it reads or builds outside its "
                                   "read function",
                                   kit->domain.name);
}

const char *fbisim_kit_format(const fbisim_kit *kit) {
    return kit->context.format ? kit->context.format->about.name : "";
}

/* The line lies in the text's window, which a reader may change. */
static char *next_line(fbisim_kit *kit) {
    fbisim_text line;
    if (!is_reading(kit) || !kit_text_line(kit->text, &line)) return NULL;
    char *start = (char *)line.bytes;
    start[line.length] = '\0';
    return start;
}

const char *fbisim_kit_line(fbisim_kit *kit) {
    return next_line(kit);
}

typedef struct splitter {
    char *next;
    char separator, comment;
    bool after_blank; /* `next` starts the line, or follows a space or a tab */
} splitter;

/* A tab is no blank where tabs part the fields. */
static bool is_blank(const splitter *line, char c) {
    return c == ' ' || (c == '\t' && line->separator != '\t');
}

static void advance(splitter *line) {
    line->after_blank = *line->next == ' ' || *line->next == '\t';
    line->next++;
}

static void pass_blanks(splitter *line) {
    while (is_blank(line, *line->next))
        advance(line);
}

static bool at_end(const splitter *line) {
    return *line->next == '\0' || (*line->next == line->comment && line->after_blank);
}

static bool at_separator(const splitter *line) {
    return line->separator == ' ' ? is_blank(line, *line->next) : *line->next == line->separator;
}

/* Moves the content of a quoted field to its start. Returns its end, or NULL if it is not closed or
 * something follows it. */
static char *unquote(splitter *line) {
    char *end = line->next;
    for (line->next++; *line->next != '"' || line->next[1] == '"'; line->next++) {
        if (*line->next == '\0') return NULL;
        line->next += *line->next == '"';
        *end++ = *line->next;
    }
    advance(line);
    if (line->separator != ' ') pass_blanks(line);
    return at_end(line) || at_separator(line) ? end : NULL;
}

static char *pass_plain_field(splitter *line) {
    char *end = line->next;
    for (; !at_end(line) && !at_separator(line); advance(line))
        if (!is_blank(line, *line->next)) end = line->next + 1;
    return end;
}

static size_t split(fbisim_kit *kit, splitter line, const char **fields, size_t capacity) {
    size_t count = 0;
    pass_blanks(&line);
    for (bool more = !at_end(&line); more; count++) {
        if (count < capacity) fields[count] = line.next;
        char *end = *line.next == '"' ? unquote(&line) : pass_plain_field(&line);
        if (!end) {
            fbisim_kit_fail(kit, "field %zu starts with a quote, but does not end with one",
                            count + 1);
            return 0;
        }
        more = !at_end(&line);
        if (more) advance(&line);
        pass_blanks(&line);
        if (line.separator == ' ') more = !at_end(&line);
        *end = '\0';
    }
    return count;
}

size_t fbisim_kit_fields(fbisim_kit *kit, char separator, char comment, const char **fields,
                         size_t capacity) {
    size_t count = 0;
    for (char *line = NULL; count == 0 && (line = next_line(kit));)
        if (line[strspn(line, " \t")] != '\0')
            count = split(kit, (splitter){line, separator, comment, true}, fields, capacity);
    for (size_t i = count; i < capacity; i++)
        fields[i] = "";
    return count;
}

double fbisim_kit_number(fbisim_kit *kit, const char *text) {
    double value = 0;
    if (kit_number(&kit->context, kit_string(text), &value)) return value;
    fbisim_kit_fail(kit, "expected a number such as 0.5, but found \"%s\"",
                    kit_show(kit_string(text)).text);
    return 0;
}

void fbisim_kit_add_vertex(fbisim_kit *kit, const char *name) {
    if (is_reading(kit)) kit_add_vertex(&kit->context, kit_string(name), kit->text->line);
}

void fbisim_kit_add_edge(fbisim_kit *kit, const char *source, const char *label, const char *target,
                         double weight) {
    if (is_reading(kit))
        kit_add_edge(&kit->context, kit_string(source), kit_string(label), kit_string(target),
                     weight, false, kit->text->line);
}

void fbisim_kit_add_member(fbisim_kit *kit, uint32_t list, const char *set, const char *vertex,
                           double degree) {
    if (!is_reading(kit)) return;
    uint32_t number = kit_name(&kit->context, list, kit_string(set), kit->text->line);
    kit_add_member(&kit->context, list, number, kit_string(vertex), degree, kit->text->line);
}

const fbisim_host *fbisim_kit_host(fbisim_kit *kit, fbisim_call **call) {
    kit_flush(&kit->context);
    *call = kit->context.call;
    return kit->context.host;
}
