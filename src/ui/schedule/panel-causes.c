#include "config.h"

#include "ui/schedule/panel-causes.h"

#include <glib/gi18n.h>

#include "ui/schedule/panel-inquiry.h"

/* Edits come in runs, and each inquiry copies the plan. */
#define PAUSE_MILLISECONDS 150

/* Up to so many prescriptions are listed without being asked for: in all, and of those that only
 * wait to be placed. */
#define FEW_LINES 8
#define FEW_UNPLANNED_LINES 200

#define PROP_BUSY 1

struct _KpCauses
{
  GObject parent_instance;
  KpDocument *document;
  GtkWidget *widget; /* not referenced: it owns this */
  GListStore *lines;
  GHashTable *opened; /* from a cause's title to what the user chose for it */

  KpInquiry *inquiry; /* NULL while the lines are of an earlier state of the plan */
  gboolean wanted;    /* a new inquiry */
  guint pause;
};

G_DEFINE_FINAL_TYPE (KpCauseLine, kp_cause_line, G_TYPE_OBJECT)
G_DEFINE_FINAL_TYPE (KpCauses, kp_causes, G_TYPE_OBJECT)

static void
kp_cause_line_finalize (GObject *object)
{
  KpCauseLine *line = KP_CAUSE_LINE (object);

  g_free (line->title);
  g_free (line->text);
  g_clear_object (&line->prescription);
  G_OBJECT_CLASS (kp_cause_line_parent_class)->finalize (object);
}

static void
kp_cause_line_class_init (KpCauseLineClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = kp_cause_line_finalize;
}

static void
kp_cause_line_init (KpCauseLine *line)
{
}

/* Takes the texts. */
static KpCauseLine *
add_line (GPtrArray *lines, KpLineKind kind, const KpReason *reason, char *title, char *text)
{
  KpCauseLine *line = g_object_new (KP_TYPE_CAUSE_LINE, NULL);

  line->kind = kind;
  line->reason = reason;
  line->title = title;
  line->text = text;
  g_ptr_array_add (lines, line);
  return line;
}

static gboolean
is_expanded (KpCauses *self, const KpExplanation *explanation, const KpReason *reason)
{
  gpointer chosen;
  guint total = 0;

  if (g_hash_table_lookup_extended (self->opened, reason->title, NULL, &chosen))
    return chosen != NULL;
  if (reason->kind == KP_REASON_NOT_PLANNED)
    return reason->shortfalls->len <= FEW_UNPLANNED_LINES;
  for (guint i = 0; i < explanation->reasons->len && total <= FEW_LINES; i++)
    total += ((KpReason *) explanation->reasons->pdata[i])->shortfalls->len;
  return total <= FEW_LINES;
}

static char *
describe_cause (const KpReason *reason, gboolean none_is_better)
{
  g_autofree char *proof = kp_reason_describe_proof (reason, none_is_better);

  if (proof == NULL)
    return g_strdup (_ ("Press Plan, or drag a session to the chart."));
  /* Translators: joins two whole sentences. */
  return reason->figures != NULL
             ? g_strdup_printf (C_ ("sentences", "%s %s"), reason->figures, proof)
             : g_steal_pointer (&proof);
}

static void
add_sessions (KpCauses *self, GPtrArray *lines, const KpReason *reason,
              const KpShortfall *shortfall)
{
  KpPrescription *prescription =
      kp_plan_get_counterpart (kp_document_get_plan (self->document), shortfall->prescription);
  g_autofree char *count = g_strdup_printf (
      /* Translators: a procedure, and how many of its prescribed sessions are unplaced. */
      ngettext ("%s · %d of %d session", "%s · %d of %d sessions", prescription->sessions),
      prescription->procedure->name, shortfall->sessions, prescription->sessions);
  KpCauseLine *line =
      add_line (lines, KP_LINE_SESSIONS, reason, g_strdup (prescription->patient->name),
                g_strjoin ("\n", count,
                           reason->kind != KP_REASON_NOT_PLANNED ? shortfall->text : NULL, NULL));

  line->prescription = g_object_ref (prescription);
  line->source = shortfall;
}

