/* Reads a request of kinbench, calls collide on each state, and writes the answer. It serves 2D and 3D alike. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "collide.h"
#include "request.h"

/* The path in a field is absolute, or relative to the folder of the request. */
static FILE *open_named(const char *request, const char *field, const char *mode) {
  const char *name = request_text(field, "");
  int folder = name[0] == '/' || name[0] == '\\' || (name[0] && name[1] == ':') ? 0 : (int)strlen(request);
  while (folder > 0 && !strchr("/\\", request[folder - 1])) folder--;
  char path[8192];
  snprintf(path, sizeof path, "%.*s%s", folder, request, name);
  FILE *file = fopen(path, mode);
  if (!file) fail("Cannot open", path);
  return file;
}

/* The values in a state. */
static size_t count_nodes(void) {
  char path[32];
  size_t nodes = 1;
  for (int axis = 0; axis < request_number("model.dimension", 0); axis++) {
    snprintf(path, sizeof path, "grid.points.%d", axis);
    /* A radial or an axisymmetric grid has fewer axes. */
    nodes *= (size_t)request_number(path, 1);
  }
  return nodes;
}

int main(int argc, char **argv) {
  if (argc != 2) fail("Usage:", "solver REQUEST.json");
  read_request(argv[1]);
  prepare();

  /* The output has the shape and the type of the input, and so the same .npy header, which ends with a newline. */
  FILE *input = open_named(argv[1], "input", "rb"), *output = open_named(argv[1], "output", "wb");
  for (int i = 0, byte; (byte = getc(input)) != EOF && putc(byte, output) != EOF; i++) {
    if (i >= 10 && byte == '\n') break;
  }
  const size_t nodes = count_nodes();
  double *f = malloc(2 * nodes * sizeof *f), *q = f + nodes;
  while (fread(f, sizeof *f, nodes, input) == nodes) {
    collide(f, q);
    if (fwrite(q, sizeof *q, nodes, output) != nodes) fail("Cannot write the", "output");
  }
  return fclose(output) != 0;
}
