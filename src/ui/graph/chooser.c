#include "config.h"

#include "ui/graph/chooser.h"

#include <glib/gi18n.h>

#include "model/clock.h"
#include "ui/access/drop-down.h"

#define MOST_DAYS 400 /* to either side of the one shown */

/* In the order of chooser.ui. */
typedef enum
{
  SHOW_ALL,
  SHOW_ROOM,
  SHOW_PROCEDURE,
  SHOW_PATIENT,
  SHOW_NEIGHBOURHOOD,
  SHOW_BOTTLENECK,
} Show;

struct _KpPartChooser
{
  GtkBox parent_instance;
  GtkDropDown *kinds, *subjects, *days;
  GtkWidget *day_box, *earlier, *later;

  KpDocument *document;
  KpGraphPart part; /* references its subject */
  gboolean has_part, updating;
  KpDay first_day, last_day; /* of the list, which begins with "Every Day" */
  GListStore *sessions;      /* the subjects of a neighbourhood or a bottleneck */
};

G_DEFINE_FINAL_TYPE (KpPartChooser, kp_part_chooser, GTK_TYPE_BOX)

KpPrescription *
kp_graph_get_selected_prescription (KpDocument *document)
{
  KpAppointment *appointment = kp_document_get_selected (document, KP_TYPE_APPOINTMENT);

  return appointment != NULL ? appointment->prescription
                             : kp_document_get_selected (document, KP_TYPE_PRESCRIPTION);
}

static Show
get_show (const KpGraphPart *part)
{
  switch (part->subject != NULL ? part->subject->kind : KP_KIND_PLAN)
    {
    case KP_KIND_ROOM:
      return SHOW_ROOM;
    case KP_KIND_PROCEDURE:
      return SHOW_PROCEDURE;
    case KP_KIND_PATIENT:
      return SHOW_PATIENT;
    case KP_KIND_PRESCRIPTION:
      return part->bottleneck ? SHOW_BOTTLENECK : SHOW_NEIGHBOURHOOD;
    default:
      return SHOW_ALL;
    }
}

static KpList *
get_list (KpPartChooser *self, Show show)
{
  KpPlan *plan = kp_document_get_plan (self->document);

  return show == SHOW_ROOM        ? plan->rooms
         : show == SHOW_PROCEDURE ? plan->procedures
         : show == SHOW_PATIENT   ? plan->patients
                                  : NULL;
}

/* The prescriptions with an unplaced session, and @also. */
static GPtrArray *
list_unplaced (KpPartChooser *self, gconstpointer also)
{
  GPtrArray *found = g_ptr_array_new ();

  KP_EACH (KpPatient, patient, kp_document_get_plan (self->document)->patients)
    KP_EACH (KpPrescription, prescription, patient->prescriptions)
      if (prescription == also || kp_progress_of (prescription).placed < prescription->sessions)
        g_ptr_array_add (found, prescription);
  return found;
}

static void
update_subjects (KpPartChooser *self)
{
  Show show = get_show (&self->part);
  KpList *list = get_list (self, show);
  GListModel *model = list != NULL ? G_LIST_MODEL (list) : G_LIST_MODEL (self->sessions);
  guint position = list != NULL ? self->part.subject->index : 0;

  if (show >= SHOW_NEIGHBOURHOOD)
    {
      g_autoptr (GPtrArray) sessions =
          show == SHOW_BOTTLENECK ? list_unplaced (self, self->part.subject) : g_ptr_array_new ();

      if (!g_ptr_array_find (sessions, self->part.subject, &position))
        g_ptr_array_add (sessions, self->part.subject);
      g_list_store_splice (self->sessions, 0, g_list_model_get_n_items (model), sessions->pdata,
                           sessions->len);
    }
  if (gtk_drop_down_get_model (self->subjects) != model)
    {
      gtk_drop_down_set_model (self->subjects, model);
      kp_drop_down_search_anywhere (self->subjects);
    }
  gtk_drop_down_set_selected (self->subjects, position);
  gtk_drop_down_set_selected (self->kinds, show);
  gtk_widget_set_visible (GTK_WIDGET (self->subjects), show != SHOW_ALL);
}

