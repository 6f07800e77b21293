/* The small house on a chart on which a minute is two pixels wide. */

#pragma once

#include "draw/gantt/handles.h"

/* The rows of each kind. */
enum
{
  MUD,
  MASSAGE_1,
  MASSAGE_2,
  POOL,
};
enum
{
  ANNA,
  BORIS,
  CLARA,
};
enum
{
  DORA,
  EMIL,
};

KpPlan *house_load (void);
KpAppointment *house_appointment (KpPlan *plan, const char *id);

/* On Monday 1 March, or on a day after it: "09:30", "2 09:30". */
KpMoment house_moment (const char *text);

/* With every row in view. The options' first day is filled in, and their days if 0. */
KpChart *house_chart (KpPlan *plan, KpChartOptions options);

double house_x (KpChart *chart, const char *moment);
double house_y (KpChart *chart, int row);
KpHandle house_handle (KpChart *chart, int row, const char *moment);
void house_select (KpChart *chart, const char *id);
