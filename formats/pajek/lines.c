/* Reads the lines of vertices and ties in a Pajek file. */
#include "formats/network/entities.h"
#include "formats/pajek/reader.h"

#include <inttypes.h>

#define SHAPES "ellipse box diamond triangle cross empty house man woman"

static bool has_escapes(fbisim_text word) {
    const char *end = word.bytes + word.length;
    return memchr(word.bytes, '\\', word.length) && *end == '"' &&
           network_pass_escaped(word.bytes, end) == end;
}

fbisim_text pajek_decode(pajek *file, fbisim_text word) {
    bool escaped = has_escapes(word);
    file->decoded.count = 0;
    if ((!escaped && !memchr(word.bytes, '&', word.length)) ||
        !kit_append(file->net->kit, &file->decoded, word))
        return word;
    size_t length = 0;
    for (size_t i = 0; i < word.length; i++) {
        i += escaped && word.bytes[i] == '\\';
        file->decoded.items[length++] = word.bytes[i];
    }
    return network_decode_entities(file->decoded.items, length, false);
}

uint32_t pajek_relation(pajek *file, fbisim_text number, fbisim_text name) {
    kit_context *kit = file->net->kit;
    char digits[FBISIM_NUMBER_BYTES];
    uint64_t value = 0;
    if (!kit_unsigned(number, &value) || value > UINT32_MAX)
        kit_fail(kit, file->line, "expected a relation's number, not \"%s\"",
                 kit_show(number).text);
    fbisim_text key = {digits, kit_print_unsigned(value, digits)};
    uint32_t known = kit_name(kit, NETWORK_READER_LIST, key, file->line);
    if (known == file->relation_labels.count) {
        uint32_t label =
            network_numbered_relation(file->net, value, pajek_decode(file, name), file->line);
        if (!KIT_PUSH(kit, &file->relation_labels, label)) return FBISIM_NONE;
    }
    return kit_ok(kit) ? file->relation_labels.items[known] : FBISIM_NONE;
}

/* The next word, up to a comment or to the times at which a vertex or an edge is active. */
static bool next_word(pajek *file, fbisim_text *word) {
    if (!kit_ok(file->net->kit) || !network_next_word(&file->words, word)) return false;
    if (file->words.quoted) return true;
    bool times = word->bytes[0] == '[' && file->words.end[-1] == ']' &&
                 (kit_is_digit(word->bytes[1]) || word->bytes[1] == ' ');
    if (!times && word->bytes[0] != '%') return true;
    if (times && !file->noted_times)
        kit_note(file->net->kit, file->line,
                 "time intervals were not used: all times count as one");
    file->noted_times |= times;
    file->words.next = file->words.end;
    return false;
}

/* A minus sign only hides a vertex or a line in Pajek's drawing. */
static uint32_t vertex_numbered(pajek *file, fbisim_text word) {
    if (word.length > 1 && word.bytes[0] == '-')
        word = (fbisim_text){word.bytes + 1, word.length - 1};
    return network_parse_position(file->net, word, file->net->vertex_count, file->line);
}

/* Reads pairs of a name and a value, for a tie or, with `tie` NULL, for `vertex`. */
static void read_parameters(pajek *file, fbisim_text name, uint32_t vertex, network_tie *tie) {
    network *net = file->net;
    fbisim_text value;
    while (next_word(file, &value)) {
        uint32_t field = network_field_named(net, tie ? NETWORK_TIE : NETWORK_VERTEX,
                                             pajek_decode(file, name), file->line);
        /* NetworkX writes a node's attribute "label" after the caption, which stays the name. */
        if (!tie && !net->own && kit_is_word(name, "label"))
            field = network_field_named(net, NETWORK_VERTEX, KIT_TEXT("label2"), file->line);
        if (tie)
            network_tie_value(net, field, tie, pajek_decode(file, value), file->line);
        else
            network_vertex_value(net, field, vertex, pajek_decode(file, value), file->line);
        if (!next_word(file, &name)) return;
    }
}

static void add_drawing(pajek *file, const char *name, uint32_t vertex, fbisim_text value) {
    network *net = file->net;
    if (net->own) return;
    uint32_t field = network_field_named(net, NETWORK_VERTEX, kit_string(name), file->line);
    network_vertex_value(net, field, vertex, value, file->line);
}

/* NetworkX lets any word be a shape. It is then the one that has no partner among the parameters.
 */
static bool is_shape(const pajek *file, fbisim_text word) {
    word_reader ahead = file->words;
    bool unpaired = true;
    if (kit_is_one_of(word, SHAPES)) return true;
    while (network_next_word(&ahead, &word) && (ahead.quoted || !strchr("[%", word.bytes[0])))
        unpaired = !unpaired;
    return unpaired;
}

/* A number, a label, up to three coordinates, a shape and parameters; all but the first optional.
 */
