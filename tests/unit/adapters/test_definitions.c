/* Each adapter against its own domain's definition of fuzzy bisimulation.
 *
 * A definition says whether Z(x, y) may be as high as z, given Z elsewhere. The greatest solution
 * is found by starting from 1 and lowering each pair, round after round, until the definition
 * holds. Stopping after K rounds gives the bounded Z(K). */
#include <stdio.h>
#include <string.h>

#include "tests/support/sample.h"
#include "tests/support/suite.h"

typedef struct claim {
    const sample *a, *b;
    const sample_matrix *known; /* Z elsewhere; NULL in round 0, which looks at no edge */
    uint32_t x, y;
    double z;
} claim;

typedef bool (*definition)(const claim *claim);

static double biresiduum(double one, double other) {
    return one == other ? 1 : sample_min(one, other);
}

static sample_matrix converse(sample_matrix relation) {
    sample_matrix result;
    for (int i = 0; i < SAMPLE_ROOM; i++) {
        for (int k = 0; k < SAMPLE_ROOM; k++)
            result.at[i][k] = relation.at[k][i];
    }
    return result;
}

static sample_matrix compose(sample_matrix left, sample_matrix right) {
    sample_matrix result = {0};
    for (int i = 0; i < SAMPLE_ROOM; i++) {
        for (int j = 0; j < SAMPLE_ROOM; j++) {
            for (int k = 0; left.at[i][j] > 0 && k < SAMPLE_ROOM; k++) {
                result.at[i][k] =
                    sample_max(result.at[i][k], sample_min(left.at[i][j], right.at[j][k]));
            }
        }
    }
    return result;
}

static bool within(sample_matrix small, sample_matrix large) {
    for (int i = 0; i < SAMPLE_ROOM; i++) {
        for (int k = 0; k < SAMPLE_ROOM; k++) {
            if (small.at[i][k] > large.at[i][k]) return false;
        }
    }
    return true;
}

static sample_matrix row(const double *degrees) {
    sample_matrix result = {0};
    memcpy(result.at[0], degrees, sizeof result.at[0]);
    return result;
}

static sample_matrix column(const double *degrees) {
    return converse(row(degrees));
}

/* Composition distributes over unions, so a relation obeys "Z ∘ R ≤ ..." if each pair does. */
static sample_matrix claimed_pair(const claim *claim) {
    sample_matrix result = {0};
    result.at[claim->x][claim->y] = claim->z;
    return result;
}

static bool labels_agree(const claim *claim) {
    for (int i = 0; i < SAMPLE_NAMES; i++) {
        if (claim->z > biresiduum(claim->a->labels[i][claim->x], claim->b->labels[i][claim->y])) {
            return false;
        }
    }
    return true;
}

/* Forth: for each u there is a v with min(z, R(x, u)) ≤ min(Z(u, v), R'(y, v)). Back likewise. */
static bool forth_and_back(const claim *claim, sample_matrix first, sample_matrix second) {
    for (int back = 0; back < 2; back++) {
        for (uint32_t u = 0; u < (back ? claim->b : claim->a)->size; u++) {
            double step = back ? second.at[claim->y][u] : first.at[claim->x][u];
            bool matched = false;
            for (uint32_t v = 0; v < (back ? claim->a : claim->b)->size; v++) {
                double answer = back ? sample_min(claim->known->at[v][u], first.at[claim->x][v])
                                     : sample_min(claim->known->at[u][v], second.at[claim->y][v]);
                matched = matched || sample_min(claim->z, step) <= answer;
            }
            if (!matched) return false;
        }
    }
    return true;
}

/* Kripke models and transition systems: the same valuation, forth and back for each relation and,
 * where asked for, for its converse. */
static bool modal_bisimulation(const claim *claim) {
    bool holds = labels_agree(claim);
    for (int i = 0; holds && claim->known && i < SAMPLE_NAMES; i++) {
        sample_matrix first = claim->a->roles[i];
        sample_matrix second = claim->b->roles[i];
        holds = forth_and_back(claim, first, second) &&
                (!(claim->a->domain->logic & FBISIM_BACKWARD) ||
                 forth_and_back(claim, converse(first), converse(second)));
    }
    return holds;
}

