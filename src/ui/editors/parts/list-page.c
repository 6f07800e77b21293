#include "config.h"

#include "ui/editors/parts/list-page.h"

#include <glib/gi18n.h>

#include "model/edits.h"
#include "ui/access/tab-stop.h"
#include "ui/editors/parts/entry.h"
#include "ui/editors/parts/layout.h"
#include "ui/editors/parts/notices.h"
#include "ui/editors/parts/removal.h"

struct _KpListPage
{
  AdwBin parent_instance;
  const KpListPageKind *kind;
  KpDocument *document;
  KpList *records;
  KpListing *listing;
  GtkSelectionModel *selection;
  KpSubject *subject;
  guint position;    /* of the subject, when it was last seen */
  gboolean updating; /* the selection is changing, and not at the user's hand */

  GtkStack *states, *panes;
  GtkWidget *empty, *filled, *one, *several, *none;
  GtkWidget *add_first, *add, *sort, *duplicate, *remove;
  GtkWidget *search, *list, *count, *title;
  GtkBox *filters, *column, *tools, *bulk, *form;
  GtkShortcutController *keys;
};

G_DEFINE_FINAL_TYPE (KpListPage, kp_list_page, ADW_TYPE_BIN)

GPtrArray *
kp_list_page_list_selected (KpListPage *self)
{
  const GPtrArray *listed = kp_listing_get_records (self->listing);
  g_autoptr (GtkBitset) positions = gtk_selection_model_get_selection (self->selection);
  GPtrArray *selected = g_ptr_array_new ();
  GtkBitsetIter iter;
  guint position;
  for (gboolean more = gtk_bitset_iter_init_first (&iter, positions, &position); more;
       more = gtk_bitset_iter_next (&iter, &position))
    if (KP_RECORD (listed->pdata[position])->plan != NULL)
      g_ptr_array_add (selected, listed->pdata[position]);
  return selected;
}

static gboolean
find (KpListPage *self, gpointer record, guint *position)
{
  return g_ptr_array_find ((GPtrArray *) kp_listing_get_records (self->listing), record, position);
}

/* Showing */

static void
refresh_rows (KpListPage *self)
{
  if (self->list == NULL)
    return;
  for (GtkWidget *item = gtk_widget_get_first_child (self->list); item != NULL;
       item = gtk_widget_get_next_sibling (item))
    if (KP_IS_LIST_ROW (gtk_widget_get_first_child (item)))
      kp_list_row_refresh (KP_LIST_ROW (gtk_widget_get_first_child (item)));
}

static void
show_selection (KpListPage *self)
{
  g_autoptr (GPtrArray) selected = kp_list_page_list_selected (self);
  gpointer first = selected->len > 0 ? selected->pdata[0] : NULL;
  kp_subject_show (self->subject, first);
  if (first != NULL)
    {
      find (self, first, &self->position);
      kp_layout_set_text (self->title, kp_record_get_name (first));
    }

  g_autofree char *title = self->kind->count (selected->len);
  adw_status_page_set_title (ADW_STATUS_PAGE (self->several), title);
  gtk_stack_set_visible_child (self->panes, selected->len > 1 ? self->several
                                            : first != NULL   ? self->one
                                                              : self->none);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "page.duplicate", selected->len == 1);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "page.delete", selected->len > 0);
}

static void
show_count (KpListPage *self)
{
  guint listed = kp_listing_get_records (self->listing)->len;
  g_autofree char *all = self->kind->count (self->records->len);
  /* Translators: as in "12 of 60 patients" */
  g_autofree char *some = g_strdup_printf (C_ ("listed", "%u of %s"), listed, all);
  kp_layout_set_text (self->count, listed < self->records->len ? some : all);
  gtk_stack_set_visible_child (self->states, self->records->len > 0 ? self->filled : self->empty);
}

/* Brings the list and the form up to date. @wanted, if not NULL, is selected; and something always
 * is, unless nothing is listed. */
static void
update (KpListPage *self, gpointer kept, gpointer wanted)
{
  self->updating = TRUE;
  kp_listing_update (self->listing, kept);
  guint listed = kp_listing_get_records (self->listing)->len;
  g_autoptr (GtkBitset) selected = gtk_selection_model_get_selection (self->selection);

  gboolean found = wanted != NULL && find (self, wanted, &self->position);
  if (listed > 0 && (found || gtk_bitset_is_empty (selected)))
    {
      self->position = MIN (self->position, listed - 1);
      gtk_selection_model_select_item (self->selection, self->position, TRUE);
    }
  self->updating = FALSE;

  show_count (self);
  show_selection (self);
  refresh_rows (self);
}

