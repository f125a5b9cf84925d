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

/* The least multiple of the set that holds x, which is not finite unless x is. It also gives y = x - centre. */
static double gauge(const double *x, double *y)
{
    double largest = 0, squares = 0;
    for (int j = 0; j < N; j++) y[j] = x[j] - centre[j];
    for (int i = 0; i < PDRCI_ROWS; i++) {
        double value = dot(normals + i * N, y, N);
        if (!isfinite(value)) return INFINITY;
        squares += value * value;
        if (value > largest) largest = value;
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
static int is_near(const int *cell, const double *z)
{
    for (int j = 0; j < N; j++) {
        int below = 0, above = 0;
        for (int i = 0; i <= N; i++) {
            below |= points[cell[i] * N + j] <= z[j] + PDRCI_CELL_MARGIN;
            above |= points[cell[i] * N + j] >= z[j] - PDRCI_CELL_MARGIN;
        }
        if (!below || !above) return 0;
    }
    return 1;
}

/* The weights under which a cell's points blend to z, by Gaussian elimination. Returns the least of them. */
static double blend(const int *cell, const double *z, double *shares)
{
    double rows[N + 1][N + 2], least = INFINITY;
    for (int j = 0; j <= N; j++)
        for (int i = 0; i <= N + 1; i++) rows[j][i] = j == N ? 1 : i <= N ? points[cell[i] * N + j] : z[j];
    for (int i = 0; i <= N; i++) {
        for (int j = i + 1; j <= N; j++) {
            int swaps = fabs(rows[j][i]) > fabs(rows[i][i]);
            for (int k = i; k <= N + 1 && swaps; k++) { double kept = rows[i][k]; rows[i][k] = rows[j][k]; rows[j][k] = kept; }
        }
        if (!(fabs(rows[i][i]) > 0)) return -INFINITY;
        for (int j = i + 1; j <= N; j++)
            for (int k = N + 1; k >= i; k--) rows[j][k] -= rows[j][i] / rows[i][i] * rows[i][k];
    }
    for (int i = N; i >= 0; i--) {
        shares[i] = (rows[i][N + 1] - dot(rows[i] + i + 1, shares + i + 1, N - i)) / rows[i][i];
        least = isfinite(shares[i]) ? fmin(least, shares[i]) : -INFINITY;
    }
    return least;
}

/* Adds to the gain's input what the corners of the state's cell ask for. The other points of a cell have the gain's input. */
static void correct(const double *y, const double *weights, double *u)
{
    double z[N], shares[N + 1] = {0}, most = -INFINITY;
    const int *best = cells;
    for (int j = 0; j < N; j++) z[j] = y[j] / extents[j];
    for (int c = 0; c < PDRCI_CELLS && most < -PDRCI_CELL_ROUND_OFF; c++) {
        const int *cell = cells + c * (N + 1);
        double least = is_near(cell, z) ? blend(cell, z, shares) : -INFINITY;
        if (least > most) { most = least; best = cell; }
    }
    blend(best, z, shares);
    for (int i = 0; i <= N && best[i] < PDRCI_CORNERS; i++)
        for (int k = 0; k < PDRCI_VERTICES; k++)
            for (int j = 0; j < M; j++) u[j] += shares[i] * weights[k] / PDRCI_CASES * corrections[(best[i] * PDRCI_VERTICES + k) * M + j];
}
#endif

int pdrci_contains(const double *x)
{
    double y[N];
    return status(1, gauge(x, y)) == 0;
}

int pdrci_control(const double *x, const double *p, double *u)
{
    double y[N], weights[PDRCI_VERTICES];
    int cases[PDRCI_VERTICES];
    double size = gauge(x, y);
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
    correct(y, weights, u);
#endif
    return found;
}
