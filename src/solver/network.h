/* A flow network, and its greatest flow by Dinic's method. */

#pragma once

#include "solver/meter.h"

#define KP_NETWORK_SOURCE 0
#define KP_NETWORK_SINK 1

typedef struct _KpNetwork KpNetwork;

KpNetwork *kp_network_new (void);
void kp_network_free (KpNetwork *network);

/* Each returns the number of what it added. */
int kp_network_add_node (KpNetwork *network);
int kp_network_add_arc (KpNetwork *network, int from, int to, int capacity);

/* FALSE if @meter stopped first. */
gboolean kp_network_fill (KpNetwork *network, KpMeter *meter);

/* Once it is filled: */

/* Takes @arc out, and leaves what it brought where it is. The network can then be filled again. */
void kp_network_close_arc (KpNetwork *network, int arc);

int kp_network_get_flow (const KpNetwork *network, int arc);

/* Whether more could flow from the source to @node: it lies before the least cut. */
gboolean kp_network_reaches (const KpNetwork *network, int node);
/* Whether every arc that was added from @node leads to such a node. */
gboolean kp_network_reaches_all_after (const KpNetwork *network, int node);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpNetwork, kp_network_free)
