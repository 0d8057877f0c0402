/* Splits a .mata file into lines and tokens. */
#include "formats/mata/reader.h"

bool mata_next_line(mata_reader *reader) {
    bool continued = true;
    reader->joined.count = 0;
    reader->line = reader->text->line + 1;
    for (fbisim_text line; continued && kit_text_line(reader->text, &line);) {
        line = kit_trim(line);
        continued = line.length > 0 && line.bytes[0] != '#' && line.bytes[line.length - 1] == '\\';
        line.length -= continued;
        if (reader->joined.count + line.length > KIT_MAX_LINE_BYTES)
            kit_refuse_long_line(reader->kit, reader->line);
        kit_append(reader->kit, &reader->joined, line);
        kit_append(reader->kit, &reader->joined, KIT_TEXT(" "));
    }
    reader->next = reader->joined.items;
    return reader->next && kit_ok(reader->kit) && reader->joined.count > 0;
}

static bool take_quoted(mata_reader *reader, token *taken) {
    char *start = reader->next + 1;
    char *to = start;
    char *from = start;
    for (; *from != '"'; *to++ = *from++) {
        if (*from == '\0') return kit_fail(reader->kit, reader->line, "a quote is not closed");
        from += *from == '\\' && (from[1] == '"' || from[1] == '\\');
    }
    reader->next = from + 1;
    *taken = (token){kit_span(start, to), true};
    return true;
}

bool mata_next_token(mata_reader *reader, token *taken) {
    while (kit_is_space(*reader->next))
        reader->next++;
    const char *start = reader->next;
    if (!kit_ok(reader->kit) || *start == '\0' || *start == '#') return false;
    if (*start == '"') return take_quoted(reader, taken);
    reader->next++;
    if (!is_operator_character(*start))
        while (!kit_is_space(*reader->next) && *reader->next != '#' &&
               !is_operator_character(*reader->next))
            reader->next++;
    *taken = (token){kit_span(start, reader->next), false};
    return true;
}
