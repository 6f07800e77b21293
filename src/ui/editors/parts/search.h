/* Matching what is typed against names, whatever the case, the accents and the order of words. */

#pragma once

#include <glib.h>

char *kp_search_fold (const char *text);

/* The folded words of a query. */
GStrv kp_search_split (const char *query);

gboolean kp_search_matches (const char *folded, GStrv words);

/* The items that match, best first: the very name, names that begin so, a word that does, the rest.
 */
GPtrArray *kp_search_rank (const GPtrArray *items, const char *(*name_of) (gpointer item),
                           const char *query);
