#include "config.h"

#include "ui/editors/parts/entry.h"

#include <glib/gi18n.h>

#include "ui/editors/parts/layout.h"
#include "ui/editors/parts/suggestions.h"

struct _KpEntry
{
  GtkBox parent_instance;
  KpSubject *subject;
  const KpEntryKind *kind;
  gconstpointer data;
  const char *name; /* interned */

  GtkEntry *entry;
  GtkWidget *hint;
  GtkWidget *reason;
  KpSuggestions *suggestions;
  GtkEventController *window_watch; /* on the window, while the entry has the focus */

  char *applied;  /* the plan's value as text, when it was last looked at; NULL for a new record */
  char *original; /* the same before the typing began */
  gboolean pending;
  gboolean writing; /* the text is being set by the program */
};

G_DEFINE_FINAL_TYPE (KpEntry, kp_entry, GTK_TYPE_BOX)

static KpEdit
edit_of (KpEntry *self)
{
  return (KpEdit){ kp_subject_get_plan (self->subject), kp_subject_get (self->subject),
                   self->data };
}

static const char *
text_of (KpEntry *self)
{
  return gtk_editable_get_text (GTK_EDITABLE (self->entry));
}

static char *
format (KpEntry *self)
{
  KpEdit edit = edit_of (self);
  char *text =
      self->kind->format != NULL && edit.record != NULL ? self->kind->format (&edit) : NULL;
  return text != NULL ? text : g_strdup ("");
}

static gboolean
is_marked (KpEntry *self)
{
  return gtk_widget_get_visible (self->reason);
}

static void
mark (KpEntry *self, const char *reason)
{
  if (reason == NULL && !is_marked (self))
    return;
  kp_layout_set_text (self->reason, reason);
  kp_layout_set_style (GTK_WIDGET (self->entry), "error", reason != NULL);
  gtk_accessible_update_state (
      GTK_ACCESSIBLE (self->entry), GTK_ACCESSIBLE_STATE_INVALID,
      reason != NULL ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE, -1);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->entry), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  reason != NULL ? reason : "", -1);
}

static void
close_suggestions (KpEntry *self)
{
  if (self->suggestions != NULL)
    gtk_widget_hide (GTK_WIDGET (self->suggestions));
}

/* Drops whatever was typed, and shows the plan's value. */
static void
reset (KpEntry *self)
{
  g_free (self->applied);
  self->applied = format (self);
  g_clear_pointer (&self->original, g_free);
  self->pending = FALSE;
  mark (self, NULL);
  close_suggestions (self);

  if (!g_str_equal (text_of (self), self->applied))
    {
      self->writing = TRUE;
      gtk_editable_set_text (GTK_EDITABLE (self->entry), self->applied);
      gtk_editable_set_position (GTK_EDITABLE (self->entry), self->window_watch != NULL ? -1 : 0);
      self->writing = FALSE;
    }
}

static void
show (GtkWidget *widget, gpointer record, KpSubject *subject)
{
  KpEntry *self = KP_ENTRY (widget);
  g_autofree char *text = format (self);
  if (g_strcmp0 (text, self->applied) != 0)
    reset (self);

  if (self->hint != NULL)
    {
      KpEdit edit = edit_of (self);
      g_autofree char *hint = self->kind->hint (&edit);
      kp_layout_set_text (self->hint, hint);
    }
}

static gboolean
apply (KpEntry *self, const char *text, GError **error)
{
  KpEdit edit = edit_of (self);
  kp_plan_begin_typing (edit.plan, self->name, edit.record, self->name);
  gboolean done = kp_plan_finish (edit.plan, self->kind->apply (&edit, text, error));
  g_free (self->applied);
  self->applied = format (self);
  return done;
}

static void
apply_pending (KpEntry *self)
{
  if (!self->pending || self->kind->apply == NULL || kp_subject_get (self->subject) == NULL)
    return;

  g_autoptr (GError) error = NULL;
  g_autofree char *text = g_strstrip (g_strdup (text_of (self)));
  self->pending = FALSE;
  if (self->original == NULL)
    self->original = format (self);

  /* A name that was rubbed out key by key must not be left as its first letter. */
  if (!apply (self, text, &error) && self->kind->key_by_key)
    apply (self, self->original, NULL);
  mark (self, error != NULL ? error->message : NULL);
}

/* Returns whether the focus has moved to something that the choice added. */
static gboolean
choose (KpEntry *self, gpointer item)
{
  g_autoptr (GError) error = NULL;
  KpEdit edit = edit_of (self);
  if (edit.record == NULL)
    return FALSE;

  close_suggestions (self);
  kp_plan_begin (edit.plan, self->name);
  if (!kp_plan_finish (edit.plan, self->kind->choose (&edit, item, &error)))
    {
      self->pending = FALSE;
      mark (self, error->message);
      return FALSE;
    }

  g_autofree char *outcome = edit.outcome;
  if (outcome != NULL)
    kp_document_toast_undo (kp_subject_get_document (self->subject), outcome);
  reset (self);
  if (edit.added != NULL)
    kp_subject_reveal (self->subject, edit.added);
  return edit.added != NULL;
}

