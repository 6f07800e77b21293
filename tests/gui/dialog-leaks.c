/* GTK 4.8's file chooser and print dialog leak, and leaks.supp cannot single them out: the stacks
 * that are quick enough to record end in GLib. Preloaded, this hides from LeakSanitizer what the
 * main thread allocates while one of them is at work, and nothing before or after. */

#include <dlfcn.h>
#include <gtk/gtk.h>

/* Weak, since the programs that the window starts inherit this module, but no sanitizer. */
#pragma weak __lsan_disable
#pragma weak __lsan_enable
#pragma weak __lsan_ignore_object
void __lsan_disable (void);
void __lsan_enable (void);
void __lsan_ignore_object (const void *object);

#define NEXT(function) ((__typeof__ (function) *) dlsym (RTLD_NEXT, #function))

/* The calls nest. */
static void
set_hiding (gboolean hiding)
{
  if (__lsan_disable != NULL)
    (hiding ? __lsan_disable : __lsan_enable) ();
}

GtkFileChooserNative *
gtk_file_chooser_native_new (const char *title, GtkWindow *parent, GtkFileChooserAction action,
                             const char *accept_label, const char *cancel_label)
{
  set_hiding (TRUE);
  return NEXT (gtk_file_chooser_native_new) (title, parent, action, accept_label, cancel_label);
}

void
gtk_native_dialog_destroy (GtkNativeDialog *self)
{
  NEXT (gtk_native_dialog_destroy) (self);
  set_hiding (FALSE);
}

static void
on_printing_over (gpointer data, GObject *operation)
{
  set_hiding (FALSE);
}

GtkPrintOperationResult
gtk_print_operation_run (GtkPrintOperation *op, GtkPrintOperationAction action, GtkWindow *parent,
                         GError **error)
{
  set_hiding (TRUE);
  NEXT (g_object_weak_ref) ((GObject *) op, on_printing_over, NULL);
  return NEXT (gtk_print_operation_run) (op, action, parent, error);
}

/* The chooser also loses answers that were made in another thread. Only it asks in this way. */
GFileInfo *
g_file_query_info_finish (GFile *file, GAsyncResult *res, GError **error)
{
  GFileInfo *info = NEXT (g_file_query_info_finish) (file, res, error);

  if (__lsan_ignore_object != NULL)
    __lsan_ignore_object (info);
  return info;
}
