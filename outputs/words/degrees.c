/* Rounds degrees for a person, and gives their weights. */
#include "outputs/words/degrees.h"

#include "outputs/words/question.h"

#include <stdio.h>

enum { FEWEST_DIGITS = 3, MOST_DIGITS = 15, SHORT_ENOUGH = sizeof "0.1234" - 1 };

/* The nearest number of so many significant digits. */
static double rounded(double value, int digits) {
    char text[FBISIM_NUMBER_BYTES];
    const int length = snprintf(text, sizeof text, "%.*e", digits - 1, value);
    double result_value = value;
    return fbisim_parse_number(text, (size_t)length, &result_value) ? result_value : value;
}

size_t print_rounded(double degree, double below, double above, char text[FBISIM_NUMBER_BYTES]) {
    const size_t length = fbisim_print_number(degree, text);
    for (int digits = FEWEST_DIGITS; length > SHORT_ENOUGH && digits <= MOST_DIGITS; digits++) {
        const double near = rounded(degree, digits);
        if ((below >= degree || near > rounded(below, digits)) &&
            (above <= degree || near < rounded(above, digits))) {
            return fbisim_print_number(near, text);
        }
    }
    return length;
}

double weight_scale(const result *shown) {
    return keeps_degrees(&shown->question) ? shown->divisor : 1;
}

size_t print_weight(const result *shown, double degree, char text[FBISIM_NUMBER_BYTES]) {
    return fbisim_print_number(rounded(degree * shown->divisor, MOST_DIGITS), text);
}

size_t print_with_weight(const result *shown, double degree, double below, double above,
                         char text[DEGREE_TEXT_BYTES]) {
    const size_t length = print_rounded(degree, below, above, text);
    /* Degrees 0 and 1 come of edges that are absent or alike, whatever their weights. */
    if (weight_scale(shown) == 1 || degree == 0 || degree == 1) return length;
    char weight[FBISIM_NUMBER_BYTES];
    print_weight(shown, degree, weight);
    return length +
           (size_t)snprintf(text + length, DEGREE_TEXT_BYTES - length, " (weight %s)", weight);
}

size_t level_of(const result *shown, double degree) {
    size_t low = 0;
    size_t high = shown->level_count - 1;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (shown->levels[middle].degree < degree) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

size_t print_level(const result *shown, size_t level, char text[DEGREE_TEXT_BYTES]) {
    const fbisim_level *levels = shown->levels;
    return print_with_weight(shown, levels[level].degree, level ? levels[level - 1].degree : 0,
                             level + 1 < shown->level_count ? levels[level + 1].degree : 1, text);
}

size_t put_degree_text(output *out, const char *text) {
    put_style(out, STYLE_DEGREE);
    put_text(out, text);
    put_style(out, STYLE_PLAIN);
    return strlen(text);
}
