/* kurplan-cli explain */

#include "config.h"

#include <glib/gi18n.h>

#include "cli/arguments.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "files/plan-file.h"
#include "solver/explain/fixes.h"

typedef struct
{
  KpExplanation *explanation;
  gboolean optimal;
  GPtrArray *fixes;
} Answer;

static void
add_shortfall (JsonBuilder *json, const KpShortfall *shortfall)
{
  json_builder_begin_object (json);
  kp_cli_add_string (json, "patient", shortfall->prescription->patient->record.id);
  kp_cli_add_string (json, "prescription", shortfall->prescription->record.id);
  kp_cli_add_int (json, "sessions", shortfall->sessions);
  kp_cli_add_string (json, "message", shortfall->text);
  json_builder_end_object (json);
}

static void
add_fix (JsonBuilder *json, const KpFix *fix)
{
  g_autofree char *message = kp_remedy_describe (&fix->remedy);

  json_builder_begin_object (json);
  kp_cli_add_string (json, "kind", kp_remedy_kind_get_name (fix->remedy.kind));
  kp_cli_add_string (json, "id", fix->remedy.subject->id);
  if (fix->remedy.by != 0)
    {
      kp_cli_add_string (json, "was", kp_time_to_iso (fix->remedy.was).text);
      kp_cli_add_string (json, "becomes", kp_time_to_iso (fix->remedy.was + fix->remedy.by).text);
    }
  kp_cli_add_int (json, "gain", fix->gain);
  kp_cli_add_int (json, "moved", fix->moved);
  kp_cli_add_string (json, "message", message);
  json_builder_end_object (json);
}

static void
add_subjects (JsonBuilder *json, const char *key, const KpReason *reason, KpKind kind)
{
  json_builder_begin_array (json_builder_set_member_name (json, key));
  KP_EACH (KpRecord, subject, reason->subjects)
    if (subject->kind == kind)
      json_builder_add_string_value (json, subject->id);
  json_builder_end_array (json);
}

static void
add_reason (JsonBuilder *json, const Answer *answer, const KpReason *reason)
{
  json_builder_begin_object (json);
  kp_cli_add_string (json, "kind", kp_reason_kind_get_name (reason->kind));
  kp_cli_add_int (json, "sessions", reason->sessions);
  kp_cli_add_int (json, "proven", kp_reason_count_proven (reason, answer->optimal));
  kp_cli_add_string (json, "message", reason->title);
  if (reason->figures != NULL)
    kp_cli_add_string (json, "figures", reason->figures);
  add_subjects (json, "rooms", reason, KP_KIND_ROOM);
  add_subjects (json, "staff", reason, KP_KIND_STAFF);
  add_subjects (json, "procedures", reason, KP_KIND_PROCEDURE);
  json_builder_begin_array (json_builder_set_member_name (json, "prescriptions"));
  KP_EACH (KpShortfall, shortfall, reason->shortfalls)
    add_shortfall (json, shortfall);
  json_builder_end_array (json);
  json_builder_begin_array (json_builder_set_member_name (json, "fixes"));
  KP_EACH (KpFix, fix, answer->fixes)
    if (fix->reason == reason)
      add_fix (json, fix);
  json_builder_end_array (json);
  json_builder_end_object (json);
}

static void
print_json (const Answer *answer)
{
  g_autoptr (JsonBuilder) json = json_builder_begin_object (json_builder_new ());
  int requested = answer->explanation->plan->requested;

  kp_cli_add_int (json, "requested", requested);
  kp_cli_add_int (json, "placed", requested - answer->explanation->unplaced);
  kp_cli_add_int (json, "unplaced", answer->explanation->unplaced);
  json_builder_begin_array (json_builder_set_member_name (json, "causes"));
  KP_EACH (KpReason, reason, answer->explanation->reasons)
    add_reason (json, answer, reason);
  json_builder_end_array (json);
  kp_cli_print_json (json_builder_end_object (json));
}

/* Takes @text, which may be NULL. */
static void
print_line (int indent, char *text)
{
  if (text != NULL)
    kp_cli_print_line (g_print, "%*s%s", indent, "", text);
  g_free (text);
}

