/* Runs every call of the library on one input, and digests the answers. */
#include "tests/support/whole_job.h"

#include <glob.h>
#include <string.h>

#include "tests/support/kept.h"
#include "tests/support/suite.h"

enum { MOST = 512 };

static int absorb(void *context, const void *bytes, size_t length) {
    whole_job *job = context;
    for (size_t index = 0; index < length; index++)
        job->digest = (job->digest ^ ((const unsigned char *)bytes)[index]) * 0x100000001B3U;
    return 0;
}

static int absorb_pair(void *context, uint32_t x, uint32_t y, double degree) {
    absorb(context, &x, sizeof x);
    absorb(context, &y, sizeof y);
    return absorb(context, &degree, sizeof degree);
}

static bool goes_on(whole_job *job, fbisim_status status) {
    if (status != FBISIM_UNSUPPORTED) return status == FBISIM_OK;
    absorb(job, job->error.message, strlen(job->error.message));
    job->error.status = FBISIM_OK;
    return true;
}

static bool write_all(whole_job *job, const fbisim_model *model, const fbisim_options *options) {
    const fbisim_format *format = fbisim_adapter_describe(fbisim_model_adapter(model))->formats;
    for (; format->name; format++)
        if (!goes_on(job, fbisim_model_write(model, format->name, absorb, job, options, NULL,
                                             &job->error)))
            return false;
    return goes_on(job, fbisim_model_write(model, NULL, absorb, job, options, NULL, &job->error));
}

static bool reduce(whole_job *job, const fbisim_model *model, uint32_t flags,
                   const fbisim_options *options) {
    uint32_t map[MOST] = {0};
    fbisim_model *reduced = NULL;
    double degree = job->asked.logic || job->asked.flags ? 1 : 0.6;
    fbisim_status status = fbisim_reduce(model, degree, flags, options, &reduced, map, &job->error);
    if (status == FBISIM_OK) {
        absorb(job, map, sizeof map);
        status = fbisim_model_write(reduced, "json", absorb, job, options, NULL, &job->error);
    }
    fbisim_model_free(reduced);
    return goes_on(job, status);
}

static bool explain(whole_job *job, const fbisim_partition *partition, const fbisim_model *model,
                    uint32_t y, const fbisim_options *options) {
    fbisim_explanation *found = NULL;
    double values[MOST] = {0};
    fbisim_status status = fbisim_partition_explain(partition, 0, y, options, &found, &job->error);
    for (uint32_t step = 0; found && step < found->step_count; step++)
        absorb(job, found->steps[step]->text, strlen(found->steps[step]->text));
    if (found && found->formula) {
        absorb(job, found->formula, strlen(found->formula));
        absorb(job, found->values, sizeof found->values);
        status = fbisim_evaluate(model, found->formula, NULL, options, values, &job->error);
    }
    absorb(job, values, sizeof values);
    fbisim_explanation_free(found);
    return goes_on(job, status);
}

static bool write_tree(whole_job *job, const fbisim_partition *partition) {
    static const char *const formats[] = {"text", "svg", "html"};
    for (size_t index = 0; index < COUNT_OF(formats); index++)
        if (fbisim_partition_write(partition, formats[index], NULL, 0, absorb, job, &job->error))
            return false;
    return true;
}

static bool ask(whole_job *job, const fbisim_model *first, const fbisim_model *second,
                const fbisim_options *options) {
    fbisim_error *error = &job->error;
    fbisim_partition *partition = NULL;
    fbisim_status status = fbisim_refine(first, second, options, &partition, error);
    if (partition) status = replace_by_stored(&partition, options, error);
    if (!partition) return goes_on(job, status);
    const fbisim_graph *graph = fbisim_model_graph(first);
    uint32_t count = graph->count(graph->context, FBISIM_VERTICES);
    REQUIRE(count <= MOST);
    fbisim_match match = {0};
    fbisim_comparison comparison = {0};
    size_t found = 0;
    double degree = 0;
    uint64_t ones = 0;
    bool done =
        !fbisim_partition_count_pairs(partition, &ones, error) &&
        !fbisim_partition_degree(partition, 0, (second ? 2 * count : count) - 1, &degree, error) &&
        !fbisim_partition_nearest(partition, 0, 1, &match, &found, error) &&
        !fbisim_partition_relation(partition, 0, absorb_pair, job, error) &&
        (second ? !fbisim_partition_compare(partition, NULL, 0, &comparison, error)
                : write_tree(job, partition)) &&
        explain(job, partition, first, (second ? 2 * count : count) - 1, options) &&
        explain(job, partition, first, second ? count + count / 2 : count / 2, options);
    absorb_pair(job, match.vertex, comparison.vertex, degree);
    absorb(job, &ones, sizeof ones);
    fbisim_match table[MOST] = {{0}};
    done = done &&
           !fbisim_partition_nearest_table(partition, 0, count, 1, options, table, NULL, error);
    absorb_pair(job, table[0].vertex, table[count - 1].vertex, table[0].degree);
    fbisim_partition_free(partition);
    return done;
}

