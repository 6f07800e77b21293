/* Numbers and words as tables hold them. Each reader leaves its result alone when it fails. */

#pragma once

#include "model/records.h"

/* How often: 0 for what is not said. */
typedef struct
{
  int every, per_day;
} KpRhythm;

/* "6", "6,0", "6.0" */
gboolean kp_read_count (const char *text, int least, int most, int *count, GError **error);

/* "20", "20,0", "20 хв", "0:20:00" */
gboolean kp_read_minutes (const char *text, int least, int most, int *minutes, GError **error);

/* "2", "every other day", "alle 3 Tage", "двічі на день" */
gboolean kp_read_rhythm (const char *text, KpRhythm *rhythm, GError **error);

/* A number of sessions, perhaps 0, and perhaps how often: "5", "5x", "№5 через день" */
gboolean kp_read_course (const char *text, int *sessions, KpRhythm *rhythm, GError **error);

gboolean kp_read_sex (const char *text, int *sex, GError **error);
gboolean kp_read_flag (const char *text, int *flag, GError **error);
gboolean kp_text_is_tick (const char *text);

/* A week's hours, such as "Mon-Fri 8:00-13:00, 14-17; Sat 8-12 women". It appends KpHoursSpan,
 * and takes days that are "closed" out of those that @spans has so far. */
typedef struct
{
  int days, from, to, sex;
} KpHoursSpan;

gboolean kp_read_hours (const char *text, GArray *spans, GError **error);
