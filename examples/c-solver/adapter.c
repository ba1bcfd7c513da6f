/* Reads a request of kinbench, calls collide on each state, and writes the answer. It serves 2D and 3D alike. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "collide.h"

static char request[1 << 16];

static void fail(const char *problem, const char *name) {
  fprintf(stderr, "%s %s\n", problem, name);
  exit(1);
}

static FILE *open_file(const char *path, const char *mode) {
  FILE *file = fopen(path, mode);
  if (!file) fail("Cannot open", path);
  return file;
}

/* Where the value of a key starts. No key occurs twice in a request. */
static const char *place(const char *key) {
  char pattern[64];
  snprintf(pattern, sizeof pattern, "\"%s\": ", key);
  const char *found = strstr(request, pattern);
  if (!found) fail("The request has no", key);
  return found + strlen(pattern);
}

static FILE *open_named(const char *key, const char *mode) {
  static char path[sizeof request];
  size_t length = 0;
  for (const char *at = place(key) + 1; *at && *at != '"'; at++) path[length++] = *at == '\\' ? *++at : *at;
  path[length] = 0;
  return open_file(path, mode);
}

int main(int argc, char **argv) {
  if (argc != 2) fail("Usage:", "solver REQUEST.json");
  if (!fread(request, 1, sizeof request - 1, open_file(argv[1], "rb"))) fail("Cannot read", argv[1]);
  const int n = atoi(place("points"));
  const size_t nodes = (size_t)n * n * (atoi(place("dimension")) == 3 ? n : 1);
  prepare(n, atof(place("halfWidth")), atof(place("constant")));

  /* The output has the shape and the type of the input, and so the same .npy header, which ends with a newline. */
  FILE *input = open_named("input", "rb"), *output = open_named("output", "wb");
  for (int i = 0, byte; (byte = getc(input)) != EOF && putc(byte, output) != EOF; i++) {
    if (i >= 10 && byte == '\n') break;
  }
  double *f = malloc(2 * nodes * sizeof *f), *q = f + nodes;
  while (fread(f, sizeof *f, nodes, input) == nodes) {
    collide(f, q);
    if (fwrite(q, sizeof *q, nodes, output) != nodes) fail("Cannot write the", "output");
  }
  return fclose(output) != 0;
}
