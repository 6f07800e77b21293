#include "config.h"

#include "ui/editors/rules/pair.h"

#include <glib/gi18n.h>

static char *
bold (const char *text)
{
  return g_markup_printf_escaped ("<b>%s</b>", text);
}

char *
kp_rule_sentence (KpRuleKind kind, const KpProcedure *first, const KpProcedure *then, int minutes)
{
  g_autofree char *a = bold (first->name);
  g_autofree char *b = bold (then->name);
  if (kind == KP_RULE_APART)
    /* Translators: in this and the next sentences, the first and last %s are procedures */
    return g_strdup_printf (_ ("%s and %s are never on the same day"), a, b);
  if (kind == KP_RULE_ORDER)
    return g_strdup_printf (_ ("On a day with both, %s comes before %s"), a, b);
  if (kind == KP_RULE_PREREQUISITE)
    return g_strdup_printf (_ ("%s must have been given before %s can begin"), a, b);
  if (minutes < 0)
    return g_strdup_printf (_ ("After %s, wait before %s"), a, b);

  g_autofree char *duration = kp_format_duration_short (minutes);
  g_autofree char *gap = bold (duration);
  return g_strdup_printf (_ ("After %s, wait %s before %s"), a, gap, b);
}

int
kp_pair_get (const KpProcedure *first, const KpProcedure *then, KpRuleKind kind)
{
  KpPairRules rules = kp_procedure_get_pair_rules (first, then);
  return (int[]){ rules.gap, rules.apart, rules.order, rules.prerequisite }[kind];
}

char *
kp_pair_describe (const KpProcedure *first, const KpProcedure *then)
{
  GString *text = g_string_new (NULL);
  for (KpRuleKind kind = KP_RULE_GAP; kind <= KP_RULE_PREREQUISITE; kind++)
    if (kp_pair_get (first, then, kind) > 0)
      {
        g_autofree char *sentence =
            kp_rule_sentence (kind, first, then, kp_pair_get (first, then, kind));
        g_string_append_printf (text, "%s%s", text->len > 0 ? "\n" : "", sentence);
      }
  return g_string_free (text, text->len == 0);
}

gboolean
kp_pair_set (KpProcedure *first, KpProcedure *then, KpRuleKind kind, int value, GError **error)
{
  KpPlan *plan = first->record.plan;
  if (value == kp_pair_get (first, then, kind))
    return TRUE;

  g_autoptr (GPtrArray) stated = g_ptr_array_new ();
  KP_EACH (KpRule, rule, plan->rules)
    if (rule->kind == kind
        && ((rule->first == first && rule->then == then)
            || (kind == KP_RULE_APART && rule->first == then && rule->then == first)))
      g_ptr_array_add (stated, rule);

  gboolean done = TRUE;
  kp_plan_begin (plan, _ ("Change Rule"));
  if (value > 0 && stated->len > 0)
    done = kp_record_set (g_ptr_array_steal_index (stated, 0), "minutes", KP_NUMBER (value), error);
  else if (value > 0)
    done = kp_list_append (
        plan->rules, kp_rule_new (kind, first, then, kind == KP_RULE_GAP ? value : -1), error);
  kp_records_remove (stated->pdata, stated->len);
  return kp_plan_finish (plan, done);
}

const char *
kp_rule_symbol (KpRuleKind kind)
{
  return (const char *[]){ "", "≠", "→", "!" }[kind];
}