/* A closed cause shows its best fix alone. */
static void
add_cause (KpCauses *self, GPtrArray *lines, const KpFindings *findings, const KpReason *reason)
{
  const KpSolveReport *report = kp_document_get_report (self->document);
  gboolean none_is_better =
      findings->none_is_better || (report != NULL && report->optimal && !report->restricted);
  KpCauseLine *cause = add_line (lines, KP_LINE_CAUSE, reason, g_strdup (reason->title),
                                 describe_cause (reason, none_is_better));
  int n_fixes = 0;

  cause->sessions = reason->sessions;
  cause->expanded = is_expanded (self, findings->explanation, reason);
  KP_EACH (KpFix, fix, findings->fixes)
    if (fix->reason == reason && (n_fixes++ == 0 || cause->expanded))
      add_line (lines, KP_LINE_FIX, reason, kp_remedy_describe (&fix->remedy),
                kp_fix_describe_gain (fix))
          ->source = fix;
  if (cause->expanded)
    KP_EACH (KpShortfall, shortfall, reason->shortfalls)
      add_sessions (self, lines, reason, shortfall);
}

/* If the line at @position looks like @line, it stays, and takes over its meaning. */
static gboolean
can_stand_for (GListModel *lines, guint position, const KpCauseLine *line)
{
  g_autoptr (KpCauseLine) old = g_list_model_get_item (lines, position);

  if (old->kind != line->kind || old->sessions != line->sessions || old->expanded != line->expanded
      || old->prescription != line->prescription || !g_str_equal (old->title, line->title)
      || !g_str_equal (old->text, line->text))
    return FALSE;
  old->reason = line->reason;
  old->source = line->source;
  return TRUE;
}

/* Only the part that differs is replaced, so that the list keeps its scroll position. */
static void
show_lines (KpCauses *self, GPtrArray *lines)
{
  GListModel *model = G_LIST_MODEL (self->lines);
  guint old = g_list_model_get_n_items (model), common = MIN (old, lines->len), head = 0, tail = 0;

  while (head < common && can_stand_for (model, head, lines->pdata[head]))
    head++;
  while (head + tail < common
         && can_stand_for (model, old - 1 - tail, lines->pdata[lines->len - 1 - tail]))
    tail++;
  if (head + tail < MAX (old, lines->len))
    g_list_store_splice (self->lines, head, old - head - tail,
                         lines->len > 0 ? lines->pdata + head : NULL, lines->len - head - tail);
}

static void
show_findings (gpointer data)
{
  KpCauses *self = data;
  const KpFindings *findings = kp_inquiry_get_findings (self->inquiry);
  g_autoptr (GPtrArray) lines = g_ptr_array_new_with_free_func (g_object_unref);

  if (findings->explanation != NULL)
    {
      KP_EACH (KpReason, reason, findings->explanation->reasons)
        add_cause (self, lines, findings, reason);
    }
  else if (findings->error != NULL)
    add_line (lines, KP_LINE_CAUSE, NULL, g_strdup (_ ("No reasons could be found")),
              g_strdup (findings->error->message));
  show_lines (self, lines);
  g_object_notify (G_OBJECT (self), "busy");
}

static gboolean
begin_inquiry (gpointer data)
{
  KpCauses *self = data;

  self->pause = 0;
  self->wanted = FALSE;
  g_clear_pointer (&self->inquiry, kp_inquiry_free);
  self->inquiry = kp_inquiry_start (kp_document_get_plan (self->document),
                                    kp_document_get_cutoff (self->document),
                                    !kp_document_is_solving (self->document), show_findings, self);
  return G_SOURCE_REMOVE;
}

static void
catch_up (KpCauses *self)
{
  const KpPlan *plan = kp_document_get_plan (self->document);

  g_clear_handle_id (&self->pause, g_source_remove);
  if (!self->wanted || !gtk_widget_get_mapped (self->widget))
    return;
  self->wanted = kp_progress_of (plan).placed < plan->requested;
  if (self->wanted)
    self->pause = g_timeout_add (PAUSE_MILLISECONDS, begin_inquiry, self);
  else
    g_list_store_remove_all (self->lines);
  g_object_notify (G_OBJECT (self), "busy");
}

static void
outdate (KpCauses *self)
{
  g_clear_pointer (&self->inquiry, kp_inquiry_free);
  self->wanted = TRUE;
  catch_up (self);
}

static gboolean
is_inquiring (KpCauses *self)
{
  return self->inquiry != NULL && !kp_inquiry_get_findings (self->inquiry)->ended;
}

static void
on_unmap (KpCauses *self)
{
  g_clear_handle_id (&self->pause, g_source_remove);
  if (is_inquiring (self))
    {
      g_clear_pointer (&self->inquiry, kp_inquiry_free);
      self->wanted = TRUE;
    }
}