static bool ask_row(whole_job *job, const fbisim_model *model, const fbisim_options *options) {
    fbisim_partition *row = NULL;
    fbisim_match match = {0};
    uint32_t ties = 0;
    fbisim_status status = fbisim_refine_row(model, NULL, 0, options, &row, &job->error);
    if (row)
        status = fbisim_partition_nearest_table(row, 0, 1, 1, options, &match, &ties, &job->error);
    absorb_pair(job, match.vertex, ties, match.degree);
    fbisim_partition_free(row);
    return goes_on(job, status);
}

static bool ask_words(whole_job *job, fbisim_model *const models[2], fbisim_options *options) {
    fbisim_error *error = &job->error;
    fbisim_word_comparison *found = NULL;
    fbisim_acceptor *acceptor = NULL;
    fbisim_model *made = NULL;
    double degree = 0;
    bool done =
        !fbisim_compare_words(models[0], models[1], FBISIM_WORDS_EQUAL, options, &found, error);
    fbisim_options_set_depth(options, FBISIM_NONE);
    done = done && !fbisim_acceptor_create(models[1], options, &acceptor, error) &&
           !fbisim_accept(acceptor, found->word, found->length, options, &degree, error) &&
           goes_on(job, fbisim_determinize(models[1], options, &made, error)) &&
           (!made || !fbisim_model_write(made, "json", absorb, job, options, NULL, error));
    if (done) absorb_pair(job, (uint32_t)found->length, 0, found->degree + degree);
    fbisim_word_comparison_free(found);
    fbisim_acceptor_free(acceptor);
    fbisim_model_free(made);
    return done;
}

/* The job's `value`, if it has one, is a file of more axioms. Frees the options. */
static fbisim_status keep_axioms(whole_job *job, fbisim_options *options) {
    fbisim_input input = {.name = job->path};
    fbisim_keeping keeping = {FBISIM_ABI_VERSION, sizeof keeping, &job->value, job->value != NULL};
    fbisim_kept *kept = NULL;
    fbisim_status status = fbisim_reduce_keeping_axioms(job->adapter, &input, &keeping, absorb, job,
                                                        options, &kept, &job->error);
    if (kept) absorb(job, kept->stand_ins, kept->individuals_before * sizeof *kept->stand_ins);
    fbisim_kept_free(kept);
    fbisim_options_free(options);
    return status;
}

fbisim_status whole_job_run(whole_job *job) {
    fbisim_options *options = NULL;
    fbisim_model *models[2] = {NULL, NULL};
    fbisim_input inputs[2] = {{.name = job->path},
                              {.name = job->words_of ? job->words_of : job->path}};
    job->digest = 0;
    job->error.status = FBISIM_OK;
    if (fbisim_options_create(&options, &job->error) != FBISIM_OK) return job->error.status;
    options->question.depth = job->depth ? job->depth : FBISIM_NONE;
    options->question.logic = job->asked.logic;
    options->question.flags = job->asked.flags;
    if (job->asked.discount > 0) options->question.discount = job->asked.discount;
    options->threads = job->threads ? job->threads : 1;
    if (job->large_size)
        options->tuning.large_size = options->tuning.progress_interval =
            options->tuning.explain_budget = job->large_size;
    if (job->leaps_at_once) options->tuning.leap_patience = 0;
    if (job->keeps_ledgers) options->tuning.round_limit = 0;
    if (job->by_blocks) options->tuning.pair_share = 0;
    fbisim_options_set_spelling(options, FBISIM_SPELL_FLAGS);
    fbisim_options_set_max_memory(options, job->max_memory);
    fbisim_options_on_progress(options, job->progress, job->progress_context);
    if (job->keeps_axioms) return keep_axioms(job, options);
    bool done =
        (!job->option || !fbisim_options_add(options, job->option, job->value, &job->error)) &&
        (!job->without || !fbisim_options_add_without(options, job->without, &job->error)) &&
        (!job->silent || !fbisim_options_ask(options, "silent", job->silent, &job->error)) &&
        !fbisim_model_read(job->adapter, inputs, job->only_files ? 1 : 2, options, models,
                           &job->error) &&
        (job->words_of ? ask_words(job, models, options) : write_all(job, models[0], options)) &&
        (job->only_files || job->words_of ||
         (ask(job, models[0], NULL, options) && ask_row(job, models[0], options) &&
          ask(job, models[0], models[1], options) && reduce(job, models[0], 0, options) &&
          reduce(job, models[0], FBISIM_PRUNE, options)));
    fbisim_options_free(options);
    fbisim_model_free(models[0]);
    fbisim_model_free(models[1]);
    REQUIRE(done == (job->error.status == FBISIM_OK));
    return job->error.status;
}