static void
update_days (KpPartChooser *self)
{
  gboolean every_day = kp_graph_part_has_every_day (&self->part);
  KpDay first, last, day;

  if (!kp_plan_get_days (kp_document_get_plan (self->document), &first, &last))
    first = last = kp_clock_today ();
  day = every_day ? first : self->part.first;
  first = CLAMP (first, day - MOST_DAYS, day);
  last = CLAMP (last, day, day + MOST_DAYS);
  if (first != self->first_day || last != self->last_day)
    {
      g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);

      gtk_string_list_append (names, _ ("Every Day"));
      for (KpDay listed = first; listed <= last; listed++)
        gtk_string_list_take (names, kp_format_day (listed, KP_DATE_SHORT));
      gtk_drop_down_set_model (self->days, G_LIST_MODEL (names));
      self->first_day = first;
      self->last_day = last;
    }
  gtk_drop_down_set_selected (self->days, every_day ? 0 : day - first + 1);
  gtk_widget_set_sensitive (self->earlier, !every_day && day > first);
  gtk_widget_set_sensitive (self->later, every_day || day < last);
  gtk_widget_set_visible (self->day_box, !self->part.bottleneck);
}

static void
store_part (KpPartChooser *self, KpGraphPart part)
{
  g_set_object (&self->part.subject, part.subject);
  self->part = part;
  self->has_part = TRUE;
}

void
kp_part_chooser_set_part (KpPartChooser *self, const KpGraphPart *part)
{
  KpRecord *subject = kp_plan_find_namesake (kp_document_get_plan (self->document), part->subject);

  store_part (
      self, (KpGraphPart){ subject, part->first, part->last, part->bottleneck && subject != NULL });
  self->updating = TRUE;
  update_subjects (self);
  update_days (self);
  self->updating = FALSE;
}

const KpGraphPart *
kp_part_chooser_get_part (KpPartChooser *self)
{
  return self->has_part && (self->part.subject == NULL || self->part.subject->plan != NULL)
             ? &self->part
             : NULL;
}

/* The controls follow when the part has been shown: a list cannot change within its own signal. */
static void
choose (KpPartChooser *self, KpGraphPart part)
{
  store_part (self, part);
  g_signal_emit_by_name (self, "changed");
}

static void
choose_near (KpPartChooser *self, KpGraphPart part)
{
  kp_graph_part_seek_sessions (&part);
  choose (self, part);
}

gboolean
kp_part_chooser_follow_selection (KpPartChooser *self, gboolean bottleneck)
{
  KpAppointment *appointment = kp_document_get_selected (self->document, KP_TYPE_APPOINTMENT);
  KpPrescription *prescription = kp_graph_get_selected_prescription (self->document);
  KpDay day = appointment != NULL ? kp_moment_day (appointment->start) : self->part.first;

  if (prescription == NULL || prescription->patient == NULL)
    return FALSE;
  choose_near (self, (KpGraphPart){ &prescription->record, day, day, bottleneck });
  return TRUE;
}

/* That of the selected session, or else the first. */
static KpRecord *
suggest_subject (KpPartChooser *self, Show show)
{
  KpAppointment *appointment = kp_document_get_selected (self->document, KP_TYPE_APPOINTMENT);
  KpPrescription *prescription = kp_graph_get_selected_prescription (self->document);
  KpList *list = get_list (self, show);
  g_autoptr (GPtrArray) unplaced = show == SHOW_BOTTLENECK ? list_unplaced (self, NULL) : NULL;

  if (unplaced != NULL && g_ptr_array_find (unplaced, prescription, NULL))
    return &prescription->record;
  if (unplaced != NULL)
    return unplaced->len > 0 ? unplaced->pdata[0] : NULL;
  if (show == SHOW_ROOM && appointment != NULL)
    return &appointment->room->record;
  if (show == SHOW_PROCEDURE && prescription != NULL)
    return &prescription->procedure->record;
  if (show == SHOW_PATIENT && prescription != NULL && prescription->patient != NULL)
    return &prescription->patient->record;
  return list != NULL && list->len > 0 ? list->pdata[0] : NULL;
}

static void
choose_subject (KpPartChooser *self, KpRecord *subject, gboolean bottleneck)
{
  choose_near (self, (KpGraphPart){ subject, self->part.first, self->part.last, bottleneck });
}

