/* The table of output formats, and finding one by name or extension. */
#include "outputs/formats.h"

#define ROW(name, extensions, help, writer, ...) {name, extensions, help, __VA_ARGS__},

const format format_table[] = {EACH_FORMAT(ROW){0}};

const fbisim_format model_dot_format = {"dot", "dot gv", "the model for Graphviz",
                                        FBISIM_FORMAT_WRITE};

const format *find_format(const char *name) {
    for (const format *each = format_table; each->name; each++) {
        if (strcmp(each->name, name) == 0) return each;
    }
    return NULL;
}

const format *format_of_path(const char *path) {
    for (const format *each = format_table; each->name; each++) {
        if (has_extension(path, each->extensions)) return each;
    }
    return NULL;
}

/* strncasecmp would depend on the locale. */
static bool same_but_for_case(const char *first, const char *second, size_t length) {
    for (size_t i = 0; i < length; i++) {
        const int lower = first[i] | ('a' - 'A');
        const bool is_letter = lower >= 'a' && lower <= 'z';
        if (is_letter ? lower != (second[i] | ('a' - 'A')) : first[i] != second[i]) return false;
    }
    return true;
}

bool has_extension(const char *path, const char *extensions) {
    const char *dot = path ? strrchr(path, '.') : NULL;
    if (!dot || !dot[1] || !extensions) return false;
    while (*extensions) {
        const size_t length = strcspn(extensions, " ");
        if (strlen(dot + 1) == length && same_but_for_case(dot + 1, extensions, length))
            return true;
        extensions += length + strspn(extensions + length, " ");
    }
    return false;
}
