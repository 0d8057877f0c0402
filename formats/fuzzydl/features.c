/* Turns fuzzyDL's concrete features and fuzzy datatypes into concepts. */
#include "formats/fuzzydl/features.h"

#include "formats/base/number.h"
#include "formats/base/sink.h"

#include <float.h>
#include <stdlib.h>

enum { DOMAIN_POINTS = 2, LOWEST = 4, HIGHEST = 5 };

/* Which of its break points each corner is. */
static const struct {
    const char *name;
    size_t points;
    unsigned char corners[4];
} forms[] = {
    [FUZZYDL_CRISP] = {"crisp", 2, {0, 0, 1, 1}},
    [FUZZYDL_LEFT_SHOULDER] = {"left-shoulder", 2, {LOWEST, LOWEST, 0, 1}},
    [FUZZYDL_RIGHT_SHOULDER] = {"right-shoulder", 2, {0, 1, HIGHEST, HIGHEST}},
    [FUZZYDL_TRIANGULAR] = {"triangular", 3, {0, 1, 1, 2}},
    [FUZZYDL_TRAPEZOIDAL] = {"trapezoidal", 4, {0, 1, 2, 3}},
};

uint32_t fuzzydl_feature_number(fuzzydl_features *all, fbisim_text name, uint64_t line) {
    uint32_t number = kit_name(all->kit, FUZZYDL_FEATURE_NAMES, name, line);
    if (number == all->features.count && !KIT_PUSH(all->kit, &all->features, (fuzzydl_feature){0}))
        return FBISIM_NONE;
    return number;
}

static uint32_t shape_number(fuzzydl_features *all, fbisim_text name, uint64_t line) {
    uint32_t number = kit_name(all->kit, FUZZYDL_SHAPE_NAMES, name, line);
    if (number == all->shapes.count && !KIT_PUSH(all->kit, &all->shapes, (fuzzydl_shape){0}))
        return FBISIM_NONE;
    return number;
}

bool fuzzydl_add_value(fuzzydl_features *all, uint32_t feature, uint32_t individual, double value) {
    all->features.items[feature].count++;
    return KIT_PUSH(all->kit, &all->values, (fuzzydl_value){feature, individual, value});
}

/* The tokens are: define-fuzzy-concept NAME FORM ( NUMBER , NUMBER ... ) */
static bool read_points(const fuzzydl_statement *statement, size_t form, double *points) {
    enum { FIRST_NUMBER = 4 };
    kit_context *kit = statement->kit;
    size_t wanted = DOMAIN_POINTS + forms[form].points;
    size_t count = 0;
    bool numbers = true;
    for (size_t i = FIRST_NUMBER; i + 1 < statement->shape.count && numbers; i++) {
        double value = 0;
        if (fuzzydl_has_shape(statement, i, ",")) continue;
        numbers = count < wanted && kit_number(kit, fuzzydl_token(statement, i), &value);
        if (numbers && count >= DOMAIN_POINTS) points[count - DOMAIN_POINTS] = value;
        count++;
    }
    if (!numbers || count != wanted)
        return kit_fail(kit, statement->line,
                        "%s takes %zu numbers: the two ends of the domain, then %zu break points",
                        forms[form].name, wanted, forms[form].points);
    return true;
}

bool fuzzydl_add_shape(fuzzydl_features *all, fbisim_text name, fuzzydl_form form,
                       const double break_points[FUZZYDL_MAX_POINTS], uint64_t line) {
    double points[] = {0, 0, 0, 0, [LOWEST] = -DBL_MAX, [HIGHEST] = DBL_MAX};
    memcpy(points, break_points, forms[form].points * sizeof *points);
    for (size_t i = 1; i < forms[form].points; i++)
        if (points[i] < points[i - 1] || points[i] - points[i - 1] > DBL_MAX)
            return kit_fail(all->kit, line, "the break points of %s must rise, by finite steps",
                            forms[form].name);
    uint32_t number = shape_number(all, name, line);
    if (number == FBISIM_NONE) return false;
    fuzzydl_shape *shape = &all->shapes.items[number];
    for (size_t i = 0; i < KIT_COUNT(shape->corners); i++) {
        double corner = points[forms[form].corners[i]];
        if (shape->defined && shape->corners[i] != corner)
            return kit_fail(all->kit, line, "\"%s\" already has another definition",
                            kit_show(name).text);
        shape->corners[i] = corner;
    }
    shape->defined = true;
    return true;
}

bool fuzzydl_define_shape(fuzzydl_features *all, const fuzzydl_statement *statement, bool *known) {
    if (!fuzzydl_has_shape(statement, 0, "www("))
        return kit_fail(all->kit, statement->line,
                        "expected a definition such as (define-fuzzy-concept Cheap "
                        "left-shoulder(0, 100, 10, 20))");
    size_t form = 0;
    while (form < KIT_COUNT(forms) && !kit_is_word(fuzzydl_token(statement, 2), forms[form].name))
        form++;
    *known = form < KIT_COUNT(forms);
    if (!*known) return true;
    double points[FUZZYDL_MAX_POINTS] = {0};
    return read_points(statement, form, points) &&
           fuzzydl_add_shape(all, fuzzydl_token(statement, 1), (fuzzydl_form)form, points,
                             statement->line);
}

