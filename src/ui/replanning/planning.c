#include "config.h"

#include "ui/replanning/replanning.h"

#include <glib/gi18n.h>

#include "ui/print/whom.h"
#include "ui/safety/question.h"

void
kp_replanning_plan_selected (KpDocument *document)
{
  KpPlan *plan = kp_document_get_plan (document);
  g_autoptr (KpScope) scope = kp_scope_new (plan, KP_BY_PATIENT);
  g_autofree guint8 *chosen = g_new0 (guint8, plan->patients->len + 1);

  kp_whom_add_selected (document, scope);
  if (scope->only->len == 0)
    {
      kp_document_toast (document, _ ("Select a patient, or one of their appointments, first"));
      return;
    }
  KP_EACH (KpRecord, patient, scope->only)
    chosen[patient->index] = TRUE;
  kp_document_solve (document, &(KpSolveOptions){ .chosen = chosen }, KP_SOLVE_OWN_STEP);
}

static void
decline (gpointer document)
{
  kp_document_answer_proposal (document, KP_CONSENT_NONE);
}

static void
only_add (gpointer document)
{
  kp_document_answer_proposal (document, KP_CONSENT_ONLY_ADD);
}

static void
agree (gpointer document)
{
  kp_document_answer_proposal (document, KP_CONSENT_MOVE);
}

static char *
describe_gain (int gain)
{
  if (gain > 0)
    return g_strdup_printf (ngettext ("The new schedule places %'d more session.",
                                      "The new schedule places %'d more sessions.", gain),
                            gain);
  if (gain < 0)
    return g_strdup_printf (ngettext ("The new schedule places %'d session fewer.",
                                      "The new schedule places %'d sessions fewer.", -gain),
                            -gain);
  return g_strdup (_ ("The new schedule places no more sessions."));
}

void
kp_replanning_ask_consent (GtkWindow *parent, KpDocument *document)
{
  const KpDifference *proposal = kp_document_get_proposal (document);
  const KpAnswer answers[] = {
    { _ ("_Cancel"), decline },
    { _ ("Change the Car_ds"), agree },
    { _ ("Only _Add"), only_add, ADW_RESPONSE_SUGGESTED },
    { NULL },
  };
  g_autofree char *heading =
      g_strdup_printf (ngettext ("Change %'d Card That Was Handed Out?",
                                 "Change %'d Cards That Were Handed Out?", proposal->holders),
                       proposal->holders);
  g_autofree char *gain = describe_gain (proposal->added - proposal->removed);
  g_autofree char *cost =
      g_strdup_printf (ngettext ("It moves or removes %'d printed appointment.",
                                 "It moves or removes %'d printed appointments.", proposal->handed),
                       proposal->handed);
  g_autofree char *body = g_strdup_printf (
      "%s\n%s\n\n%s", gain, cost, _ ("“Only Add” places what fits without moving anything."));

  kp_ask (parent, heading, body, answers, document);
}
