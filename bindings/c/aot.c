#define _GNU_SOURCE
#include "aot.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "environment.h"

/* The JVM refuses an AOT cache beside any other flag for class sharing. */
static int shares_classes(const char* options) {
  static const char* const FLAGS[] = {"-Xshare", "-XX:Shared", "-XX:DumpLoaded",
                                      "-XX:ArchiveClasses", "-XX:AOT"};
  for (size_t i = 0; i < sizeof FLAGS / sizeof *FLAGS; i++) {
    if (strstr(options, FLAGS[i])) return 1;
  }
  return 0;
}

static int read_version(void* libjvm, char version[32]) {
  char release[PATH_MAX + sizeof "/../../release"], line[256];
  if (dlinfo(libjvm, RTLD_DI_ORIGIN, release) != 0) return 0;
  FILE* file = fopen(strcat(release, "/../../release"), "re");
  if (!file) return 0;
  int found = 0;
  while (!found && fgets(line, sizeof line, file)) {
    found = sscanf(line, "JAVA_VERSION=\"%31[^\"]", version) == 1;
  }
  fclose(file);
  return found;
}

static int is_newer(const char* file, const char* other) {
  struct stat a, b;
  return stat(file, &a) == 0 && stat(other, &b) == 0 && a.st_mtime > b.st_mtime;
}

int aot_find(void* libjvm, const char* jar, const char* java_options, char cache[PATH_MAX]) {
  char version[32], real[PATH_MAX];
  return !shares_classes(java_options) &&
         !shares_classes(environment_choose(NULL, "JAVA_TOOL_OPTIONS", "")) &&
         read_version(libjvm, version) && realpath(jar, real) &&
         snprintf(cache, PATH_MAX, "%s.%s.aot", real, version) < PATH_MAX && is_newer(cache, real);
}
