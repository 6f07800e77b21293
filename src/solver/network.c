#include "solver/network.h"

#define NO_ARC (-1)

/* Arcs come in pairs, so that `arc ^ 1` runs the other way. */
typedef struct
{
  int to, next, spare;
} Arc;

typedef struct
{
  int first, untried; /* arcs */
  int level;          /* 0: not reached */
} Node;

struct _KpNetwork
{
  GArray *nodes, *arcs;
};

#define NODE(network, i) g_array_index ((network)->nodes, Node, i)
#define ARC(network, i) g_array_index ((network)->arcs, Arc, i)

KpNetwork *
kp_network_new (void)
{
  KpNetwork *network = g_new (KpNetwork, 1);

  network->nodes = g_array_new (FALSE, FALSE, sizeof (Node));
  network->arcs = g_array_new (FALSE, FALSE, sizeof (Arc));
  kp_network_add_node (network);
  kp_network_add_node (network);
  return network;
}

void
kp_network_free (KpNetwork *network)
{
  g_array_unref (network->nodes);
  g_array_unref (network->arcs);
  g_free (network);
}

int
kp_network_add_node (KpNetwork *network)
{
  g_array_append_vals (network->nodes, &(Node){ NO_ARC }, 1);
  return (int) network->nodes->len - 1;
}

int
kp_network_add_arc (KpNetwork *network, int from, int to, int capacity)
{
  const Arc pair[] = { { to, NODE (network, from).first, capacity },
                       { from, NODE (network, to).first, 0 } };
  int arc = (int) network->arcs->len;

  g_array_append_vals (network->arcs, pair, G_N_ELEMENTS (pair));
  NODE (network, from).first = arc;
  NODE (network, to).first = arc + 1;
  return arc;
}

/* Returns whether the sink is reached. */
static gboolean
find_levels (KpNetwork *network, int *queue)
{
  int length = 1;

  for (guint i = 0; i < network->nodes->len; i++)
    {
      NODE (network, i).level = i == KP_NETWORK_SOURCE;
      NODE (network, i).untried = NODE (network, i).first;
    }
  queue[0] = KP_NETWORK_SOURCE;
  for (int i = 0; i < length; i++)
    for (int a = NODE (network, queue[i]).first; a != NO_ARC; a = ARC (network, a).next)
      {
        const Arc *arc = &ARC (network, a);

        if (arc->spare > 0 && NODE (network, arc->to).level == 0)
          {
            NODE (network, arc->to).level = NODE (network, queue[i]).level + 1;
            queue[length++] = arc->to;
          }
      }
  return kp_network_reaches (network, KP_NETWORK_SINK);
}

static void
push_along (KpNetwork *network, const int *path, int length)
{
  int amount = G_MAXINT;

  for (int i = 0; i < length; i++)
    amount = MIN (amount, ARC (network, path[i]).spare);
  for (int i = 0; i < length; i++)
    {
      ARC (network, path[i]).spare -= amount;
      ARC (network, path[i] ^ 1).spare += amount;
    }
}

/* Fills every shortest path. A node that leads nowhere loses its level. */
static void
block (KpNetwork *network, int *path)
{
  int length = 0;

  while (NODE (network, KP_NETWORK_SOURCE).level > 0)
    {
      int at = length > 0 ? ARC (network, path[length - 1]).to : KP_NETWORK_SOURCE;
      Node *node = &NODE (network, at);

      if (at == KP_NETWORK_SINK)
        {
          push_along (network, path, length);
          length = 0;
        }
      else if (node->untried == NO_ARC)
        {
          node->level = 0;
          length--;
        }
      else if (ARC (network, node->untried).spare > 0
               && NODE (network, ARC (network, node->untried).to).level == node->level + 1)
        path[length++] = node->untried;
      else
        node->untried = ARC (network, node->untried).next;
    }
}

gboolean
kp_network_fill (KpNetwork *network, KpMeter *meter)
{
  g_autofree int *scratch = g_new (int, network->nodes->len);

  while (find_levels (network, scratch))
    {
      if (!kp_meter_spend (meter, network->arcs->len))
        return FALSE;
      block (network, scratch);
    }
  return TRUE;
}

void
kp_network_close_arc (KpNetwork *network, int arc)
{
  ARC (network, arc).spare = ARC (network, arc ^ 1).spare = 0;
}

int
kp_network_get_flow (const KpNetwork *network, int arc)
{
  return ARC (network, arc ^ 1).spare;
}

gboolean
kp_network_reaches (const KpNetwork *network, int node)
{
  return NODE (network, node).level > 0;
}

gboolean
kp_network_reaches_all_after (const KpNetwork *network, int node)
{
  for (int a = NODE (network, node).first; a != NO_ARC; a = ARC (network, a).next)
    if (a % 2 == 0 && !kp_network_reaches (network, ARC (network, a).to))
      return FALSE;
  return TRUE;
}
