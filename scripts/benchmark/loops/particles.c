/* DSMC between two sliding walls at y-velocities -+speed, in a gap of 1, with the temperature and the density 1. */
#include <stdlib.h>
#include <string.h>
#include "random.h"

typedef struct { double place, v[3]; } Particle;

static double normal(void) { return sqrt(-2 * log(uniform())) * cos(2 * M_PI * uniform()); }

/* Returns the y-velocity that the particle has lost to the lower wall, or gained from the upper one. */
static double fly(Particle *p, double step, double speed) {
  p->place += step * p->v[0];
  if (p->place >= 0 && p->place < 1) return 0;
  const int side = p->place >= 1, inwards = 1 - 2 * side;
  const double rest = (p->place - side) / p->v[0], before = p->v[1];
  *p = (Particle){0, {inwards * sqrt(-2 * log(uniform())), normal() - inwards * speed, normal()}};
  p->place = side + rest * p->v[0];
  return inwards * (before - p->v[1]);
}

static void collide(double *a, double *b, double gamma, double fastest) {
  double square = 0, unit[3];
  for (int k = 0; k < 3; k++) square += (a[k] - b[k]) * (a[k] - b[k]);
  if (uniform() >= pow(square / (fastest * fastest), gamma / 2)) return;
  direction(unit);
  for (int k = 0; k < 3; k++) {
    const double centre = (a[k] + b[k]) / 2, half = sqrt(square) / 2 * unit[k];
    a[k] = centre + half, b[k] = centre - half;
  }
}

/* A pair collides at `rate` |g|^gamma. It takes no moments; out[0] is the shear on the walls over the second half. */
void couette(int cells, int each, int steps, double step, double rate, double gamma, double speed, double *out) {
  const int count = cells * each, room = 4 * each;
  const double fastest = 14, weight = 1.0 / each;
  Particle *particles = malloc(count * sizeof *particles);
  int *members = malloc(cells * room * sizeof *members), sizes[cells];
  start(1);
  for (int i = 0; i < count; i++) particles[i] = (Particle){uniform(), {normal(), normal(), normal()}};
  double shear = 0;
  for (int now = 0; now < steps; now++) {
    shear *= 2 * now != steps;
    memset(sizes, 0, sizeof sizes);
    for (int i = 0; i < count; i++) {
      shear += fly(particles + i, step, speed);
      const int cell = particles[i].place * cells;
      members[cell * room + sizes[cell]++] = i;
    }
    for (int cell = 0; cell < cells; cell++) {
      const int n = sizes[cell], *own = members + cell * room;
      for (int left = n * (n - 1.0) / 2 * weight * rate * pow(fastest, gamma) * step + uniform(); left > 0; left--) {
        const int first = n * uniform(), second = (first + 1 + (int)((n - 1) * uniform())) % n;
        collide(particles[own[first]].v, particles[own[second]].v, gamma, fastest);
      }
    }
  }
  out[0] = shear / (count * step * steps);
  free(particles), free(members);
}
