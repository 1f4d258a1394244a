/* Walulya's message-passing queues. A server hands out places in shared memory, and clients move
   the values. A message is written into its receiver's memory, so that all polling is local. */
#include "sync/ring.h"
#include "tnt/thread.h"

enum request { NO_REQUEST, PUT, TAKE, ACKNOWLEDGE };

/* Any other reply is a place. */
enum { NO_REPLY = -2, NOWHERE = -1 };

struct mailbox {
  volatile long request;
  volatile long* volatile reply;
  long lent; /* with acknowledgments: the slot that the client was given last */
  long taking;
};

struct queue {
  _Alignas(PORT_LINE) const sync_options_t* options;
  bool acknowledged;
  tnt_thread_t server;
  struct mailbox* volatile mailboxes;
  volatile long* volatile stop;
  struct slot slots[];
};

struct client {
  struct mailbox* mailbox;
  volatile long reply;
};

/* What the server knows. Without acknowledgments, the ends are positions in the ring. With them
   they are slots, linked through `turn` in the order of acknowledgment. */
struct books {
  struct slot* slots;
  long size;
  long head;
  long tail;
  long count;
  long spare;
  long never_used;
};

static long answer_plainly(struct books* books, long request) {
  if (request == PUT) {
    return books->tail - books->head < books->size ? books->tail++ : NOWHERE;
  }
  return books->head < books->tail ? books->head++ : NOWHERE;
}

static long lend_empty_slot(struct books* books) {
  if (books->count == books->size) {
    return NOWHERE;
  }
  books->count++;
  const long slot = books->spare;
  if (slot == NOWHERE) {
    return books->never_used++;
  }
  books->spare = books->slots[slot].turn;
  return slot;
}

static long lend_first_slot(struct books* books) {
  const long slot = books->head;
  if (slot != NOWHERE) {
    books->head = slot == books->tail ? NOWHERE : books->slots[slot].turn;
    books->count--;
  }
  return slot;
}

static long answer_with_acknowledgments(struct books* books, struct mailbox* client, long request) {
  /* A client that asks again has read the slot that it took. */
  if (client->taking && client->lent != NOWHERE) {
    books->slots[client->lent].turn = books->spare;
    books->spare = client->lent;
  }
  client->taking = request == TAKE;
  if (request != ACKNOWLEDGE) {
    client->lent = request == PUT ? lend_empty_slot(books) : lend_first_slot(books);
  } else if (books->head == NOWHERE) {
    books->head = client->lent;
    books->tail = client->lent;
  } else {
    books->slots[books->tail].turn = client->lent;
    books->tail = client->lent;
  }
  return client->lent;
}

static void* serve(void* argument) {
  struct queue* queue = argument;
  const int clients = queue->options->threads;
  const bool acknowledged = queue->acknowledged;
  struct books books = {queue->slots, queue->options->size, .spare = NOWHERE};
  books.head = acknowledged ? NOWHERE : 0;
  struct mailbox mailboxes[clients];
  memset(mailboxes, 0, sizeof mailboxes);
  volatile long stop = false;
  queue->stop = &stop;
  port_release();
  queue->mailboxes = mailboxes;
  while (!stop) {
    for (struct mailbox* client = mailboxes; client != mailboxes + clients; client++) {
      const long request = client->request;
      if (request != NO_REQUEST) {
        client->request = NO_REQUEST;
        port_order();
        *client->reply = acknowledged ? answer_with_acknowledgments(&books, client, request)
                                      : answer_plainly(&books, request);
      }
    }
    port_spin();
  }
  return NULL;
}

static bool start(void* shared, const sync_options_t* options) {
  struct queue* queue = shared;
  queue->options = options;
  const size_t stack_size = ((size_t)options->threads * sizeof(struct mailbox)) + PORT_LEAST_STACK;
  queue->server = __tnt_claim(serve, queue, stack_size, tnt_node());
  if (queue->server == NULL) {
    return false;
  }
  __tnt_start(queue->server);
  while (queue->mailboxes == NULL) {
    port_spin();
  }
  return true;
}

static bool start_acknowledging(void* shared, const sync_options_t* options) {
  ((struct queue*)shared)->acknowledged = true;
  return start(shared, options);
}

static void finish(void* shared, const sync_options_t* options) {
  (void)options;
  const struct queue* queue = shared;
  *queue->stop = true;
  tnt_join(queue->server, NULL);
}

static void attach(sync_user_t* self) {
  struct client* own = OWN(struct client, self);
  own->mailbox = &((struct queue*)self->shared)->mailboxes[self->id];
  own->mailbox->reply = &own->reply;
}

static long ask(sync_user_t* self, enum request request) {
  struct client* own = OWN(struct client, self);
  own->reply = NO_REPLY;
  publish(&own->mailbox->request, request);
  while (own->reply == NO_REPLY) {
    port_spin();
  }
  port_acquire();
  return own->reply;
}

static bool put(sync_user_t* self, long value) {
  const long position = ask(self, PUT);
  if (position != NOWHERE) {
    fill_slot(((struct queue*)self->shared)->slots, self->size, position, value);
  }
  return position != NOWHERE;
}

static bool take(sync_user_t* self, long* value) {
  const long position = ask(self, TAKE);
  if (position != NOWHERE) {
    *value = empty_slot(((struct queue*)self->shared)->slots, self->size, position);
  }
  return position != NOWHERE;
}

/* Unlike Walulya's, the acknowledgment is answered. Otherwise a take that begins after this has
   returned could find the queue empty. */
static bool put_acknowledged(sync_user_t* self, long value) {
  const long slot = ask(self, PUT);
  if (slot != NOWHERE) {
    ((struct queue*)self->shared)->slots[slot].value = value;
    ask(self, ACKNOWLEDGE);
  }
  return slot != NOWHERE;
}

static bool take_acknowledged(sync_user_t* self, long* value) {
  const long slot = ask(self, TAKE);
  if (slot != NOWHERE) {
    *value = ((struct queue*)self->shared)->slots[slot].value;
  }
  return slot != NOWHERE;
}

/* Each client can be reading one slot that has left the queue. */
#define SERVER_QUEUE(kind, starting, putting, taking)                                \
  const sync_container_kind_t sync_##kind = {.name = #kind,                          \
                                             .shape = SYNC_QUEUE,                    \
                                             .size = sizeof(struct queue),           \
                                             .size_per_thread = sizeof(struct slot), \
                                             .size_per_item = sizeof(struct slot),   \
                                             .init = (starting),                     \
                                             .finish = finish,                       \
                                             .attach = attach,                       \
                                             .put = (putting),                       \
                                             .take = (taking)}

SERVER_QUEUE(queue_server, start, put, take);
SERVER_QUEUE(queue_server_ack, start_acknowledging, put_acknowledged, take_acknowledged);
