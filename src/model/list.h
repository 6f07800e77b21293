/* The records that one record owns, as an array to read and a GListModel to show. The array is
 * always current; the GListModel catches up, with one signal, when the step of the history ends. */

#pragma once

#include <gio/gio.h>

#include "model/field.h"

typedef struct _KpRecord KpRecord;

#define KP_TYPE_LIST (kp_list_get_type ())
G_DECLARE_FINAL_TYPE (KpList, kp_list, KP, LIST, GObject)

struct _KpList
{
  GObject parent_instance;
  gpointer *pdata;
  guint len;
  KpRecord *owner;
  const KpField *field;

  /*< private >*/
  guint capacity;
  GPtrArray *shown; /* what the GListModel still shows, while that differs from the array */
};

/* Loops over a KpList or GPtrArray, which must not change meanwhile; `break` works:
 * KP_EACH (KpRoom, room, plan->rooms) ... */
#define KP_EACH(Type, item, list)                                                                  \
  for (Type * item, **item##_at = (Type **) (list)->pdata,                                         \
                    **item##_end = item##_at != NULL ? item##_at + (list)->len : NULL;             \
       item##_at != item##_end && (item = *item##_at, TRUE); item##_at++)

/* Adds @record, which is in no list, and takes the caller's reference even on failure. In a plan it
 * is checked first, with all that it owns, and given the ids that it lacks. A @position past the
 * end appends. */
gboolean kp_list_insert (KpList *list, guint position, gpointer record, GError **error);
gboolean kp_list_append (KpList *list, gpointer record, GError **error);

/* Removes every record, as kp_records_remove() does. */
void kp_list_clear (KpList *list);
