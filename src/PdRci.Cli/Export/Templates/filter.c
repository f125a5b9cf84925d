/* A row of a step is on (x - centre, u, 1, the directions of the disturbance). */
#define WIDTH (N + M + 1 + PDRCI_PUSHES)

int pdrci_filter(const double *x, const double *p, const double *wanted, double *u);

/* One call: the state, the step at each corner of the parameters that are not measured, and how far the next state may pass the set. */
struct question {
    const double *x;
    double start[M + 1], step[PDRCI_CASES][N * WIDTH], excess;
};

static double column(const double *f, const double *step, int j)
{
    double sum = 0;
    for (int i = 0; i < N; i++) sum += f[i] * step[i * WIDTH + j];
    return sum;
}

/* The most that the disturbance adds to a row. */
static double push(const double *f, const double *step)
{
    double most = 0;
    for (int j = N + M + 1; j < WIDTH; j++) most = PDRCI_PUSHES_ARE_CORNERS ? fmax(most, column(f, step, j)) : most + fabs(column(f, step, j));
    return most;
}

/* Gives the row a u <= b that u breaks most, with a bound a little inside its own. Returns 0 if u keeps them all. */
static int find_broken(const struct question *q, const double *u, double *a, double *b)
{
    double worst = 0, next[N];
    for (int i = 0; i < PDRCI_LIMITS; i++) {
        /* After its row come its bound, the reciprocal of its room, its margin, and how much it gives way. */
        const double *limit = limits + i * (N + M + 4), *tail = limit + N + M;
        double bound = tail[0] + q->excess * tail[3] - dot(limit, q->x, N), breach = (dot(limit + N, u, M) - bound) * tail[1];
        if (breach > worst) {
            worst = breach;
            *b = bound - tail[2];
            for (int j = 0; j < M; j++) a[j] = limit[N + j];
        }
    }

    /* The limits come first, which keeps the input small enough for the sums below. */
    if (worst > 0) return 1;
    for (int c = 0; c < PDRCI_CASES; c++) {
        const double *step = q->step[c];
        for (int i = 0; i < N; i++) next[i] = step[i * WIDTH + N + M] + dot(step + i * WIDTH + N, u, M);
        for (int i = 0; i < PDRCI_ROWS; i++) {
            const double *f = normals + i * N;
            double room = 1 + q->excess - PDRCI_MARGIN / 2 - push(f, step), breach = dot(f, next, N) - room;
            if (breach > worst) {
                worst = breach;
                *b = room - PDRCI_MARGIN / 2 - column(f, step, N + M);
                for (int j = 0; j < M; j++) a[j] = column(f, step, N + j);
            }
        }
    }
    return worst > 0;
}

/* Orthogonalises the active rows and the new one. Returns the length of what is left of that, and gives its weights on the others. */
static double factor(double active[][M + 1], int last, double Q[][M + 1], double *rates)
{
    double R[M + 1][M + 1] = {{0}}, length = 0;
    for (int i = 0; i <= last; i++) {
        for (int k = 0; k < M; k++) Q[i][k] = active[i][k];
        for (int j = 0; j < i; j++) {
            R[j][i] = dot(Q[j], Q[i], M);
            for (int k = 0; k < M; k++) Q[i][k] -= R[j][i] * Q[j][k];
        }
        length = R[i][i] = sqrt(dot(Q[i], Q[i], M));
        for (int k = 0; k < M; k++) Q[i][k] *= length > 0 ? 1 / length : 0;
    }
    for (int i = last - 1; i >= 0; i--) rates[i] = (R[i][last] - dot(R[i] + i + 1, rates + i + 1, last - i - 1)) / R[i][i];
    return length;
}

/* The nearest input that passes the set by at most the excess, by the dual method of Goldfarb and Idnani. Returns 0 if there is none. */
static int within(struct question *q, double excess, double *u)
{
    double active[M + 2][M + 1] = {{0}}, Q[M + 2][M + 1] = {{0}}, multipliers[M + 2] = {0}, rates[M + 2] = {0}, bound = 0;
    int count = 0, entering = 0;
    q->excess = excess;
    for (int j = 0; j < M; j++) u[j] = q->start[j];
    for (int steps_taken = 0; steps_taken < PDRCI_MOST_STEPS; steps_taken++) {
        double *a = active[count], length, full = INFINITY, partial = INFINITY, t;
        int leaving = 0;
        if (!entering && !find_broken(q, u, a, &bound)) return 1;
        if (!entering) multipliers[count] = 0;

        /* u moves along the part of the new row that leaves the active ones alone, until that row holds or one of their multipliers reaches 0. */
        length = factor(active, count, Q, rates);
        if (count < M && length > PDRCI_DEPENDENT * sqrt(dot(a, a, M))) full = (dot(a, u, M) - bound) / length / length;
        for (int j = 0; j < count; j++)
            if (rates[j] > 0 && multipliers[j] / rates[j] < partial) { partial = multipliers[j] / rates[j]; leaving = j; }
        t = fmin(full, partial);
        if (!isfinite(t)) return 0;

        for (int j = 0; j < M && isfinite(full); j++) u[j] -= t * length * Q[count][j];
        for (int j = 0; j < count; j++) multipliers[j] -= t * rates[j];
        multipliers[count] += t;
        entering = partial < full;
        for (int i = leaving; entering && i < count; i++) {
            multipliers[i] = multipliers[i + 1];
            for (int j = 0; j < M; j++) active[i][j] = active[i + 1][j];
        }
        count += entering ? -1 : 1;
    }
    return 0;
}

static int least_bad(struct question *q, double *u)
{
    double low = PDRCI_LEAST_EXCESS, high = PDRCI_MOST_EXCESS;
    for (int halving = 0; halving < PDRCI_HALVINGS; halving++) {
        double middle = sqrt(low * high);
        if (within(q, middle, u)) high = middle;
        else low = middle;
    }
    return within(q, high, u);
}

int pdrci_filter(const double *x, const double *p, const double *wanted, double *u)
{
    struct question q = {0, {0}, {{0}}, 0};
    double y[N], weights[PDRCI_VERTICES];
    int cases[PDRCI_VERTICES];
    double size = gauge(x, y);
    int found = status(weigh(p, weights, cases), size);

    q.x = x;
    for (int j = 0; j < M; j++) q.start[j] = isnan(wanted[j]) ? rest[j] : fmin(fmax(wanted[j], rest[j] - farthest[j]), rest[j] + farthest[j]);
    for (int k = 0; k < PDRCI_VERTICES; k++)
        for (int i = 0; i < N * WIDTH; i++) q.step[cases[k]][i] += weights[k] * steps[k * N * WIDTH + i];
    for (int c = 0; c < PDRCI_CASES; c++)
        for (int i = 0; i < N; i++) q.step[c][i * WIDTH + N + M] += dot(q.step[c] + i * WIDTH, y, N);

    if (!isfinite(size) || !(within(&q, 0, u) || least_bad(&q, u)))
        for (int j = 0; j < M; j++) u[j] = rest[j];
    return found;
}