static void read_vertex(pajek *file) {
    static const char *const axes[] = {"x", "y", "z"};
    network *net = file->net;
    fbisim_text word;
    double coordinate = 0;
    network_next_word(&file->words, &word);
    uint32_t vertex = vertex_numbered(file, word);
    if (!network_next_word(&file->words, &word)) return;
    network_vertex_value(net, file->caption_field, vertex, pajek_decode(file, word), file->line);
    bool more = next_word(file, &word);
    for (size_t axis = 0; more && axis < KIT_COUNT(axes); axis++) {
        if (file->words.quoted || !kit_number(net->kit, word, &coordinate)) break;
        add_drawing(file, axes[axis], vertex, word);
        more = next_word(file, &word);
    }
    if (more && is_shape(file, word)) {
        add_drawing(file, "shape", vertex, word);
        more = next_word(file, &word);
    }
    if (more) read_parameters(file, word, vertex, NULL);
}

/* Starts a tie at the line's first vertex, which a relation's number may precede, as in "2: 1 5".
 */
static network_tie start_tie(pajek *file) {
    network_tie tie = network_new_tie(file->line);
    fbisim_text word;
    const char *after = file->words.next;
    while (after < file->words.end && (kit_is_digit(*after) || *after == ' '))
        after++;
    tie.direction = file->direction;
    tie.label = file->label;
    if (after < file->words.end && *after == ':') {
        tie.label = pajek_relation(file, kit_trim(kit_span(file->words.next, after)), KIT_TEXT(""));
        file->words.next = after + 1;
    }
    network_next_word(&file->words, &word);
    tie.source = vertex_numbered(file, word);
    return tie;
}

/* Whether the word after an edge's ends starts its parameters. If not, it is meant as a weight. */
static bool starts_parameters(const pajek *file, fbisim_text word) {
    return word.length > 0 && kit_lower(word.bytes[0]) >= 'a' && kit_lower(word.bytes[0]) <= 'z' &&
           !kit_is_one_of(word, "na nan inf infinity none null") &&
           file->words.next < file->words.end;
}

static void read_pair(pajek *file) {
    network_tie tie = start_tie(file);
    fbisim_text word;
    if (next_word(file, &word)) tie.target = vertex_numbered(file, word);
    bool more = next_word(file, &word);
    if (more && !starts_parameters(file, word)) {
        network_tie_value(file->net, file->weight_field, &tie, word, file->line);
        more = next_word(file, &word);
    }
    if (more && word.length > 0 && !file->words.quoted && kit_is_digit(word.bytes[0]))
        kit_fail(file->net->kit, file->line,
                 "\"%s\" follows the weight; lists of neighbours belong under *Arcslist or "
                 "*Edgeslist",
                 kit_show(word).text);
    if (more) read_parameters(file, word, FBISIM_NONE, &tie);
    network_add_tie(file->net, &tie);
    file->items++;
}

static void read_list(pajek *file) {
    network_tie tie = start_tie(file);
    fbisim_text word;
    while (next_word(file, &word)) {
        tie.target = vertex_numbered(file, word);
        network_add_tie(file->net, &tie);
    }
}

static void add_cell(pajek *file, fbisim_text word) {
    uint64_t columns = file->net->vertex_count - file->first_mode;
    network_tie tie = network_new_tie(file->line);
    double weight = 0;
    if (!kit_number(file->net->kit, word, &weight))
        kit_fail(file->net->kit, file->line, "the cell \"%s\" is not a finite number such as 0.5",
                 kit_show(word).text);
    if (weight == 0) return;
    tie.source = (uint32_t)(file->items / columns);
    tie.target = (uint32_t)(file->first_mode + file->items % columns);
    tie.direction = file->direction;
    tie.label = file->label;
    network_tie_value(file->net, file->weight_field, &tie, word, file->line);
    network_add_tie(file->net, &tie);
}

/* The cells of a matrix or the values of a vector, however they are spread over lines. */
static void read_values(pajek *file) {
    network *net = file->net;
    fbisim_text word;
    for (; next_word(file, &word); file->items++) {
        if (file->items == file->declared_items)
            kit_fail(net->kit, file->line,
                     "the section from line %" PRIu64 " should have only %" PRIu64 " values",
                     file->section_line, file->declared_items);
        else if (file->section == PAJEK_MATRIX)
            add_cell(file, word);
        else
            network_vertex_value(net, file->value_field, (uint32_t)file->items, word, file->line);
    }
}

void pajek_read_line(pajek *file) {
    switch (file->section) {
    case PAJEK_PREAMBLE:
        if (!file->noted_preamble)
            kit_note(file->net->kit, file->line, "the text before the first section was skipped");
        file->noted_preamble = true;
        break;
    case PAJEK_HEADING:
        kit_fail(file->net->kit, file->line, "expected *Vertices and their count");
        break;
    case PAJEK_VERTICES:
        read_vertex(file);
        file->items++;
        break;
    case PAJEK_PAIRS:
        read_pair(file);
        break;
    case PAJEK_LISTS:
        read_list(file);
        break;
    case PAJEK_MATRIX:
    case PAJEK_VALUES:
        read_values(file);
        break;
    case PAJEK_SKIPPED:
        break;
    }
}
