/* Reading the values of a plan's keys, and saying where and why one is wrong. A kp_reader function
 * that returns FALSE has set the reader's error. */

#pragma once

#include "files/plan-text.h"

/* A value with the way to it, for messages. */
typedef struct KpJsonPlace
{
  const struct KpJsonPlace *parent;
  const char *key; /* NULL for an element of a list */
  guint index;
  KpSpan text; /* empty if the key is missing */
} KpJsonPlace;

typedef struct
{
  KpPlan *plan;
  GString *decoded; /* the last key or string */
  GCancellable *cancellable;
  const char *fault;
  GError **error;
} KpReader;

/* The elements of a list. */
typedef struct
{
  KpJsonIter iter;
  KpJsonPlace place;
} KpElements;

void kp_span_append_quote (GString *message, KpSpan text);

/* The message reads: patients[3].arrival = "2027-02-30": There is no such date. */
gboolean kp_reader_fail_with_code (KpReader *reader, const KpJsonPlace *place, KpPlanFileError code,
                                   const char *reason);

gboolean kp_reader_fail_as_model (KpReader *reader, const KpJsonPlace *place,
                                  const GError *refusal);
gboolean kp_reader_fail (KpReader *reader, const KpJsonPlace *place, const char *reason);
gboolean kp_json_place_begins_with (const KpJsonPlace *place, const char *text);
gboolean kp_reader_open_list (KpReader *reader, const KpJsonPlace *list, KpElements *elements);
gboolean kp_elements_next (KpElements *elements);

/* Anything but a whole number that fits is read as one that no field takes. */
gint64 kp_json_place_get_number (const KpJsonPlace *place);

gboolean kp_reader_read_field (KpReader *reader, const KpJsonPlace *place, KpRecord *record,
                               const KpField *field);
