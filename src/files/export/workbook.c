/* An XLSX workbook: the appointments, prescribed against placed, the sessions given, and the load
 * of the house. */

#include "config.h"

#include <glib/gi18n.h>

#include "draw/gantt/load.h"
#include "files/export/columns.h"
#include "files/export/writers.h"
#include "files/spreadsheet.h"

/* Excel's own number formats, which it shows in the user's locale. */
#define FORMAT_PERCENT 9
#define FORMAT_DATE 14
#define FORMAT_TIME 20
#define FORMAT_TEXT 49

#define HEADING_GREY 0xe6e6e6

typedef struct
{
  KpSink *sink;
  const KpScope *scope;
  lxw_workbook *workbook;
  lxw_format *heading, *formats[KP_COLUMN_SHARE + 1];

  /* The sheet being written. */
  lxw_worksheet *sheet;
  const KpColumn *columns;
  lxw_col_t n_columns;
  lxw_row_t row;
} Book;

static void
check (Book *book, lxw_error status)
{
  if (status != LXW_NO_ERROR)
    kp_sink_fail (book->sink, lxw_strerror (status));
}

static void
add_formats (Book *book)
{
  static const guint8 numbers[] = {
    [KP_COLUMN_TEXT] = FORMAT_TEXT,
    [KP_COLUMN_DAY] = FORMAT_DATE,
    [KP_COLUMN_TIME] = FORMAT_TIME,
    [KP_COLUMN_SHARE] = FORMAT_PERCENT,
  };

  for (guint type = 0; type < G_N_ELEMENTS (numbers); type++)
    {
      book->formats[type] = workbook_add_format (book->workbook);
      format_set_num_format_index (book->formats[type], numbers[type]);
    }
  book->heading = workbook_add_format (book->workbook);
  format_set_bold (book->heading);
  format_set_bg_color (book->heading, HEADING_GREY);
  format_set_bottom (book->heading, LXW_BORDER_THIN);
}

static void
start_sheet (Book *book, const char *name, const KpColumn *columns)
{
  lxw_col_t i;

  book->sheet = kp_workbook_add_sheet (book->workbook, name);
  book->columns = columns;
  book->row = 0;
  for (i = 0; columns[i].heading != NULL; i++)
    {
      worksheet_set_column (book->sheet, i, i, columns[i].width, NULL);
      worksheet_write_string (book->sheet, 0, i, _ (columns[i].heading), book->heading);
    }
  book->n_columns = i;
  worksheet_freeze_panes (book->sheet, 1, 0);
  worksheet_repeat_rows (book->sheet, 0, 0);
  worksheet_set_landscape (book->sheet);
  worksheet_fit_to_pages (book->sheet, 1, 0);
}

static void
finish_sheet (Book *book)
{
  worksheet_autofilter (book->sheet, 0, 0, book->row, book->n_columns - 1);
}

static void
add_row (Book *book, const KpDatum *data)
{
  KpDay excel_epoch = kp_day_from_ymd (1899, 12, 30);

  book->row++;
  for (lxw_col_t i = 0; i < book->n_columns; i++)
    {
      KpColumnType type = book->columns[i].type;
      double number = type == KP_COLUMN_DAY    ? data[i].number - excel_epoch
                      : type == KP_COLUMN_TIME ? data[i].number / KP_DAY
                                               : data[i].number;

      if (type != KP_COLUMN_TEXT)
        check (book,
               worksheet_write_number (book->sheet, book->row, i, number, book->formats[type]));
      else if (data[i].text != NULL)
        check (book, worksheet_write_string (book->sheet, book->row, i, data[i].text,
                                             book->formats[type]));
    }
}

static void
add_appointments (Book *book, const GPtrArray *appointments)
{
  KpDatum row[KP_N_APPOINTMENT_COLUMNS];

  start_sheet (book, _ ("Appointments"), kp_appointment_columns);
  for (guint i = 0; i < appointments->len && kp_sink_report (book->sink, i, appointments->len); i++)
    {
      kp_appointment_fill_row (appointments->pdata[i], row);
      add_row (book, row);
    }
  finish_sheet (book);
}

/* The patients covered; for rooms or staff, those who come to them. */
static GHashTable *
collect_patients (const KpScope *scope, const GPtrArray *appointments)
{
  GHashTable *patients = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) subjects = kp_scope_list_subjects (scope);

  KP_EACH (KpRecord, subject, subjects)
    if (subject->kind == KP_KIND_PATIENT)
      g_hash_table_add (patients, subject);
  KP_EACH (KpAppointment, appointment, appointments)
    g_hash_table_add (patients, appointment->prescription->patient);
  return patients;
}

