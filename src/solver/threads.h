/* Fork and join. Threads share nothing that changes, so this is all the synchronisation there is.
 */

#pragma once

#include <glib.h>

typedef void (*KpThreadFunc) (int index, gpointer data);

/* Calls @func once for each index below @count, all at once, and index 0 in this thread. */
void kp_threads_run (int count, KpThreadFunc func, gpointer data);