/* Description logics: concept names and basic roles as above, and a condition for each feature. */
static bool description_bisimulation(const claim *claim) {
    const sample *a = claim->a;
    const sample *b = claim->b;
    uint32_t x = claim->x;
    uint32_t y = claim->y;
    uint32_t features = a->domain->logic;
    for (int i = 0; i < SAMPLE_NAMES; i++) {
        double named = biresiduum(x == a->individuals[i], y == b->individuals[i]);
        double looped = biresiduum(a->roles[i].at[x][x], b->roles[i].at[y][y]);
        if ((features & FBISIM_NOMINALS) && claim->z > named) return false;
        if ((features & FBISIM_SELF) && claim->z > looped) return false;
    }
    if ((features & FBISIM_UNIVERSAL) && claim->known) {
        sample_matrix everything;
        for (int i = 0; i < SAMPLE_ROOM; i++) {
            for (int k = 0; k < SAMPLE_ROOM; k++)
                everything.at[i][k] = 1;
        }
        if (!forth_and_back(claim, everything, everything)) return false;
    }
    return modal_bisimulation(claim);
}

/* Automata, after Ćirić and others, without the conditions that make a bisimulation exist:
 *     φ⁻¹ ∘ τA ≤ τB,   φ ∘ τB ≤ τA,   φ⁻¹ ∘ δA ≤ δB ∘ φ⁻¹,   φ ∘ δB ≤ δA ∘ φ */
static bool forward_bisimulation(const claim *claim) {
    sample_matrix pair = claimed_pair(claim);
    sample_matrix final_a = column(claim->a->labels[0]);
    sample_matrix final_b = column(claim->b->labels[0]);
    bool holds = within(compose(converse(pair), final_a), final_b) &&
                 within(compose(pair, final_b), final_a);
    for (int i = 0; holds && claim->known && i < SAMPLE_NAMES; i++) {
        sample_matrix a = claim->a->roles[i];
        sample_matrix b = claim->b->roles[i];
        holds = within(compose(converse(pair), a), compose(b, converse(*claim->known))) &&
                within(compose(pair, b), compose(a, *claim->known));
    }
    return holds;
}

/*     σA ∘ φ ≤ σB,   σB ∘ φ⁻¹ ≤ σA,   δA ∘ φ ≤ φ ∘ δB,   δB ∘ φ⁻¹ ≤ φ⁻¹ ∘ δA */
static bool backward_bisimulation(const claim *claim) {
    sample_matrix pair = claimed_pair(claim);
    sample_matrix initial_a = row(claim->a->entry);
    sample_matrix initial_b = row(claim->b->entry);
    bool holds = within(compose(initial_a, pair), initial_b) &&
                 within(compose(initial_b, converse(pair)), initial_a);
    for (int i = 0; holds && claim->known && i < SAMPLE_NAMES; i++) {
        sample_matrix a = claim->a->roles[i];
        sample_matrix b = claim->b->roles[i];
        holds = within(compose(a, pair), compose(*claim->known, b)) &&
                within(compose(b, converse(pair)), compose(converse(*claim->known), a));
    }
    return holds;
}

/* One network: a symmetric E that respects the attributes, with E ∘ R = R ∘ E for each tie R. The
 * half "≤" speaks of outgoing ties, and the half "≥" of incoming ones. */
static bool regular_similarity(const claim *claim) {
    uint32_t ties = claim->a->domain->logic;
    sample_matrix pair = claimed_pair(claim);
    pair.at[claim->y][claim->x] = claim->z;
    bool holds = labels_agree(claim);
    for (int i = 0; holds && claim->known && i < SAMPLE_NAMES; i++) {
        sample_matrix tie = claim->a->roles[i];
        holds =
            (!(ties & FBISIM_FORWARD) || within(compose(pair, tie), compose(tie, *claim->known))) &&
            (!(ties & FBISIM_BACKWARD) || within(compose(tie, pair), compose(*claim->known, tie)));
    }
    return holds;
}

static definition definition_of(const sample_domain *domain) {
    if (domain->kind == FALC) return description_bisimulation;
    if (domain->kind == SOCIAL) return regular_similarity;
    if (domain->kind != AUTOMATON) return modal_bisimulation;
    return domain->logic & FBISIM_BACKWARD ? backward_bisimulation : forward_bisimulation;
}

static sample_matrix greatest_solution(const sample *a, const sample *b, uint32_t depth) {
    definition holds = definition_of(a->domain);
    sample_matrix known = {0};
    for (uint32_t round = 0; round <= depth; round++) {
        sample_matrix next = {0};
        for (uint32_t pair = 0; pair < a->size * b->size; pair++) {
            claim claim = {a, b, round ? &known : NULL, pair / b->size, pair % b->size, 0};
            for (int i = SAMPLE_DEGREE_COUNT - 1; i > 0; i--) {
                claim.z = sample_degrees[i];
                if ((round && claim.z > known.at[claim.x][claim.y]) || !holds(&claim)) continue;
                next.at[claim.x][claim.y] = claim.z;
                break;
            }
        }
        if (round && within(known, next)) break;
        known = next;
    }
    return known;
}

