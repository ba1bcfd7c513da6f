/*
 * The request of kinbench: the whole model and the grid. A field is named by its path, such as "model.gamma",
 * "grid.halfWidth.1" or "model.species.0.mass". Lists count from 0, and a single value stands for each of their entries.
 */

/* Only the adapter calls this. */
void read_request(const char *file);

/* The number at a path, or `otherwise` if the request has no such field. It stops if the field is no number. */
double request_number(const char *path, double otherwise);

/* The same for a word or an expression, such as "grid.centring" or "model.angular". A number is given as its digits. */
const char *request_text(const char *path, const char *otherwise);

/* Ends the solver. kinbench shows the message. */
_Noreturn void fail(const char *problem, const char *name);
