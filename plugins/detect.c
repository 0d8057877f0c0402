/* Asks the installed adapters which of them reads an input. */
#include "plugins/detect.h"

#include "plugins/call.h"
#include "plugins/listing.h"
#include "plugins/search.h"

typedef struct detection {
    job *job;
    source *sources;
    uint32_t source_count;
    fbisim_adapter *best;
    uint32_t best_claim, rival_count;
    listing claimants, installed;
    fbisim_error objection; /* the first, such as "this is a zip file" */
} detection;

/* One adapter's failure is set aside, unless it is about the machine or the user's will. */
static void set_aside(detection *work, job *attempt, bool is_objection) {
    fbisim_status status = job_end(attempt);
    if (status == FBISIM_NO_MEMORY || status == FBISIM_CANCELLED || status == FBISIM_IO_ERROR)
        job_record_failure(work->job, status, "%s", attempt->error->message);
    else if (status != FBISIM_OK && is_objection && work->objection.status == FBISIM_OK)
        work->objection = *attempt->error;
}

/* The strongest claim on any input, provided that there is one on each. */
static uint32_t probe_all(detection *work, job *attempt, const fbisim_adapter *adapter) {
    const fbisim_probe *prober = adapter_extension(adapter, FBISIM_PROBE_EXTENSION, sizeof *prober);
    if (!prober || !prober->probe) return FBISIM_CLAIM_NONE;
    const source *certain = NULL;
    const source *foreign = NULL;
    for (uint32_t index = 0; index < work->source_count; index++) {
        source *input = &work->sources[index];
        fbisim_call call = {.job = attempt, .adapter = adapter, .input = input, .is_silent = true};
        fbisim_request request = {FBISIM_ABI_VERSION, sizeof request, input->name, index,
                                  work->source_count};
        uint32_t claim = FBISIM_CLAIM_NONE;
        attempt->place = input->name;
        input->keeps = true;
        bool done = call_end(&call, prober->probe(adapter->host, &call, &request, &claim));
        input->keeps = false;
        input->position = 0;
        if (!done) return FBISIM_CLAIM_NONE;
        if (claim == FBISIM_CLAIM_CERTAIN)
            certain = input;
        else if (claim != FBISIM_CLAIM_FORMAT)
            foreign = input;
    }
    if (!foreign) return certain ? FBISIM_CLAIM_CERTAIN : FBISIM_CLAIM_FORMAT;
    attempt->place = foreign->name;
    if (certain)
        job_record_failure(
            attempt, FBISIM_BAD_INPUT,
            "not a model for the adapter %s, as %s is; two models must be of one kind",
            adapter->table.name, certain->name);
    return FBISIM_CLAIM_NONE;
}

static void ask(void *context, const char *name, const char *path) {
    detection *work = context;
    if (work->best_claim == FBISIM_CLAIM_CERTAIN) return;
    listing_add(&work->installed, name);
    fbisim_error error;
    job attempt;
    job_begin(&attempt, &work->job->options, &error);
    attempt.phase = work->job->phase;
    fbisim_adapter *adapter = adapter_load(&attempt, path);
    uint32_t claim = adapter ? probe_all(work, &attempt, adapter) : FBISIM_CLAIM_NONE;
    set_aside(work, &attempt, adapter);
    if (claim != FBISIM_CLAIM_NONE) listing_add(&work->claimants, name);
    work->rival_count = claim > work->best_claim ? 0 : work->rival_count + (claim > 0);
    if (claim > work->best_claim) {
        fbisim_adapter *beaten = work->best;
        work->best = adapter;
        work->best_claim = claim;
        adapter = beaten;
    }
    fbisim_adapter_free(adapter);
}

fbisim_adapter *detect_adapter(job *job, source *sources, uint32_t count) {
    detection work = {.job = job, .sources = sources, .source_count = count};
    job->place = NULL;
    if (search_all(job, ask, &work) && work.best && work.rival_count == 0) return work.best;
    if (!work.best && work.objection.status != FBISIM_OK)
        job_record_failure(job, work.objection.status, "%s", work.objection.message);
    job->place = sources[0].name;
    job_record_failure(job, FBISIM_BAD_ARGUMENT, "%s; choose one with {--adapter=}: %s",
                       work.best ? "several adapters read this format, and it names none of them"
                                 : "cannot tell which adapter reads this",
                       listing_text(work.best ? &work.claimants : &work.installed));
    fbisim_adapter_free(work.best);
    return NULL;
}
