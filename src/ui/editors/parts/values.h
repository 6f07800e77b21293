/* A record's field as the text of an entry, and back. No widget is involved. */

#pragma once

#include "model/plan.h"
#include "model/typed/typed.h"

/* NULL for an optional field that is not set. */
char *kp_value_format (gconstpointer record, const KpField *field);

/* Sets a text, number, time or date. No text sets an optional field back to its default. */
gboolean kp_value_apply (gpointer record, const KpField *field, const char *text, GError **error);

/* How dates typed into the field are completed: a departure follows its arrival, say. */
KpTypedDates kp_value_get_dates (gconstpointer record, const KpField *field);

/* The day that a date field shows, or KP_NO_DAY. */
KpDay kp_value_get_day (gconstpointer record, const KpField *field);

/* The translated word for a value of a choice; NULL for "not set". */
const char *kp_value_name_choice (const KpField *field, int value);
