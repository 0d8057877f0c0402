/* Makes small random models, and reads them through the adapters. */
#include "tests/support/sample.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "tests/support/suite.h"

enum {
    TEXT_BYTES = 8192,
    OUT = FBISIM_FORWARD,
    BOTH = FBISIM_FORWARD | FBISIM_BACKWARD,
    O = FBISIM_NOMINALS,
    SELF = FBISIM_SELF,
    U = FBISIM_UNIVERSAL
};

const double sample_degrees[SAMPLE_DEGREE_COUNT] = {0, 0.2, 0.4, 0.6, 0.8, 1};

const sample_domain sample_domains[] = {
    {FALC, OUT, NULL, NULL},
    {FALC, BOTH, "features", "I"},
    {FALC, OUT | O, "features", "O"},
    {FALC, BOTH | O, "features", "I,O"},
    {FALC, OUT | SELF, "features", "Self"},
    {FALC, BOTH | SELF, "features", "I,Self"},
    {FALC, OUT | O | SELF, "features", "O,Self"},
    {FALC, BOTH | O | SELF, "features", "I,O,Self"},
    {FALC, OUT | U, "features", "U"},
    {FALC, BOTH | U, "features", "I,U"},
    {FALC, OUT | O | U, "features", "O,U"},
    {FALC, BOTH | O | U, "features", "I,O,U"},
    {FALC, OUT | SELF | U, "features", "Self,U"},
    {FALC, BOTH | SELF | U, "features", "I,Self,U"},
    {FALC, OUT | O | SELF | U, "features", "O,Self,U"},
    {FALC, BOTH | O | SELF | U, "features", "I,O,Self,U"},
    {AUTOMATON, OUT, "direction", "forward"},
    {AUTOMATON, FBISIM_BACKWARD | FBISIM_SWAPPED, "direction", "backward"},
    {FLTS, OUT, NULL, NULL},
    {KRIPKE, OUT, NULL, NULL},
    {KRIPKE, BOTH, "converse", NULL},
    {SOCIAL, BOTH, NULL, NULL},
    {SOCIAL, BOTH, "ties", "both"},
    {SOCIAL, OUT, "ties", "out"},
    {SOCIAL, FBISIM_BACKWARD, "ties", "in"},
    {SOCIAL, BOTH, "undirected", NULL},
};
const size_t sample_domain_count = COUNT_OF(sample_domains);

/* The members of each adapter's JSON model. */
static const struct {
    const char *adapter, *vertices, *labels, *edges, *entry;
} members[] = {
    [FALC] = {"falc", "domain", "concepts", "roles", NULL},
    [AUTOMATON] = {"automaton", "states", NULL, "transitions", "initial"},
    [FLTS] = {"flts", "states", "labels", "transitions", "initial"},
    [KRIPKE] = {"kripke", "worlds", "valuation", "relations", "actual"},
    [SOCIAL] = {"social", "actors", "attributes", "ties", NULL},
    {"nfts"}, /* only for sample_read */
};

static bool is_undirected(const sample_domain *domain) {
    return domain->option && strcmp(domain->option, "undirected") == 0;
}

/* One of the `choices` highest degrees. */
static double draw(random_source *random, uint32_t choices) {
    return sample_degrees[SAMPLE_DEGREE_COUNT - 1 - random_below(random, choices)];
}

static void set_edge(sample *sample, uint32_t role, uint32_t x, uint32_t y, double degree) {
    sample->roles[role].at[x][y] = degree;
    if (is_undirected(sample->domain)) sample->roles[role].at[y][x] = degree;
}

static uint32_t label_count(const sample_domain *domain) {
    return domain->kind == AUTOMATON ? 1 : SAMPLE_NAMES;
}

sample sample_random(random_source *random, const sample_domain *domain) {
    sample made = {.domain = domain, .size = 1 + random_below(random, SAMPLE_ROOM)};
    uint32_t choices = 1 + random_below(random, SAMPLE_DEGREE_COUNT - 1);
    /* With one role and no label, edges match in the most ways. A path makes differences deep. */
    uint32_t names_used = random_below(random, SAMPLE_NAMES + 1);
    bool path = random_chance(random, 0.2);
    for (uint32_t x = 1; path && x < made.size; x++)
        set_edge(&made, 0, x - 1, x, 1);
    for (uint32_t name = 0; name < SAMPLE_NAMES; name++) {
        uint32_t edges = random_below(random, name == 0 && !path ? 3 * made.size : made.size);
        if (name > 0 && names_used < SAMPLE_NAMES) edges = 0;
        for (uint32_t i = 0; i < edges; i++) {
            uint32_t x = random_below(random, made.size);
            uint32_t y = random_below(random, made.size);
            set_edge(&made, name, x, y, draw(random, choices));
        }
        double share =
            name < label_count(domain) && name < names_used ? random_below(random, 3) / 2.0 : 0;
        for (uint32_t x = 0; x < made.size; x++) {
            if (random_chance(random, share)) made.labels[name][x] = draw(random, choices);
        }
        made.individuals[name] = random_below(random, made.size);
        uint32_t start = random_below(random, made.size);
        if (members[domain->kind].entry) made.entry[start] = draw(random, SAMPLE_DEGREE_COUNT - 1);
    }
    return random_chance(random, 0.5) ? made : sample_variation(random, &made);
}

