/* Short forms of a name, which the plan holds as one text in whatever order the house writes. */

#pragma once

#include <glib.h>

/* "Berg", of "Anna Berg", "Berg, Anna", "Berg A." and "Berg Anna Ivanivna". */
char *kp_name_dup_surname (const char *name);

/* "AB": the first letters of the first and the last word. Digits are all kept. */
char *kp_name_dup_monogram (const char *name);

/* "Anna-Lena Berg" gives "A.-L. B."; a name in a script without capitals gives first letters. */
char *kp_name_dup_initials (const char *name);