static void
choose_highlighted (KpEntry *self)
{
  choose (self, kp_suggestions_get_highlighted (self->suggestions));
}

static void
suggest (KpEntry *self, const char *query)
{
  KpEdit edit = edit_of (self);
  if (edit.record == NULL)
    return;

  if (self->suggestions == NULL)
    {
      self->suggestions = kp_suggestions_new ();
      gtk_widget_set_parent (GTK_WIDGET (self->suggestions), GTK_WIDGET (self));
      g_signal_connect_swapped (self->suggestions, "picked", G_CALLBACK (choose_highlighted), self);
    }

  g_autoptr (GPtrArray) items = self->kind->offer (&edit);
  kp_suggestions_offer (self->suggestions, items, query);
  if (kp_suggestions_get_highlighted (self->suggestions) != NULL)
    mark (self, NULL);
  else
    mark (self,
          items->len > 0 ? _ ("Nothing in the list matches") : _ ("There is nothing to choose"));
}

static void
finish_typing (KpEntry *self)
{
  apply_pending (self);
  if (self->kind->choose != NULL && self->kind->format != NULL && self->pending
      && *text_of (self) == '\0')
    choose (self, NULL);

  close_suggestions (self);
  if (!is_marked (self) || (self->kind->choose != NULL && *text_of (self) == '\0'))
    reset (self);
  kp_plan_stop_typing (kp_subject_get_plan (self->subject));
}

static void
on_record_leaves (KpEntry *self)
{
  apply_pending (self);
  g_clear_pointer (&self->applied, g_free);
}

static void
on_changed (KpEntry *self)
{
  if (self->writing)
    return;

  self->pending = TRUE;
  mark (self, NULL);
  if (self->kind->offer != NULL && *text_of (self) != '\0')
    suggest (self, text_of (self));
  else if (self->kind->offer != NULL)
    close_suggestions (self);
  else if (self->kind->key_by_key && *text_of (self) != '\0')
    apply_pending (self);
}

static void
on_activate (KpEntry *self)
{
  finish_typing (self);
  GtkWidget *form = gtk_widget_get_ancestor (GTK_WIDGET (self), GTK_TYPE_VIEWPORT);
  if (form == NULL || is_marked (self))
    return;

  GtkWidget *next = kp_layout_find_next (form, GTK_WIDGET (self), KP_TYPE_ENTRY);
  if (next != NULL)
    gtk_widget_grab_focus (next);
}

static void
toggle_suggestions (KpEntry *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  if (self->suggestions != NULL && kp_suggestions_get_highlighted (self->suggestions) != NULL)
    close_suggestions (self);
  else
    suggest (self, "");
}