sample sample_variation(random_source *random, const sample *base) {
    sample made = *base;
    made.size += random_below(random, SAMPLE_ROOM - base->size + 1);
    uint32_t originals[SAMPLE_ROOM];
    for (uint32_t x = 0; x < made.size; x++) {
        originals[x] = x < base->size ? x : random_below(random, base->size);
        if (random_chance(random, 0.5)) made.entry[x] = base->entry[originals[x]];
    }
    for (uint32_t name = 0; name < SAMPLE_NAMES; name++) {
        for (uint32_t x = 0; x < made.size; x++) {
            made.labels[name][x] = base->labels[name][originals[x]];
            for (uint32_t y = 0; y < made.size; y++) {
                made.roles[name].at[x][y] = base->roles[name].at[originals[x]][originals[y]];
            }
        }
    }
    for (uint32_t changes = random_below(random, 3); changes > 0; changes--) {
        uint32_t name = random_below(random, label_count(base->domain));
        uint32_t x = random_below(random, made.size);
        uint32_t y = random_below(random, made.size);
        double degree = draw(random, SAMPLE_DEGREE_COUNT);
        if (random_chance(random, 0.3)) {
            made.labels[name][x] = degree;
        } else {
            set_edge(&made, name, x, y, degree);
        }
    }
    return made;
}

void sample_append(char *text, size_t capacity, const char *format, ...) {
    size_t length = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    /* NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized): it is started just above */
    int added = vsnprintf(text + length, capacity - length, format, arguments);
    va_end(arguments);
    if (added < 0 || (size_t)added >= capacity - length) fail_test("room", __FILE__, __LINE__);
}

/* Ends a list or an object whose items each came with a comma. */
static void close_with(char *text, const char *closer) {
    size_t length = strlen(text);
    if (text[length - 1] == ',') text[length - 1] = '\0';
    sample_append(text, TEXT_BYTES, "%s", closer);
}

static bool is_empty(const double *degrees) {
    double greatest = 0;
    for (uint32_t x = 0; x < SAMPLE_ROOM; x++)
        greatest = sample_max(greatest, degrees[x]);
    return greatest == 0;
}

static void write_set(char *text, const char *name, const double *degrees) {
    sample_append(text, TEXT_BYTES, "\"%s\":{", name);
    for (uint32_t x = 0; x < SAMPLE_ROOM; x++) {
        if (degrees[x] > 0) sample_append(text, TEXT_BYTES, "\"v%u\":%g,", x, degrees[x]);
    }
    close_with(text, "},");
}

/* Names that nothing uses are left out, so two models often have different ones. */
static void write_edges(char *text, const sample *sample) {
    bool flat = sample->domain->kind == AUTOMATON || sample->domain->kind == FLTS;
    sample_append(text, TEXT_BYTES, "\"%s\":%s", members[sample->domain->kind].edges,
                  flat ? "[" : "{");
    for (uint32_t role = 0; role < SAMPLE_NAMES; role++) {
        bool open = false;
        for (uint32_t pair = 0; pair < sample->size * sample->size; pair++) {
            uint32_t x = pair / sample->size;
            uint32_t y = pair % sample->size;
            double degree = sample->roles[role].at[x][y];
            if (degree == 0 || (is_undirected(sample->domain) && x > y)) continue;
            if (!flat && !open) sample_append(text, TEXT_BYTES, "\"%c\":[", "rs"[role]);
            open = !flat;
            sample_append(text, TEXT_BYTES, "[\"v%u\",", x);
            if (flat) sample_append(text, TEXT_BYTES, "\"%c\",", "rs"[role]);
            sample_append(text, TEXT_BYTES, "\"v%u\",%g],", y, degree);
        }
        if (open) close_with(text, "],");
    }
    close_with(text, flat ? "]" : "}");
}

