/* Finds the AOT cache that `java -jar JAR aot` has written. */
#ifndef RESFAS_AOT_H
#define RESFAS_AOT_H

#include <limits.h>

/* Writes the path of the jar's cache for this JVM, and tells whether it is there, newer than the
 * jar, and allowed. */
int aot_find(void* libjvm, const char* jar, const char* java_options, char cache[PATH_MAX]);

#endif