static void
on_kind_chosen (KpPartChooser *self)
{
  Show show = gtk_drop_down_get_selected (self->kinds);
  KpRecord *subject;

  if (self->updating || self->document == NULL
      || (show == SHOW_NEIGHBOURHOOD && kp_part_chooser_follow_selection (self, FALSE)))
    return;
  subject = suggest_subject (self, show);
  if (subject != NULL || show == SHOW_ALL)
    {
      choose_subject (self, subject, show == SHOW_BOTTLENECK);
      return;
    }
  kp_document_toast (self->document, show == SHOW_NEIGHBOURHOOD ? _ ("Select a session first")
                                     : show == SHOW_BOTTLENECK  ? _ ("Every session is placed")
                                                                : _ ("The plan has none yet"));
  g_signal_emit_by_name (self, "changed");
}

static void
on_subject_chosen (KpPartChooser *self)
{
  KpRecord *subject = gtk_drop_down_get_selected_item (self->subjects);

  if (!self->updating && subject != NULL && subject != self->part.subject)
    choose_subject (self, subject, self->part.bottleneck);
}

static void
on_day_chosen (KpPartChooser *self)
{
  guint position = gtk_drop_down_get_selected (self->days);
  KpDay day = self->first_day + (int) position - 1;

  if (!self->updating && position != GTK_INVALID_LIST_POSITION)
    choose (self, (KpGraphPart){ self->part.subject, position > 0 ? day : 0,
                                 position > 0 ? day : KP_LAST_DAY });
}

static void
on_day_stepped (KpPartChooser *self, GtkWidget *button)
{
  int position = (int) gtk_drop_down_get_selected (self->days) + (button == self->later ? 1 : -1);

  gtk_drop_down_set_selected (self->days,
                              CLAMP (position, 1, self->last_day - self->first_day + 1));
}

static char *
name_subject (KpRecord *record)
{
  const KpPrescription *prescription = (gpointer) record;

  return record->kind == KP_KIND_PRESCRIPTION && prescription->patient != NULL
             ? g_strdup_printf ("%s, %s", prescription->patient->name,
                                prescription->procedure->name)
             : g_strdup (kp_record_get_name (record));
}

void
kp_part_chooser_set_document (KpPartChooser *self, KpDocument *document)
{
  g_set_object (&self->document, document);
}

static void
kp_part_chooser_dispose (GObject *object)
{
  KpPartChooser *self = KP_PART_CHOOSER (object);

  self->updating = TRUE;
  G_OBJECT_CLASS (kp_part_chooser_parent_class)->dispose (object);
  g_clear_object (&self->part.subject);
  g_clear_object (&self->sessions);
  g_clear_object (&self->document);
}

static void
kp_part_chooser_class_init (KpPartChooserClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = kp_part_chooser_dispose;
  g_signal_new ("changed", KP_TYPE_PART_CHOOSER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/kurplan/Kurplan/graph/chooser.ui");
  gtk_widget_class_bind_template_child (widget_class, KpPartChooser, kinds);
  gtk_widget_class_bind_template_child (widget_class, KpPartChooser, subjects);
  gtk_widget_class_bind_template_child (widget_class, KpPartChooser, days);
  gtk_widget_class_bind_template_child (widget_class, KpPartChooser, day_box);
  gtk_widget_class_bind_template_child (widget_class, KpPartChooser, earlier);
  gtk_widget_class_bind_template_child (widget_class, KpPartChooser, later);
  gtk_widget_class_bind_template_callback (widget_class, on_kind_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_subject_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_day_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_day_stepped);
}

static void
kp_part_chooser_init (KpPartChooser *self)
{
  GtkExpression *name = gtk_cclosure_expression_new (G_TYPE_STRING, NULL, 0, NULL,
                                                     G_CALLBACK (name_subject), NULL, NULL);

  self->part = KP_GRAPH_WHOLE;
  self->sessions = g_list_store_new (KP_TYPE_PRESCRIPTION);
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drop_down_set_expression (self->subjects, name);
  gtk_expression_unref (name);
  kp_drop_down_adapt (self->kinds);
  kp_drop_down_adapt (self->subjects);
  kp_drop_down_adapt (self->days);
}
