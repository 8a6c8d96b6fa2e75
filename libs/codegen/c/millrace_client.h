/* What generated C clients share. It needs libcurl and Jansson. All text is UTF-8. */
#ifndef MILLRACE_CLIENT_H
#define MILLRACE_CLIENT_H

#include <jansson.h>
#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A list whose items are NULL is absent, as is any other field that is NULL. */
#define MR_LIST(type) \
  struct {            \
    type *items;      \
    size_t count;     \
  }

typedef MR_LIST(const char *) mr_strings;
typedef MR_LIST(mr_strings) mr_table;

typedef struct {
  const char *url; /* As in http://localhost:5555 */
  const char *user;
  const char *password;
  const char *idempotency_key; /* A repeat with the same key gets the first result. */
  long timeout_seconds;        /* 0 waits as long as the service takes. */
} mr_connection;

/* Owns everything that a call's output points to, until mr_reply_free. */
typedef struct {
  long status;       /* Of HTTP; 0 if no answer came. */
  const char *error; /* NULL on success. */
  const char *error_type;
  char *body;
  size_t body_size;
  json_t *pipeline; /* All that was received, or NULL if the body is not JSON. */
  struct mr_block *blocks;
} mr_reply;

void mr_reply_free(mr_reply *reply);

/* The rest is for generated code, which describes each struct with these. */
typedef enum { MR_STRING, MR_RECORD, MR_JSON } mr_kind;

typedef struct {
  const char *name;
  size_t offset;
  mr_kind kind;
  int dimension;
  const struct mr_type *record;
} mr_field;

typedef struct mr_type {
  size_t size;
  const mr_field *fields; /* Ends with one that has no name. */
} mr_type;

bool mr_invoke(const mr_connection *connection, const char *path, const mr_type *input_type,
               const void *input, const mr_type *output_type, void *output, mr_reply *reply);

#ifdef __cplusplus
}
#endif
#endif
