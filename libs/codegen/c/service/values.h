/* Records for Millrace services in C, and the loop that serves them. Text is UTF-8. */
#ifndef MILLRACE_VALUES_H
#define MILLRACE_VALUES_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/*
 * A record or a list. Everything that these functions return is freed when the call ends, so copy
 * what you keep. A getter gives NULL for what is absent or of another kind, and takes NULL too.
 */
typedef struct Values Values;

/* Returns 0, or what values_fail returned. */
typedef int (*ValuesService)(const Values *in, Values *out);

/* Answers calls until Millrace ends the program. From here on, printf writes to the server's log. */
int values_serve(ValuesService service);

/* Sets the message that the call fails with, as printf would write it. Return its result. */
int values_fail(const char *format, ...);

/* Runs another service and gives its pipeline. If it fails: NULL, with the message set for values_error. */
Values *values_invoke(const char *service, const Values *input);
const char *values_error(void);

Values *values_new(void);

/* Records. Numbers and booleans are read as their text. A put replaces the key's value, and copies text. */
const char *values_get_string(const Values *record, const char *key);
const unsigned char *values_get_bytes(const Values *record, const char *key, size_t *size);
const Values *values_get_record(const Values *record, const char *key);
const Values *values_get_list(const Values *record, const char *key);
void values_put_string(Values *record, const char *key, const char *text);
void values_put_format(Values *record, const char *key, const char *format, ...);
void values_put_bytes(Values *record, const char *key, const void *bytes, size_t size);
Values *values_put_record(Values *record, const char *key);
Values *values_put_list(Values *record, const char *key);

/* Lists, and records by position. A string table is a list of lists. */
size_t values_size(const Values *values);
const char *values_key_at(const Values *record, size_t position);
const char *values_string_at(const Values *values, size_t position);
const Values *values_record_at(const Values *values, size_t position);
const Values *values_list_at(const Values *values, size_t position);
void values_add_string(Values *list, const char *text);
Values *values_add_record(Values *list);
Values *values_add_list(Values *list);

#ifdef __cplusplus
}
#endif

#endif
