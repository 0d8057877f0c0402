/* Reads the header of a UCINET DL file. */
#include "formats/dl/reader.h"

#include "formats/dl/dl.h"

#include <inttypes.h>

#define KEYWORD_SEPARATORS ",=:"
#define DATA_SEPARATORS ","

enum { LABEL_BYTES_AHEAD = 1 << 20 };

kit_likeness kit_dl_sniff(kit_context *kit, fbisim_text head) {
    word_reader words = network_words(head, KEYWORD_SEPARATORS);
    fbisim_text word;
    (void)kit;
    bool starts = network_next_word(&words, &word) && kit_is_word(word, "dl") &&
                  network_next_word(&words, &word) &&
                  kit_is_one_of(word, "n nr nc nm format labels row diagonal");
    return starts && (memchr(head.bytes, '=', head.length) || memchr(head.bytes, ':', head.length))
               ? KIT_SURE
               : KIT_UNLIKE;
}

bool dl_next_word(dl_file *file, fbisim_text *word) {
    fbisim_text line;
    *word = KIT_TEXT("");
    while (kit_ok(file->net->kit) && !network_next_word(&file->words, word)) {
        const char *separators = file->words.separators;
        /* The line that was read does not outlast the next call. */
        file->words = network_words(KIT_TEXT(""), separators);
        if (!kit_text_line(file->text, &line)) return false;
        file->words = network_words(line, separators);
    }
    if (file->words.unclosed) kit_fail(file->net->kit, file->text->line, "a quote is not closed");
    return kit_ok(file->net->kit);
}

static bool next_keyword(dl_file *file, fbisim_text *word) {
    file->words.separators = KEYWORD_SEPARATORS;
    if (dl_next_word(file, word)) return true;
    return kit_fail(file->net->kit, file->text->line, "the file ends before \"data:\"");
}

/* Passes the colon after a keyword. What follows is labels or data, which may hold colons. */
static void leave_keywords(dl_file *file) {
    word_reader *words = &file->words;
    while (words->next < words->end && (kit_is_space(*words->next) || strchr(":=", *words->next)))
        words->next++;
    words->separators = DATA_SEPARATORS;
}

static bool read_size(dl_file *file, dl_axis *axis) {
    fbisim_text word;
    if (!next_keyword(file, &word)) return false;
    if (axis->size > 0)
        return kit_fail(file->net->kit, file->text->line, "the %s count is given twice",
                        axis->word);
    if (!network_parse_count(file->net, word, file->text->line, &axis->size)) return false;
    if (axis != &file->matrices) file->net->vertex_count_line = file->text->line;
    return axis->size > 0 || kit_fail(file->net->kit, file->text->line, "a count must not be 0");
}

static bool read_layout(dl_file *file) {
    static const struct {
        const char *names;
        dl_layout layout;
        bool two_mode;
    } layouts[] = {{"fullmatrix fm", DL_FULL, false}, {"upperhalf uh", DL_UPPER, false},
                   {"lowerhalf lh", DL_LOWER, false}, {"edgelist1 edgelist el1", DL_EDGES, false},
                   {"edgelist2 el2", DL_EDGES, true}, {"nodelist1 nodelist nl1", DL_NODES, false},
                   {"nodelist2 nl2", DL_NODES, true}, {"nodelist1b", DL_COUNTED_NODES, false}};
    fbisim_text word;
    if (!next_keyword(file, &word)) return false;
    for (size_t i = 0; i < KIT_COUNT(layouts); i++) {
        if (!kit_is_one_of(word, layouts[i].names)) continue;
        file->layout = layouts[i].layout;
        file->two_mode = layouts[i].two_mode;
        return true;
    }
    return kit_fail_as(file->net->kit, FBISIM_UNSUPPORTED, file->text->line,
                       "the DL format \"%s\" is not read; export it as fullmatrix or edgelist1",
                       kit_show(word).text);
}

static bool read_diagonal(dl_file *file) {
    fbisim_text word;
    if (!next_keyword(file, &word)) return false;
    file->without_diagonal = kit_is_one_of(word, "absent no");
    if (file->without_diagonal || kit_is_one_of(word, "present yes")) return true;
    return kit_fail(file->net->kit, file->text->line,
                    "the diagonal is \"present\" or \"absent\", not \"%s\"", kit_show(word).text);
}

/* Whether as many lines as there are labels come before the next keyword. UCINET exports a label
 * on each line, with no quotes around those that hold spaces. */
static bool has_line_for_each(dl_file *file, uint64_t labels) {
    if (file->words.next < file->words.end) return false;
    file->words = network_words(KIT_TEXT(""), DATA_SEPARATORS);
    fbisim_text ahead = kit_text_peek(file->text, LABEL_BYTES_AHEAD);
    fbisim_text line;
    for (uint64_t count = 0; count <= labels && kit_take_line(&ahead, &line);) {
        word_reader words = network_words(line, KEYWORD_SEPARATORS);
        fbisim_text word;
        if (!network_next_word(&words, &word)) continue;
        if (!words.quoted && kit_is_one_of(word, "data labels row col column matrix level format"))
            return count == labels;
        count++;
    }
    return false;
}

/* Extends a bare label to the end of its line. */
static void take_rest_of_line(dl_file *file, fbisim_text *label) {
    word_reader *words = &file->words;
    fbisim_text word;
    if (words->quoted) return;
    while (network_next_word(words, &word))
        *label = kit_span(label->bytes, words->next);
}

