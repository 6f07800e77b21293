/* Bringing a table of patients, procedures, rooms or staff into a plan. Nothing is guessed and
 * nothing is deleted: what is ambiguous becomes a question, and the import is tried again with its
 * answer. help/reference/import.md gives the rules. */

#pragma once

#include "files/import/answers.h"
#include "files/import/meanings.h"
#include "files/table/table.h"
#include "model/plan.h"

/* Past these, findings are only counted, and questions become problems. */
#define KP_IMPORT_MAX_LISTED 10000
#define KP_IMPORT_MAX_QUESTIONS 500

typedef struct
{
  const KpSheet *sheet; /* or NULL */
  int row, column;      /* from 0, or -1 */
} KpPlace;

/* "Sheet “March”, row 7, column C", or empty. */
char *kp_place_describe (KpPlace place);

typedef enum
{
  KP_FINDING_PROBLEM,
  KP_FINDING_SKIPPED,
  KP_FINDING_NOTE,
  KP_FINDING_CHANGED,
  KP_FINDING_ADDED,
  KP_N_FINDINGS
} KpFindingType;

typedef struct
{
  KpPlace place;
  char *text;
} KpFinding;

typedef struct
{
  KpTopic topic;
  char *subject; /* or NULL */
  KpPlace place; /* where it first came up */
  char *text;
  GPtrArray *values, *labels; /* of the choices, the likeliest first */
  int chosen;                 /* -1 while it is open */
} KpQuestion;

typedef struct
{
  const char *heading; /* or NULL */
  char *subject;       /* of its answer: the heading if that is unique, or else its letters */
  KpMeaning meaning;
  char *procedure;  /* the id, for KP_MEANS_COURSE */
  gboolean is_used; /* some cell below the heading is not empty */
} KpSheetColumn;

/* How a sheet was understood. */
typedef struct
{
  const KpSheet *sheet;
  KpLists lists;
  guint first_row; /* the index of the one after the headings; 0 if there are none */
  KpSheetColumn *columns;
  guint n_columns;
  KpMeanings meanings;
} KpLayout;

typedef struct
{
  KpTable *table;
  KpAnswers *answers;

  /* What the last kp_import_apply() found. None of it points into the plan. */
  GPtrArray *layouts;   /* of the sheets that are not empty */
  GPtrArray *questions; /* answered ones too */
  GPtrArray *findings[KP_N_FINDINGS];
  guint n_findings[KP_N_FINDINGS]; /* listed or not */
  guint n_open_questions;
  guint n_bad_cells; /* problems that KP_TOPIC_BAD_ROWS skips, or would */
  guint added[KP_N_KINDS], changed[KP_N_KINDS], added_sessions;
} KpImport;

/* Reads the cells, with the names in @plan to confirm the encoding. It blocks. */
KpImport *kp_import_new (GBytes *bytes, const KpPlan *plan, const KpAnswers *answers,
                         GCancellable *cancellable, GError **error);
void kp_import_free (KpImport *import);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpImport, kp_import_free)

/* Changes @plan in one step. If there is a problem or an open question, or it is cancelled, it
 * leaves the plan as it was and returns FALSE. For a preview, apply it to a copy. */
gboolean kp_import_apply (KpImport *import, KpPlan *plan, GCancellable *cancellable);

/* "3 patients, 5 prescriptions, 37 sessions", or NULL if there are none. @type is added or changed.
 */
char *kp_import_describe_counts (const KpImport *import, KpFindingType type);

/* Writes an empty table with the usual headings: a workbook if @file ends in .xlsx, or else CSV.
 * It blocks. */
gboolean kp_import_write_template (KpLists lists, GFile *file, GCancellable *cancellable,
                                   GError **error);
