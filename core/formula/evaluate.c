/* Evaluates a formula's nodes in an order that keeps few arrays of values alive. */
#include "core/formula/evaluate.h"

#include <string.h>

#include "core/base/memory.h"
#include "core/formula/connectives.h"
#include "core/formula/parser.h"
#include "core/formula/semantics.h"
#include "core/model/declared_logic.h"

enum { WORK_BETWEEN_REPORTS = 1 << 22 };

typedef struct evaluator {
    job *job;
    formula formula;
    semantics semantics;
    uint32_t *uses;   /* for each node: its users that are still to come */
    uint8_t *demands; /* for each node: about how many arrays its evaluation holds at once */
    double **values;  /* for each node, from its evaluation to its last use */
    uint32_t *path;   /* the nodes that wait for an operand */
    double **spares;  /* arrays to use again; has room for all that were made */
    size_t spare_count, spare_capacity, array_count;
    double *atoms[2]; /* an atom is laid out anew for each user, so that none stays alive */
} evaluator;

static double *take_array(evaluator *evaluator) {
    if (evaluator->spare_count > 0) return evaluator->spares[--evaluator->spare_count];
    evaluator->array_count++;
    if (!RESERVE(evaluator->job, evaluator->spares, evaluator->spare_capacity,
                 evaluator->array_count)) {
        return NULL;
    }
    return ALLOCATE(evaluator->job, evaluator->semantics.model->edges.vertex_count, double);
}

/* Sethi and Ullman's numbers. They grow by 1 only where the unshared size doubles, but sharing can
 * double that at every node, so they stop at the top of their type. */
static void find_demands(evaluator *evaluator) {
    uint8_t *demands = evaluator->demands;
    for (uint32_t i = 0; i <= evaluator->formula.root; i++) {
        const triple *node = &evaluator->formula.nodes.items[i];
        if (node_arity(node) == 0) continue;
        uint8_t left = demands[node->left];
        uint8_t right = node_arity(node) == 2 ? demands[node->right] : 0;
        demands[i] = left > right ? left : right;
        if (left == right && left < UINT8_MAX) demands[i]++;
    }
}

/* The most demanding operand that is neither an atom nor evaluated, or FBISIM_NONE. */
static uint32_t next_operand(const evaluator *evaluator, const triple *node) {
    uint32_t best = FBISIM_NONE;
    uint8_t demand = 0;
    for (uint32_t k = 0; k < node_arity(node); k++) {
        uint32_t operand = node_operand(node, k);
        if (evaluator->values[operand] || evaluator->demands[operand] <= demand) continue;
        best = operand;
        demand = evaluator->demands[operand];
    }
    return best;
}

static bool apply(evaluator *evaluator, const triple *node, double *result) {
    double *operands[2] = {NULL, NULL};
    uint32_t arity = node_arity(node);
    for (uint32_t k = 0; k < arity; k++) {
        uint32_t operand = node_operand(node, k);
        operands[k] = evaluator->values[operand];
        if (operands[k]) continue;
        if (!evaluator->atoms[k]) evaluator->atoms[k] = take_array(evaluator);
        operands[k] = evaluator->atoms[k];
        if (!operands[k]) return false;
        semantics_apply(&evaluator->semantics, &evaluator->formula.nodes.items[operand], operands,
                        operands[k]);
    }
    semantics_apply(&evaluator->semantics, node, operands, result);
    for (uint32_t k = 0; k < arity; k++) {
        uint32_t operand = node_operand(node, k);
        if (--evaluator->uses[operand] > 0 || !evaluator->values[operand]) continue;
        evaluator->spares[evaluator->spare_count++] = evaluator->values[operand];
        evaluator->values[operand] = NULL;
    }
    return true;
}

/* `result` has an item for each named vertex, and the arrays one for each auxiliary vertex too. */
static bool run(evaluator *evaluator, double *result) {
    const graph *edges = &evaluator->semantics.model->edges;
    uint32_t root = evaluator->formula.root;
    uint64_t work = 0;
    evaluator->path[0] = root;
    for (uint32_t depth = 0, finished = 0;;) {
        uint32_t number = evaluator->path[depth];
        const triple *node = &evaluator->formula.nodes.items[number];
        uint32_t operand = next_operand(evaluator, node);
        if (operand != FBISIM_NONE) {
            evaluator->path[++depth] = operand;
            continue;
        }
        evaluator->values[number] = take_array(evaluator);
        if (!evaluator->values[number] || !apply(evaluator, node, evaluator->values[number])) {
            return false;
        }
        if (depth-- == 0) {
            memcpy(result, evaluator->values[number],
                   model_vertex_count(evaluator->semantics.model) * sizeof *result);
            return true;
        }
        finished++;
        work += (uint64_t)edges->vertex_count + edges->arc_count;
        if (work < WORK_BETWEEN_REPORTS) continue;
        work = 0;
        if (!job_progress(evaluator->job, (double)finished / root)) return false;
    }
}

