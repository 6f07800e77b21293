/* The hours of one day, as a GArray of KpSpan in order of time: how they are painted, typed, and
 * kept in a list of windows. No widget is involved. */

#pragma once

#include "model/plan.h"

/* In place of a set of weekdays: the list is one date's special hours. */
#define KP_SPANS_SPECIAL 0

typedef struct
{
  int from, to;
  KpSex sex;
} KpSpan;

GArray *kp_spans_get (const KpList *windows, int day_bit);

/* Gives each of @days these hours, in one step. Windows that stay the same are left alone, and days
 * with equal hours share a window. */
gboolean kp_spans_set (KpList *windows, int days, const GArray *spans, GError **error);

/* Opens @span. It replaces what it covers, and joins the hours of the same sex that it touches. */
void kp_spans_paint (GArray *spans, KpSpan span);
void kp_spans_erase (GArray *spans, int from, int to);

/* "08:00–12:00, 13:00–15:00 women"; empty for none. */
char *kp_spans_format (const GArray *spans);

/* "8-12, 13-15 w", "830 to 12; 1pm-3pm", "closed". NULL on failure. */
GArray *kp_spans_read (const char *text, gboolean with_sex, GError **error);

/* "women", "men", or NULL. */
const char *kp_spans_name_sex (KpSex sex);
