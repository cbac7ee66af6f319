#include "message.h"

#include <stdarg.h>
#include <stdio.h>

static _Thread_local char message[MESSAGE_SIZE];

char* message_buffer(void) { return message; }

int fail(int code, const char* format, ...) {
  va_list values;
  va_start(values, format);
  vsnprintf(message, sizeof message, format, values);
  va_end(values);
  return code;
}