static void write_json(const sample *sample, char text[TEXT_BYTES]) {
    sample_kind kind = sample->domain->kind;
    snprintf(text, TEXT_BYTES, "{\"%s\":[", members[kind].vertices);
    for (uint32_t x = 0; x < sample->size; x++)
        sample_append(text, TEXT_BYTES, "\"v%u\",", x);
    close_with(text, "],");
    if (members[kind].entry) write_set(text, members[kind].entry, sample->entry);
    if (kind == FALC) {
        sample_append(text, TEXT_BYTES, "\"individuals\":{\"ann\":\"v%u\",\"bob\":\"v%u\"},",
                      sample->individuals[0], sample->individuals[1]);
    }
    if (kind == AUTOMATON) {
        write_set(text, "final", sample->labels[0]);
    } else {
        sample_append(text, TEXT_BYTES, "\"%s\":{", members[kind].labels);
        if (!is_empty(sample->labels[0])) write_set(text, "p", sample->labels[0]);
        if (!is_empty(sample->labels[1])) write_set(text, "q", sample->labels[1]);
        close_with(text, "},");
    }
    write_edges(text, sample);
    close_with(text, "}");
}

void sample_show(const sample *first, const sample *second) {
    const sample_domain *domain = first->domain;
    char text[TEXT_BYTES];
    write_json(first, text);
    printf("\n%s, %s=%s\n%s\n", members[domain->kind].adapter, domain->option ? domain->option : "",
           domain->value ? domain->value : "", text);
    if (!second) return;
    write_json(second, text);
    puts(text);
}

void sample_succeed(fbisim_status status, const fbisim_error *error) {
    if (status == FBISIM_OK) return;
    printf("\n%s\n", error->message);
    fail_test("status == FBISIM_OK", __FILE__, __LINE__);
}

/* Loading an adapter for each of thousands of models would take most of a test's time. */
static const fbisim_adapter *find_adapter(const char *name) {
    static fbisim_adapter *loaded[COUNT_OF(members)];
    size_t kind = 0;
    while (kind + 1 < COUNT_OF(members) && strcmp(members[kind].adapter, name) != 0)
        kind++;
    fbisim_error error;
    if (!loaded[kind]) sample_succeed(fbisim_adapter_load(name, &loaded[kind], &error), &error);
    return loaded[kind];
}

fbisim_options *sample_options(uint32_t depth) {
    fbisim_error error;
    fbisim_options *options = NULL;
    sample_succeed(fbisim_options_create(&options, &error), &error);
    fbisim_options_set_depth(options, depth);
    return options;
}

fbisim_model *sample_read(const char *adapter, const char *option, const char *value,
                          const char *text) {
    fbisim_error error;
    fbisim_options *options = sample_options(FBISIM_NONE);
    if (option) sample_succeed(fbisim_options_add(options, option, value, &error), &error);
    fbisim_input input = {text[0] == '{' ? "sample.json" : "sample", text, strlen(text)};
    fbisim_model *model = NULL;
    sample_succeed(fbisim_model_read(find_adapter(adapter), &input, 1, options, &model, &error),
                   &error);
    fbisim_options_free(options);
    return model;
}

fbisim_model *sample_model(const sample *sample) {
    char text[TEXT_BYTES];
    write_json(sample, text);
    const sample_domain *domain = sample->domain;
    return sample_read(members[domain->kind].adapter, domain->option, domain->value, text);
}

fbisim_partition *sample_refine(const fbisim_model *first, const fbisim_model *second,
                                uint32_t depth) {
    fbisim_error error;
    fbisim_options *options = sample_options(depth);
    fbisim_partition *partition = NULL;
    sample_succeed(fbisim_refine(first, second, options, &partition, &error), &error);
    fbisim_options_free(options);
    return partition;
}

double sample_degree(const fbisim_partition *partition, uint32_t x, uint32_t y) {
    fbisim_error error;
    double degree = -1;
    sample_succeed(fbisim_partition_degree(partition, x, y, &degree, &error), &error);
    return degree;
}

double sample_agreement(const fbisim_model *first, const fbisim_model *second, uint32_t depth) {
    fbisim_error error;
    fbisim_partition *partition = sample_refine(first, second, depth);
    fbisim_comparison comparison;
    sample_succeed(
        fbisim_partition_compare(partition, NULL, FBISIM_ALL_ENTRIES, &comparison, &error), &error);
    fbisim_partition_free(partition);
    return comparison.degree;
}
