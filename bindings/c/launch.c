#define _GNU_SOURCE
#include "launch.h"

#include <dlfcn.h>
#include <locale.h>
#include <semaphore.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "aot.h"
#include "environment.h"
#include "faults.h"
#include "message.h"
#include "resfas.h"
#include "signals.h"
#include "thread.h"

static const char* const FLAGS[] = {
    "-XX:MaxRAMPercentage=60",
    "-XX:+AdjustStackSizeForTLS",  /* Stacks have room for the host's thread-local variables. */
    "-Xrs",                        /* SIGINT, SIGTERM, SIGHUP and SIGQUIT stay the host's. */
    "-XX:-MaxFDLimit",             /* So does the limit on open files. */
    "-XX:-UsePerfData",            /* The JVM is never shut down, and would leave a file... */
    "-XX:+DisableAttachMechanism", /* ...and a socket in /tmp. */
    "-XX:+UnlockDiagnosticVMOptions",
    "-XX:-DumpPrivateMappingsInCore", /* These two keep the process's coredump_filter. */
    "-XX:-DumpSharedMappingsInCore",
    "-XX:-ImplicitNullChecks", /* An idle thread that wakes between calls raises no SIGSEGV. */
    /* For a faster first solve: leave the interpreter sooner... */
    "-XX:Tier0BackedgeNotifyFreqLog=8",
    "-XX:Tier3BackEdgeThreshold=3000",
    "-XX:Tier3CompileThreshold=400",
    "-XX:Tier3MinInvocationThreshold=10",
    /* ...and do not profile while the optimiser is busy. */
    "-XX:Tier3DelayOn=1",
    "-XX:Tier3DelayOff=0",
};

enum { FLAG_COUNT = sizeof FLAGS / sizeof *FLAGS, HOOK_COUNT = 3, AOT_COUNT = 4 };

static jint (*create)(JavaVM**, void**, void*);
static JavaVM* _Atomic created;
static sem_t ended;
static int tried;
static char printed[MESSAGE_SIZE];

/* A JVM that cannot start would end the process. Its thread waits here for ever instead. */
static void JNICALL hold_failed_start(void) {
  if (!created) {
    sem_post(&ended);
    for (;;) pause();
  }
}

static void JNICALL hold_exit(jint status) {
  (void)status;
  hold_failed_start();
}

/* Keeps the JVM off the host's standard output, and notes what it says while it starts. */
static jint JNICALL print(FILE* stream, const char* format, va_list values) {
  if (stream != stdout && stream != stderr) return vfprintf(stream, format, values);
  flockfile(stderr);
  if (!created) {
    va_list copy;
    va_copy(copy, values);
    size_t length = strlen(printed);
    vsnprintf(printed + length, sizeof printed - length, format, copy);
    va_end(copy);
  }
  int count = vfprintf(stderr, format, values);
  funlockfile(stderr);
  return count;
}

static void* create_vm(void* arguments) {
  /* Java takes the encoding of file names from this thread, whatever the host's locale is. */
  locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
  if (utf8) uselocale(utf8);
  JavaVM* vm;
  JNIEnv* env;
  if (create(&vm, (void**)&env, arguments) == JNI_OK) {
    /* This class sets a handler when first used; now that can still be undone. */
    (*env)->FindClass(env, "sun/nio/ch/NativeThread");
    (*env)->ExceptionClear(env);
    (*vm)->DetachCurrentThread(vm);
    created = vm;
  }
  sem_post(&ended);
  return NULL;
}

static int records_flight(const char* java_options) {
  return strstr(java_options, "FlightRecord") ||
         strstr(environment_choose(NULL, "JAVA_TOOL_OPTIONS", ""), "FlightRecord");
}

/* Runs create_vm on a thread that can be given up, and undoes what it does to the process. */
static int try_to_create(JavaVMInitArgs* arguments, int needs_suspend_signal) {
  Handlers handlers;
  signals_save(&handlers);
  int suspend_signal = environment_overlay();
  faults_enter();
  sem_init(&ended, 0, 0);
  int code = thread_start(create_vm, arguments);
  tried = code == RESFAS_OK;
  while (tried && sem_wait(&ended) != 0) continue;
  faults_leave();
  if (!created) faults_abandon();
  environment_restore();
  signals_restore(&handlers, created && needs_suspend_signal ? suspend_signal : 0);
  return code;
}

static int try_with_options(void* libjvm, const char* jar, const char* java_options) {
  char words[strlen(java_options) + 1], *rest = strcpy(words, java_options), *word;
  JavaVMOption options[HOOK_COUNT + FLAG_COUNT + 1 + AOT_COUNT + sizeof words / 2];
  int count = 0;
  options[count++] = (JavaVMOption){"abort", (void*)hold_failed_start};
  options[count++] = (JavaVMOption){"exit", (void*)hold_exit};
  options[count++] = (JavaVMOption){"vfprintf", (void*)print};
  for (int i = 0; i < FLAG_COUNT; i++) options[count++] = (JavaVMOption){(char*)FLAGS[i], NULL};
  if (!faults_chained_by_jdk()) {
    options[count++] = (JavaVMOption){"-XX:+AllowUserSignalHandlers", NULL}; /* The relays. */
  }
  char cache[PATH_MAX], cache_flag[PATH_MAX + 32], class_path[PATH_MAX + 32];
  if (aot_find(libjvm, jar, java_options, cache)) {
    /* A cache holds only classes from the class path. One that no longer fits is ignored. */
    snprintf(cache_flag, sizeof cache_flag, "-XX:AOTCache=%s", cache);
    snprintf(class_path, sizeof class_path, "-Djava.class.path=%s", jar);
    options[count++] = (JavaVMOption){cache_flag, NULL};
    options[count++] = (JavaVMOption){class_path, NULL};
    options[count++] = (JavaVMOption){"--enable-native-access=ALL-UNNAMED", NULL}; /* As trained. */
    options[count++] = (JavaVMOption){"-Xlog:aot*=off", NULL};
  }
  while ((word = strtok_r(rest, " \t", &rest))) options[count++] = (JavaVMOption){word, NULL};
  JavaVMInitArgs arguments = {JNI_VERSION_1_8, count, options, JNI_FALSE};
  return try_to_create(&arguments, records_flight(java_options));
}

int launch(void* libjvm, const char* jar, const char* java_options, JavaVM** vm) {
  create = dlsym(libjvm, "JNI_CreateJavaVM");
  int code = tried ? RESFAS_OK : try_with_options(libjvm, jar, java_options);
  *vm = created;
  if (created || code != RESFAS_OK) return code;
  if (strstr(printed, "pthread_create failed")) {
    return thread_fail("the JVM did not start, and cannot be tried again in this process");
  }
  return fail(RESFAS_NO_JVM, "the JVM did not start: %s", printed);
}
