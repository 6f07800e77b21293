#include "config.h"

#include "ui/safety/saving.h"

#include <glib/gi18n.h>

#include "ui/plan-name.h"
#include "ui/safety/question.h"

/* One wish to save, which lives as long as a question or a write refers to it. */
#define KP_TYPE_SAVING (kp_saving_get_type ())
G_DECLARE_FINAL_TYPE (KpSaving, kp_saving, KP, SAVING, GObject)

struct _KpSaving
{
  GObject parent_instance;
  KpMainWindow *window;
  KpStore *store;
  GFile *file;
  KpProceedFunc proceed;
  GObject *data;
};

G_DEFINE_FINAL_TYPE (KpSaving, kp_saving, G_TYPE_OBJECT)

static void write_file (KpSaving *self, KpSaveMode mode);
static void choose_file (gpointer subject);

static KpSaving *
saving_new (KpMainWindow *window)
{
  KpSaving *self = g_object_new (KP_TYPE_SAVING, NULL);

  self->window = g_object_ref (window);
  self->store = g_object_ref (kp_main_window_get_store (window));
  g_set_object (&self->file, kp_store_get_file (self->store));
  return self;
}

static gboolean
is_current (KpSaving *self)
{
  return kp_main_window_get_store (self->window) == self->store;
}

static gboolean
is_own_file (KpSaving *self)
{
  GFile *own = kp_store_get_file (self->store);

  return own != NULL && g_file_equal (own, self->file);
}

static void
replace (gpointer subject)
{
  write_file (subject, KP_SAVE_REPLACE);
}

static void
ask_before_replacing (KpSaving *self)
{
  g_autofree char *name = kp_dup_plan_name (self->file, NULL);
  g_autofree char *body = g_strdup_printf (
      is_own_file (self)
          ? _ ("Someone else, or another program, has changed “%s” since you opened it. If you "
               "replace it, their changes remain only among the earlier versions.")
          : _ ("There is a plan named “%s” in that folder already. If you replace it, it remains "
               "only among the earlier versions."),
      name);
  const KpAnswer answers[] = {
    { _ ("_Cancel") },
    { _ ("_Replace"), replace, ADW_RESPONSE_DESTRUCTIVE },
    { _ ("Save _As…"), choose_file, ADW_RESPONSE_SUGGESTED },
    { NULL },
  };

  kp_ask (self->window, is_own_file (self) ? _ ("The File Has Changed") : _ ("Replace the File?"),
          body, answers, self);
}

static void
offer_another_place (KpSaving *self, const GError *error)
{
  /* Translators: %s is the cause, as a sentence. */
  g_autofree char *body = g_strdup_printf (
      _ ("%s\n\nNothing was overwritten, and your changes are still in this window."),
      error->message);
  const KpAnswer answers[] = {
    { _ ("_Cancel") },
    { _ ("Save _As…"), choose_file, ADW_RESPONSE_SUGGESTED },
    { NULL },
  };

  kp_ask (self->window, _ ("The Plan Was Not Saved"), body, answers, self);
}

static void
conclude (KpSaving *self, const GError *version_error)
{
  if (version_error != NULL)
    {
      /* Translators: %s is the cause, as a sentence. */
      g_autofree char *text = g_strdup_printf (_ ("Saved, but no earlier version was kept. %s"),
                                               version_error->message);
      kp_document_toast (kp_main_window_get_document (self->window), text);
    }

  /* Asks again if the plan was edited while it was being written. */
  if (self->proceed != NULL)
    kp_saving_settle (self->window, self->proceed, self->data);
}

static void
on_saved (GObject *store, GAsyncResult *result, gpointer data)
{
  g_autoptr (KpSaving) self = data;
  g_autoptr (GError) version_error = NULL;
  g_autoptr (GError) error = NULL;

  kp_store_save_finish (self->store, result, &version_error, &error);
  g_application_release (g_application_get_default ());
  if (!is_current (self))
    return;

  if (error == NULL)
    conclude (self, version_error);
  else if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG))
    ask_before_replacing (self);
  else
    offer_another_place (self, error);
}

static void
write_file (KpSaving *self, KpSaveMode mode)
{
  g_application_hold (g_application_get_default ());
  kp_store_save_async (self->store, self->file, mode, on_saved, g_object_ref (self));
}

static void
on_file_chosen (gpointer subject, GFile *file)
{
  KpSaving *self = subject;
  g_autofree char *uri = g_file_get_uri (file);
  gboolean has_suffix = g_str_has_suffix (uri, KP_PLAN_SUFFIX);
  g_autofree char *whole_uri = g_strconcat (uri, has_suffix ? "" : KP_PLAN_SUFFIX, NULL);

  g_clear_object (&self->file);
  self->file = g_file_new_for_uri (whole_uri);

  /* The chooser has asked about replacing, but only for the name as it was typed, and knowing
   * nothing of changes that others made to our own file. */
  write_file (self, has_suffix && !is_own_file (self) ? KP_SAVE_REPLACE : KP_SAVE_GUARDED);
}

static void
choose_file (gpointer subject)
{
  KpSaving *self = subject;
  GFile *own = kp_store_get_file (self->store);
  g_autofree char *title = kp_dup_plan_name (own, kp_store_get_plan (self->store)->title);
  g_autofree char *name = g_strconcat (g_strdelimit (title, "/\n", '-'), KP_PLAN_SUFFIX, NULL);

  kp_ask_for_plan_file (self->window, name, own, on_file_chosen, self);
}

static void
save (gpointer subject)
{
  KpSaving *self = subject;

  if (self->file != NULL)
    write_file (self, KP_SAVE_GUARDED);
  else
    choose_file (self);
}

void
kp_saving_save (KpMainWindow *window)
{
  g_autoptr (KpSaving) self = saving_new (window);

  save (self);
}

void
kp_saving_save_as (KpMainWindow *window)
{
  g_autoptr (KpSaving) self = saving_new (window);

  choose_file (self);
}

static void
discard (gpointer subject)
{
  KpSaving *self = subject;

  if (is_current (self))
    self->proceed (self->window, self->data);
}

void
kp_saving_settle (KpMainWindow *window, KpProceedFunc proceed, gpointer data)
{
  KpStore *store = kp_main_window_get_store (window);

  if (store == NULL || !kp_plan_is_modified (kp_store_get_plan (store)))
    {
      proceed (window, data);
      return;
    }

  g_autoptr (KpSaving) self = saving_new (window);
  g_autofree char *name = kp_dup_plan_name (self->file, kp_store_get_plan (store)->title);
  g_autofree char *body =
      g_strdup_printf (_ ("“%s” has changes that will be lost unless you save them."), name);
  const KpAnswer answers[] = {
    { _ ("_Cancel") },
    { _ ("_Discard"), discard, ADW_RESPONSE_DESTRUCTIVE },
    { self->file != NULL ? _ ("_Save") : _ ("_Save As…"), save, ADW_RESPONSE_SUGGESTED },
    { NULL },
  };

  self->proceed = proceed;
  g_set_object (&self->data, data);
  kp_ask (window, _ ("Save Changes?"), body, answers, self);
}

static void
kp_saving_finalize (GObject *object)
{
  KpSaving *self = KP_SAVING (object);

  g_clear_object (&self->data);
  g_clear_object (&self->file);
  g_object_unref (self->store);
  g_object_unref (self->window);
  G_OBJECT_CLASS (kp_saving_parent_class)->finalize (object);
}

static void
kp_saving_class_init (KpSavingClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = kp_saving_finalize;
}

static void
kp_saving_init (KpSaving *self)
{
}
