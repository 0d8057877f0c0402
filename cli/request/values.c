/* The options whose values are numbers. */
#include "cli/io/console.h"
#include "cli/request/request.h"

#include <ctype.h>
#include <strings.h>

enum { DEFAULT_TOP = 10 };

/* A fraction is divided as the weights of a file are, so 4/96 is the very degree of weight 4. */
static bool parse_fraction(const char *text, double *value) {
    const size_t length = strcspn(text, "/");
    if (!fbisim_parse_number(text, length, value)) return false;
    if (!text[length]) return true;
    const char *rest = text + length + 1;
    double divisor = 0;
    if (!fbisim_parse_number(rest, strlen(rest), &divisor) || divisor <= 0) return false;
    *value /= divisor;
    return true;
}

static bool read_degree(const request *asked, option_id id, double *degree) {
    const char *text = asked->given[id];
    if (!text) return true;
    if (!parse_fraction(text, degree) || *degree < 0 || *degree > 1) {
        return fail("--%s needs a degree from 0 to 1, such as 0.5 or 4/96, not '%.200s'",
                    option_at(id).name, text);
    }
    if (*degree == 0) *degree = 0; /* not -0 */
    return id != OPTION_ABOVE || *degree < 1 ||
           fail("no degree is above 1; --at 1 gives the finest classes");
}

/* A count too large to hold bounds nothing, so it becomes the largest that can be held. */
static bool read_count(const request *asked, option_id id, uint32_t least, uint32_t *count) {
    const char *text = asked->given[id];
    if (!text) return true;
    uint64_t value = 0;
    const char *digit = text;
    for (; isdigit((unsigned char)*digit); digit++) {
        value = value * 10 + (uint64_t)(*digit - '0');
        if (value >= FBISIM_NONE) value = FBISIM_NONE - 1;
    }
    if (*digit || value < least) {
        return fail("--%s needs a whole number, %u or more, not '%.200s'", option_at(id).name,
                    least, text);
    }
    *count = (uint32_t)value;
    return true;
}

/* "", "B", "K", "KiB" or "KB" and so on, in any case. Returns 0 for anything else. */
static double unit_bytes(const char *unit) {
    static const char prefixes[] = "KMGT";
    if (!*unit || strcasecmp(unit, "B") == 0) return 1;
    const char *prefix = strchr(prefixes, toupper((unsigned char)*unit));
    const bool is_decimal = strcasecmp(unit + 1, "B") == 0;
    if (!prefix || (unit[1] && !is_decimal && strcasecmp(unit + 1, "iB") != 0)) return 0;
    double bytes = 1;
    for (const char *step = prefixes; step <= prefix; step++)
        bytes *= is_decimal ? 1000 : 1024;
    return bytes;
}

static bool read_size(const char *text, uint64_t *bytes) {
    if (!text) return true;
    const size_t length = strspn(text, "0123456789.");
    double size = 0;
    if (!fbisim_parse_number(text, length, &size)) size = 0;
    size *= unit_bytes(text + length + strspn(text + length, " "));
    if (size < 1) return fail("--max-memory needs a size such as 512MiB or 2G, not '%.200s'", text);
    *bytes = size < (double)INT64_MAX ? (uint64_t)size : INT64_MAX;
    return true;
}

bool read_values(request *asked) {
    asked->degree = 1;
    asked->top = DEFAULT_TOP;
    return read_degree(asked, OPTION_AT, &asked->degree) &&
           read_degree(asked, OPTION_ABOVE, &asked->degree) &&
           read_count(asked, OPTION_THREADS, 0, &asked->threads) &&
           read_count(asked, OPTION_TOP, 1, &asked->top) &&
           read_count(asked, OPTION_COUNT, 1, &asked->class_count) &&
           read_size(asked->given[OPTION_MAX_MEMORY], &asked->max_memory);
}