static bool read_label_list(dl_file *file, dl_axis *axis) {
    kit_context *kit = file->net->kit;
    uint64_t line = file->text->line;
    fbisim_text word;
    if (axis == &file->matrices && axis->size == 0) axis->size = 1;
    if (axis->size == 0) return kit_fail(kit, line, "the size (N=...) must come before the labels");
    if (axis->labels.count > 0) return kit_fail(kit, line, "the %s labels come twice", axis->word);
    bool by_lines = has_line_for_each(file, axis->size);
    while (axis->labels.count < axis->size) {
        if (!dl_next_word(file, &word) ||
            (!file->words.quoted && kit_is_one_of(word, "data: labels:")))
            return kit_fail(kit, line, "expected %" PRIu64 " %s labels, but there are fewer",
                            axis->size, axis->word);
        if (by_lines) take_rest_of_line(file, &word);
        if (!dl_add_label(file, axis, word)) return false;
    }
    return true;
}

/* Reads what follows the word "labels". With `axis` NULL they are those of rows and columns. */
static bool read_labels(dl_file *file, dl_axis *axis) {
    fbisim_text word;
    word_reader ahead = file->words;
    if (!network_next_word(&ahead, &word) || ahead.quoted || !kit_is_word(word, "embedded")) {
        leave_keywords(file);
        return read_label_list(file, axis ? axis : &file->rows);
    }
    file->words = ahead;
    if (axis == &file->matrices)
        return kit_fail_as(file->net->kit, FBISIM_UNSUPPORTED, file->text->line,
                           "embedded matrix labels are not read; list them under "
                           "\"matrix labels:\"");
    file->rows.embedded |= axis != &file->columns;
    file->columns.embedded |= axis != &file->rows;
    return true;
}

static bool read_labels_of(dl_file *file, dl_axis *axis) {
    fbisim_text word;
    if (!next_keyword(file, &word)) return false;
    if (kit_is_one_of(word, "labels label")) return read_labels(file, axis);
    return kit_fail(file->net->kit, file->text->line, "expected \"labels\", not \"%s\"",
                    kit_show(word).text);
}

static bool read_phrase(dl_file *file, fbisim_text word) {
    if (kit_is_word(word, "n")) {
        file->square = true;
        if (!read_size(file, &file->rows)) return false;
        if (file->columns.size > 0)
            return kit_fail(file->net->kit, file->text->line, "give N or NC, not both");
        file->columns.size = file->rows.size;
        return true;
    }
    if (kit_is_word(word, "nr")) return read_size(file, &file->rows);
    if (kit_is_word(word, "nc")) return read_size(file, &file->columns);
    if (kit_is_word(word, "nm")) return read_size(file, &file->matrices);
    if (kit_is_word(word, "format")) return read_layout(file);
    if (kit_is_word(word, "diagonal")) return read_diagonal(file);
    if (kit_is_one_of(word, "labels label")) return read_labels(file, NULL);
    if (kit_is_word(word, "row")) return read_labels_of(file, &file->rows);
    if (kit_is_one_of(word, "column col")) return read_labels_of(file, &file->columns);
    if (kit_is_one_of(word, "matrix level")) return read_labels_of(file, &file->matrices);
    if (kit_is_word(word, "datafile"))
        return kit_fail_as(file->net->kit, FBISIM_UNSUPPORTED, file->text->line,
                           "DATAFILE is not followed; put its content after \"data:\"");
    return kit_fail(file->net->kit, file->text->line,
                    "expected a DL keyword such as \"data:\", not \"%s\"%s", kit_show(word).text,
                    file->rows.labels.count > 0
                        ? "; are there too many labels, or one with a space and no quotes?"
                        : "");
}

static bool check_shape(dl_file *file) {
    kit_context *kit = file->net->kit;
    uint64_t line = file->text->line;
    if (file->rows.size == 0 || file->columns.size == 0)
        return kit_fail(kit, line, "the header needs N=..., or both NR=... and NC=...");
    if (file->matrices.size == 0) file->matrices.size = 1;
    if (file->rows.size == file->columns.size) return true;
    if (file->layout == DL_UPPER || file->layout == DL_LOWER || file->without_diagonal)
        return kit_fail(kit, line, "a matrix that is not square has no diagonal and no halves");
    file->two_mode = true;
    return true;
}

static bool read_header(dl_file *file) {
    fbisim_text word;
    if (!next_keyword(file, &word)) return false;
    if (!kit_is_word(word, "dl"))
        return kit_fail(file->net->kit, file->text->line, "a DL file starts with the word DL");
    while (next_keyword(file, &word) && !kit_is_word(word, "data"))
        if (!read_phrase(file, word)) return false;
    leave_keywords(file);
    return kit_ok(file->net->kit) && check_shape(file);
}

static bool parse_dl(network *net, kit_text *text) {
    dl_file file = {.net = net,
                    .text = text,
                    .words = network_words(KIT_TEXT(""), KEYWORD_SEPARATORS),
                    .rows.word = "row",
                    .columns.word = "column",
                    .matrices.word = "matrix",
                    .weight_field = network_plain_field(net, NETWORK_TIE)};
    network_enter_graph(net);
    bool done = read_header(&file) && dl_read_data(&file) && dl_make_vertices(&file);
    kit_release(net->kit, file.rows.labels.items);
    kit_release(net->kit, file.columns.labels.items);
    kit_release(net->kit, file.matrices.labels.items);
    kit_release(net->kit, file.position_of_key.items);
    kit_release(net->kit, file.key.items);
    return done;
}

bool kit_dl_read(kit_context *kit, kit_text *text) {
    return network_read(kit, text, parse_dl);
}