/* A list cannot scroll before it has a size. */
static gboolean
try_scrolling (GtkWidget *list, GdkFrameClock *clock, gpointer page)
{
  KpListPage *self = page;
  if (gtk_widget_get_height (list) == 0)
    return G_SOURCE_CONTINUE;
  if (kp_subject_get (self->subject) != NULL)
    gtk_widget_activate_action (list, "list.scroll-to-item", "u", self->position);
  return G_SOURCE_REMOVE;
}

static void
scroll_to_subject (KpListPage *self)
{
  if (kp_subject_get (self->subject) != NULL
      && try_scrolling (self->list, NULL, self) == G_SOURCE_CONTINUE)
    gtk_widget_add_tick_callback (self->list, try_scrolling, self, NULL);
}

static void
on_plan_changed (GtkWidget *widget)
{
  KpListPage *self = KP_LIST_PAGE (widget);
  guint before = self->position;
  update (self, kp_subject_get (self->subject), NULL);
  if (self->position != before)
    scroll_to_subject (self);
}

static void
show_record (KpListPage *self, gpointer record)
{
  update (self, record, record);
  scroll_to_subject (self);
}

static void
focus_form (KpListPage *self)
{
  GtkWidget *first = kp_layout_find_next (GTK_WIDGET (self->form), NULL, KP_TYPE_ENTRY);
  if (gtk_stack_get_visible_child (self->panes) == self->one)
    gtk_widget_grab_focus (first);
}

/* The selection that the pages share */

static void
share_selection (KpListPage *self)
{
  g_autoptr (GPtrArray) selected = kp_list_page_list_selected (self);
  kp_document_select_many (self->document, selected->pdata, selected->len);
}

static void
on_selection_changed (KpListPage *self)
{
  if (self->updating)
    return;
  update (self, kp_subject_get (self->subject), NULL);
  share_selection (self);
}

/* The record of @kind that @record is, belongs to or names: for an appointment, its room, say. */
static KpRecord *
related (KpRecord *record, KpKind kind)
{
  if (record == NULL || record->kind == kind)
    return record;

  KpRecord *found = record->kind != KP_KIND_PLAN ? related (record->owner, kind) : NULL;
  for (const KpField *field = kp_kind_get_fields (record->kind);
       field->key != NULL && found == NULL; field++)
    if (field->type == KP_FIELD_REF)
      found = related (kp_record_get_field (record, field).record, kind);
  return found;
}

static void
follow_document (KpListPage *self)
{
  g_autoptr (GHashTable) wanted = g_hash_table_new (NULL, NULL);
  KpRecord *first = NULL;
  KP_EACH (KpRecord, selected, kp_document_get_selection (self->document))
    {
      KpRecord *record = related (selected, self->records->field->target);
      if (record != NULL && g_hash_table_add (wanted, record) && first == NULL)
        first = record;
    }
  if (first == NULL)
    return;

  show_record (self, first);
  const GPtrArray *listed = kp_listing_get_records (self->listing);
  self->updating = TRUE;
  for (guint i = 0; i < listed->len; i++)
    if (g_hash_table_contains (wanted, listed->pdata[i]))
      gtk_selection_model_select_item (self->selection, i, FALSE);
  self->updating = FALSE;
  show_selection (self);
}

static void
on_reveal (KpListPage *self, KpRecord *record)
{
  follow_document (self);
  if (record != NULL && record != kp_subject_get (self->subject))
    kp_subject_reveal (self->subject, record);
}

/* Searching */

static void
relist (KpListPage *self)
{
  self->position = 0;
  update (self, NULL, NULL);
  scroll_to_subject (self);
  share_selection (self);
}

static void
on_search_changed (KpListPage *self)
{
  kp_listing_set_query (self->listing, gtk_editable_get_text (GTK_EDITABLE (self->search)));
  relist (self);
}

static void
clear_search (KpListPage *self)
{
  gtk_editable_set_text (GTK_EDITABLE (self->search), "");
}

/* Adding and deleting */

gpointer
kp_list_page_draft (KpKind kind, const char *name)
{
  gpointer record = kp_record_new (kind);
  kp_record_set (record, "name", KP_TEXT (name), NULL);
  return record;
}

static void
edit_new_record (KpListPage *self, gpointer record, const GError *error)
{
  if (!kp_subject_finish (self->subject, error))
    return;
  show_record (self, record);
  share_selection (self);
  focus_form (self);
}

