/* Shares the signals of faults between the JVM and the host.
 *
 * Java code raises SIGSEGV to stop for the collector, and SIGFPE when it divides by zero. A relay
 * stands in front of the host's handler: it offers each fault to the JVM, and passes on the rest.
 */
#ifndef RESFAS_FAULTS_H
#define RESFAS_FAULTS_H

/* Tells whether the JDK's libjsig.so is preloaded. That does this job, so no relay is set. */
int faults_chained_by_jdk(void);

/* Takes the handle of libjvm.so, before any other function but the above. */
void faults_init(void* libjvm);

/* Sets the relays before Java runs, also in front of handlers that the host has set since. */
void faults_enter(void);

/* Takes away the relay of SIGFPE, if no other call runs. That of SIGSEGV stays, since the JVM's
 * own threads run between calls. */
void faults_leave(void);

/* Takes away all relays, when the JVM has failed to start. */
void faults_abandon(void);

#endif
