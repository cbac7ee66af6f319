/* What each thread's last call has to say. */
#ifndef RESFAS_MESSAGE_H
#define RESFAS_MESSAGE_H

enum { MESSAGE_SIZE = 1024 };

/* Returns this thread's message. */
char* message_buffer(void);

/* Sets this thread's message, and returns the code. */
int fail(int code, const char* format, ...) __attribute__((format(printf, 2, 3)));

#endif