bool fuzzydl_add_use(fuzzydl_features *all, fbisim_text feature, fbisim_text shape, uint64_t line) {
    kit_context *kit = all->kit;
    /* No token holds a line break, so each pair has a name of its own. */
    all->name.count = 0;
    if (!kit_append(kit, &all->name, feature) || !kit_append(kit, &all->name, KIT_TEXT("\n")) ||
        !kit_append(kit, &all->name, shape))
        return false;
    if (kit_name(kit, FUZZYDL_USE_NAMES, kit_bytes_text(&all->name), line) != all->uses.count)
        return kit_ok(kit);
    fuzzydl_use use = {.feature = fuzzydl_feature_number(all, feature, line)};
    use.shape = shape_number(all, shape, line);
    return kit_ok(kit) && KIT_PUSH(kit, &all->uses, use);
}

bool fuzzydl_find_uses(fuzzydl_features *all, const fuzzydl_statement *statement) {
    for (size_t i = 0; i < statement->shape.count; i++)
        if (statement->shape.items[i] == '(' && fuzzydl_has_shape(statement, i, "(www)") &&
            kit_is_word(fuzzydl_token(statement, i + 1), "some") &&
            !fuzzydl_add_use(all, fuzzydl_token(statement, i + 2), fuzzydl_token(statement, i + 3),
                             statement->line))
            return false;
    return true;
}

static double degree_at(const fuzzydl_shape *shape, double value) {
    const double *corner = shape->corners;
    if (value >= corner[1] && value <= corner[2]) return 1;
    if (value <= corner[0] || value >= corner[3]) return 0;
    if (value < corner[1]) return (value - corner[0]) / (corner[1] - corner[0]);
    return (corner[3] - value) / (corner[3] - corner[2]);
}

static uint32_t label_of(fuzzydl_features *all, uint32_t use) {
    kit_context *kit = all->kit;
    char buffer[FBISIM_NUMBER_BYTES];
    const char *pair = kit->host->name(kit->call, FUZZYDL_USE_NAMES, use, buffer);
    all->name.count = 0;
    if (!pair || !kit_append(kit, &all->name, kit_string(pair))) return FBISIM_NONE;
    all->name.items[strcspn(all->name.items, "\n")] = '.';
    return kit_name(kit, FBISIM_LABELS, kit_bytes_text(&all->name), 0);
}

static int compare_values(const void *left, const void *right) {
    const fuzzydl_value *one = left;
    const fuzzydl_value *other = right;
    if (one->feature != other->feature) return one->feature < other->feature ? -1 : 1;
    return (one->value > other->value) - (one->value < other->value);
}

/* A shape is above 0 on one interval, so only the values there are looked at. */
static void label_by_shape(fuzzydl_features *all, const fuzzydl_feature *feature,
                           const fuzzydl_shape *shape, uint32_t label) {
    const fuzzydl_value *values = all->values.items + feature->start;
    size_t low = 0;
    for (size_t high = feature->count; low < high;) {
        size_t middle = low + ((high - low) / 2);
        double value = values[middle].value;
        if (value < shape->corners[1] && value <= shape->corners[0])
            low = middle + 1;
        else
            high = middle;
    }
    for (; low < feature->count && kit_ok(all->kit); low++) {
        double value = values[low].value;
        if (value > shape->corners[2] && value >= shape->corners[3]) break;
        fbisim_member member = {FBISIM_LABELS, label, values[low].individual,
                                degree_at(shape, value)};
        if (member.degree > 0) kit_add_numbered_member(all->kit, member, 0);
    }
}

bool fuzzydl_label_values(fuzzydl_features *all, uint64_t *unused) {
    fuzzydl_feature *features = all->features.items;
    if (all->uses.count > 0 && all->values.count > 0)
        qsort(all->values.items, all->values.count, sizeof *all->values.items, compare_values);
    for (size_t i = 1; i < all->features.count; i++)
        features[i].start = features[i - 1].start + features[i - 1].count;
    for (uint32_t i = 0; i < all->uses.count && kit_ok(all->kit); i++) {
        const fuzzydl_shape *shape = &all->shapes.items[all->uses.items[i].shape];
        fuzzydl_feature *feature = &features[all->uses.items[i].feature];
        if (!shape->defined || feature->count == 0) continue;
        feature->is_used = true;
        label_by_shape(all, feature, shape, label_of(all, i));
    }
    for (size_t i = 0; i < all->features.count; i++)
        *unused += features[i].is_used ? 0 : features[i].count;
    return kit_ok(all->kit);
}

void fuzzydl_features_free(fuzzydl_features *all) {
    kit_release(all->kit, all->features.items);
    kit_release(all->kit, all->shapes.items);
    kit_release(all->kit, all->values.items);
    kit_release(all->kit, all->uses.items);
    kit_release(all->kit, all->name.items);
}
