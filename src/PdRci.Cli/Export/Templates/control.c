#define N PDRCI_STATES
#define M PDRCI_INPUTS

int pdrci_contains(const double *x);
int pdrci_control(const double *x, const double *p, double *u);

static double dot(const double *a, const double *b, int length)
{
    double sum = 0;
    for (int i = 0; i < length; i++) sum += a[i] * b[i];
    return sum;
}

/* The least multiple of the set that holds x, which is not finite unless x is. It also gives y = x - centre, and the row that decides. */
static double gauge(const double *x, double *y, int *row)
{
    double largest = 0, squares = 0;
    *row = 0;
    for (int j = 0; j < N; j++) y[j] = x[j] - centre[j];
    for (int i = 0; i < PDRCI_ROWS; i++) {
        double value = dot(normals + i * N, y, N);
        if (!isfinite(value)) return INFINITY;
        squares += value * value;
        if (value > largest) { largest = value; *row = i; }
    }
    return PDRCI_ELLIPSOID ? sqrt(squares) : largest;
}

/*
 * The weight of each vertex, and the corner of the parameters that are not measured to which it belongs.
 * The weights of each such corner add up to 1. Returns 0 if p is out of range, and takes the nearest value then.
 */
static int weigh(const double *p, double *weights, int *cases)
{
    int in_range = 1;
    double sum = 0;
    for (int k = 0; k < PDRCI_VERTICES; k++) { weights[k] = 1; cases[k] = 0; }
    for (int i = 0; i < PDRCI_NAMED; i++) {
        double low = ranges[3 * i], high = ranges[3 * i + 1], share = 0;
        int measured = ranges[3 * i + 2] > 0;
        if (measured) {
            double value = fmin(fmax(p[i], low), high);
            in_range &= fabs(p[i] - value) <= PDRCI_RANGE_ROUND_OFF * (fabs(low) + fabs(high));
            share = high > low ? (value - low) / (high - low) : 0;
        }
        for (int k = 0; k < PDRCI_VERTICES; k++) {
            int is_high = (k >> (PDRCI_NAMED - 1 - i)) & 1;
            if (measured) weights[k] *= is_high ? share : 1 - share;
            else cases[k] = 2 * cases[k] + is_high;
        }
    }
    if (PDRCI_NAMED > 0 || PDRCI_VERTICES == 1) return in_range;

    for (int k = 0; k < PDRCI_VERTICES; k++) {
        in_range &= p[k] >= -PDRCI_WEIGHT_ROUND_OFF;
        sum += weights[k] = fmin(fmax(p[k], 1 / PDRCI_HUGE), PDRCI_HUGE);
    }
    for (int k = 0; k < PDRCI_VERTICES; k++) weights[k] /= sum;
    return in_range && fabs(sum - 1) <= PDRCI_WEIGHT_ROUND_OFF;
}

static int status(int in_range, double size)
{
    return !in_range ? 2 : size <= 1 + PDRCI_ROUND_OFF ? 0 : 1;
}

#if PDRCI_CORNERS > 0
/* The first corner on all these rows, or else the one nearest to that. */
static int first_on(const int *rows, int count)
{
    int best = 0;
    double least = INFINITY;
    for (int corner = 0; corner < PDRCI_CORNERS && least > PDRCI_TOUCHING; corner++) {
        double gap = 0;
        for (int i = 0; i < count; i++) gap = fmax(gap, 1 - dot(normals + rows[i] * N, corners + corner * N, N));
        if (gap < least) { least = gap; best = corner; }
    }
    return best;
}

/* Each corner takes as much of the state as it can, which puts the rest on one more row. The first of those weights correct the gain's input. */
static void correct(double *y, double mass, int row, const double *weights, double *u)
{
    int tight[2 * N + 1], count = 1;
    double outer = (mass - PDRCI_GAIN_SHARE) / (1 - PDRCI_GAIN_SHARE);
    tight[0] = row;
    for (; outer > 0 && count <= 2 * N; count++) {
        int corner = first_on(tight, count);
        const double *v = corners + corner * N;
        double weight = INFINITY;
        for (int i = 0; i < PDRCI_ROWS; i++) {
            double slack = 1 - dot(normals + i * N, v, N);
            double share = slack > PDRCI_TOUCHING ? fmax(0, mass - dot(normals + i * N, y, N)) / slack : mass;
            if (share < weight) { weight = share; row = i; }
        }
        for (int k = 0; k < PDRCI_VERTICES; k++)
            for (int j = 0; j < M; j++) u[j] += fmin(weight, outer) * weights[k] / PDRCI_CASES * corrections[(corner * PDRCI_VERTICES + k) * M + j];
        for (int j = 0; j < N; j++) y[j] -= weight * v[j];
        mass -= weight;
        outer -= weight;
        tight[count] = row;
    }
}
#endif

int pdrci_contains(const double *x)
{
    double y[N];
    int row;
    return status(1, gauge(x, y, &row)) == 0;
}

int pdrci_control(const double *x, const double *p, double *u)
{
    double y[N], weights[PDRCI_VERTICES];
    int row, cases[PDRCI_VERTICES];
    double size = gauge(x, y, &row);
    int found = status(weigh(p, weights, cases), size);
    if (!isfinite(size)) {
        for (int j = 0; j < M; j++) u[j] = rest[j];
        return found;
    }

    /* Under vertex control, a state outside gets the input of the boundary point in its direction. */
    for (int j = 0; j < N && PDRCI_CORNERS > 0; j++) y[j] /= fmax(1, size);
    for (int j = 0; j < M; j++) {
        u[j] = 0;
        for (int k = 0; k < PDRCI_VERTICES; k++) {
            const double *gain = gains + (k * M + j) * (N + 1);
            u[j] += weights[k] / PDRCI_CASES * (dot(gain, y, N) + gain[N]);
        }
    }
#if PDRCI_CORNERS > 0
    correct(y, fmin(1, size), row, weights, u);
#endif
    return found;
}
