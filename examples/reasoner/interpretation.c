/* The reasoner's own store of concepts and roles. */
#include "interpretation.h"

#include <stdlib.h>

const char *const concept_names[CONCEPT_NAMES] = {"Senior", "Skilled"};
const char *const role_names[ROLE_NAMES] = {"manages", "mentors"};
const char *const individual_names[INDIVIDUALS] = {"ann", "bob", "cy", "di"};

enum { LARGEST_TEAM = 9 };

static uint32_t add_element(interpretation *firm, double senior, double skilled) {
    firm->elements[firm->element_count] = (element){{senior, skilled}, firm->pair_count, 0};
    return firm->element_count++;
}

/* The pair starts at the element that was added last. */
static void add_pair(interpretation *firm, uint32_t role, uint32_t to, double degree) {
    uint32_t from = firm->element_count - 1;
    firm->pairs[firm->pair_count++] = (role_pair){from, role, to, degree};
    firm->elements[from].pair_count++;
}

/* Teams differ in size, in their trainee's skill, and in how well the trainee is mentored. */
static uint32_t add_team(interpretation *firm, uint32_t number) {
    uint32_t trainee = add_element(firm, 0, number % 5 == 4 ? 0.5 : 0.2);
    add_element(firm, 0.6, 0.9);
    add_pair(firm, MENTORS, trainee, number % 3 == 2 ? 0.4 : 0.8);
    for (uint32_t i = 0; i <= number % (LARGEST_TEAM - 3); i++)
        add_element(firm, 0.3, 0.7);
    uint32_t leader = add_element(firm, 0.8, 0.6);
    for (uint32_t member = trainee; member < leader; member++)
        add_pair(firm, MANAGES, member, 1);
    return leader;
}

bool interpretation_make_firm(interpretation *firm, uint32_t teams) {
    *firm = (interpretation){0};
    firm->elements = calloc((size_t)teams * LARGEST_TEAM + 1, sizeof *firm->elements);
    firm->pairs = calloc((size_t)teams * (LARGEST_TEAM + 1), sizeof *firm->pairs);
    uint32_t *leaders = calloc(teams, sizeof *leaders);
    bool made = firm->elements && firm->pairs && leaders && teams >= INDIVIDUALS - 1;
    if (made) {
        for (uint32_t team = 0; team < teams; team++)
            leaders[team] = add_team(firm, team);
        /* Ann heads the firm. Bob, Cy and Di lead its first three teams. */
        firm->individuals[0] = add_element(firm, 1, 0.5);
        for (uint32_t team = 0; team < teams; team++)
            add_pair(firm, MANAGES, leaders[team], 0.9);
        for (uint32_t i = 1; i < INDIVIDUALS; i++)
            firm->individuals[i] = leaders[i - 1];
    }
    free(leaders);
    return made;
}

void interpretation_free(interpretation *firm) {
    free(firm->elements);
    free(firm->pairs);
}
