/* Numeric features, and the fuzzy concepts that turn their values into labels. The definitions,
 * values and uses may come in any order. Fuzzy OWL 2 has the same, as data properties and
 * datatypes.
 */
#ifndef FORMATS_FUZZYDL_FEATURES_H
#define FORMATS_FUZZYDL_FEATURES_H

#include "formats/fuzzydl/statement.h"

enum {
    FUZZYDL_FEATURE_NAMES = KIT_SCRATCH,
    FUZZYDL_SHAPE_NAMES,
    FUZZYDL_USE_NAMES,
    FUZZYDL_CONSTANT_NAMES
};

typedef enum fuzzydl_form {
    FUZZYDL_CRISP,
    FUZZYDL_LEFT_SHOULDER,
    FUZZYDL_RIGHT_SHOULDER,
    FUZZYDL_TRIANGULAR,
    FUZZYDL_TRAPEZOIDAL
} fuzzydl_form;

enum { FUZZYDL_MAX_POINTS = 4 };

/* Every shape is a trapezoid: 0 up to the first corner, 1 from the second to the third, and 0 from
 * the fourth. */
typedef struct fuzzydl_shape {
    bool defined;
    double corners[4];
} fuzzydl_shape;

typedef struct fuzzydl_value {
    uint32_t feature, individual;
    double value;
} fuzzydl_value;

typedef struct fuzzydl_feature {
    size_t start, count; /* of its values, once they are sorted */
    bool is_used;
} fuzzydl_feature;

typedef struct fuzzydl_use {
    uint32_t feature, shape;
} fuzzydl_use;

typedef struct fuzzydl_features {
    kit_context *kit;
    KIT_ARRAY(fuzzydl_feature) features;
    KIT_ARRAY(fuzzydl_shape) shapes;
    KIT_ARRAY(fuzzydl_value) values;
    KIT_ARRAY(fuzzydl_use) uses;
    kit_bytes name;
} fuzzydl_features;

/* The number of a feature, or FBISIM_NONE on failure. */
uint32_t fuzzydl_feature_number(fuzzydl_features *all, fbisim_text name, uint64_t line);
bool fuzzydl_add_value(fuzzydl_features *all, uint32_t feature, uint32_t individual, double value);
bool fuzzydl_add_shape(fuzzydl_features *all, fbisim_text name, fuzzydl_form form,
                       const double break_points[FUZZYDL_MAX_POINTS], uint64_t line);
/* Asks for the label FEATURE.SHAPE. */
bool fuzzydl_add_use(fuzzydl_features *all, fbisim_text feature, fbisim_text shape, uint64_t line);
/* Reads a define-fuzzy-concept. `*known` is false for a shape that is not read. */
bool fuzzydl_define_shape(fuzzydl_features *all, const fuzzydl_statement *statement, bool *known);
/* Remembers each (some F N) in a statement. */
bool fuzzydl_find_uses(fuzzydl_features *all, const fuzzydl_statement *statement);
/* Gives the labels, and counts the values that gave none. */
bool fuzzydl_label_values(fuzzydl_features *all, uint64_t *unused);
void fuzzydl_features_free(fuzzydl_features *all);

#endif
