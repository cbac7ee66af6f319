/* Creates a JVM that leaves its process as it found it. */
#ifndef RESFAS_LAUNCH_H
#define RESFAS_LAUNCH_H

#include <jni.h>

/* Creates the JVM, with flags of the user's after the library's own. A JVM gets one try in a
 * process, so a failure in it is reported again by each later call. */
int launch(void* libjvm, const char* jar, const char* java_options, JavaVM** vm);

#endif
