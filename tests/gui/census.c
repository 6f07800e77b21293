/* LeakSanitizer misses an object that is referenced once too often, since GObject's own tables
 * still point to it. Preloaded with KP_CENSUS set, this names those of ours that outlive main(). */

#include <glib-object.h>
#include <stdio.h>

static GMutex lock;
static GHashTable *counts; /* by the name of the type */
static GObjectClass original;

static void
count (GObject *object, int change)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&lock);
  char *type = (char *) G_OBJECT_TYPE_NAME (object);

  if (g_str_has_prefix (type, "Kp"))
    g_hash_table_insert (
        counts, type,
        GINT_TO_POINTER (GPOINTER_TO_INT (g_hash_table_lookup (counts, type)) + change));
}

static void
constructed (GObject *object)
{
  count (object, 1);
  original.constructed (object);
}

static void
finalize (GObject *object)
{
  count (object, -1);
  original.finalize (object);
}

static void
report (gpointer type, gpointer alive, gpointer data)
{
  /* GApplication does not chain up when it is constructed, and so counts below zero. */
  if (GPOINTER_TO_INT (alive) > 0)
    fprintf (stderr, "Census-WARNING: %d of %s never freed\n", GPOINTER_TO_INT (alive),
             (char *) type);
}

static void
end (void)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&lock);

  g_hash_table_foreach (counts, report, NULL);
}

/* Every class is made after this, and so inherits the two methods or chains up to them. */
__attribute__ ((constructor)) static void
begin (void)
{
  GObjectClass *base;

  if (g_getenv ("KP_CENSUS") == NULL)
    return;
  counts = g_hash_table_new (NULL, NULL);
  base = g_type_class_ref (G_TYPE_OBJECT);
  original = *base;
  base->constructed = constructed;
  base->finalize = finalize;
  atexit (end);
}
