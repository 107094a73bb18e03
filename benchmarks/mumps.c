/* Reads the lower triangle of a symmetric matrix in Matrix Market form, which is complex if this is
   compiled with -DCOMPLEX. Prints the entries of MUMPS's LDLᵀ factor, and the least CPU nanoseconds
   of a numeric factorization and of a solve with argv[1] columns. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#ifdef COMPLEX
#include <zmumps_c.h>
#define MUMPS zmumps_c
typedef ZMUMPS_STRUC_C Solver;
enum { PARTS = 2 };
#else
#include <dmumps_c.h>
#define MUMPS dmumps_c
typedef DMUMPS_STRUC_C Solver;
enum { PARTS = 1 };
#endif

enum { START = -1, ANALYSE = 1, FACTOR = 2, SOLVE = 3, INDEFINITE = 2, WORLD = -987654 };

static const double BUDGET = 2e9;

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
  return 1e9 * time.tv_sec + time.tv_nsec;
}

static double run(Solver *solver, int job) {
  double start = now();
  solver->job = job;
  MUMPS(solver);
  if (solver->infog[0] < 0) exit(1);
  return now() - start;
}

int main(int count, char **arguments) {
  int size, entries;
  if (count != 2 || scanf("%*[^\n] %d %*d %d", &size, &entries) != 2) return 1;
  Solver solver = {.par = 1, .sym = INDEFINITE, .comm_fortran = WORLD};
  run(&solver, START);
  solver.icntl[2] = solver.icntl[3] = 0; /* Print nothing. */
  solver.n = solver.lrhs = size;
  solver.nnz = entries;
  solver.nrhs = atoi(arguments[1]);
  solver.irn = malloc(entries * sizeof(int));
  solver.jcn = malloc(entries * sizeof(int));
  double *values = malloc(PARTS * entries * sizeof(double));
  for (int k = 0; k < entries; k++) {
    if (scanf("%d %d", solver.irn + k, solver.jcn + k) != 2) return 1;
    for (int part = 0; part < PARTS; part++)
      if (scanf("%lf", values + PARTS * k + part) != 1) return 1;
  }
  solver.a = (void *)values;
  run(&solver, ANALYSE);
  double factoring = INFINITY, solving = INFINITY;
  for (double end = now() + BUDGET; now() < end;) factoring = fmin(factoring, run(&solver, FACTOR));
  size_t numbers = (size_t)PARTS * size * solver.nrhs;
  double *loads = malloc(numbers * sizeof(double));
  solver.rhs = (void *)loads;
  for (double end = now() + BUDGET; now() < end;) {
    for (size_t k = 0; k < numbers; k++) loads[k] = 1;
    solving = fmin(solving, run(&solver, SOLVE));
  }
  printf("%d\n%.0f\n%.0f\n", solver.infog[28], factoring, solving);
}
