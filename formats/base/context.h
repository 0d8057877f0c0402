/* One call into an adapter, and the services that every reader and writer needs.
 *
 * Throughout the kit, a function that returns bool answers false when the call has failed, unless
 * its comment gives false another meaning. The first failure sticks in `status`. */
#ifndef FORMATS_BASE_CONTEXT_H
#define FORMATS_BASE_CONTEXT_H

#include "fbisim_adapter.h"

#include <stdarg.h>
#include <stdbool.h>
#include <string.h>

typedef struct kit_domain kit_domain;
typedef struct kit_format kit_format;
typedef struct kit_sink kit_sink;

/* A short text for a message: see kit_show. */
typedef struct kit_shown {
    char text[96];
} kit_shown;

typedef struct kit_context {
    const fbisim_host *host;
    fbisim_call *call;
    const fbisim_request *request; /* NULL when writing, or taking a model from memory */
    const kit_domain *domain;
    const kit_format *format; /* being read or written; NULL until known, and for memory */
    kit_sink *sink;           /* see sink.h */
    uint32_t features;        /* from the options; a reader may add bits */
    uint64_t options_asked;   /* a bit for each of the domain's options */
    bool strict;              /* refuses what it would guess */
    size_t ticks;
    bool quiet; /* gives no notes, as when probing */
    /* While a sheet of a workbook is read, its name. Messages then name it, and a line is a row. */
    kit_shown sheet;
    size_t sheet_width; /* a row's text leaves out the empty cells at its end */
    const char *part;   /* likewise the part of an archive, whose lines are not the file's */
    bool read_workbook; /* for the model itself */
    fbisim_status status;
} kit_context;

/* The kit keeps the first half of the host's scratch lists. These are a reader's own. */
enum { KIT_SCRATCH = FBISIM_SCRATCH + 8, KIT_SCRATCH_COUNT = 8 };

#define KIT_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#define KIT_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define KIT_TEXT(literal) ((fbisim_text){(literal), sizeof(literal) - 1})

static inline bool kit_ok(const kit_context *kit) {
    return kit->status == FBISIM_OK;
}

/* Takes what a host function returned. */
static inline bool kit_check(kit_context *kit, fbisim_status status) {
    if (kit_ok(kit)) kit->status = status;
    return kit_ok(kit);
}

/* Counts the steps of work that reads no input. Now and then it reads nothing, at which the host
 * may cancel. */
static inline bool kit_tick(kit_context *kit, size_t steps) {
    size_t got = 0;
    kit->ticks += steps;
    if (kit->ticks < 65536 || !kit->request) return kit_ok(kit);
    kit->ticks = 0;
    return kit_check(kit, kit->host->read(kit->call, &got, 0, &got));
}

/* Tells the host that the input is in a form that `reduce` writes, so its weights are degrees. */
static inline bool kit_mark_degrees(kit_context *kit) {
    return kit_ok(kit) &&
           kit_check(kit, kit->host->set_property(kit->call, "holds-degrees", "yes"));
}

/* ---- Messages ----
 * `line` 0 is no line. Print a double with kit_show_number, never with %g: that follows the locale.
 * A format marks the options that it names: see FBISIM_SPELLING_EXTENSION. */

/* Fails with FBISIM_BAD_INPUT, or with `status`. Both return false. */
bool kit_fail(kit_context *kit, uint64_t line, const char *format, ...) KIT_PRINTF(3);
bool kit_fail_as(kit_context *kit, fbisim_status status, uint64_t line, const char *format, ...)
    KIT_PRINTF(4);
void kit_note(kit_context *kit, uint64_t line, const char *format, ...) KIT_PRINTF(3);
/* A note on a choice that neither the file nor an option settled. Under --strict it fails. */
bool kit_guess(kit_context *kit, uint64_t line, const char *format, ...) KIT_PRINTF(3);

/* What those do to their format. A message that is too long ends in "...". */
void kit_compose(const kit_context *kit, char *message, size_t capacity, const char *format,
                 va_list arguments) __attribute__((format(printf, 4, 0)));

typedef struct kit_spelt {
    char text[256];
} kit_spelt;

/* For "%s": our own text with its marks spelt, and one option, whose `value` is NULL for a switch
 * and "" for the name alone. Give neither a user's text. */
kit_spelt kit_spell(const kit_context *kit, const char *marked);
kit_spelt kit_name_option(const kit_context *kit, const char *name, const char *value);

/* For "%s", as in kit_fail(kit, line, "no state \"%s\"", kit_show(name).text). A long text is cut
 * between two characters and ends in "...". */
kit_shown kit_show(fbisim_text text);
kit_shown kit_show_number(const kit_context *kit, double value);
/* "" for one and "s" for any other count. */
const char *kit_plural(uint64_t count);
/* Adds to a list for a message, "a, b, c", as far as there is room. */
void kit_list_word(char *list, size_t capacity, const char *word);

/* ---- Options ---- */

/* The last value given ("" for a flag) or NULL; the host has checked it against any choices. Ask
 * through these: an option that was given and never asked for is reported as ignored. */
const char *kit_option(kit_context *kit, const char *name);
const char *kit_option_at(kit_context *kit, const char *name, uint32_t repeat);
/* For an option that is given once for all models, or once for each. */
const char *kit_model_option(kit_context *kit, const char *name);
bool kit_option_is(kit_context *kit, const char *name, const char *value);

/* ---- Memory, counted against the host's limit ---- */

/* Zeroed, or NULL when the call has failed. */
void *kit_allocate(kit_context *kit, size_t count, size_t item_bytes);
/* Makes room for `needed` items, at least doubling. `items` is the address of the array's pointer,
 * which stays valid on failure. New items are not zeroed. */
bool kit_reserve(kit_context *kit, void *items, size_t *capacity, size_t needed, size_t item_bytes);
void kit_release(kit_context *kit, void *block);

/* A growing array: `KIT_ARRAY(uint32_t) ids = {0};`, freed with kit_release(kit, ids.items). */
#define KIT_ARRAY(type) \
    struct { \
        type *items; \
        size_t count, capacity; \
    }
#define KIT_RESERVE(kit, array, needed) \
    ((needed) <= (array)->capacity || \
     kit_reserve((kit), (void *)&(array)->items, &(array)->capacity, (needed), \
                 sizeof(*(array)->items)))
#define KIT_PUSH(kit, array, ...) \
    (KIT_RESERVE(kit, array, (array)->count + 1) && \
     ((array)->items[(array)->count++] = (__VA_ARGS__), true))

typedef KIT_ARRAY(char) kit_bytes;
/* Appends, and keeps a NUL after the last byte. */
bool kit_append(kit_context *kit, kit_bytes *bytes, fbisim_text text);

static inline fbisim_text kit_bytes_text(const kit_bytes *bytes) {
    return (fbisim_text){bytes->items ? bytes->items : "", bytes->count};
}

#endif
