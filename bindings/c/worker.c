#define _GNU_SOURCE
#include "worker.h"

#include <errno.h>
#include <fenv.h>
#include <pthread.h>
#include <sched.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "message.h"
#include "resfas.h"
#include "thread.h"

/* About what it costs to sleep and be woken, which is more than a small call takes. */
enum { SPIN_NANOSECONDS = 50000 };

/* One direction of the hand-off. */
typedef struct {
  sem_t posted;
  atomic_int sender_cpu;
} Channel;

typedef struct {
  Channel request, reply;
  int (*job)(void*); /* NULL ends the worker. */
  void* data;
  char* message;
  int code;
} Worker;

static pthread_once_t once = PTHREAD_ONCE_INIT;
static pthread_key_t workers;
static int key_error;

static long long nanoseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1000000000LL + now.tv_nsec;
}

static void post(Channel* channel) {
  channel->sender_cpu = sched_getcpu();
  sem_post(&channel->posted);
}

static void await(Channel* channel) {
  /* To spin on the sender's own core, as in a pinned MPI rank, would only hold it up. */
  if (channel->sender_cpu != sched_getcpu()) {
    for (long long end = nanoseconds() + SPIN_NANOSECONDS; nanoseconds() < end;) {
      if (sem_trywait(&channel->posted) == 0) return;
    }
  }
  while (sem_wait(&channel->posted) != 0) continue;
}

static void* serve(void* self) {
  Worker* worker = self;
  fesetenv(FE_DFL_ENV);
  pthread_setname_np(pthread_self(), "resfas");
  for (await(&worker->request); worker->job; await(&worker->request)) {
    worker->code = worker->job(worker->data);
    if (worker->code != RESFAS_OK) strcpy(worker->message, message_buffer());
    post(&worker->reply);
  }
  free(worker);
  return NULL;
}

static void dismiss(void* self) {
  Worker* worker = self;
  worker->job = NULL;
  post(&worker->request);
}

static void create_key(void) { key_error = pthread_key_create(&workers, dismiss); }

static int find_worker(Worker** found) {
  pthread_once(&once, create_key);
  if (key_error) return thread_fail(strerror(key_error));
  *found = pthread_getspecific(workers);
  if (*found) return RESFAS_OK;
  Worker* worker = calloc(1, sizeof *worker);
  if (!worker) return thread_fail(strerror(ENOMEM));
  sem_init(&worker->request.posted, 0, 0);
  sem_init(&worker->reply.posted, 0, 0);
  worker->message = message_buffer();
  int code = thread_start(serve, worker);
  if (code == RESFAS_OK) {
    pthread_setspecific(workers, worker);
    *found = worker;
  } else {
    free(worker);
  }
  return code;
}

int worker_run(int (*job)(void*), void* data) {
  int callers_errno = errno, cancel_state;
  /* The job uses the caller's stack and arrays, so the caller must outlive it. */
  pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancel_state);
  Worker* worker = NULL;
  int code = find_worker(&worker);
  if (worker) {
    worker->job = job;
    worker->data = data;
    post(&worker->request);
    await(&worker->reply);
    code = worker->code;
  }
  pthread_setcancelstate(cancel_state, NULL);
  errno = callers_errno;
  return code;
}

void worker_forget(void) {
  pthread_once(&once, create_key);
  if (!key_error) pthread_setspecific(workers, NULL);
}