static bool prepare(evaluator *evaluator, const fbisim_model *model) {
    job *job = evaluator->job;
    size_t count = (size_t)evaluator->formula.root + 1;
    evaluator->uses = formula_uses(job, &evaluator->formula);
    evaluator->demands = ALLOCATE(job, count, uint8_t);
    evaluator->values = ALLOCATE(job, count, double *);
    evaluator->path = ALLOCATE(job, count, uint32_t);
    if (!evaluator->uses || !evaluator->demands || !evaluator->values || !evaluator->path) {
        return false;
    }
    find_demands(evaluator);
    return semantics_begin(job, model, &evaluator->formula, &evaluator->semantics);
}

static void evaluator_free(evaluator *evaluator) {
    for (uint32_t i = 0; evaluator->values && i <= evaluator->formula.root; i++) {
        memory_release(evaluator->values[i]);
    }
    for (size_t i = 0; i < evaluator->spare_count; i++)
        memory_release(evaluator->spares[i]);
    memory_release(evaluator->atoms[0]);
    memory_release(evaluator->atoms[1]);
    memory_release((void *)evaluator->spares);
    memory_release((void *)evaluator->values);
    memory_release(evaluator->path);
    memory_release(evaluator->demands);
    memory_release(evaluator->uses);
    semantics_free(&evaluator->semantics);
    triples_free(&evaluator->formula.nodes);
}

bool formula_evaluate(job *job, const fbisim_model *model, const char *text, const char *name,
                      double *values) {
    evaluator evaluator = {.job = job};
    bool done = formula_parse(job, model, text, name, &evaluator.formula) &&
                job_phase(job, "evaluating") && prepare(&evaluator, model) &&
                run(&evaluator, values);
    evaluator_free(&evaluator);
    return done;
}

static bool check_logic(job *job) {
    uint32_t logic = job->options.question.logic;
    return logic <= FBISIM_ZADEH ||
           JOB_FAIL(job, FBISIM_BAD_ARGUMENT, "this version of fbisim does not know the logic %u",
                    logic);
}

fbisim_status fbisim_evaluate(const fbisim_model *model, const char *formula, const char *name,
                              const fbisim_options *options, double *values, fbisim_error *error) {
    if (!model || !formula || !values) return report_null(error, __func__);
    job job;
    if (job_begin(&job, options, error) && check_logic(&job)) {
        model_note_ignored_options(&job, model);
        note_declared_logic(&job, model, LOGIC_TO_EVALUATE);
        formula_evaluate(&job, model, formula, name, values);
    }
    return job_end(&job);
}

/* `function` is the public one that was called. */
static fbisim_status evaluate_sets(const fbisim_model *model, uint32_t list, const double *values,
                                   uint32_t logic, double *results, fbisim_error *error,
                                   const char *function) {
    if (list < FBISIM_LABELS || list >= LIST_COUNT) {
        return report_error(error, FBISIM_BAD_ARGUMENT, "list %u does not name sets of vertices",
                            list);
    }
    if (!model || !values || (!results && model->names[list].count > 0)) {
        return report_null(error, function);
    }
    if (!results) return FBISIM_OK;
    for (uint32_t set = 0; set < model->names[list].count; set++)
        results[set] = 0;
    size_t count = 0;
    const fbisim_member *members = model_members(model, list, FBISIM_NONE, &count);
    for (size_t i = 0; i < count; i++) {
        double value = formula_times(logic, members[i].degree, values[members[i].vertex]);
        results[members[i].set] = greater(results[members[i].set], value);
    }
    return FBISIM_OK;
}

fbisim_status fbisim_evaluate_at_sets(const fbisim_model *model, uint32_t list,
                                      const double *values, const fbisim_options *options,
                                      double *results, fbisim_error *error) {
    job job;
    if (job_begin(&job, options, error)) check_logic(&job);
    uint32_t logic = job.options.question.logic;
    fbisim_status status = job_end(&job);
    if (status != FBISIM_OK) return status;
    return evaluate_sets(model, list, values, logic, results, error, __func__);
}

fbisim_status fbisim_evaluate_sets(const fbisim_model *model, uint32_t list, const double *values,
                                   double *results, fbisim_error *error) {
    return evaluate_sets(model, list, values, FBISIM_GODEL, results, error, __func__);
}
