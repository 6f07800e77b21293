/* The primal-dual hybrid gradient method (Chambolle and Pock), with a step for each row and column,
 * and Halpern's anchoring with restarts. An iteration is two passes over the terms. */

#include "solver/bound/program.h"

#include <math.h>

#define FIRST_EPOCH 32
#define EPOCH_GROWTH 1.25
#define LEAST_ITERATIONS 400
#define TERMS_PER_WORK 6
#define NOTABLE_FALL 0.05

typedef struct
{
  double profit, most;
  double step, value, anchor;
  double cost, anchor_cost; /* its terms at the rows' prices */
} Column;

typedef struct
{
  guint end; /* of its terms */
  double limit;
  double step, price, anchor;
} Row;

typedef struct
{
  int column;
  float factor;
} Term;

struct _KpProgram
{
  GArray *columns, *rows, *terms;
  double *values, *costs; /* dense copies for the passes over terms */
  double bound;
  double noted_bound; /* at the last notable fall */
  int iteration, noted_iteration;
  int age, epoch; /* iterations since the restart, and until the next */
};

#define COLUMNS(program) ((Column *) (gpointer) (program)->columns->data)
#define ROWS(program) ((Row *) (gpointer) (program)->rows->data)
#define TERMS(program) ((Term *) (gpointer) (program)->terms->data)

KpProgram *
kp_program_new (void)
{
  KpProgram *program = g_new0 (KpProgram, 1);

  program->columns = g_array_new (FALSE, FALSE, sizeof (Column));
  program->rows = g_array_new (FALSE, FALSE, sizeof (Row));
  program->terms = g_array_new (FALSE, FALSE, sizeof (Term));
  program->bound = program->noted_bound = INFINITY;
  program->epoch = FIRST_EPOCH;
  return program;
}

void
kp_program_free (KpProgram *program)
{
  g_array_unref (program->columns);
  g_array_unref (program->rows);
  g_array_unref (program->terms);
  g_free (program->values);
  g_free (program->costs);
  g_free (program);
}

int
kp_program_add_column (KpProgram *program, double profit, double most)
{
  Column column = { .profit = profit, .most = most };

  g_array_append_val (program->columns, column);
  return (int) program->columns->len - 1;
}

/* Rounding a factor down only loosens its row. */
void
kp_program_add_term (KpProgram *program, int column, double factor)
{
  Term term = { column, (float) factor };

  if (term.factor > factor)
    term.factor = nextafterf (term.factor, -INFINITY);
  g_array_append_val (program->terms, term);
}

void
kp_program_end_row (KpProgram *program, double limit)
{
  guint first = program->rows->len > 0 ? ROWS (program)[program->rows->len - 1].end : 0;
  Row row = { .end = program->terms->len, .limit = limit };
  double highest = 0;

  for (guint i = first; i < row.end; i++)
    highest +=
        MAX (TERMS (program)[i].factor, 0) * COLUMNS (program)[TERMS (program)[i].column].most;
  if (highest > limit)
    g_array_append_val (program->rows, row);
  else
    g_array_set_size (program->terms, first);
}

gsize
kp_program_count_terms (const KpProgram *program)
{
  return program->terms->len;
}

/* Each column is measured against the root of its range, as seats hold many and courses few. */
static void
choose_steps (KpProgram *program)
{
  Column *columns = COLUMNS (program);
  const Term *term = TERMS (program);

  for (Row *row = ROWS (program); row < ROWS (program) + program->rows->len; row++)
    {
      for (; term < TERMS (program) + row->end; term++)
        {
          row->step += fabsf (term->factor) * sqrt (columns[term->column].most);
          columns[term->column].step += fabsf (term->factor);
        }
      row->step = 1 / row->step;
    }
  for (Column *column = columns; column < columns + program->columns->len; column++)
    column->step = sqrt (column->most) / MAX (column->step, 1e-3);
  program->values = g_new0 (double, program->columns->len + 1);
  program->costs = g_new0 (double, program->columns->len + 1);
}

static double
blend (double pull, double anchor, double next, double old)
{
  return pull * anchor + (1 - pull) * (2 * next - old);
}

static void
iterate (KpProgram *program)
{
  Column *columns = COLUMNS (program);
  const Term *terms = TERMS (program);
  double *values = program->values, *costs = program->costs;
  gboolean restart = ++program->age == program->epoch;
  double pull = 1.0 / (program->age + 1), bound = 0;
  guint first = 0;

  for (guint j = 0; j < program->columns->len; j++)
    {
      Column *column = &columns[j];
      double next = column->value + column->step * (column->profit - column->cost);

      next = CLAMP (next, 0, column->most);
      values[j] = 2 * next - column->value;
      costs[j] = 0;
      column->value = restart ? next : blend (pull, column->anchor, next, column->value);
      if (restart)
        column->anchor = next;
    }
  for (Row *row = ROWS (program); row < ROWS (program) + program->rows->len; first = row++->end)
    {
      double excess = -row->limit, next;

      for (guint i = first; i < row->end; i++)
        excess += terms[i].factor * values[terms[i].column];
      next = MAX (row->price + row->step * excess, 0);
      if (next > 0)
        for (guint i = first; i < row->end; i++)
          costs[terms[i].column] += terms[i].factor * next;
      bound += row->limit * next;
      row->price = restart ? next : blend (pull, row->anchor, next, row->price);
      if (restart)
        row->anchor = next;
    }
  /* Costs are linear in the prices, so they are blended as those are. */
  for (guint j = 0; j < program->columns->len; j++)
    {
      Column *column = &columns[j];

      bound += column->most * MAX (column->profit - costs[j], 0);
      column->cost = restart ? costs[j] : blend (pull, column->anchor_cost, costs[j], column->cost);
      if (restart)
        column->anchor_cost = costs[j];
    }

  if (restart)
    {
      program->age = 0;
      program->epoch = (int) (program->epoch * EPOCH_GROWTH);
    }
  program->iteration++;
  program->bound = MIN (program->bound, bound);
  if (program->bound < program->noted_bound - NOTABLE_FALL)
    {
      program->noted_bound = program->bound;
      program->noted_iteration = program->iteration;
    }
}

double
kp_program_improve (KpProgram *program, KpMeter *meter, gint64 until)
{
  if (program->values == NULL)
    choose_steps (program);
  do
    {
      iterate (program);
      meter->work += 1 + (program->terms->len + 3 * program->columns->len) / TERMS_PER_WORK;
    }
  while (kp_meter_before (meter, until) && !kp_program_has_settled (program));
  return program->bound;
}

gboolean
kp_program_has_settled (const KpProgram *program)
{
  return program->iteration > MAX (LEAST_ITERATIONS, 2 * program->noted_iteration);
}