static void
add_record (GtkWidget *widget, const char *action, GVariant *parameter)
{
  KpListPage *self = KP_LIST_PAGE (widget);
  KpPlan *plan = kp_document_get_plan (self->document);
  g_autoptr (GError) error = NULL;
  gpointer record = self->kind->draft (plan);

  kp_plan_begin (plan, _ (self->kind->add_label));
  kp_list_append (self->records, record, &error);
  edit_new_record (self, record, error);
}

static void
duplicate_record (GtkWidget *widget, const char *action, GVariant *parameter)
{
  KpListPage *self = KP_LIST_PAGE (widget);
  g_autoptr (GError) error = NULL;
  if (kp_subject_get (self->subject) == NULL)
    return;

  kp_plan_begin (kp_document_get_plan (self->document), _ ("Duplicate"));
  gpointer copy = kp_record_duplicate (kp_subject_get (self->subject), &error);
  edit_new_record (self, copy, error);
}

static void
delete_selected (GtkWidget *widget, const char *action, GVariant *parameter)
{
  KpListPage *self = KP_LIST_PAGE (widget);
  g_autoptr (GPtrArray) selected = kp_list_page_list_selected (self);
  kp_removal_request (self->document, widget, selected->pdata, selected->len);
}

/* Building */

void
kp_list_page_add_tool (KpListPage *self, GtkWidget *tool)
{
  gtk_box_prepend (self->tools, tool);
}

void
kp_list_page_set_aside (KpListPage *self, GtkWidget *aside, const char *icon, const char *name)
{
  GtkWidget *toggle = kp_layout_icon_button (gtk_toggle_button_new (), icon, name);
  g_object_set (self->one, "flap", aside, "separator", gtk_separator_new (GTK_ORIENTATION_VERTICAL),
                NULL);
  g_object_bind_property (self->one, "reveal-flap", toggle, "active",
                          G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE);
  gtk_box_append (self->tools, toggle);
}

void
kp_list_page_add_bulk_control (KpListPage *self, GtkWidget *control)
{
  gtk_box_prepend (self->bulk, control);
}

static gboolean
move_focus (GtkWidget *page, GVariant *arguments, gpointer widget)
{
  return gtk_widget_get_mapped (widget) && gtk_widget_grab_focus (widget);
}

void
kp_list_page_add_focus_key (KpListPage *self, const char *trigger, GtkWidget *widget)
{
  gtk_shortcut_controller_add_shortcut (
      self->keys, gtk_shortcut_new (gtk_shortcut_trigger_parse_string (trigger),
                                    gtk_callback_action_new (move_focus, widget, NULL)));
}

static void
set_up_row (GtkListItemFactory *factory, GtkListItem *item, const KpListPageKind *kind)
{
  gtk_list_item_set_child (item, kp_list_row_new (kind->describe));
}

static void
bind_row (GtkListItemFactory *factory, GtkListItem *item)
{
  kp_list_row_set_record (KP_LIST_ROW (gtk_list_item_get_child (item)),
                          gtk_list_item_get_item (item));
}

static void
build_list (KpListPage *self)
{
  self->listing = kp_listing_new (self->records);
  self->selection = GTK_SELECTION_MODEL (gtk_multi_selection_new (G_LIST_MODEL (self->listing)));
  g_signal_connect_object (self->selection, "selection-changed", G_CALLBACK (on_selection_changed),
                           self, G_CONNECT_SWAPPED);

  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();
  g_signal_connect (factory, "setup", G_CALLBACK (set_up_row), (gpointer) self->kind);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_row), NULL);
  g_object_set (self->list, "factory", factory, "model", self->selection, NULL);
  kp_layout_set_name (self->list, kp_field_get_label (self->records->field));
}

static void
name_controls (KpListPage *self)
{
  const KpListPageKind *kind = self->kind;
  g_object_set (self->empty, "icon-name", kind->icon, "title", _ (kind->empty_title), "description",
                _ (kind->empty_advice), NULL);
  gtk_button_set_label (GTK_BUTTON (self->add_first), _ (kind->add_label));
  g_object_set (self->search, "placeholder-text", _ (kind->search_label), NULL);
  kp_layout_set_name (self->search, _ (kind->search_label));
  kp_layout_icon_button (self->add, "list-add-symbolic", _ (kind->add_label));
  kp_layout_icon_button (self->sort, "view-sort-descending-symbolic", _ ("Sort"));
  kp_layout_icon_button (self->duplicate, "edit-copy-symbolic", _ ("Duplicate"));
  kp_layout_icon_button (self->remove, "user-trash-symbolic", _ ("Delete"));
}

