/* Reads the sections of a Pajek file. */
#include "formats/pajek/reader.h"

#include "formats/pajek/pajek.h"

#include <inttypes.h>

#define OBJECT_WORDS "vertices network partition vector permutation cluster"
#define TIE_WORDS "arcs edges arcslist edgeslist matrix"

static word_reader pajek_words(fbisim_text line) {
    word_reader words = network_words(line, "");
    words.backslashes = true;
    return words;
}

static bool is_comment(fbisim_text line) {
    return line.length == 0 || line.bytes[0] == '%' || line.bytes[0] == '#' ||
           kit_starts_with_word(line, "/*");
}

/* The letters after a heading's star. `rest` gets what follows them. */
static fbisim_text heading_keyword(fbisim_text line, fbisim_text *rest) {
    const char *end = line.bytes + line.length;
    const char *start = kit_trim(kit_span(line.bytes + 1, end)).bytes;
    const char *stop = start;
    while (stop < end && kit_lower(*stop) >= 'a' && kit_lower(*stop) <= 'z')
        stop++;
    *rest = kit_trim(kit_span(stop, end));
    return kit_span(start, stop);
}

kit_likeness kit_pajek_sniff(kit_context *kit, fbisim_text head) {
    fbisim_text line;
    fbisim_text rest;
    (void)kit;
    while (kit_take_line(&head, &line)) {
        line = kit_trim(line);
        if (is_comment(line)) continue;
        if (line.bytes[0] != '*') return KIT_UNLIKE;
        if (kit_is_one_of(heading_keyword(line, &rest), OBJECT_WORDS)) return KIT_SURE;
    }
    return KIT_UNLIKE;
}

static bool end_section(pajek *file) {
    const char *what = file->section == PAJEK_PAIRS ? "edges" : "values";
    if (file->items < file->declared_items)
        return kit_fail(file->net->kit, file->section_line,
                        "this section should have %" PRIu64 " %s, but has only %" PRIu64,
                        file->declared_items, what, file->items);
    file->items = file->declared_items = 0;
    file->section_line = file->line;
    return true;
}

static void start_object(pajek *file, pajek_object object) {
    file->object = object;
    file->sized = false;
    file->section =
        object == PAJEK_NETWORK || object == PAJEK_ATTRIBUTE ? PAJEK_HEADING : PAJEK_SKIPPED;
}

static void start_network(pajek *file) {
    start_object(file, network_enter_graph(file->net) ? PAJEK_NETWORK : PAJEK_OTHER_NETWORK);
}

static void start_attribute(pajek *file, fbisim_text keyword, fbisim_text name) {
    if (name.length >= 2 && name.bytes[0] == '"' && name.bytes[name.length - 1] == '"')
        name = (fbisim_text){name.bytes + 1, name.length - 2};
    if (name.length == 0)
        name = kit_string(kit_is_word(keyword, "vector") ? "vector" : "partition");
    /* Numbers are no captions, whatever the vector is called. */
    if (kit_is_one_of(name, NETWORK_CAPTION_WORDS)) name = keyword;
    file->value_field = network_field_named(file->net, NETWORK_VERTEX, name, file->line);
    start_object(file, PAJEK_ATTRIBUTE);
}

static void start_values(pajek *file, uint64_t count) {
    network *net = file->net;
    uint32_t field = file->value_field;
    /* Among the networks of a project, it can only belong to one of its own size. */
    file->section = PAJEK_SKIPPED;
    if (net->vertex_count_line && count != net->vertex_count) return;
    while (file->attribute_sizes.count <= field)
        if (!KIT_PUSH(net->kit, &file->attribute_sizes, 0)) return;
    if (file->attribute_sizes.items[field] && net->fields[NETWORK_VERTEX].items[field].counts)
        kit_fail(net->kit, file->line, "two partitions or vectors have this name; rename one");
    file->attribute_sizes.items[field] = count;
    file->declared_items = count;
    file->section = PAJEK_VALUES;
}

