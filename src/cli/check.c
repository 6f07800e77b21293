/* kurplan-cli check */

#include "config.h"

#include <glib/gi18n.h>

#include "cli/arguments.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "files/plan-file.h"
#include "model/check.h"

static void
add_rule_names (JsonBuilder *json, GPtrArray *violations)
{
  gboolean is_broken[KP_N_CHECKS] = { FALSE };

  KP_EACH (KpViolation, violation, violations)
    is_broken[violation->check] = TRUE;

  json_builder_begin_array (json);
  for (KpCheck check = 0; check < KP_N_CHECKS; check++)
    if (is_broken[check])
      json_builder_add_string_value (json, kp_check_get_name (check));
  json_builder_end_array (json);
}

static void
add_violation (JsonBuilder *json, const KpViolation *violation)
{
  const KpPlacement *placement = &violation->placement;
  g_autofree char *message = kp_violation_describe (violation);

  json_builder_begin_object (json);
  kp_cli_add_string (json, "rule", kp_check_get_name (violation->check));
  kp_cli_add_string (json, "prescription", placement->prescription->record.id);
  kp_cli_add_string (json, "room", placement->room->record.id);
  kp_cli_add_string (json, "start", kp_moment_to_iso (placement->start).text);
  kp_cli_add_string (json, "message", message);
  json_builder_end_object (json);
}

static void
print_json (const KpPlan *plan, GPtrArray *violations)
{
  g_autoptr (JsonBuilder) json = json_builder_begin_object (json_builder_new ());

  kp_cli_add_int (json, "requested", plan->requested);
  kp_cli_add_int (json, "placed", plan->appointments->len);
  kp_cli_add_int (json, "broken", violations->len);
  add_rule_names (json_builder_set_member_name (json, "rules"), violations);
  json_builder_begin_array (json_builder_set_member_name (json, "violations"));
  KP_EACH (KpViolation, violation, violations)
    add_violation (json, violation);
  json_builder_end_array (json);
  kp_cli_print_json (json_builder_end_object (json));
}

static void
print_text (const KpPlan *plan, GPtrArray *violations)
{
  KP_EACH (KpViolation, violation, violations)
    {
      g_autofree char *subject = kp_violation_describe_subject (violation);
      g_autofree char *message = kp_violation_describe (violation);

      kp_cli_print_line (g_print, "%s [%s]", subject, kp_check_get_name (violation->check));
      kp_cli_print_line (g_print, "  %s", message);
    }

  guint checked = plan->appointments->len;
  g_print (ngettext ("Checked %u appointment.\n", "Checked %u appointments.\n", checked), checked);
  if (violations->len == 0)
    g_print ("%s\n", _ ("No rule is broken."));
  else
    g_print (ngettext ("Found %u conflict.\n", "Found %u conflicts.\n", violations->len),
             violations->len);
}

KpExitStatus
kp_cli_check (char **arguments, GError **error)
{
  gboolean as_json = FALSE;
  const GOptionEntry entries[] = {
    { "json", 0, 0, G_OPTION_ARG_NONE, &as_json, N_ ("Print the result as JSON"), NULL },
    G_OPTION_ENTRY_NULL,
  };
  g_autofree char *path = kp_cli_parse_arguments (
      arguments, _ ("PLAN"),
      _ ("Lists the rules that the schedule breaks. The exit status is 1 if there are any."),
      entries, error);
  if (path == NULL)
    return KP_EXIT_REFUSED;

  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (KpPlan) plan = kp_plan_load (file, NULL, NULL, error);
  if (plan == NULL)
    return KP_EXIT_REFUSED;

  g_autoptr (GPtrArray) violations = kp_check_plan (plan);
  (as_json ? print_json : print_text) (plan, violations);
  return violations->len > 0 ? KP_EXIT_BROKEN : KP_EXIT_DONE;
}
