/* Called once. There are n nodes on each axis of the box [-half_width, half_width]. */
void prepare(int n, double half_width, double constant);

/* Q at the nodes. Both arrays are row-major, and axis i is velocity component i: f[ix * n + iy]. */
void collide(const double *f, double *q);
