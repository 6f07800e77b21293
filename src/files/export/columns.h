/* The table of appointments, which is the same in CSV and in a workbook. */

#pragma once

#include "model/plan.h"

typedef enum
{
  KP_COLUMN_TEXT,
  KP_COLUMN_NUMBER,
  KP_COLUMN_DAY,
  KP_COLUMN_TIME,
  KP_COLUMN_SHARE,
} KpColumnType;

typedef struct
{
  const char *heading; /* untranslated; NULL ends a list of columns */
  KpColumnType type;
  int width; /* in letters */
} KpColumn;

typedef struct
{
  const char *text; /* NULL for an empty cell */
  double number;
} KpDatum;

#define KP_N_APPOINTMENT_COLUMNS 14

extern const KpColumn kp_appointment_columns[KP_N_APPOINTMENT_COLUMNS + 1];

/* The row borrows from the plan. */
void kp_appointment_fill_row (const KpAppointment *appointment,
                              KpDatum row[KP_N_APPOINTMENT_COLUMNS]);