/* Returns how many pairs lie strictly between 0 and 1. `b` is NULL for one model. */
static size_t check_relation(const sample *a, const sample *b, uint32_t depth) {
    fbisim_model *first = sample_model(a);
    fbisim_model *second = b ? sample_model(b) : NULL;
    fbisim_partition *partition = sample_refine(first, second, depth);
    const sample *other = b ? b : a;
    sample_matrix expected = greatest_solution(a, other, depth);
    size_t graded = 0;
    for (uint32_t x = 0; x < a->size; x++) {
        for (uint32_t y = 0; y < other->size; y++) {
            double degree = sample_degree(partition, x, b ? a->size + y : y);
            graded += degree > 0 && degree < 1;
            if (degree == expected.at[x][y]) continue;
            sample_show(a, b);
            printf("depth %u: Z(v%u, v%u) = %g, not %g\n", depth, x, y, expected.at[x][y], degree);
            fail_test("Z obeys the definition", __FILE__, __LINE__);
        }
    }
    fbisim_partition_free(partition);
    fbisim_model_free(first);
    fbisim_model_free(second);
    return graded;
}

/* A depth of 1000 is far past any sample's fixed point, so it must give Z itself. */
static void check_domains(bool two_models, bool bounded) {
    static const uint32_t depths[] = {0, 1, 2, 3, 1000};
    random_source random = {1 + (uint64_t)two_models + (2 * (uint64_t)bounded)};
    for (size_t i = 0; i < sample_domain_count; i++) {
        const sample_domain *domain = &sample_domains[i];
        if (two_models && domain->kind == SOCIAL) continue;
        size_t graded = 0;
        for (size_t trial = 0; trial < 150; trial++) {
            sample a = sample_random(&random, domain);
            sample b = trial % 7 ? sample_variation(&random, &a) : sample_random(&random, domain);
            graded += check_relation(&a, two_models ? &b : NULL,
                                     bounded ? depths[trial % COUNT_OF(depths)] : FBISIM_NONE);
        }
        CU_ASSERT(graded > 0);
    }
}

static void one_model_obeys_its_definition(void) {
    check_domains(false, false);
}

static void two_models_obey_their_definition(void) {
    check_domains(true, false);
}

static void a_depth_is_that_many_rounds(void) {
    check_domains(false, true);
    check_domains(true, true);
}

/* One exists just if the greatest φ has σA ≤ σB ∘ φ⁻¹ and σB ≤ σA ∘ φ. Backward, it is
 * τA ≤ φ ∘ τB and τB ≤ φ⁻¹ ∘ τA. */
static bool bisimulation_exists(const sample *a, const sample *b) {
    sample_matrix greatest = greatest_solution(a, b, FBISIM_NONE);
    if (a->domain->logic & FBISIM_BACKWARD) {
        return within(column(a->labels[0]), compose(greatest, column(b->labels[0]))) &&
               within(column(b->labels[0]), compose(converse(greatest), column(a->labels[0])));
    }
    return within(row(a->entry), compose(row(b->entry), converse(greatest))) &&
           within(row(b->entry), compose(row(a->entry), greatest));
}

static void automata_agree_fully_just_when_a_bisimulation_exists(void) {
    random_source random = {5};
    for (size_t i = 0; i < sample_domain_count; i++) {
        if (sample_domains[i].kind != AUTOMATON) continue;
        size_t existing = 0;
        for (int trial = 0; trial < 600; trial++) {
            sample a = sample_random(&random, &sample_domains[i]);
            sample b = sample_variation(&random, &a);
            fbisim_model *first = sample_model(&a);
            fbisim_model *second = sample_model(&b);
            bool exists = bisimulation_exists(&a, &b);
            bool right = exists == (sample_agreement(first, second, FBISIM_NONE) == 1);
            if (!right) sample_show(&a, &b);
            REQUIRE(right);
            existing += exists;
            fbisim_model_free(first);
            fbisim_model_free(second);
        }
        CU_ASSERT(existing > 100 && existing < 550);
    }
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(one_model_obeys_its_definition),
        TEST(two_models_obey_their_definition),
        TEST(a_depth_is_that_many_rounds),
        TEST(automata_agree_fully_just_when_a_bisimulation_exists),
    };
    return RUN_SUITE(tests, argc, argv);
}