static void
print_reason (const Answer *answer, const KpReason *reason)
{
  /* Translators: why sessions are unplaced, and how many. */
  print_line (0, g_strdup_printf (ngettext ("%s: %d session", "%s: %d sessions", reason->sessions),
                                  reason->title, reason->sessions));
  print_line (2, g_strdup (reason->figures));
  print_line (2, kp_reason_describe_proof (reason, answer->optimal));
  KP_EACH (KpFix, fix, answer->fixes)
    if (fix->reason == reason)
      {
        g_autofree char *remedy = kp_remedy_describe (&fix->remedy);
        g_autofree char *gain = kp_fix_describe_gain (fix);

        /* Translators: a change to the plan, and what it gains. */
        print_line (2, g_strdup_printf (_ ("Would help: %s: %s"), remedy, gain));
      }
  KP_EACH (KpShortfall, shortfall, reason->shortfalls)
    print_line (
        4, g_strdup_printf (
               /* Translators: a patient, a procedure, a count, and why it is unplaced. */
               ngettext ("%s, %s, %d session: %s", "%s, %s, %d sessions: %s", shortfall->sessions),
               shortfall->prescription->patient->name, shortfall->prescription->procedure->name,
               shortfall->sessions, shortfall->text));
  g_print ("\n");
}

static void
print_text (const Answer *answer)
{
  int unplaced = answer->explanation->unplaced, requested = answer->explanation->plan->requested;

  KP_EACH (KpReason, reason, answer->explanation->reasons)
    print_reason (answer, reason);
  if (unplaced == 0)
    g_print ("%s.\n", _ ("Everything prescribed is placed"));
  else
    g_print (ngettext ("%d of %d session unplaced.\n", "%d of %d sessions unplaced.\n", requested),
             unplaced, requested);
  if (kp_explanation_awaits_planning (answer->explanation))
    g_print ("%s\n", _ ("More would fit as things are: run “kurplan-cli solve” first."));
}

static void
keep_fix (KpFix *fix, gpointer fixes)
{
  g_ptr_array_add (fixes, fix);
}

KpExitStatus
kp_cli_explain (char **arguments, GError **error)
{
  gboolean as_json = FALSE, no_fixes = FALSE;
  g_autofree char *from_text = NULL;
  const GOptionEntry entries[] = {
    { "from", 0, 0, G_OPTION_ARG_STRING, &from_text,
      N_ ("Leave all before this as it is, such as 2027-03-01T09:30"), N_ ("MOMENT") },
    { "no-fixes", 0, 0, G_OPTION_ARG_NONE, &no_fixes, N_ ("Do not try out what would help"), NULL },
    { "json", 0, 0, G_OPTION_ARG_NONE, &as_json, N_ ("Print the result as JSON"), NULL },
    G_OPTION_ENTRY_NULL,
  };
  g_autofree char *path = kp_cli_parse_arguments (
      arguments, _ ("PLAN"),
      _ ("Says why sessions are unplaced, and which small changes would let more in."), entries,
      error);
  KpMoment from = 0;
  if (path == NULL || !kp_cli_parse_moment ("--from", from_text, &from, error))
    return KP_EXIT_REFUSED;

  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (KpPlan) plan = kp_plan_load (file, NULL, NULL, error);
  if (plan == NULL)
    return KP_EXIT_REFUSED;

  g_autoptr (KpExplanation) explanation = kp_explain (plan, from, NULL, error);
  if (explanation == NULL)
    {
      g_prefix_error (error, "%s: ", path);
      return KP_EXIT_REFUSED;
    }

  g_autoptr (GPtrArray) fixes = g_ptr_array_new_with_free_func ((GDestroyNotify) kp_fix_free);
  Answer answer = { explanation, kp_explanation_prove_best (explanation, NULL), fixes };
  if (!no_fixes)
    {
      kp_cli_show_progress ("%s", _ ("Trying what would help…"));
      kp_fixes_find (explanation, NULL, keep_fix, fixes);
      kp_cli_clear_progress ();
    }
  (as_json ? print_json : print_text) (&answer);
  return KP_EXIT_DONE;
}
