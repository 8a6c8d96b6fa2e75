/* Speaks Millrace's program protocol: one JSON object a line, on standard input and output. */
#define _POSIX_C_SOURCE 200809L

#include "values.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef enum { NOTHING, TEXT, RECORD, LIST } Kind;

struct Values {
  Kind kind;
  const char *key;
  const char *text;
  /* Of the text, which may hold zero bytes; or how many items there are. */
  size_t size;
  size_t capacity;
  Values **items;
};

/* Memory */

typedef union Block {
  union Block *next;
  max_align_t alignment;
} Block;

static Block *blocks;
static const char *error;
static FILE *replies;

static void give_up(const char *reason) {
  fprintf(stderr, "%s\n", reason);
  exit(1);
}

/* Zeroed, and freed when the call ends. */
static void *allocate(size_t size) {
  Block *block = calloc(1, sizeof(Block) + size);
  if (!block) give_up("out of memory");
  block->next = blocks;
  blocks = block;
  return block + 1;
}

static void free_all(void) {
  while (blocks) {
    Block *next = blocks->next;
    free(blocks);
    blocks = next;
  }
  error = NULL;
}

static char *copy_of(const char *text, size_t size) {
  return memcpy(allocate(size + 1), text, size);
}

static char *format_text(const char *format, va_list arguments) {
  va_list again;
  va_copy(again, arguments);
  int size = vsnprintf(NULL, 0, format, again);
  va_end(again);
  if (size < 0) give_up("a format cannot be printed");
  char *text = allocate((size_t)size + 1);
  vsnprintf(text, (size_t)size + 1, format, arguments);
  return text;
}

/* Records and lists */

static Values *make(Kind kind) {
  Values *value = allocate(sizeof(Values));
  value->kind = kind;
  return value;
}

static Values *make_text(const char *text) {
  if (!text) return make(NOTHING);
  Values *value = make(TEXT);
  value->size = strlen(text);
  value->text = copy_of(text, value->size);
  return value;
}

static Values *append(Values *values, Values *item) {
  if (values->size == values->capacity) {
    values->capacity = values->capacity ? values->capacity * 2 : 4;
    Values **items = allocate(values->capacity * sizeof(Values *));
    if (values->size) memcpy(items, values->items, values->size * sizeof(Values *));
    values->items = items;
  }
  return values->items[values->size++] = item;
}

static size_t position_of(const Values *record, const char *key) {
  size_t position = 0;
  for (; position < values_size(record); position++) {
    const char *found = record->items[position]->key;
    if (found && strcmp(found, key) == 0) break;
  }
  return position;
}

static Values *put(Values *record, const char *key, Values *item) {
  size_t position = position_of(record, key);
  item->key = copy_of(key, strlen(key));
  if (position == record->size) return append(record, item);
  return record->items[position] = item;
}

static Values *item_at(const Values *values, size_t position, Kind kind) {
  if (position >= values_size(values) || values->items[position]->kind != kind) return NULL;
  return values->items[position];
}

Values *values_new(void) { return make(RECORD); }

size_t values_size(const Values *values) { return values ? values->size : 0; }

const char *values_key_at(const Values *record, size_t position) {
  return position < values_size(record) ? record->items[position]->key : NULL;
}

const char *values_string_at(const Values *values, size_t position) {
  const Values *item = item_at(values, position, TEXT);
  return item ? item->text : NULL;
}

const Values *values_record_at(const Values *values, size_t position) {
  return item_at(values, position, RECORD);
}

const Values *values_list_at(const Values *values, size_t position) {
  return item_at(values, position, LIST);
}

const char *values_get_string(const Values *record, const char *key) {
  return values_string_at(record, position_of(record, key));
}

const Values *values_get_record(const Values *record, const char *key) {
  return values_record_at(record, position_of(record, key));
}

const Values *values_get_list(const Values *record, const char *key) {
  return values_list_at(record, position_of(record, key));
}

void values_put_string(Values *record, const char *key, const char *text) {
  put(record, key, make_text(text));
}

void values_put_format(Values *record, const char *key, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  values_put_string(record, key, format_text(format, arguments));
  va_end(arguments);
}

Values *values_put_record(Values *record, const char *key) { return put(record, key, make(RECORD)); }

Values *values_put_list(Values *record, const char *key) { return put(record, key, make(LIST)); }

void values_add_string(Values *list, const char *text) { append(list, make_text(text)); }

Values *values_add_record(Values *list) { return append(list, make(RECORD)); }

Values *values_add_list(Values *list) { return append(list, make(LIST)); }

/* Bytes, which travel as base64 */

