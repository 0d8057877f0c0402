/* GML: nested lists of keys and values, as in `graph [ node [ id 1 ] edge [ source 1 ... ] ]`. */
#include "formats/gml/gml.h"
#include "formats/network/entities.h"
#include "formats/network/stand_ins.h"
#include "formats/text/look.h"

enum { SNIFFED_PAIRS = 16 };

typedef enum token_kind { END, OPEN, CLOSE, WORD, STRING, UNCLOSED_STRING } token_kind;

typedef struct scanner {
    kit_text *text;
    uint64_t line, token_line;
    token_kind kind;
    char *token; /* in the window, until the next token */
    size_t length;
} scanner;

static char skip_blanks(scanner *in) {
    bool in_comment = false;
    uint64_t first_line = in->line;
    for (size_t passed = 0; passed <= KIT_MAX_LINE_BYTES; passed++, in->text->next++) {
        char c = kit_look(in->text, 0);
        in_comment = c == '#' || (in_comment && c != '\n');
        if (c == '\0' || !(in_comment || kit_is_space(c))) return c;
        in->line += c == '\n';
    }
    kit_refuse_long_run(in->text->kit, first_line, "white space and comments");
    return '\0';
}

static bool ends_word(char c) {
    return c == '\0' || c == '[' || c == ']' || c == '"' || kit_is_space(c);
}

static token_kind scan(scanner *in) {
    char c = skip_blanks(in);
    size_t length = 1;
    size_t quote = 0;
    in->token_line = in->line;
    if (c == '\0') {
        in->kind = END;
        length = 0;
    } else if (c == '[' || c == ']') {
        in->kind = c == '[' ? OPEN : CLOSE;
    } else if (c == '"') {
        for (; (c = kit_look(in->text, length)) != '"' && c != '\0'; length++)
            in->line += c == '\n';
        in->kind = c == '"' ? STRING : UNCLOSED_STRING;
        quote = c == '"';
    } else {
        while (!ends_word(kit_look(in->text, length)))
            length++;
        in->kind = WORD;
    }
    in->token = in->text->next + quote;
    in->length = length - quote;
    in->text->next += length + quote;
    return in->kind;
}

static fbisim_text token_text(const scanner *in) {
    return (fbisim_text){in->token, in->length};
}

static bool is_key(const scanner *in) {
    return in->kind == WORD && !kit_is_digit(in->token[0]) && !strchr("+-.", in->token[0]);
}

kit_likeness kit_gml_sniff(kit_context *kit, fbisim_text head) {
    kit_text text = kit_text_of_head(kit, head);
    scanner in = {.text = &text};
    for (int pair = 0; pair < SNIFFED_PAIRS && scan(&in) == WORD && is_key(&in); pair++) {
        bool graph = kit_is_word(token_text(&in), "graph");
        if (scan(&in) == OPEN) return graph ? KIT_SURE : KIT_UNLIKE;
    }
    return KIT_UNLIKE;
}

typedef struct gml {
    network *net;
    scanner in;
    kit_bytes key;
    fbisim_text value; /* empty for a list */
    uint64_t line;     /* of the key */
    network_stand_ins stand_ins;
} gml;

/* Reads a key and its value, or the "[" that opens it. False at the end of the list that was
 * opened on the line `opened`, or of the file if that is 0. */
static bool next_pair(gml *file, uint64_t opened) {
    kit_context *kit = file->net->kit;
    scanner *in = &file->in;
    if (!kit_ok(kit) || scan(in) == (opened ? CLOSE : END)) return false;
    file->line = in->token_line;
    if (in->kind == END)
        return kit_fail(kit, opened, "the file ends before the \"]\" that closes this list");
    if (!is_key(in))
        return kit_fail(kit, file->line, "expected a GML key, not \"%s\"",
                        kit_show(token_text(in)).text);
    file->key.count = 0;
    if (!kit_append(kit, &file->key, token_text(in))) return false;
    if (scan(in) == UNCLOSED_STRING)
        return kit_fail(kit, in->token_line, "this string has no closing quote");
    if (in->kind == END || in->kind == CLOSE)
        return kit_fail(kit, file->line, "the key \"%s\" has no value",
                        kit_show(kit_bytes_text(&file->key)).text);
    file->value = in->kind == STRING ? network_decode_entities(in->token, in->length, true)
                                     : (fbisim_text){in->token, in->kind == WORD ? in->length : 0};
    return kit_ok(kit);
}

static bool key_is(const gml *file, const char *word) {
    return kit_is_word(kit_bytes_text(&file->key), word);
}

static bool at_list(const gml *file) {
    return file->in.kind == OPEN;
}

