#include "exception.h"

#include <string.h>

#include "message.h"
#include "resfas.h"
#include "text.h"
#include "thread.h"

/* Causes may form a circle. */
enum { MOST_CAUSES = 8 };

static jclass out_of_memory, illegal_argument, illegal_state;
static jmethodID get_cause, get_message, to_string;

static int find(JNIEnv* env, const char* name, jclass* kept) {
  jclass found = (*env)->FindClass(env, name);
  *kept = found ? (*env)->NewGlobalRef(env, found) : NULL;
  return *kept != NULL;
}

int exception_init(JNIEnv* env) {
  return find(env, "java/lang/OutOfMemoryError", &out_of_memory) &&
         find(env, "java/lang/IllegalArgumentException", &illegal_argument) &&
         find(env, "java/lang/IllegalStateException", &illegal_state) &&
         (get_cause =
              (*env)->GetMethodID(env, out_of_memory, "getCause", "()Ljava/lang/Throwable;")) &&
         (get_message =
              (*env)->GetMethodID(env, out_of_memory, "getMessage", "()Ljava/lang/String;")) &&
         (to_string = (*env)->GetMethodID(env, out_of_memory, "toString", "()Ljava/lang/String;"));
}

static jobject ask(JNIEnv* env, jthrowable thrown, jmethodID method) {
  jobject answer = (*env)->CallObjectMethod(env, thrown, method);
  (*env)->ExceptionClear(env);
  return answer;
}

/* Java has one error for all that runs out, and only its words tell what has. */
static int explain_shortage(JNIEnv* env, jthrowable error) {
  char words[MESSAGE_SIZE];
  text_copy(env, ask(env, error, get_message), sizeof words, words);
  if (strstr(words, "native thread")) return thread_fail(words);
  if (strstr(words, "heap space") || strstr(words, "GC overhead")) {
    return fail(RESFAS_OUT_OF_MEMORY, "the JVM's heap is full; set RESFAS_JAVA_OPTIONS=-Xmx...");
  }
  return fail(RESFAS_OUT_OF_MEMORY, "the JVM has met a limit on memory: %s", words);
}

int exception_explain(JNIEnv* env) {
  jthrowable thrown = (*env)->ExceptionOccurred(env), cause = thrown;
  (*env)->ExceptionClear(env);
  /* Class loading and thread pools wrap the error in others. */
  for (int depth = 0; cause && depth < MOST_CAUSES; depth++, cause = ask(env, cause, get_cause)) {
    if ((*env)->IsInstanceOf(env, cause, out_of_memory)) return explain_shortage(env, cause);
  }
  int refused = (*env)->IsInstanceOf(env, thrown, illegal_argument) ||
                (*env)->IsInstanceOf(env, thrown, illegal_state);
  text_copy(env, ask(env, thrown, refused ? get_message : to_string), MESSAGE_SIZE,
            message_buffer());
  return refused ? RESFAS_BAD_INPUT : RESFAS_DEFECT;
}
