/* kurplan-cli graph */

#include "config.h"

#include <glib/gi18n.h>

#include "cli/arguments.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "draw/graph/words.h"
#include "files/plan-file.h"

/* The consequence sets grow with the square of this. */
#define MOST_EDGES 1000

static const struct
{
  const char *option;
  KpKind kind;
  gboolean bottleneck;
} subjects[] = {
  { "--room", KP_KIND_ROOM },
  { "--procedure", KP_KIND_PROCEDURE },
  { "--patient", KP_KIND_PATIENT },
  { "--around", KP_KIND_PRESCRIPTION },
  { "--bottleneck", KP_KIND_PRESCRIPTION, TRUE },
};

/* The arguments as they were written. */
typedef struct
{
  char *path, *day, *ids[G_N_ELEMENTS (subjects)];
  gboolean as_json;
} Request;

static void
request_clear (Request *request)
{
  g_free (request->path);
  g_free (request->day);
  for (guint i = 0; i < G_N_ELEMENTS (subjects); i++)
    g_free (request->ids[i]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Request, request_clear)

static gboolean
parse_request (Request *request, char **arguments, GError **error)
{
  const GOptionEntry entries[] = {
    { "day", 0, 0, G_OPTION_ARG_STRING, &request->day, N_ ("Only this day"), N_ ("DATE") },
    { "room", 0, 0, G_OPTION_ARG_FILENAME, &request->ids[0], N_ ("Only this room"), N_ ("ID") },
    { "procedure", 0, 0, G_OPTION_ARG_FILENAME, &request->ids[1], N_ ("Only this procedure"),
      N_ ("ID") },
    { "patient", 0, 0, G_OPTION_ARG_FILENAME, &request->ids[2], N_ ("Only this patient"),
      N_ ("ID") },
    { "around", 0, 0, G_OPTION_ARG_FILENAME, &request->ids[3],
      N_ ("This prescription and what it competes with"), N_ ("ID") },
    { "bottleneck", 0, 0, G_OPTION_ARG_FILENAME, &request->ids[4],
      N_ ("The slots that are too few for this prescription and its rivals"), N_ ("ID") },
    { "json", 0, 0, G_OPTION_ARG_NONE, &request->as_json, N_ ("Print the result as JSON"), NULL },
    G_OPTION_ENTRY_NULL,
  };

  request->path = kp_cli_parse_arguments (arguments, _ ("PLAN"),
                                          _ ("Counts the graph of sessions and slots, and lists a "
                                             "small part with its consequence sets."),
                                          entries, error);
  return request->path != NULL;
}

static gboolean
choose_part (const Request *request, const KpPlan *plan, KpGraphPart *part, GError **error)
{
  const char *taken = NULL;
  gint64 day = 0;

  if (!kp_cli_parse_date ("--day", request->day, &day, error))
    return FALSE;
  *part = request->day != NULL ? (KpGraphPart){ NULL, (KpDay) day, (KpDay) day } : KP_GRAPH_WHOLE;
  for (guint i = 0; i < G_N_ELEMENTS (subjects); i++)
    {
      if (request->ids[i] == NULL)
        continue;
      if (taken == NULL && subjects[i].bottleneck && request->day != NULL)
        taken = "--day";
      if (taken != NULL)
        {
          g_set_error (error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                       _ ("%1$s does not go with %2$s"), subjects[i].option, taken);
          return FALSE;
        }
      taken = subjects[i].option;
      part->bottleneck = subjects[i].bottleneck;
      part->subject = kp_plan_find (plan, subjects[i].kind, request->ids[i]);
      if (part->subject == NULL)
        {
          g_set_error (error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                       _ ("%1$s: the plan has no such id as “%2$s”"), taken, request->ids[i]);
          return FALSE;
        }
    }
  return TRUE;
}

typedef struct
{
  char text[16];
} Name;

static Name
name (char side, int index)
{
  Name result;

  g_snprintf (result.text, sizeof result.text, "%c%d", side, index + 1);
  return result;
}

static gboolean
can_list (const KpExcerpt *excerpt)
{
  return !excerpt->cut_short && MAX (excerpt->n_edges, excerpt->n_courses) <= MOST_EDGES;
}

static char *
advise (void)
{
  return g_strdup_printf (_ ("More than %d edges are too many to list. Narrow the part with --day, "
                             "and with one of --room, --procedure, --patient and --around."),
                          MOST_EDGES);
}

static const char *
get_state (const KpGraphEdge *edge)
{
  return edge->stray                 ? "stray"
         : edge->matched             ? "matched"
         : edge->lost != KP_NOT_LOST ? "vanished"
                                     : "possible";
}

static void
add_counts (JsonBuilder *json, KpGraphCounts counts)
{
  kp_cli_add_int (json, "slots", counts.slots);
  kp_cli_add_int (json, "sessions", counts.sessions);
  kp_cli_add_int (json, "edges", counts.edges);
  kp_cli_add_int (json, "matched", counts.matched);
}

static void
add_vertices (JsonBuilder *json, const KpExcerpt *excerpt)
{
  json_builder_begin_array (json_builder_set_member_name (json, "x"));
  for (int s = 0; s < excerpt->n_slots; s++)
    {
      const KpGraphSlot *slot = &excerpt->slots[s];

      kp_cli_add_string (json_builder_begin_object (json), "name", name ('x', s).text);
      kp_cli_add_string (json, "room", slot->room->record.id);
      kp_cli_add_string (json, "start", kp_moment_to_iso (slot->start).text);
      kp_cli_add_int (json, "places", slot->room->places);
      kp_cli_add_int (json, "used", slot->used);
      json_builder_end_object (json);
    }
  json_builder_end_array (json);

  json_builder_begin_array (json_builder_set_member_name (json, "y"));
  for (int c = 0; c < excerpt->n_courses; c++)
    {
      const KpGraphCourse *course = &excerpt->courses[c];

      kp_cli_add_string (json_builder_begin_object (json), "name", name ('y', c).text);
      kp_cli_add_string (json, "prescription", course->prescription->record.id);
      kp_cli_add_string (json, "patient", course->prescription->patient->record.id);
      kp_cli_add_string (json, "procedure", course->prescription->procedure->record.id);
      kp_cli_add_int (json, "sessions", course->sessions);
      kp_cli_add_int (json, "placed", course->placed);
      json_builder_end_object (json);
    }
  json_builder_end_array (json);
}

static void
begin_edge (JsonBuilder *json, const KpGraphEdge *edge, KpCheck rule)
{
  kp_cli_add_string (json_builder_begin_object (json), "x", name ('x', edge->slot).text);
  kp_cli_add_string (json, "y", name ('y', edge->course).text);
  if (rule != KP_NOT_LOST)
    kp_cli_add_string (json, "rule", kp_check_get_name (rule));
}

static void
add_edges (JsonBuilder *json, KpExcerpt *excerpt)
{
  json_builder_begin_array (json_builder_set_member_name (json, "e"));
  for (int e = 0; e < excerpt->n_edges; e++)
    {
      g_autofree KpCheck *rules = kp_excerpt_list_consequences (excerpt, e);

      begin_edge (json, &excerpt->edges[e], excerpt->edges[e].lost);
      kp_cli_add_string (json, "state", get_state (&excerpt->edges[e]));
      json_builder_begin_array (json_builder_set_member_name (json, "consequences"));
      for (int other = 0; other < excerpt->n_edges; other++)
        if (rules[other] != KP_NOT_LOST)
          {
            begin_edge (json, &excerpt->edges[other], rules[other]);
            json_builder_end_object (json);
          }
      json_builder_end_object (json_builder_end_array (json));
    }
  json_builder_end_array (json);
}

static void
print_json (KpGraphCounts whole, KpExcerpt *excerpt)
{
  g_autoptr (JsonBuilder) json = json_builder_begin_object (json_builder_new ());
  g_autofree char *advice = advise ();

  add_counts (json, whole);
  kp_cli_add_boolean (json, "listed", can_list (excerpt));
  if (excerpt->wanted > 0)
    {
      json_builder_begin_object (json_builder_set_member_name (json, "bottleneck"));
      kp_cli_add_int (json, "sessions", excerpt->wanted);
      kp_cli_add_int (json, "places", excerpt->places);
      json_builder_end_object (json);
    }
  if (!excerpt->cut_short)
    {
      add_counts (json_builder_begin_object (json_builder_set_member_name (json, "part")),
                  kp_excerpt_count (excerpt));
      json_builder_end_object (json);
    }
  if (can_list (excerpt))
    {
      add_vertices (json, excerpt);
      add_edges (json, excerpt);
    }
  else
    kp_cli_add_string (json, "advice", advice);
  kp_cli_print_json (json_builder_end_object (json));
}

/* Frees @text. */
static void
print_vertex (Name vertex, char *text, int used, int count)
{
  kp_cli_print_line (g_print, "  %-5s %s  %d/%d", vertex.text, text, used, count);
  g_free (text);
}

static void
print_edge (KpExcerpt *excerpt, int index)
{
  g_autofree KpCheck *rules = kp_excerpt_list_consequences (excerpt, index);
  const KpGraphEdge *edges = excerpt->edges;

  g_print ("  x%d y%d  [%s]\n", edges[index].slot + 1, edges[index].course + 1,
           get_state (&edges[index]));
  for (KpCheck rule = 0; rule < KP_N_CHECKS; rule++)
    {
      g_autoptr (GString) line = g_string_new (NULL);

      for (int e = 0; e < excerpt->n_edges; e++)
        if (rules[e] == rule)
          g_string_append_printf (line, "%sx%d y%d", line->len > 0 ? ", " : "", edges[e].slot + 1,
                                  edges[e].course + 1);
      if (line->len > 0)
        g_print ("    %-12s %s\n", kp_check_get_name (rule), line->str);
    }
}

static void
print_counts (const KpGraphPart *part, KpGraphCounts counts)
{
  g_autofree char *title = kp_graph_part_describe (part);
  g_autofree char *numbers = kp_graph_counts_describe (counts);

  kp_cli_print_line (g_print, "%s", title);
  g_print ("  %s\n", numbers);
}

static void
print_text (KpGraphCounts whole, KpExcerpt *excerpt)
{
  const KpGraphPart *part = &excerpt->part;
  g_autofree char *finding = part->bottleneck ? kp_excerpt_describe_bottleneck (excerpt) : NULL;
  g_autofree char *advice = advise ();

  print_counts (&KP_GRAPH_WHOLE, whole);
  if (!excerpt->cut_short && (part->subject != NULL || !kp_graph_part_has_every_day (part)))
    print_counts (part, kp_excerpt_count (excerpt));
  if (finding != NULL)
    g_print ("\n%s\n", finding);
  if (!can_list (excerpt))
    {
      g_print ("\n%s\n", advice);
      return;
    }

  g_print ("\n%s\n", _ ("Slots, with places used:"));
  for (int s = 0; s < excerpt->n_slots; s++)
    print_vertex (name ('x', s), kp_graph_slot_describe (&excerpt->slots[s]),
                  excerpt->slots[s].used, excerpt->slots[s].room->places);
  g_print ("\n%s\n", _ ("Sessions, with how many are placed:"));
  for (int c = 0; c < excerpt->n_courses; c++)
    print_vertex (name ('y', c), kp_graph_course_describe (&excerpt->courses[c]),
                  excerpt->courses[c].placed, excerpt->courses[c].sessions);
  g_print ("\n%s\n", _ ("Edges, with what vanishes when each is chosen, by rule:"));
  for (int e = 0; e < excerpt->n_edges; e++)
    print_edge (excerpt, e);
}

KpExitStatus
kp_cli_graph (char **arguments, GError **error)
{
  g_auto (Request) request = { 0 };
  g_autoptr (GFile) file = NULL;
  g_autoptr (KpPlan) plan = NULL;
  g_autoptr (KpExcerpt) excerpt = NULL;
  KpGraphCounts whole;
  KpGraphPart part;

  if (!parse_request (&request, arguments, error))
    return KP_EXIT_REFUSED;
  file = g_file_new_for_path (request.path);
  plan = kp_plan_load (file, NULL, NULL, error);
  if (plan == NULL || !choose_part (&request, plan, &part, error)
      || !kp_graph_counts_measure (&whole, plan, NULL, error))
    return KP_EXIT_REFUSED;
  excerpt = kp_excerpt_new (plan, &part, error);
  if (excerpt == NULL)
    return KP_EXIT_REFUSED;
  (request.as_json ? print_json : print_text) (whole, excerpt);
  return KP_EXIT_DONE;
}