/* Passes over the current value, which lies in `outer` lists. */
static void skip_value(gml *file, unsigned outer) {
    uint64_t opened = file->line;
    for (unsigned depth = at_list(file); depth > 0 && kit_ok(file->net->kit);) {
        if (!next_pair(file, opened))
            depth--;
        else if (at_list(file) && outer + ++depth > NETWORK_MAX_DEPTH)
            kit_fail_as(file->net->kit, FBISIM_TOO_LARGE, file->line,
                        "lists are nested more than %d deep", NETWORK_MAX_DEPTH);
    }
}

static network_type value_type(const gml *file) {
    return file->in.kind == WORD ? NETWORK_NUMBER : NETWORK_UNTYPED;
}

static void read_attribute(gml *file, network_owner owner) {
    network_side side = network_side_of(owner);
    uint32_t field = network_field_named(file->net, side, kit_bytes_text(&file->key), file->line);
    if (!at_list(file))
        network_typed_value(file->net, field, owner, value_type(file), file->value, file->line);
    else if (!key_is(file, "graphics") && !key_is(file, "LabelGraphics"))
        network_nested_value(file->net, side, field, file->line);
    skip_value(file, 2);
}

/* Reads the current pair if its key is `word` in any letter case, and tells whether it is. */
static bool read_role(gml *file, const char *word, network_role role, network_owner owner) {
    fbisim_text key = kit_bytes_text(&file->key);
    if (!key_is(file, word)) return false;
    if (kit_is(key, word)) {
        if (at_list(file) && role != NETWORK_ID)
            kit_fail(file->net->kit, file->line, "an edge must have just one %s", word);
        file->stand_ins.exact[role] = true;
        network_fill_role(file->net, role, owner, file->value, file->line);
    } else {
        network_stand_in one = {.role = role,
                                .nested = at_list(file),
                                .type = value_type(file),
                                .unfit = at_list(file) ? "a list" : NULL,
                                .line = file->line};
        network_hold_stand_in(file->net, &file->stand_ins, one, key, file->value);
    }
    skip_value(file, 2);
    return true;
}

static bool is_directed(gml *file) {
    if (!kit_is_one_of(file->value, "0 1 false true"))
        kit_fail(file->net->kit, file->line, "\"directed\" must be 0 or 1, not \"%s\"",
                 kit_show(file->value).text);
    return kit_is_one_of(file->value, "1 true");
}

static void read_node(gml *file) {
    network *net = file->net;
    uint64_t opened = file->line;
    network_owner owner = {.vertex = network_add_vertex(net, opened)};
    while (next_pair(file, opened))
        if (at_list(file) || !read_role(file, "id", NETWORK_ID, owner)) read_attribute(file, owner);
    network_settle_stand_ins(net, &file->stand_ins, owner);
    if (kit_ok(net->kit) && net->id_of_vertex.items[owner.vertex] == FBISIM_NONE)
        kit_fail(net->kit, opened, "this node has no id");
}

static void read_edge(gml *file) {
    network_tie tie = network_new_tie(file->line);
    network_owner owner = {.tie = &tie};
    while (next_pair(file, tie.line)) {
        if (key_is(file, "directed"))
            tie.direction = is_directed(file) ? NETWORK_ONE_WAY : NETWORK_MUTUAL;
        else if (!read_role(file, "source", NETWORK_SOURCE, owner) &&
                 !read_role(file, "target", NETWORK_TARGET, owner) &&
                 !read_role(file, "id", NETWORK_ID, owner))
            read_attribute(file, owner);
    }
    network_settle_stand_ins(file->net, &file->stand_ins, owner);
    network_add_tie(file->net, &tie);
}

static void read_graph(gml *file) {
    uint64_t opened = file->line;
    file->net->mutual = true;
    file->net->vertex_count_line = opened;
    while (next_pair(file, opened)) {
        bool node = key_is(file, "node");
        if (key_is(file, "directed"))
            file->net->mutual = !is_directed(file);
        else if (!node && !key_is(file, "edge"))
            skip_value(file, 1);
        else if (!at_list(file))
            kit_fail(file->net->kit, file->line, "expected \"[\" after \"%s\"", file->key.items);
        else if (node)
            read_node(file);
        else
            read_edge(file);
    }
}

static bool parse_gml(network *net, kit_text *text) {
    gml file = {.net = net, .in = {.text = text, .line = 1}};
    while (next_pair(&file, 0)) {
        if (key_is(&file, "node") || key_is(&file, "edge"))
            kit_fail(net->kit, file.line, "this %s is outside \"graph [ ... ]\"", file.key.items);
        else if (at_list(&file) && key_is(&file, "graph") && network_enter_graph(net))
            read_graph(&file);
        else
            skip_value(&file, 0);
    }
    kit_release(net->kit, file.key.items);
    network_release_stand_ins(net, &file.stand_ins);
    return network_resolve_ids(net);
}

bool kit_gml_read(kit_context *kit, kit_text *text) {
    return network_read(kit, text, parse_gml);
}