typedef struct job_family {
    const char *adapter, *pattern;
    whole_job job;
} job_family;

#define MODEL(name) "examples/models/" name ".json"
#define FIXTURES(folder) "tests/fixtures/" folder
#define SILENT FIXTURES("failures/silent.json")

static const job_family families[] = {
    {"automaton", MODEL("automaton*"), {.large_size = 1}},
    {"automaton", MODEL("automaton"), {.option = "direction", .value = "backward", .depth = 2}},
    {"automaton", MODEL("automaton"), {.option = "direction", .value = "alternate"}},
    {"flts", MODEL("flts"), {.depth = 2, .large_size = 1}},
    {"flts", MODEL("flts"), {.by_blocks = true}},
    {"flts", MODEL("flts"), {.depth = 2, .by_blocks = true}},
    {"flts", "examples/models/flts.aut", {.threads = 2}},
    {"flts", SILENT, {.silent = "i", .large_size = 1, .keeps_ledgers = true}},
    {"flts", SILENT, {.silent = "i", .asked = {.flags = FBISIM_CRISP | FBISIM_DIVERGENCE}}},
    {"flts", SILENT, {.silent = "i", .asked = {.flags = FBISIM_SIMULATION}, .large_size = 1}},
    {"kripke", MODEL("kripke"), {.option = "converse"}},
    {"falc", MODEL("falc"), {.option = "features", .value = "I,O,Self,U"}},
    {"falc", MODEL("falc"), {.option = "features", .value = "I"}},
    {"falc", MODEL("falc"), {.option = "features", .value = "I,N,Q"}},
    {"falc", MODEL("falc"), {.asked = {.flags = FBISIM_CRISP}, .large_size = 1}},
    {"flts", MODEL("flts"), {.asked = {.flags = FBISIM_COUNTING | FBISIM_CRISP}, .depth = 2}},
    {"flts",
     MODEL("flts"),
     {.asked = {.flags = FBISIM_COUNTING, .discount = 0.5}, .large_size = 1}},
    {"flts", MODEL("flts"), {.asked = {.flags = FBISIM_SIMULATION | FBISIM_CRISP}, .depth = 2}},
    {"nfts", MODEL("nfts"), {.asked = {.flags = FBISIM_SIMULATION}}},
    {"nfts", MODEL("nfts"), {.depth = 1}},
    {"kripke", MODEL("kripke"), {.asked = {.flags = FBISIM_CRISP}, .depth = 2}},
    {"automaton", MODEL("automaton"), {.asked = {.flags = FBISIM_SIMULATION}, .large_size = 1}},
    {"automaton",
     MODEL("automaton"),
     {.asked = {FBISIM_LUKASIEWICZ}, .without = "final", .leaps_at_once = true}},
    {"automaton", MODEL("automaton"), {.option = "direction", .value = "forward-backward"}},
    {"social", MODEL("social"), {.asked = {.flags = FBISIM_SHARES, .discount = 0.5}}},
    {"social", MODEL("social"), {.asked = {FBISIM_PRODUCT, FBISIM_SIMULATION}, .depth = 2}},
    {"social", MODEL("social"), {.asked = {.discount = 0.5}, .depth = 2}},
    {"social",
     MODEL("social"),
     {.asked = {FBISIM_LUKASIEWICZ, .discount = 0.5}, .depth = 2, .large_size = 1}},
    {"social", MODEL("social"), {.asked = {.flags = FBISIM_MATCHING, .discount = 0.8}, .depth = 3}},
    {"kripke", MODEL("kripke"), {.asked = {.flags = FBISIM_MATCHING}, .large_size = 1}},
    {"social", MODEL("social"), {.option = "round", .value = "1"}},
    {"social", FIXTURES("table/*"), {.only_files = true}},
    {"social", FIXTURES("table/gephi.csv"), {.option = "repeats", .value = "sum"}},
    {"social", FIXTURES("matrix/named.csv"), {.only_files = true}},
    {"social", FIXTURES("graphml/*.graphml"), {.only_files = true}},
    {"social", FIXTURES("gml/*.gml"), {.only_files = true}},
    {"social", FIXTURES("pajek/*.net"), {.only_files = true}},
    {"social", FIXTURES("dl/*.dl"), {.only_files = true}},
    {"social", FIXTURES("node_link/*.json"), {.only_files = true}},
    {"social",
     FIXTURES("gexf/*.gexf"),
     {.option = "attribute", .value = "age", .only_files = true}},
    {"social", FIXTURES("matrix_market/*.mtx"), {.only_files = true}},
    {"flts", FIXTURES("dot/*.dot"), {.only_files = true}},
    {"automaton", FIXTURES("mata/bits.mata"), {.words_of = FIXTURES("mata/wider.mata")}},
    {"automaton",
     FIXTURES("words/guess.json"),
     {.words_of = FIXTURES("words/wait.json"), .silent = "tau", .large_size = 1}},
    {"automaton",
     FIXTURES("words/guess.json"),
     {.words_of = FIXTURES("words/wait.json"),
      .asked = {FBISIM_PRODUCT},
      .depth = 3,
      .large_size = 1}},
    {"flts", "examples/models/mealy-tea.dot", {.words_of = "examples/models/mealy-soup.dot"}},
    {"automaton", FIXTURES("mata/*.mata"), {.only_files = true}},
    {"flts", FIXTURES("aut/multi-actions.aut"), {.only_files = true}},
    {"nfts", FIXTURES("nfts/forms.json"), {.only_files = true}},
    {"flts", FIXTURES("json/escapes.json"), {.only_files = true}},
    {"social", FIXTURES("workbook/*.xlsx"), {.only_files = true}},
    {"falc",
     FIXTURES("turtle/*.ttl"),
     {.option = "attribute", .value = "owner", .only_files = true}},
    {"falc", FIXTURES("ntriples/*.nt"), {.only_files = true}},
    {"falc", FIXTURES("rdfxml/*.owl"), {.only_files = true}},
    {"falc", FIXTURES("owlxml/*.owl"), {.only_files = true}},
    {"automaton", FIXTURES("ba/*.ba"), {.only_files = true}},
    {"falc", FIXTURES("fuzzydl/*.fdl"), {.only_files = true}},
    {"falc", FIXTURES("keep_axioms/*"), {.keeps_axioms = true, .large_size = 1}},
    {"falc",
     FIXTURES("keep_axioms/*.owx"),
     {.keeps_axioms = true, .value = FIXTURES("keep_axioms/club.ttl")}},
    {"flts", FIXTURES("failures/*.gz"), {.only_files = true}},
    {"automaton",
     FIXTURES("failures/edges.csv"),
     {.option = "vertices", .value = FIXTURES("failures/vertices.csv"), .only_files = true}},
    {"social", FIXTURES("failures/equivalence.csv"), {.option = "equivalence"}},
};

size_t for_each_whole_job(void (*visit)(whole_job *job)) {
    size_t count = 0;
    for (const job_family *family = families; family < families + COUNT_OF(families); family++) {
        fbisim_adapter *adapter = NULL;
        glob_t paths;
        REQUIRE(fbisim_adapter_load(family->adapter, &adapter, NULL) == FBISIM_OK);
        REQUIRE(glob(family->pattern, 0, NULL, &paths) == 0);
        for (size_t index = 0; index < paths.gl_pathc; index++, count++) {
            whole_job job = family->job;
            job.adapter = adapter;
            job.path = paths.gl_pathv[index];
            visit(&job);
        }
        globfree(&paths);
        fbisim_adapter_free(adapter);
    }
    return count;
}
