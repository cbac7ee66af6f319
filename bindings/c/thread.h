/* Makes the library's own threads. */
#ifndef RESFAS_THREAD_H
#define RESFAS_THREAD_H

/* Starts a detached thread that blocks every signal but the faults. The JVM's threads inherit that
 * mask, so a signal that is sent to the process goes to the host. */
int thread_start(void* (*body)(void*), void* argument);

/* Reports that a thread could not be created, for a reason that the system or the JVM gave. */
int thread_fail(const char* reason);

#endif
