/* Writes the completions for zsh. */
#include "cli/help/generate/generate.h"

static const char opening[] =
    "_fbisim_run_adapters() {\n"
    "    compadd -- ${(f)\"$(_fbisim_run_query $program '' adapter)\"}\n"
    "    [[ $PREFIX == */* ]] && _files\n"
    "}\n\n"
    "_fbisim_run_first() {\n"
    "    _describe command commands\n"
    "    _files\n"
    "}\n\n"
    "_fbisim_run() {\n"
    "    local program=${${(Q)words[1]}/#\\~\\//$HOME/} previous command adapter word\n"
    "    local -a specs formats commands own row\n"
    "    for word in ${words[2,CURRENT-1]}; do\n"
    "        [[ $previous == --adapter ]] && adapter=$word\n"
    "        [[ $word == --adapter=* ]] && adapter=${word#*=}\n";

static const char closing[] =
    "    for word in ${(f)\"$($program adapters --quiet --format tsv 2>/dev/null)\"}; do\n"
    "        row=(\"${(@ps:\\t:)word}\")\n"
    "        [[ $row[2] == option && $row[1] == ${adapter:-$row[1]} ]] || continue\n"
    "        (( $own[(Ie)$row[3]] )) || [[ $specs != *--option=* ]] && continue\n"
    "        own+=($row[3])\n"
    "        word=\"[${row[5]//[][:]/}]\"\n"
    "        case $row[3]:$row[4] in\n"
    "        *:) ;;\n"
    "        " INPUT_FORMAT_OPTION ":*) word=\"=${word}:format:(${(f)$(_fbisim_run_query $program "
    "\"$adapter\" "
    "reads)})\" ;;\n"
    "        *:FILE) word=\"=${word}:file:_files\" ;;\n"
    "        *\\|*) word=\"=${word}:value:(${(j: :)${(@)${(s:|:)row[4]}:#[A-Z]*}})\" ;;\n"
    "        *) word=\"=${word}:${row[4]//:/}: \" ;;\n"
    "        esac\n"
    "        specs+=(\"*--$row[3]$word\")\n"
    "    done\n"
    "    _arguments -S $specs '1: :_fbisim_run_first' '*:file:_files'\n"
    "}\n\n"
    "_fbisim_run \"$@\"\n";

/* For the inside of single quotes, and within them of a description. */
static void put_description(output *out, const char *text) {
    for (; *text; text++) {
        if (strchr("[]:\\", *text)) put_char(out, '\\');
        if (*text == '\'') put_text(out, "'\\'");
        put_char(out, *text);
    }
}

static const char *action_of(option_id id) {
    if (id == OPTION_FORMAT) return "{compadd -a formats}";
    if (id == OPTION_OPTION) return "{compadd -a own}";
    if (id == OPTION_ADAPTER) return "_fbisim_run_adapters";
    return strcmp(option_at(id).value, "FILE") == 0 ? "_files" : " ";
}

static void put_spec(output *out, const command *about, option_id id, bool is_short) {
    const option each = option_at(id);
    put_format(out, "            '%s", each.repeats ? "*" : "");
    if (is_short) {
        put_format(out, "-%c%s[", each.letter, each.value ? "+" : "");
    } else {
        put_format(out, "--%s%s[", each.name, each.value ? "=" : "");
    }
    put_description(out, option_help(about, id));
    put_char(out, ']');
    if (each.choices) {
        put_format(out, ":%s:(", each.name);
        for (const char *next = each.choices; *next; next++)
            put_char(out, (char)(*next == '|' ? ' ' : *next));
        put_char(out, ')');
    } else if (each.value) {
        put_format(out, ":%s:%s", each.name, action_of(id));
    }
    put_text(out, "'\n");
}

static void put_command_case(output *out, const command *about) {
    const char *or_none = about == command_table[0] ? "|''" : "";
    put_format(out, "    %s%s)\n        formats=(", about->name, or_none);
    put_format_names(out, about, " ");
    if (about->formats & FORMAT_MODEL) {
        put_text(out, " ${(f)\"$(_fbisim_run_query $program \"$adapter\" writes)\"}");
    }
    put_text(out, ")\n        specs=(\n");
    for (option_id id = 0; id < option_count(); id++) {
        if (!command_takes(about, id)) continue;
        put_spec(out, about, id, false);
        if (option_at(id).letter) put_spec(out, about, id, true);
    }
    put_text(out, "        )\n        ;;\n");
}

void write_zsh_completion(output *out) {
    put_text(out, "#compdef " PROGRAM "\n\n");
    put_text(out, query_function);
    put_text(out, opening);
    put_text(out, "        [[ $previous != (");
    put_flags_with_values(out, "|");
    put_text(out, ") &&\n            $word == (");
    put_command_names(out, "|");
    put_text(out,
             ") ]] && : ${command:=$word}\n        previous=$word\n    done\n    commands=(\n");
    for (const command *const *each = command_table; *each; each++) {
        put_format(out, "        '%s:", (*each)->name);
        put_description(out, (*each)->summary);
        put_text(out, "'\n");
    }
    put_text(out, "    )\n    case $command in\n");
    for (const command *const *each = command_table; *each; each++)
        put_command_case(out, *each);
    put_text(out, "    esac\n");
    put_text(out, closing);
}
