#include "millrace_client.h"

#include <curl/curl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef MR_LIST(char) any_list;

struct mr_block {
  struct mr_block *next;
  max_align_t content[];
};

static void *checked(void *memory) {
  if (memory) return memory;
  fputs("millrace: out of memory\n", stderr);
  abort();
}

static void *allocate(mr_reply *reply, size_t size) {
  struct mr_block *block = checked(calloc(1, sizeof *block + size));
  block->next = reply->blocks;
  reply->blocks = block;
  return block->content;
}

static char *joined(mr_reply *reply, const char *first, const char *second) {
  char *text = allocate(reply, strlen(first) + strlen(second) + 1);
  return strcat(strcpy(text, first), second);
}

static size_t item_size(const mr_field *field, int dimension) {
  if (dimension > 0) return sizeof(any_list);
  return field->kind == MR_RECORD ? field->record->size : sizeof(void *);
}

/* A single record is a pointer, so that it can be absent; one in a list lies in the list. */
static bool is_pointer_to_record(const mr_field *field) {
  return field->kind == MR_RECORD && field->dimension == 0;
}

static json_t *write_record(const mr_type *type, const char *record);

/* NULL if some text is not UTF-8. */
static json_t *write_value(const mr_field *field, int dimension, const void *slot) {
  if (dimension > 0) {
    any_list list;
    memcpy(&list, slot, sizeof list);
    json_t *array = json_array();
    for (size_t i = 0; i < list.count; i++) {
      const char *item = list.items + i * item_size(field, dimension - 1);
      if (json_array_append_new(array, write_value(field, dimension - 1, item)) == 0) continue;
      json_decref(array);
      return NULL;
    }
    return array;
  }
  if (field->kind == MR_RECORD) return write_record(field->record, slot);
  void *pointer;
  memcpy(&pointer, slot, sizeof pointer);
  if (!pointer) return json_null();
  return field->kind == MR_STRING ? json_string(pointer) : json_incref(pointer);
}

static json_t *write_record(const mr_type *type, const char *record) {
  json_t *object = json_object();
  for (const mr_field *field = type->fields; field->name; field++) {
    /* Every kind of field begins with a pointer. */
    const void *slot = record + field->offset, *pointer;
    memcpy(&pointer, slot, sizeof pointer);
    if (!pointer) continue;
    json_t *value = write_value(field, field->dimension, is_pointer_to_record(field) ? pointer : slot);
    if (json_object_set_new(object, field->name, value) == 0) continue;
    json_decref(object);
    return NULL;
  }
  return object;
}

static void read_record(mr_reply *reply, const mr_type *type, json_t *object, char *record);

static void read_value(mr_reply *reply, const mr_field *field, int dimension, json_t *value, void *slot) {
  if (!value || json_is_null(value)) return;
  if (dimension > 0) {
    size_t size = item_size(field, dimension - 1);
    size_t count = json_is_array(value) ? json_array_size(value) : 1;
    any_list list = {allocate(reply, count * size), count};
    for (size_t i = 0; i < count; i++) {
      json_t *item = json_is_array(value) ? json_array_get(value, i) : value;
      read_value(reply, field, dimension - 1, item, list.items + i * size);
    }
    memcpy(slot, &list, sizeof list);
  } else if (field->kind == MR_RECORD) {
    read_record(reply, field->record, value, slot);
  } else {
    const void *pointer = field->kind == MR_JSON ? (const void *)value : json_string_value(value);
    if (!pointer) {
      char *text = checked(json_dumps(value, JSON_ENCODE_ANY));
      pointer = joined(reply, text, "");
      free(text);
    }
    memcpy(slot, &pointer, sizeof pointer);
  }
}

static void read_record(mr_reply *reply, const mr_type *type, json_t *object, char *record) {
  for (const mr_field *field = type->fields; field->name; field++) {
    json_t *value = json_object_get(object, field->name);
    void *slot = record + field->offset;
    if (is_pointer_to_record(field)) {
      if (!json_is_object(value)) continue;
      void *inner = allocate(reply, field->record->size);
      memcpy(slot, &inner, sizeof inner);
      slot = inner;
    }
    read_value(reply, field, field->dimension, value, slot);
  }
}

