/* The hybrid attack: fix the last variables in every way, and solve each smaller system. m5gb.h
 * tells how guesses are numbered. options.guess and options.first_root come from the run. */
#ifndef M5GB_ALGEBRA_GUESS_ALL_H
#define M5GB_ALGEBRA_GUESS_ALL_H

#include "algebra/roots/list.h"

/* Appends the roots of all guesses, unsorted; or one root, of the lowest guess that has any. */
void roots_by_guessing(run *r, root_list *roots, const polys *system);

#endif
