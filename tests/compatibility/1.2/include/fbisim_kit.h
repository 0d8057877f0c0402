/* The adapter kit: a static library that does the common work of an adapter for a text format. You
 * read lines or fields and add edges. The kit unpacks gzip, decodes the text, applies the options
 * for weights and --vertices, and reads and writes any model as JSON. Valid as C11 and as C++.
 *
 * Link with `pkg-config --libs fbisim-kit`. The kit becomes part of your adapter, which still
 * exports one symbol and links to nothing of the host's.
 *
 * The first failure sticks: after it, the functions that read answer 0, and the others do nothing.
 * Messages cite the line that was read last. A text that the kit gives you lasts until you read
 * again, and the kit copies what you give it. */
#ifndef FBISIM_KIT_H
#define FBISIM_KIT_H

#include "fbisim_adapter.h"

#ifdef __cplusplus
extern "C" {
#endif

#define FBISIM_KIT_API __attribute__((visibility("hidden")))

/* One call from the host into your adapter. */
typedef struct fbisim_kit fbisim_kit;

/* ---- What you define ---- */

typedef struct fbisim_kit_hooks {
    /* Reads a file in your own format. */
    void (*read)(fbisim_kit *kit);
    /* The model's features, from your options. It is asked for JSON and for a graph in memory too.
     * NULL means FBISIM_FORWARD. */
    uint32_t (*features)(fbisim_kit *kit);
} fbisim_kit_hooks;

FBISIM_KIT_API extern const fbisim_kit_hooks fbisim_kit_adapter;

/* ---- What goes into your fbisim_adapter_entry ---- */

/* For its `read` and `extension`. The second offers a probe, a writer and taking from memory. */
FBISIM_KIT_API fbisim_status fbisim_kit_read(const fbisim_host *host, fbisim_call *call,
                                             const fbisim_request *request);
FBISIM_KIT_API const void *fbisim_kit_extension(const char *name);

/* clang-format off */
/* The first item of its `formats`. At most 15 of your own may follow. */
#define FBISIM_KIT_JSON \
    {"json", "json", "the adapter's own JSON model", FBISIM_FORMAT_READ | FBISIM_FORMAT_WRITE}

/* Items of its `options`, of which there may be 64 in all. */
#define FBISIM_KIT_OPTIONS \
    {"input-format", "NAME", "read this format, whatever the content and extension say"}, \
    {"scale", "DIVISOR", "divide edge weights by a number, by the largest (max), or not (none)"}, \
    {"negative", "drop|split", "drop negative edges, or keep their size under LABEL_negative"}, \
    {"repeats", "max|sum", "keep a repeated edge's highest weight (the default), or add them"}, \
    {"round", "DIGITS", "round every degree to this many decimals, from 0 to 15"}, \
    {"vertices", "FILE", "a table of vertices and their labels; give it, or none, for each model"}
/* clang-format on */

/* ---- Options and messages ---- */

/* The last value that was given for the option, "" for a flag, or NULL. An option that the user
 * gave and you never ask for is reported as ignored. */
FBISIM_KIT_API const char *fbisim_kit_option(fbisim_kit *kit, const char *name);
/* Both format as printf does, and spell the options that `format` marks (see
 * FBISIM_SPELLING_EXTENSION). The first fails the call with FBISIM_BAD_INPUT. */
FBISIM_KIT_API void fbisim_kit_fail(fbisim_kit *kit, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
FBISIM_KIT_API void fbisim_kit_note(fbisim_kit *kit, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* ---- Reading, within your `read` ---- */

/* The name of the format to read, for an adapter that has several. */
FBISIM_KIT_API const char *fbisim_kit_format(const fbisim_kit *kit);
/* The next line, as UTF-8 and without its line end, or NULL at the end. */
FBISIM_KIT_API const char *fbisim_kit_line(fbisim_kit *kit);
/* Splits the next line that has a field, and stores the first `capacity` fields. Returns how many
 * the line has, or 0 at the end. Items of `fields` that are left over become "".
 * - With the separator ' ', any run of spaces and tabs parts two fields. With another, each one
 *   does, and spaces around a field are dropped.
 * - A field in double quotes may hold anything but a line end. Two quotes inside it are one.
 * - `comment`, unless 0, ends the line where it stands first or after a space or a tab. */
FBISIM_KIT_API size_t fbisim_kit_fields(fbisim_kit *kit, char separator, char comment,
                                        const char **fields, size_t capacity);
/* The number of the line that was read last, from 1. */
FBISIM_KIT_API uint64_t fbisim_kit_line_number(const fbisim_kit *kit);
/* The value of a decimal number, whatever the locale. Any other text fails the call. */
FBISIM_KIT_API double fbisim_kit_number(fbisim_kit *kit, const char *text);

/* ---- Building, within your `read` ----
 * A vertex, label or set is made when it is first named. */

FBISIM_KIT_API void fbisim_kit_add_vertex(fbisim_kit *kit, const char *name);
/* `weight` is as the file has it. The kit checks it, and turns it into a degree. */
FBISIM_KIT_API void fbisim_kit_add_edge(fbisim_kit *kit, const char *source, const char *label,
                                        const char *target, double weight);
/* `list` is FBISIM_LABELS, FBISIM_ENTRIES or FBISIM_INDIVIDUALS, and `degree` is in [0, 1]. */
FBISIM_KIT_API void fbisim_kit_add_member(fbisim_kit *kit, uint32_t list, const char *set,
                                          const char *vertex, double degree);

/* For all that the kit lacks, such as memory and auxiliary vertices. The kit batches what you add,
 * and this hands the host all of it, so call it again before each use of the model's lists. The
 * scratch lists from FBISIM_SCRATCH + 8 on are yours. */
FBISIM_KIT_API const fbisim_host *fbisim_kit_host(fbisim_kit *kit, fbisim_call **call);

#ifdef __cplusplus
}
#endif
#endif
