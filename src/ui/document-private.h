#pragma once

#include "ui/document.h"

typedef struct _KpSolveRun KpSolveRun;

struct _KpDocument
{
  GObject parent_instance;
  KpPlan *plan;
  GFile *file;
  GPtrArray *selection;
  AdwToast *toast; /* weak: the one shown last */
  gboolean toast_undoes;

  KpSolveRun *run;
  KpSolveRun *proposal; /* a run that has ended, and waits for consent */
  KpDifference *difference;
  KpSolveReport report;
  gboolean has_report;
};

void kp_document_dismiss_toast (KpDocument *self);

/* Lets a run go on unheard until it has stopped. */
void kp_document_abandon_run (KpDocument *self);

/* An edit ends both a run and the truth of its report. */
void kp_document_outdate_solving (KpDocument *self);