static gboolean
on_key (KpEntry *self, guint key, guint code, GdkModifierType state)
{
  gpointer item =
      self->suggestions != NULL ? kp_suggestions_get_highlighted (self->suggestions) : NULL;
  gboolean adds = self->kind->format == NULL;

  if (key == GDK_KEY_Escape && (self->pending || is_marked (self) || item != NULL))
    reset (self);
  else if (key == GDK_KEY_Down && item == NULL && self->kind->offer != NULL)
    suggest (self, "");
  else if (item != NULL && (key == GDK_KEY_Down || key == GDK_KEY_Up))
    kp_suggestions_move (self->suggestions, key == GDK_KEY_Down ? 1 : -1);
  else if (item != NULL && (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_Tab))
    /* Once a value is chosen the key goes on to move the focus; where things are added it stays. */
    return choose (self, item) || adds || is_marked (self);
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

/* Saving, planning, undoing and closing leave the focus where it is, and must see what was typed.
 */
static gboolean
on_window_event (KpEntry *self, GdkEvent *event)
{
  GdkEventType type = gdk_event_get_event_type (event);
  guint key = type == GDK_KEY_PRESS ? gdk_key_event_get_keyval (event) : 0;
  gboolean command = type == GDK_KEY_PRESS && !gdk_key_event_is_modifier (event)
                     && (gdk_event_get_modifier_state (event) & GDK_CONTROL_MASK) != 0;
  gboolean edits_text = key == GDK_KEY_a || key == GDK_KEY_v || key == GDK_KEY_BackSpace;

  if (type == GDK_BUTTON_PRESS || type == GDK_TOUCH_BEGIN || (command && !edits_text)
      || key == GDK_KEY_Alt_L || (key >= GDK_KEY_F1 && key <= GDK_KEY_F12))
    apply_pending (self);
  return GDK_EVENT_PROPAGATE;
}

static void
stop_watching_window (KpEntry *self)
{
  GtkEventController *watch = self->window_watch;
  g_clear_weak_pointer (&self->window_watch);
  if (watch != NULL)
    gtk_widget_remove_controller (gtk_event_controller_get_widget (watch), watch);
}

static void
on_focus_enter (KpEntry *self)
{
  stop_watching_window (self);
  g_set_weak_pointer (&self->window_watch, gtk_event_controller_legacy_new ());
  gtk_event_controller_set_propagation_phase (self->window_watch, GTK_PHASE_CAPTURE);
  g_signal_connect_object (self->window_watch, "event", G_CALLBACK (on_window_event), self,
                           G_CONNECT_SWAPPED);
  gtk_widget_add_controller (GTK_WIDGET (gtk_widget_get_root (GTK_WIDGET (self))),
                             self->window_watch);
}

static void
on_focus_leave (KpEntry *self)
{
  stop_watching_window (self);
  finish_typing (self);
  gtk_editable_select_region (GTK_EDITABLE (self->entry), 0, 0);
}

static gboolean
kp_entry_grab_focus (GtkWidget *widget)
{
  kp_layout_scroll_to (widget);
  return gtk_widget_grab_focus (GTK_WIDGET (KP_ENTRY (widget)->entry));
}

static void
kp_entry_dispose (GObject *object)
{
  stop_watching_window (KP_ENTRY (object));
  G_OBJECT_CLASS (kp_entry_parent_class)->dispose (object);
}

static void
kp_entry_finalize (GObject *object)
{
  KpEntry *self = KP_ENTRY (object);
  g_object_unref (self->subject);
  g_free (self->applied);
  g_free (self->original);
  G_OBJECT_CLASS (kp_entry_parent_class)->finalize (object);
}

static void
kp_entry_class_init (KpEntryClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = kp_entry_dispose;
  G_OBJECT_CLASS (klass)->finalize = kp_entry_finalize;
  GTK_WIDGET_CLASS (klass)->grab_focus = kp_entry_grab_focus;
}

static void
kp_entry_init (KpEntry *self)
{
  /* The plan's history undoes typing, so the entry keeps none of its own. */
  self->entry = g_object_new (GTK_TYPE_ENTRY, "enable-undo", FALSE, "width-chars", 4,
                              "max-width-chars", 4, NULL);
  g_signal_connect_swapped (self->entry, "changed", G_CALLBACK (on_changed), self);
  g_signal_connect_swapped (self->entry, "activate", G_CALLBACK (on_activate), self);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->entry));

  self->reason = kp_layout_text (NULL, "error");
  gtk_widget_add_css_class (self->reason, "caption");
  gtk_widget_hide (self->reason);
  gtk_box_append (GTK_BOX (self), self->reason);

  GtkEventController *keys = gtk_event_controller_key_new ();
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key), self);
  gtk_widget_add_controller (GTK_WIDGET (self->entry), keys);

  GtkEventController *focus = gtk_event_controller_focus_new ();
  g_signal_connect_swapped (focus, "enter", G_CALLBACK (on_focus_enter), self);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (on_focus_leave), self);
  gtk_widget_add_controller (GTK_WIDGET (self->entry), focus);
}

GtkWidget *
kp_entry_new (KpSubject *subject, const char *name, const KpEntryKind *kind, gconstpointer data)
{
  KpEntry *self =
      g_object_new (KP_TYPE_ENTRY, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 3, NULL);
  self->subject = g_object_ref (subject);
  self->kind = kind;
  self->data = data;
  self->name = g_intern_string (name);
  kp_layout_set_name (self->entry, name);

  if (kind->offer != NULL)
    {
      g_object_set (self->entry, "secondary-icon-name", "pan-down-symbolic",
                    "secondary-icon-tooltip-text", _ ("Show All"), NULL);
      g_signal_connect_swapped (self->entry, "icon-release", G_CALLBACK (toggle_suggestions), self);
    }
  if (kind->format == NULL)
    g_object_set (self->entry, "primary-icon-name", "list-add-symbolic", "primary-icon-activatable",
                  FALSE, "placeholder-text", name, NULL);

  g_signal_connect_object (subject, "leave", G_CALLBACK (on_record_leaves), self,
                           G_CONNECT_SWAPPED);
  return kp_subject_watch (subject, GTK_WIDGET (self), show);
}

void
kp_entry_show_caption (KpEntry *self)
{
  GtkBox *line = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, KP_SPACING / 2));
  gtk_widget_add_css_class (GTK_WIDGET (line), "field-caption");
  gtk_box_append (line, kp_layout_label (self->name, NULL));
  if (self->kind->hint != NULL)
    {
      self->hint = kp_layout_label (NULL, "dim-label");
      gtk_box_append (line, self->hint);
    }
  gtk_box_prepend (GTK_BOX (self), GTK_WIDGET (line));
}

void
kp_entry_set_placeholder (KpEntry *self, const char *text)
{
  gtk_entry_set_placeholder_text (self->entry, text);
}

GtkEntry *
kp_entry_get_entry (KpEntry *self)
{
  return self->entry;
}

void
kp_entry_enter (KpEntry *self, const char *text)
{
  gtk_editable_set_text (GTK_EDITABLE (self->entry), text);
  finish_typing (self);
}
