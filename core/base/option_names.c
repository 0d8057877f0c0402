/* Respells the flags in a message. */
#include "core/base/option_names.h"

#include <stdbool.h>
#include <string.h>

#include "fbisim.h"

void respell_options(char *message, uint32_t spelling) {
    if (spelling == FBISIM_SPELL_FLAGS) return;
    bool quoted = false;
    for (char *next = message; *next; next++) {
        quoted ^= *next == '"';
        bool starts_word = next == message || next[-1] == ' ' || next[-1] == '(';
        if (quoted || !starts_word || strncmp(next, "--", 2) != 0 || next[2] < 'a' || next[2] > 'z')
            continue;
        size_t length = strspn(next + 2, "abcdefghijklmnopqrstuvwxyz-");
        memmove(next + 1, next + 2, length);
        next[0] = next[length + 1] = '`';
    }
}
