/* Matrix Market: a banner, a line of sizes, and then a line for each entry. The entry in row i and
 * column j is the tie from vertex i to vertex j. */
#include "formats/matrix_market/matrix_market.h"
#include "formats/network/network.h"
#include "formats/network/words.h"

#include <inttypes.h>

/* The most that a line should have, and one more to see that it has too many. */
enum { MOST_WORDS = 6 };

typedef enum symmetry { GENERAL, SYMMETRIC, SKEW } symmetry;

typedef struct matrix_market {
    network *net;
    kit_text *text;
    fbisim_text line, words[MOST_WORDS];
    size_t word_count;
    bool dense, pattern;
    symmetry symmetry;
    uint64_t rows, columns, declared;
    uint32_t row, column; /* of the next entry, from 0 */
    uint32_t weight_field;
} matrix_market;

/* The Network Repository's files have only one percent sign. */
static bool is_banner(fbisim_text text) {
    return kit_starts_with_word(text, "%%MatrixMarket") ||
           kit_starts_with_word(text, "%MatrixMarket");
}

kit_likeness kit_matrix_market_sniff(kit_context *kit, fbisim_text head) {
    (void)kit;
    return is_banner(kit_trim(head)) ? KIT_SURE : KIT_UNLIKE;
}

static bool next_line(matrix_market *file, bool pass_comments) {
    do {
        if (!kit_text_line(file->text, &file->line)) return false;
        file->line = kit_trim(file->line);
    } while (file->line.length == 0 || (pass_comments && file->line.bytes[0] == '%'));
    word_reader words = network_words(file->line, "");
    file->word_count = 0;
    while (file->word_count < MOST_WORDS &&
           network_next_word(&words, &file->words[file->word_count]))
        file->word_count++;
    return true;
}

static bool refuse_line(const matrix_market *file, const char *expected) {
    return kit_fail(file->net->kit, file->text->line, "expected %s, but found: %s", expected,
                    kit_show(file->line).text);
}

static bool check_choice(const matrix_market *file, size_t index, const char *choices) {
    return kit_is_one_of(file->words[index], choices) ||
           kit_fail_as(file->net->kit, FBISIM_UNSUPPORTED, file->text->line,
                       "Matrix Market's \"%s\" is not read; that word must be one of: %s",
                       kit_show(file->words[index]).text, choices);
}

static bool read_banner(matrix_market *file) {
    if (!next_line(file, false) || !is_banner(file->line) || file->word_count != 5)
        return refuse_line(file, "a banner such as %%MatrixMarket matrix coordinate real general");
    file->dense = kit_is_word(file->words[2], "array");
    file->pattern = kit_is_word(file->words[3], "pattern");
    if (!kit_is_word(file->words[4], "general"))
        file->symmetry = kit_is_word(file->words[4], "skew-symmetric") ? SKEW : SYMMETRIC;
    return check_choice(file, 1, "matrix") && check_choice(file, 2, "coordinate array") &&
           check_choice(file, 3,
                        file->dense || file->symmetry == SKEW
                            ? "real double integer unsigned-integer"
                            : "real double integer unsigned-integer pattern") &&
           check_choice(file, 4, "general symmetric skew-symmetric hermitian");
}

/* An array goes down each column, and starts at or below the diagonal if it has a symmetry. */
static uint32_t first_row(const matrix_market *file) {
    return file->symmetry == GENERAL ? 0 : file->column + (file->symmetry == SKEW);
}

static bool read_sizes(matrix_market *file) {
    network *net = file->net;
    if (!next_line(file, true))
        return kit_fail(net->kit, file->text->line, "the file ends before its line of sizes");
    uint64_t line = net->vertex_count_line = file->text->line;
    if (file->word_count != (file->dense ? 2 : 3) ||
        (!file->dense && !kit_unsigned(file->words[2], &file->declared)))
        return refuse_line(file, file->dense ? "the counts of rows and columns"
                                             : "the counts of rows, columns and entries");
    if (!network_parse_count(net, file->words[0], line, &file->rows) ||
        !network_parse_count(net, file->words[1], line, &file->columns))
        return false;
    if (file->rows != file->columns && file->symmetry != GENERAL)
        return kit_fail(net->kit, line, "a matrix with a symmetry must be square");
    if (file->declared > FBISIM_MAX_EDGES)
        return kit_fail_as(net->kit, FBISIM_TOO_LARGE, line, "%s entries are past the limit of %u",
                           kit_show(file->words[2]).text, FBISIM_MAX_EDGES);
    net->vertex_count = file->rows + (file->rows == file->columns ? 0 : file->columns);
    file->row = first_row(file);
    if (file->dense)
        file->declared = file->symmetry == GENERAL
                             ? file->rows * file->columns
                             : (file->rows - file->row) * (file->rows - file->row + 1) / 2;
    return true;
}

static bool add_entry(matrix_market *file, fbisim_text value) {
    network *net = file->net;
    network_tie tie = network_new_tie(file->text->line);
    double weight = 1;
    if (!file->pattern && !kit_number(net->kit, value, &weight))
        return kit_fail(net->kit, tie.line, "the entry \"%s\" is not a finite number such as 0.5",
                        kit_show(value).text);
    if (weight == 0) return true;
    tie.source = file->row;
    tie.target = (uint32_t)(net->vertex_count - file->columns) + file->column;
    if (!network_tie_value(net, file->weight_field, &tie, value, tie.line) ||
        !network_add_tie(net, &tie))
        return false;
    if (file->symmetry != SKEW) return true;
    tie.source = file->column;
    tie.target = file->row;
    tie.weight = -tie.weight;
    return network_add_tie(net, &tie);
}

static bool read_entry(matrix_market *file) {
    uint64_t line = file->text->line;
    if (file->dense) {
        if (file->word_count != 1) return refuse_line(file, "one number");
        bool added = add_entry(file, file->words[0]);
        if (++file->row == file->rows) {
            file->column++;
            file->row = first_row(file);
        }
        return added;
    }
    if (file->word_count != (file->pattern ? 2 : 3))
        return refuse_line(file, file->pattern ? "a row and a column, as the banner says pattern"
                                               : "a row, a column and a number");
    file->row = network_parse_position(file->net, file->words[0], file->rows, line);
    file->column = network_parse_position(file->net, file->words[1], file->columns, line);
    return kit_ok(file->net->kit) && add_entry(file, file->pattern ? KIT_TEXT("") : file->words[2]);
}

static bool parse_matrix_market(network *net, kit_text *text) {
    matrix_market file = {.net = net, .text = text, .line = KIT_TEXT("")};
    uint64_t found = 0;
    network_enter_graph(net);
    if (!read_banner(&file) || !read_sizes(&file)) return false;
    net->mutual = file.symmetry == SYMMETRIC;
    file.weight_field = network_plain_field(net, NETWORK_TIE);
    for (; next_line(&file, true); found++) {
        if (found == file.declared)
            return kit_fail(net->kit, text->line,
                            "line %" PRIu64 " declares %" PRIu64 " entries, but here is one more",
                            net->vertex_count_line, file.declared);
        if (!read_entry(&file)) return false;
    }
    if (found < file.declared)
        return kit_fail(net->kit, text->line,
                        "the file ends after %" PRIu64 " of its %" PRIu64
                        " entries; it is cut off, or the line of sizes is wrong",
                        found, file.declared);
    return file.rows == file.columns ||
           network_set_modes(net, file.rows, ", with ties from the rows to the columns");
}

bool kit_matrix_market_read(kit_context *kit, kit_text *text) {
    return network_read(kit, text, parse_matrix_market);
}