static const char BASE64[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

const unsigned char *values_get_bytes(const Values *record, const char *key, size_t *size) {
  const char *text = values_get_string(record, key);
  *size = 0;
  if (!text) return NULL;
  unsigned char *bytes = allocate(strlen(text) + 1);
  uint32_t bits = 0;
  int held = 0;
  for (; *text; text++) {
    const char *digit = strchr(BASE64, *text);
    if (!digit) continue;
    bits = bits << 6 | (uint32_t)(digit - BASE64);
    held += 6;
    if (held < 8) continue;
    held -= 8;
    bytes[(*size)++] = (unsigned char)(bits >> held);
  }
  return bytes;
}

void values_put_bytes(Values *record, const char *key, const void *bytes, size_t size) {
  const unsigned char *source = bytes;
  char *text = allocate((size + 2) / 3 * 4 + 1);
  char *end = text;
  for (size_t start = 0; start < size; start += 3) {
    uint32_t bits = 0;
    for (size_t i = start; i < start + 3; i++) bits = bits << 8 | (i < size ? source[i] : 0);
    for (size_t i = 0; i < 4; i++) *end++ = start + i <= size ? BASE64[bits >> (18 - 6 * i) & 63] : '=';
  }
  values_put_string(record, key, text);
}

/* Reading JSON. Millrace writes it without white space, and no deeper than its nesting limit. */

static void malformed(void) { give_up("the input is not a line of JSON from Millrace"); }

static uint32_t read_hex(const char **at) {
  char digits[5] = {0};
  if (strspn(*at, "0123456789abcdefABCDEF") < 4) malformed();
  memcpy(digits, *at, 4);
  *at += 4;
  return (uint32_t)strtoul(digits, NULL, 16);
}

/* Millrace escapes only control characters and halves of surrogate pairs. UTF-8 has no place for those halves. */
static char *read_escape(const char **at, char *end) {
  static const char letters[] = "bfnrt";
  char letter = *(*at)++;
  if (letter != 'u') {
    const char *known = strchr(letters, letter);
    *end++ = known ? "\b\f\n\r\t"[known - letters] : letter;
    return end;
  }
  uint32_t code = read_hex(at);
  if (code >= 0x80) return (char *)memcpy(end, "\xEF\xBF\xBD", 3) + 3;
  *end++ = (char)code;
  return end;
}

static Values *read_text(const char **at) {
  if (*(*at)++ != '"') malformed();
  size_t length = 0;
  for (; (*at)[length] != '"'; length++) {
    if ((*at)[length] == '\\') length++;
    if (!(*at)[length]) malformed();
  }
  char *text = allocate(length + 1);
  char *end = text;
  for (char next = *(*at)++; next != '"'; next = *(*at)++) {
    if (next == '\\') end = read_escape(at, end);
    else *end++ = next;
  }
  Values *value = make(TEXT);
  value->text = text;
  value->size = (size_t)(end - text);
  return value;
}

static Values *read_word(const char **at) {
  size_t length = strcspn(*at, ",]}\n");
  if (length == 0) malformed();
  const char *word = copy_of(*at, length);
  *at += length;
  return make_text(strcmp(word, "null") == 0 ? NULL : word);
}

static Values *read_value(const char **at) {
  if (**at == '"') return read_text(at);
  if (**at != '{' && **at != '[') return read_word(at);
  Values *values = make(*(*at)++ == '{' ? RECORD : LIST);
  while (**at != (values->kind == RECORD ? '}' : ']')) {
    if (values->size > 0 && *(*at)++ != ',') malformed();
    const char *key = values->kind == RECORD ? read_text(at)->text : NULL;
    if (key && *(*at)++ != ':') malformed();
    append(values, read_value(at))->key = key;
  }
  (*at)++;
  return values;
}

/* NULL at the end of the input. */
static Values *receive(void) {
  char *line = NULL;
  size_t capacity = 0;
  Values *message = NULL;
  if (getline(&line, &capacity, stdin) > 0) {
    const char *at = line;
    message = read_value(&at);
    if (message->kind != RECORD) malformed();
  }
  free(line);
  return message;
}

/* Writing JSON */

static void write_text(const char *text, size_t size) {
  putc('"', replies);
  for (size_t i = 0; i < size; i++) {
    unsigned char next = (unsigned char)text[i];
    if (next == '"' || next == '\\') fprintf(replies, "\\%c", next);
    else if (next < ' ') fprintf(replies, "\\u%04x", next);
    else putc(next, replies);
  }
  putc('"', replies);
}

static void write_value(const Values *value) {
  if (value->kind == NOTHING) {
    fputs("null", replies);
  } else if (value->kind == TEXT) {
    write_text(value->text, value->size);
  } else {
    putc(value->kind == RECORD ? '{' : '[', replies);
    for (size_t i = 0; i < value->size; i++) {
      const Values *item = value->items[i];
      if (i > 0) putc(',', replies);
      if (value->kind == RECORD) {
        write_text(item->key, strlen(item->key));
        putc(':', replies);
      }
      write_value(item);
    }
    putc(value->kind == RECORD ? '}' : ']', replies);
  }
}

static void end_line(const char *rest) {
  if (fprintf(replies, "%s\n", rest) < 0 || fflush(replies) != 0) give_up("Millrace has hung up");
}

/* Calls */

int values_fail(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  error = format_text(format, arguments);
  va_end(arguments);
  return 1;
}

const char *values_error(void) { return error; }

Values *values_invoke(const char *service, const Values *input) {
  fputs("{\"invoke\":", replies);
  write_text(service, strlen(service));
  fputs(",\"input\":", replies);
  write_value(input ? input : values_new());
  end_line("}");
  const Values *answer = receive();
  if (!answer) give_up("Millrace has hung up");
  error = values_get_string(answer, "error");
  return item_at(answer, position_of(answer, "output"), RECORD);
}

int values_serve(ValuesService service) {
  /* Replies keep the real standard output, so that a stray printf cannot spoil one. */
  replies = fdopen(dup(STDOUT_FILENO), "w");
  if (!replies || dup2(STDERR_FILENO, STDOUT_FILENO) < 0) give_up("standard output is not open");
  setvbuf(stdout, NULL, _IOLBF, 0);
  for (const Values *call = receive(); call; call = receive()) {
    Values *out = values_new();
    int status = service(values_get_record(call, "input"), out);
    if (status != 0 && !error) values_fail("the service returned %d", status);
    fputs(status == 0 ? "{\"output\":" : "{\"error\":", replies);
    write_value(status == 0 ? out : make_text(error));
    end_line(",\"ready\":true}");
    free_all();
  }
  return 0;
}
