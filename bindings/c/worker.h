/* Gives each thread of the host a worker, which enters the JVM in its stead.
 *
 * A JVM puts guard pages into the stack of a thread that attaches, and changes its signal mask.
 * Java code in turn needs a large stack and the default floating-point state. */
#ifndef RESFAS_WORKER_H
#define RESFAS_WORKER_H

/* Runs a job on this thread's worker, and returns its code and, if it fails, its message. */
int worker_run(int (*job)(void*), void* data);

/* Forgets this thread's worker, as the child of a fork must. */
void worker_forget(void);

#endif