static void start_vertices(pajek *file) {
    network *net = file->net;
    fbisim_text word;
    uint64_t count = 0;
    if (file->object == PAJEK_NOTHING || file->sized) start_network(file);
    file->sized = true;
    if (file->section == PAJEK_SKIPPED) return;
    network_next_word(&file->words, &word);
    if (!network_parse_count(net, word, file->line, &count)) return;
    if (file->object == PAJEK_ATTRIBUTE) {
        start_values(file, count);
        return;
    }
    net->vertex_count = count;
    net->vertex_count_line = file->line;
    file->section = PAJEK_VERTICES;
    file->caption_field = network_plain_field(net, NETWORK_VERTEX);
    file->weight_field = network_plain_field(net, NETWORK_TIE);
    if (network_next_word(&file->words, &word) && !is_comment(word) &&
        network_parse_count(net, word, file->line, &file->first_mode) && file->first_mode > count)
        kit_fail(net->kit, file->line, "the first mode has more vertices than the whole network");
    if (file->first_mode == count) file->first_mode = 0;
}

/* What may follow "*Arcs": a relation, as in `:2 "likes"`, or the count of the section's lines. */
static void read_tie_heading(pajek *file) {
    fbisim_text word;
    fbisim_text name;
    file->label = FBISIM_NONE;
    if (file->words.next < file->words.end && *file->words.next == ':') {
        file->words.next++;
        network_next_word(&file->words, &word);
        fbisim_text rest = kit_trim(kit_span(file->words.next, file->words.end));
        network_next_word(&file->words, &name);
        file->label = pajek_relation(file, word, file->words.quoted ? name : rest);
    } else if (network_next_word(&file->words, &word) && !is_comment(word)) {
        uint64_t count = 0;
        if (!kit_unsigned(word, &count))
            kit_fail(file->net->kit, file->line,
                     "expected a relation such as :1 \"likes\" after the heading, not \"%s\"",
                     kit_show(word).text);
        if (file->section == PAJEK_PAIRS) file->declared_items = count;
    }
}

static void start_ties(pajek *file, fbisim_text keyword) {
    uint64_t count = file->net->vertex_count;
    if (file->object == PAJEK_OTHER_NETWORK) return;
    if (file->object != PAJEK_NETWORK || !file->sized) {
        kit_fail(file->net->kit, file->line, "*%s must follow a network's *Vertices",
                 kit_show(keyword).text);
        return;
    }
    bool mutual = kit_starts_with_word(keyword, "edges");
    file->section = kit_is_one_of(keyword, "arcs edges") ? PAJEK_PAIRS : PAJEK_LISTS;
    if (kit_is_word(keyword, "matrix")) {
        /* Each cell of a two-mode matrix is all that the file says of its pair. */
        mutual = file->first_mode > 0;
        file->section = PAJEK_MATRIX;
        file->declared_items = (mutual ? file->first_mode : count) * (count - file->first_mode);
    }
    file->direction = mutual ? NETWORK_MUTUAL : NETWORK_ONE_WAY;
    read_tie_heading(file);
}

static void refuse_section(pajek *file) {
    kit_fail(file->net->kit, file->description_line,
             "the section \"%s\" is not read; ties are under *Arcs, *Edges, *Arcslist, "
             "*Edgeslist or *Matrix",
             file->description.text);
}

/* Any other heading, such as *Description, is taken to describe the network. Not so *Events, whose
 * ties start with letters, nor what is left of a heading in a file that was cut off. */
static void start_description(pajek *file, fbisim_text line, fbisim_text keyword) {
    word_reader known = network_words(KIT_TEXT(OBJECT_WORDS " " TIE_WORDS " events"), "");
    file->description = kit_show(line);
    file->description_line = file->line;
    for (fbisim_text word; network_next_word(&known, &word);)
        if (kit_starts_with_word(word, kit_show(keyword).text)) refuse_section(file);
    if (!file->noted_description)
        kit_note(file->net->kit, file->line, "*%s was passed over, and so is any other description",
                 kit_show(keyword).text);
    file->noted_description = true;
}

