/* Finds the fields of a request, which is JSON. */
#include "request.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char *request;

_Noreturn void fail(const char *problem, const char *name) {
  fprintf(stderr, "%s %s\n", problem, name);
  exit(1);
}

void read_request(const char *file) {
  FILE *stream = fopen(file, "rb");
  if (!stream || fseek(stream, 0, SEEK_END)) fail("Cannot open", file);
  const size_t size = ftell(stream);
  rewind(stream);
  request = calloc(size + 1, 1);
  if (fread(request, 1, size, stream) != size) fail("Cannot read", file);
  fclose(stream);
}

/* The start of the next key or value, or the bracket that closes them. */
static const char *next(const char *at) { return at + strspn(at, " \t\r\n,:"); }

static int is_end(const char *at) { return *at == '}' || *at == ']' || *at == 0; }

/* Just behind the key or value that starts here. */
static const char *behind(const char *at) {
  if (*at == '"') {
    for (at++; *at && *at != '"'; at++) at += *at == '\\';
  } else if (*at == '{' || *at == '[') {
    for (at = next(at + 1); !is_end(at);) at = next(behind(at));
  } else {
    return at + strcspn(at, " \t\r\n,]}");
  }
  return at + (*at != 0);
}

/* The member of an object or the entry of a list that `name` stands for, or NULL. */
static const char *part(const char *at, const char *name, size_t length) {
  const int is_index = *name >= '0' && *name <= '9';
  if (*at != (is_index ? '[' : '{')) return is_index ? at : NULL;
  int index = 0;
  for (at = next(at + 1); !is_end(at); at = next(behind(at))) {
    const char *key = at;
    if (!is_index) at = next(behind(key));
    if (is_index ? index++ == atoi(name) : !strncmp(key + 1, name, length) && key[length + 1] == '"') return at;
  }
  return NULL;
}

static const char *find(const char *path) {
  const char *at = next(request);
  while (at && *path) {
    const size_t length = strcspn(path, ".");
    at = part(at, path, length);
    path += length + (path[length] == '.');
  }
  return at;
}

double request_number(const char *path, double otherwise) {
  const char *at = find(path);
  if (!at) return otherwise;
  char *end;
  const double number = strtod(at, &end);
  if (end == at) fail("This field of the request is not one number:", path);
  return number;
}

const char *request_text(const char *path, const char *otherwise) {
  const char *at = find(path);
  if (!at) return otherwise;
  const int quotes = *at == '"';
  const char *end = behind(at) - quotes;
  char *text = calloc(end - at + 1, 1), *to = text;
  for (at += quotes; at < end; at++) {
    const int is_escaped = quotes && *at == '\\';
    at += is_escaped;
    *to++ = is_escaped && strchr("nrt", *at) ? ' ' : *at;
  }
  return text;
}
