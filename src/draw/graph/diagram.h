/* An excerpt as it is drawn: folded until it can be read, labelled, and laid out in two columns.
 * Drawing, hit-testing and paper share this one geometry. */

#pragma once

#include "draw/graph/excerpt.h"
#include "draw/painter.h"

/* One course or slot, or several that are folded into one. */
typedef struct
{
  gboolean is_slot;
  int first;       /* the excerpt's course or slot */
  int n_members;   /* courses or slots */
  int count, used; /* sessions and how many are placed, or places and how many are used */
  char *heading;   /* of its group: the patient, or the room */
  char *label;     /* the procedure, or the time */
  char name[16];   /* "y1" or "x4"; empty in a large diagram */
  gboolean opens_group;
  KpBox box;          /* its row */
  double x, y;        /* of its dot */
  double label_width; /* of the widest in its column */
} KpVertex;

/* The edges between two vertices. */
typedef struct
{
  int session, slot;
  int edge; /* the one that stands for them: a matched one, or else a possible one */
  int n_edges, n_matched, n_lost;
} KpLink;

typedef struct
{
  gboolean keep_sessions, keep_slots; /* however many there are */
  GHashTable *opened;                 /* see kp_diagram_open(); may be NULL */
} KpFolding;

typedef struct
{
  KpExcerpt *excerpt;
  KpVertex *vertices; /* the sessions' from top to bottom, then the slots' */
  KpLink *links;      /* by session, then slot */
  int n_vertices, n_sessions, n_links;
  int *vertex_of_course, *vertex_of_slot, *link_of_edge;
  gboolean numbered, many_days;
  double width, height, radius;
} KpDiagram;

/* Past so many links, only those that are matched or marked are drawn. */
#define KP_MOST_LINKS 600

/* @excerpt must outlive the diagram. */
KpDiagram *kp_diagram_new (KpExcerpt *excerpt, const KpFolding *folding);
void kp_diagram_free (KpDiagram *diagram);

/* Catches up with the excerpt's matching. */
void kp_diagram_recount (KpDiagram *diagram);

/* Adds the members of @vertex to @opened, a set of strings that outlasts edits of the plan. A
 * diagram made with it folds them no more. */
void kp_diagram_open (const KpDiagram *diagram, int vertex, GHashTable *opened);

/* Fills @width by @height, or more if the vertices need it. */
void kp_diagram_lay_out (KpDiagram *diagram, KpPainter *painter, double width, double height);

typedef enum
{
  KP_PICK_NONE,
  KP_PICK_VERTEX,
  KP_PICK_LINK,
} KpPickKind;

typedef struct
{
  KpPickKind kind;
  int index;
} KpPick;

static inline gboolean
kp_pick_equal (KpPick one, KpPick other)
{
  return one.kind == other.kind && one.index == other.index;
}

static inline gboolean
kp_link_touches (const KpLink *link, int vertex)
{
  return link->session == vertex || link->slot == vertex;
}

/* The vertex whose row is at the point, or else the nearest link within reach. Of the links that a
 * crowded diagram leaves out, only those of @vertex count, which may be -1. */
KpPick kp_diagram_pick_at (const KpDiagram *diagram, double x, double y, int vertex);

KpBox kp_diagram_get_box (const KpDiagram *diagram, KpPick pick);

/* Where an arrow key leads. Across goes from a vertex to its links and on to the other side; up and
 * down stay in a column, or among the links of vertex @origin. */
KpPick kp_diagram_step (const KpDiagram *diagram, KpPick from, int origin, int across, int down);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpDiagram, kp_diagram_free)
