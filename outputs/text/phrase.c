/* Appends to a phrase. */
#include "outputs/text/phrase.h"

#include "outputs/text/character.h"
#include "outputs/text/output.h"

#include <stdarg.h>
#include <stdio.h>

enum { LONGEST_NAME_BYTES = 60 };

void phrase_add(phrase *words, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(words->text + words->length, PHRASE_BYTES - words->length, format, arguments);
    va_end(arguments);
    words->length += strlen(words->text + words->length);
}

void phrase_part(phrase *words, const char *separator) {
    if (words->length) phrase_add(words, "%s", separator);
}

void phrase_add_counted(phrase *words, uint64_t count, const char *one, const char *many) {
    char number[FBISIM_NUMBER_BYTES];
    print_grouped(count, number);
    phrase_add(words, "%s %s", number, count == 1 ? one : many);
}

void phrase_add_name(phrase *words, const char *name) {
    int length = 0;
    while (name[length] && length < LONGEST_NAME_BYTES)
        length += read_character(name + length).length;
    phrase_add(words, "%.*s%s", length, name, name[length] ? "..." : "");
}