/* Numbers after the vertices are ties under a heading that is misspelt, or unknown to us. */
static void pass_description(pajek *file, fbisim_text line) {
    if (file->sized && file->section != PAJEK_SKIPPED &&
        (kit_is_digit(line.bytes[0]) || line.bytes[0] == '-'))
        refuse_section(file);
}

static void read_heading(pajek *file, fbisim_text line) {
    fbisim_text rest;
    fbisim_text keyword = heading_keyword(line, &rest);
    if (!kit_is_one_of(keyword, OBJECT_WORDS " hierarchy " TIE_WORDS)) {
        start_description(file, line, keyword);
        return;
    }
    if (!end_section(file)) return;
    file->description_line = 0;
    file->words = pajek_words(rest);
    if (kit_is_word(keyword, "network")) {
        start_network(file);
    } else if (kit_is_word(keyword, "vertices")) {
        start_vertices(file);
    } else if (kit_is_one_of(keyword, TIE_WORDS)) {
        start_ties(file, keyword);
    } else if (kit_is_one_of(keyword, "partition vector")) {
        start_attribute(file, keyword, rest);
    } else {
        kit_note(file->net->kit, file->line, "*%s was not used", kit_show(keyword).text);
        start_object(file, PAJEK_OTHER_OBJECT);
    }
}

/* A partition may come before its network, when the size of that is not yet known. */
static bool check_attribute_sizes(pajek *file) {
    network *net = file->net;
    for (size_t i = 0; i < file->attribute_sizes.count; i++) {
        network_field *field = &net->fields[NETWORK_VERTEX].items[i];
        uint64_t size = file->attribute_sizes.items[i];
        if (size == 0 || size == net->vertex_count) continue;
        if (field->counts)
            return kit_fail(net->kit, net->vertex_count_line,
                            "the network has %" PRIu64 " vertices, but \"%s\" has %" PRIu64
                            " values",
                            net->vertex_count, kit_show(network_text(net, field->name)).text, size);
        field->seen = false;
    }
    return true;
}

static bool finish(pajek *file) {
    network *net = file->net;
    /* Vertices need no lines, but a list that stops with the file was cut off. */
    if (file->section == PAJEK_VERTICES && file->items > 0 && file->items < net->vertex_count)
        return kit_fail(net->kit, file->line,
                        "the file ends after %" PRIu64 " of %" PRIu64
                        " vertices, with no *Arcs or *Edges",
                        file->items, net->vertex_count);
    if (!kit_ok(net->kit) || !end_section(file)) return false;
    if (net->graphs == 0)
        return kit_fail(net->kit, 0, "no network: a Pajek file needs a line such as *Vertices 5");
    if (net->vertex_count == 0) return true;
    return check_attribute_sizes(file) &&
           (file->first_mode == 0 || network_set_modes(net, file->first_mode, ""));
}

static bool parse_pajek(network *net, kit_text *text) {
    pajek file = {.net = net};
    fbisim_text line;
    while (kit_ok(net->kit) && kit_text_line(text, &line)) {
        line = kit_trim(line);
        file.line = text->line;
        file.words = pajek_words(line);
        if (file.section == PAJEK_PREAMBLE && kit_is(line, "% " NETWORK_OWN_MARK)) net->own = true;
        if (is_comment(line)) continue;
        if (line.bytes[0] == '*')
            read_heading(&file, line);
        else if (file.description_line)
            pass_description(&file, line);
        else
            pajek_read_line(&file);
        if (file.words.unclosed) kit_fail(net->kit, file.line, "a quote is not closed");
    }
    finish(&file);
    kit_release(net->kit, file.relation_labels.items);
    kit_release(net->kit, file.attribute_sizes.items);
    kit_release(net->kit, file.decoded.items);
    return kit_ok(net->kit);
}

bool kit_pajek_read(kit_context *kit, kit_text *text) {
    return network_read(kit, text, parse_pajek);
}
