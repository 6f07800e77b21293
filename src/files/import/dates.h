/* Dates as tables hold them. Unlike a typed date, one in a table must have its year, and its month
 * may be named in any of the languages. */

#pragma once

#include "files/table/table.h"
#include "model/typed/typed.h"

#define KP_N_DATE_ORDERS 3
#define KP_NO_TIME (-1)

typedef struct
{
  KpTypedDateOrder order;
  gboolean counts_from_1904;
  gboolean swaps_stored; /* the day and month of a workbook's date cells */
  KpDay today;
} KpDateRules;

typedef enum
{
  KP_DATE_UNREADABLE,
  KP_DATE_CLEAR,   /* the numbers are year, month and day */
  KP_DATE_STORED,  /* the same, from a workbook's date cell */
  KP_DATE_FIGURES, /* their order is the table's */
  KP_DATE_SERIAL,  /* the first is a spreadsheet's count of days */
} KpDateForm;

/* A date before the table's rules are known. */
typedef struct
{
  KpDateForm form;
  int numbers[3];
  gboolean short_year, could_lead_with_year;
  int time; /* or KP_NO_TIME, as for midnight */
} KpWrittenDate;

KpWrittenDate kp_written_date_parse (const KpCell *cell);

/* -1 if there is no such date, or none in the years that make sense. */
KpDay kp_written_date_resolve (const KpWrittenDate *date, const KpDateRules *rules,
                               gboolean is_birth);

/* A time of day, with or without seconds. */
gboolean kp_read_time (const char *text, KpTypedEdge edge, int *time, GError **error);
