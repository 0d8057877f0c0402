/* The command "check-adapter": tries an adapter against the ABI's rules. */
#include "cli/commands/session.h"
#include "cli/io/crash_guard.h"
#include "outputs/text/layout.h"

enum { VERDICT_COLUMNS = 7 };

typedef struct findings {
    output *out;
    bool json;
    size_t rule_count, fault_count;
} findings;

static void put_finding(void *context, const char *rule, const char *fault) {
    findings *found = context;
    output *out = found->out;
    if (found->json) {
        put_text(out, found->rule_count ? ",\n  {\"rule\": " : "\n  {\"rule\": ");
        put_json_string(out, rule);
        put_text(out, ", \"fault\": ");
        put_json_string_or_null(out, fault);
        put_char(out, '}');
    } else {
        put_style(out, fault ? STYLE_BAD : STYLE_GOOD);
        put_text(out, fault ? "FAULT  " : "ok     ");
        put_style(out, STYLE_PLAIN);
        put_visible(out, rule);
        put_char(out, '\n');
        if (fault) {
            put_spaces(out, VERDICT_COLUMNS + 2);
            put_visible(out, fault);
            put_char(out, '\n');
        }
    }
    found->rule_count++;
    found->fault_count += fault != NULL;
}

static void put_verdict(output *out, const findings *found) {
    if (found->json) {
        put_format(out, "\n], \"passed\": %s}\n", found->fault_count ? "false" : "true");
    } else if (found->fault_count) {
        put_format(out, "\nThe adapter breaks %zu of the %zu rules checked.\n", found->fault_count,
                   found->rule_count);
    } else {
        put_format(out, "\nThe adapter keeps all %zu rules.\n", found->rule_count);
    }
}

static bool run_check_adapter(session *run) {
    const char *const *operands = run->asked.operands;
    findings found = {.out = session_start_writing(run),
                      .json = run->asked.format->kind == FORMAT_JSON};
    if (found.json) put_text(found.out, "{\"rules\": [");
    guard_against_crashes(run->options);
    const fbisim_status status = fbisim_adapter_check(operands[0], operands[1], run->options,
                                                      put_finding, &found, &run->error);
    if (!succeeded(status, &run->error)) return false;
    put_verdict(found.out, &found);
    run->answer_is_no = found.fault_count > 0;
    return true;
}

const command check_adapter_command = {
    .name = "check-adapter",
    .usage = "PATH SAMPLE",
    .summary = "whether an adapter keeps the rules of the ABI",
    .description = "Tries the adapter at PATH, or the one of that name, on a sample file that it "
                   "should accept, and says which rules of the ABI it breaks. It exits with 1 if "
                   "there are any. This runs the adapter's code.",
    .example = "check-adapter ./mine.so sample.txt",
    .operand_count = 2,
    .options = TAKES(OPTION) | TAKES(THREADS) | TAKES(MAX_MEMORY),
    .formats = FORMAT_TEXT | FORMAT_JSON,
    .run = run_check_adapter,
};