/* Trials wait while the solver needs the processor. */
static void
on_solving (KpCauses *self)
{
  if (!kp_document_is_solving (self->document) || is_inquiring (self))
    outdate (self);
}

static void
show_on_chart (KpCauses *self, const KpReason *reason, const KpShortfall *shortfall, gboolean whole)
{
  const KpPlan *plan = kp_document_get_plan (self->document);
  g_autoptr (GPtrArray) shown = g_ptr_array_new ();

  /* The prescription brings a day of the stay, and an obstacle the very day. */
  kp_document_reveal (self->document, "schedule",
                      kp_plan_get_counterpart (plan, shortfall->prescription));
  if (shortfall->obstacle != NULL)
    kp_document_reveal (self->document, "schedule",
                        kp_plan_get_counterpart (plan, shortfall->obstacle));
  KP_EACH (KpRecord, subject, reason->subjects)
    if (whole && subject->kind != KP_KIND_PROCEDURE)
      g_ptr_array_add (shown, kp_plan_get_counterpart (plan, subject));
  if (shown->len > 0)
    kp_document_reveal (self->document, "schedule", shown->pdata[0]);
  else if (!whole)
    g_ptr_array_add (shown, kp_plan_get_counterpart (plan, shortfall->prescription));
  if (shown->len > 0)
    kp_document_select_many (self->document, shown->pdata, shown->len);
}

/* Lines of an earlier state have lost their meaning, and are about to be replaced. */
static gboolean
is_current (KpCauses *self)
{
  return self->inquiry != NULL && kp_inquiry_get_findings (self->inquiry)->explanation != NULL;
}

void
kp_causes_activate (KpCauses *self, const KpCauseLine *line)
{
  const KpReason *reason = line->reason;

  if (!is_current (self))
    return;
  if (line->kind == KP_LINE_SESSIONS)
    show_on_chart (self, reason, line->source, FALSE);
  else if (reason->kind != KP_REASON_NOT_PLANNED)
    show_on_chart (self, reason, reason->shortfalls->pdata[0], TRUE);
  if (line->kind == KP_LINE_CAUSE)
    {
      g_hash_table_insert (self->opened, g_strdup (line->title), GINT_TO_POINTER (!line->expanded));
      show_findings (self);
    }
}

void
kp_causes_apply (KpCauses *self, const KpCauseLine *line)
{
  KpInquiry *inquiry;

  if (!is_current (self))
    return;
  /* The edit outdates the inquiry, which must keep the fix until it is made. */
  inquiry = g_steal_pointer (&self->inquiry);
  kp_document_apply_fix (self->document, line->source);
  kp_inquiry_free (inquiry);
  outdate (self);
}

GListModel *
kp_causes_get_lines (KpCauses *self)
{
  return G_LIST_MODEL (self->lines);
}

static void
kp_causes_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  g_value_set_boolean (value, KP_CAUSES (object)->wanted || is_inquiring (KP_CAUSES (object)));
}

static void
kp_causes_finalize (GObject *object)
{
  KpCauses *self = KP_CAUSES (object);

  g_clear_handle_id (&self->pause, g_source_remove);
  g_clear_pointer (&self->inquiry, kp_inquiry_free);
  g_hash_table_unref (self->opened);
  g_object_unref (self->lines);
  g_object_unref (self->document);
  G_OBJECT_CLASS (kp_causes_parent_class)->finalize (object);
}

static void
kp_causes_class_init (KpCausesClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->get_property = kp_causes_get_property;
  object_class->finalize = kp_causes_finalize;
  g_object_class_install_property (
      object_class, PROP_BUSY,
      g_param_spec_boolean ("busy", NULL, NULL, FALSE, G_PARAM_READABLE | G_PARAM_STATIC_STRINGS));
}

static void
kp_causes_init (KpCauses *self)
{
  self->lines = g_list_store_new (KP_TYPE_CAUSE_LINE);
  self->opened = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
}

KpCauses *
kp_causes_new (KpDocument *document, GtkWidget *widget)
{
  KpCauses *self = g_object_new (KP_TYPE_CAUSES, NULL);

  self->document = g_object_ref (document);
  self->widget = widget;
  g_signal_connect_object (kp_document_get_plan (document), "changed", G_CALLBACK (outdate), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "notify::solving", G_CALLBACK (on_solving), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (widget, "map", G_CALLBACK (catch_up), self,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_signal_connect_object (widget, "unmap", G_CALLBACK (on_unmap), self, G_CONNECT_SWAPPED);
  outdate (self);
  return self;
}