static size_t receive(char *bytes, size_t size, size_t count, void *target) {
  mr_reply *reply = target;
  reply->body = checked(realloc(reply->body, reply->body_size + size * count + 1));
  memcpy(reply->body + reply->body_size, bytes, size * count);
  reply->body_size += size * count;
  reply->body[reply->body_size] = '\0';
  return size * count;
}

static void post(const mr_connection *connection, const char *path, const char *body, mr_reply *reply) {
  char *problem = allocate(reply, CURL_ERROR_SIZE);
  struct curl_slist *headers = curl_slist_append(NULL, "Content-Type: application/json");
  headers = curl_slist_append(headers, "Accept: application/json");
  if (connection->idempotency_key) {
    headers = curl_slist_append(headers, joined(reply, "Idempotency-Key: ", connection->idempotency_key));
  }
  CURL *curl = checked(curl_easy_init());
  curl_easy_setopt(curl, CURLOPT_URL, joined(reply, connection->url, path));
  curl_easy_setopt(curl, CURLOPT_USERNAME, connection->user);
  curl_easy_setopt(curl, CURLOPT_PASSWORD, connection->password);
  curl_easy_setopt(curl, CURLOPT_TIMEOUT, connection->timeout_seconds);
  curl_easy_setopt(curl, CURLOPT_NOSIGNAL, 1L);
  curl_easy_setopt(curl, CURLOPT_HTTPHEADER, headers);
  curl_easy_setopt(curl, CURLOPT_POSTFIELDS, body);
  curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, receive);
  curl_easy_setopt(curl, CURLOPT_WRITEDATA, reply);
  curl_easy_setopt(curl, CURLOPT_ERRORBUFFER, problem);
  CURLcode code = curl_easy_perform(curl);
  if (code == CURLE_OK) curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &reply->status);
  else reply->error = *problem ? problem : curl_easy_strerror(code);
  curl_easy_cleanup(curl);
  curl_slist_free_all(headers);
}

static json_t *parse(const mr_reply *reply) {
  json_t *parsed = json_loadb(reply->body, reply->body_size, JSON_ALLOW_NUL, NULL);
  if (parsed) return parsed;
  /* Jansson refuses a whole number that 64 bits cannot hold. */
  return json_loadb(reply->body, reply->body_size, JSON_ALLOW_NUL | JSON_DECODE_INT_AS_REAL, NULL);
}

bool mr_invoke(const mr_connection *connection, const char *path, const mr_type *input_type,
               const void *input, const mr_type *output_type, void *output, mr_reply *reply) {
  memset(reply, 0, sizeof *reply);
  memset(output, 0, output_type->size);
  if (connection->idempotency_key && strpbrk(connection->idempotency_key, "\r\n")) {
    reply->error = "the idempotency key has a line break";
    return false;
  }
  json_t *request = write_record(input_type, input);
  if (!request) {
    reply->error = "the input has text that is not UTF-8";
    return false;
  }
  char *body = checked(json_dumps(request, JSON_COMPACT));
  json_decref(request);
  post(connection, path, body, reply);
  free(body);
  if (reply->error) return false;

  reply->pipeline = parse(reply);
  if (reply->status < 300) {
    read_record(reply, output_type, reply->pipeline, output);
    return true;
  }
  const char *message = json_string_value(json_object_get(reply->pipeline, "$error"));
  reply->error = message ? message : "the server answered with an error";
  reply->error_type = json_string_value(json_object_get(reply->pipeline, "$errorType"));
  return false;
}

void mr_reply_free(mr_reply *reply) {
  while (reply->blocks) {
    struct mr_block *block = reply->blocks;
    reply->blocks = block->next;
    free(block);
  }
  json_decref(reply->pipeline);
  free(reply->body);
  memset(reply, 0, sizeof *reply);
}
