/* Called once. It reads what it needs of the model and the grid, with the functions of request.h. */
void prepare(void);

/* Q at the nodes. Both arrays are row-major, and axis i is velocity component i: f[ix * n + iy]. */
void collide(const double *f, double *q);