static void
kp_list_page_dispose (GObject *object)
{
  KpListPage *self = KP_LIST_PAGE (object);
  self->updating = TRUE;
  self->list = NULL;
  G_OBJECT_CLASS (kp_list_page_parent_class)->dispose (object);
  g_clear_object (&self->selection);
}

static void
kp_list_page_class_init (KpListPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  G_OBJECT_CLASS (klass)->dispose = kp_list_page_dispose;

  g_type_ensure (KP_TYPE_TAB_STOP);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/kurplan/Kurplan/editors/parts/list-page.ui");
  gtk_widget_class_bind_template_child (widget_class, KpListPage, states);
  gtk_widget_class_bind_template_child (widget_class, KpListPage, panes);
  gtk_widget_class_bind_template_child (widget_class, KpListPage, empty);
  gtk_widget_class_bind_template_child (widget_class, KpListPage, filled);
  gtk_widget_class_bind_template_child (widget_class, KpListPage, one);
  gtk_widget_class_bind_template_child (widget_class, KpListPage, several);
  gtk_widget_class_bind_template_child (widget_class, KpListPage, none);
  gtk_widget_class_bind_template_child (widget_class, KpListPage, add_first);
  gtk_widget_class_bind_template_child (widget_class, KpListPage, add);
  gtk_widget_class_bind_template_child (widget_class, KpListPage, sort);
  gtk_widget_class_bind_template_child (widget_class, KpListPage, duplicate);
  gtk_widget_class_bind_template_child (widget_class, KpListPage, remove);
  gtk_widget_class_bind_template_child (widget_class, KpListPage, search);
  gtk_widget_class_bind_template_child (widget_class, KpListPage, list);
  gtk_widget_class_bind_template_child (widget_class, KpListPage, count);
  gtk_widget_class_bind_template_child (widget_class, KpListPage, title);
  gtk_widget_class_bind_template_child (widget_class, KpListPage, filters);
  gtk_widget_class_bind_template_child (widget_class, KpListPage, column);
  gtk_widget_class_bind_template_child (widget_class, KpListPage, tools);
  gtk_widget_class_bind_template_child (widget_class, KpListPage, bulk);
  gtk_widget_class_bind_template_child (widget_class, KpListPage, keys);
  gtk_widget_class_bind_template_callback (widget_class, on_search_changed);
  gtk_widget_class_bind_template_callback (widget_class, clear_search);
  gtk_widget_class_bind_template_callback (widget_class, focus_form);
  gtk_widget_class_bind_template_callback (widget_class, refresh_rows);

  gtk_widget_class_install_action (widget_class, "page.add", NULL, add_record);
  gtk_widget_class_install_action (widget_class, "page.duplicate", NULL, duplicate_record);
  gtk_widget_class_install_action (widget_class, "page.delete", NULL, delete_selected);
}

static void
kp_list_page_init (KpListPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
kp_list_page_new (KpDocument *document, const KpListPageKind *kind)
{
  KpListPage *self = g_object_new (KP_TYPE_LIST_PAGE, NULL);
  self->kind = kind;
  self->document = document;
  self->subject = kp_subject_new (document, GTK_WIDGET (self));
  self->records = kp_record_get (kp_document_get_plan (document), kind->name).record;

  name_controls (self);
  build_list (self);
  kp_list_orders_offer (GTK_MENU_BUTTON (self->sort), self->listing, self->records->field->target,
                        kind->orders);
  kp_list_filters_offer (self->filters, self->listing, kind->filters);
  g_signal_connect_object (self->listing, "rearranged", G_CALLBACK (relist), self,
                           G_CONNECT_SWAPPED);
  kp_list_page_add_focus_key (self, "<Control>f", self->search);

  gtk_box_append (self->column, kp_layout_form (&self->form));
  gtk_box_append (self->column, kp_notices_new (self->subject));
  kind->build (self, self->subject, self->form);

  g_autofree char *reveal = g_strconcat ("reveal::", kind->name, NULL);
  g_signal_connect_object (document, reveal, G_CALLBACK (on_reveal), self, G_CONNECT_SWAPPED);
  g_signal_connect (self, "map", G_CALLBACK (follow_document), NULL);
  kp_document_watch (document, GTK_WIDGET (self), on_plan_changed);
  return GTK_WIDGET (self);
}
