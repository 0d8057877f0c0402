/* Writes the completions for bash. */
#include "cli/help/generate/generate.h"

static const char opening[] =
    "_fbisim_run_offer() {\n"
    "    local word\n"
    "    while read -r word; do\n"
    "        [[ $word && $word == \"$current\"* ]] && COMPREPLY+=(\"$word\")\n"
    "    done <<< \"${1//[ |]/$'\\n'}\"\n"
    "    return 0\n"
    "}\n\n"
    "_fbisim_run_files() {\n"
    "    compopt -o filenames 2>/dev/null\n"
    "    mapfile -t -O \"${#COMPREPLY[@]}\" COMPREPLY < <(compgen -f -- \"$current\")\n"
    "}\n\n"
    "_fbisim_run() {\n"
    "    local program=${COMP_WORDS[0]/#\\~\\//$HOME/} current=${COMP_WORDS[COMP_CWORD]}\n"
    "    local previous='' command='' adapter='' ended='' options formats word\n"
    "    COMPREPLY=()\n"
    "    # Bash makes a word of the = in --name=value.\n"
    "    [[ $current == = ]] && current=\n"
    "    for word in \"${COMP_WORDS[@]:1:COMP_CWORD-1}\"; do\n"
    "        [[ $word == = ]] && continue\n"
    "        [[ $word == -- ]] && ended=yes\n"
    "        [[ $previous == --adapter ]] && adapter=$word\n";

static const char closing[] =
    "    *)\n"
    "        word=\n"
    "        [[ $previous == --?* ]] &&\n"
    "            word=$(_fbisim_run_query \"$program\" \"$adapter\" option \"${previous#--}\")\n"
    "        if [[ $previous == --" INPUT_FORMAT_OPTION " ]]; then\n"
    "            _fbisim_run_offer \"$(_fbisim_run_query \"$program\" \"$adapter\" reads)\"\n"
    "        elif [[ $word == FILE ]]; then\n"
    "            _fbisim_run_files\n"
    "        elif [[ $word ]]; then\n"
    "            _fbisim_run_offer \"$(tr '|' '\\n' <<< \"$word\" | LC_ALL=C grep -v '^[A-Z]')\"\n"
    "        elif [[ $current == -* ]]; then\n"
    "            _fbisim_run_offer \"$options\"\n"
    "            [[ $options == *--option* ]] && _fbisim_run_offer \\\n"
    "                \"$(_fbisim_run_query \"$program\" \"$adapter\" option | sed 's/^/--/')\"\n"
    "        else\n"
    "            [[ $command ]] || _fbisim_run_offer \"$commands\"\n"
    "            _fbisim_run_files\n"
    "        fi\n"
    "        ;;\n"
    "    esac\n"
    "    return 0\n"
    "}\n\n"
    "complete -F _fbisim_run " PROGRAM "\n";

static void put_command_case(output *out, const command *about) {
    const char *or_none = about == command_table[0] ? "|''" : "";
    put_format(out, "    %s%s)\n        options='", about->name, or_none);
    for (option_id id = 0; id < option_count(); id++) {
        if (command_takes(about, id)) put_format(out, " --%s", option_at(id).name);
    }
    put_text(out, "'\n        formats=\"");
    put_format_names(out, about, " ");
    if (about->formats & FORMAT_MODEL) {
        put_text(out, " $(_fbisim_run_query \"$program\" \"$adapter\" writes)");
    }
    put_text(out, "\"\n        ;;\n");
}

static const char *action_of(option_id id) {
    if (id == OPTION_FORMAT) return "_fbisim_run_offer \"$formats\"";
    if (id == OPTION_OPTION) {
        return "_fbisim_run_offer \"$(_fbisim_run_query \"$program\" \"$adapter\" option)\"";
    }
    if (id == OPTION_ADAPTER) {
        return "_fbisim_run_offer \"$(_fbisim_run_query \"$program\" '' adapter)\"\n"
               "        [[ $current == */* ]] && _fbisim_run_files";
    }
    return strcmp(option_at(id).value, "FILE") == 0 ? "_fbisim_run_files" : ":";
}

void write_bash_completion(output *out) {
    put_text(out, "# Bash completion for " PROGRAM ".\n# shellcheck shell=bash\n\n");
    put_text(out, query_function);
    put_text(out, opening);
    put_text(out, "        case $previous in\n        ");
    put_flags_with_values(out, "|");
    put_text(out, ") ;;\n        *) case $word in ");
    put_command_names(out, "|");
    put_text(out, ") command=${command:-$word} ;; esac ;;\n        esac\n        previous=$word\n"
                  "    done\n    local commands='");
    put_command_names(out, " ");
    put_text(out, "'\n    case $command in\n");
    for (const command *const *each = command_table; *each; each++)
        put_command_case(out, *each);
    put_text(out, "    esac\n    [[ $ended ]] && previous=--\n    case $previous in\n"
                  "    --) _fbisim_run_files ;;\n");
    for (option_id id = 0; id < option_count(); id++) {
        const option each = option_at(id);
        if (!each.value) continue;
        put_format(out, "    --%s", each.name);
        if (each.letter) put_format(out, "|-%c", each.letter);
        if (each.choices) {
            put_format(out, ") _fbisim_run_offer '%s' ;;\n", each.choices);
        } else {
            put_format(out, ") %s ;;\n", action_of(id));
        }
    }
    put_text(out, closing);
}