static void
add_prescriptions (Book *book, const GPtrArray *appointments)
{
  static const KpColumn columns[] = {
    { N_ ("Patient"), KP_COLUMN_TEXT, 26 },      { N_ ("Record number"), KP_COLUMN_TEXT, 17 },
    { N_ ("Bedroom"), KP_COLUMN_TEXT, 12 },      { N_ ("Procedure"), KP_COLUMN_TEXT, 26 },
    { N_ ("Prescribed"), KP_COLUMN_NUMBER, 14 }, { N_ ("Placed"), KP_COLUMN_NUMBER, 11 },
    { N_ ("Missing"), KP_COLUMN_NUMBER, 11 },    { NULL },
  };
  g_autoptr (GHashTable) patients = collect_patients (book->scope, appointments);

  start_sheet (book, _ ("Prescribed and placed"), columns);
  KP_EACH (KpPatient, patient, book->scope->plan->patients)
    if (g_hash_table_contains (patients, patient))
      KP_EACH (KpPrescription, prescription, patient->prescriptions)
        {
          KpProgress progress = kp_progress_of (prescription);

          add_row (book, (KpDatum[]){ { patient->name },
                                      { patient->record_number },
                                      { patient->bedroom },
                                      { prescription->procedure->name },
                                      { .number = progress.requested },
                                      { .number = progress.placed },
                                      { .number = progress.requested - progress.placed } });
        }
  finish_sheet (book);
}

static int
compare_givers (gconstpointer a_pointer, gconstpointer b_pointer)
{
  const KpAppointment *a = *(KpAppointment *const *) a_pointer;
  const KpAppointment *b = *(KpAppointment *const *) b_pointer;
  int order = (int) a->prescription->procedure->record.index
              - (int) b->prescription->procedure->record.index;

  return order != 0 ? order
                    : (a->staff != NULL ? (int) a->staff->record.index : -1)
                          - (b->staff != NULL ? (int) b->staff->record.index : -1);
}

/* Only where attendance is kept. */
static void
add_given (Book *book, const GPtrArray *appointments)
{
  static const KpColumn columns[] = {
    { N_ ("Procedure"), KP_COLUMN_TEXT, 26 },
    { N_ ("Therapist"), KP_COLUMN_TEXT, 26 },
    { N_ ("Sessions given"), KP_COLUMN_NUMBER, 18 },
    { N_ ("Minutes given"), KP_COLUMN_NUMBER, 20 },
    { NULL },
  };
  g_autoptr (GPtrArray) given = g_ptr_array_new ();

  KP_EACH (KpAppointment, appointment, appointments)
    if (kp_appointment_is_attended (appointment))
      g_ptr_array_add (given, appointment);
  if (given->len == 0)
    return;

  g_ptr_array_sort (given, compare_givers);
  start_sheet (book, _ ("Sessions given"), columns);
  for (guint first = 0, end = 0; first < given->len; first = end)
    {
      const KpAppointment *one = given->pdata[first];
      double minutes = 0;

      while (end < given->len && compare_givers (&given->pdata[first], &given->pdata[end]) == 0)
        minutes += kp_appointment_get_minutes (given->pdata[end++]);
      add_row (book, (KpDatum[]){ { one->prescription->procedure->name },
                                  { one->staff != NULL ? one->staff->name : NULL },
                                  { .number = end - first },
                                  { .number = minutes } });
    }
  finish_sheet (book);
}

/* The chart's figures, over the days covered. */
static void
add_loads (Book *book, const KpList *resources, const char *kind)
{
  KpDay first, last;

  kp_scope_get_days (book->scope, &first, &last);
  KP_EACH (KpRecord, resource, resources)
    {
      KpLoad load = { 0 };

      for (KpDay day = first; day <= last && kp_sink_report (book->sink, 1, 1); day++)
        {
          KpLoad part = kp_load_measure (resource, day);

          load.appointments += part.appointments;
          load.used += part.used;
          load.offered += part.offered;
        }
      add_row (book, (KpDatum[]){ { kp_record_get_name (resource) },
                                  { kind },
                                  { .number = load.appointments },
                                  { .number = load.used },
                                  { .number = load.offered },
                                  { .number = kp_load_get_share (load) } });
    }
}

static void
add_load (Book *book)
{
  static const KpColumn columns[] = {
    { N_ ("Name"), KP_COLUMN_TEXT, 26 },
    { N_ ("Kind"), KP_COLUMN_TEXT, 12 },
    { N_ ("Appointments"), KP_COLUMN_NUMBER, 17 },
    { N_ ("Minutes used"), KP_COLUMN_NUMBER, 16 },
    { N_ ("Minutes available"), KP_COLUMN_NUMBER, 20 },
    /* Translators: how full a room or a therapist’s day is. */
    { N_ ("Load"), KP_COLUMN_SHARE, 10 },
    { NULL },
  };

  start_sheet (book, _ ("Load"), columns);
  add_loads (book, book->scope->plan->rooms, _ ("Room"));
  add_loads (book, book->scope->plan->staff, _ ("Therapist"));
  finish_sheet (book);
}

static void
fill (lxw_workbook *workbook, gpointer data)
{
  KpSink *sink = data;
  const KpScope *scope = sink->export->scope;
  g_autoptr (GPtrArray) appointments = kp_scope_list_appointments (scope);
  g_autofree char *title = kp_export_dup_title (sink->export);
  Book book = { sink, scope, workbook };

  workbook_set_properties (workbook, &(lxw_doc_properties){ .title = title });
  add_formats (&book);
  add_appointments (&book, appointments);
  add_prescriptions (&book, appointments);
  add_load (&book);
  add_given (&book, appointments);
  sink->export->n_written = appointments->len;
}

void
kp_write_workbook (KpSink *sink)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = kp_workbook_make (fill, sink, &error);

  if (bytes != NULL)
    kp_sink_write (sink, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
  else
    kp_sink_fail (sink, error->message);
}
