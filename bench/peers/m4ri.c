/* Times M4RI's reduced echelon form of the square matrix in a file. Usage: m4ri FILE SIDE
   The file holds the rows one after another, 64 columns to a little-endian word. */
#include <m4ri/m4ri.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>

static double now_ms(void) {
  struct timeval now;
  gettimeofday(&now, NULL);
  return now.tv_sec * 1000.0 + now.tv_usec / 1000.0;
}

int main(int argc, char **argv) {
  FILE *file = argc == 3 ? fopen(argv[1], "rb") : NULL;
  if (!file) return 2;
  const int side = atoi(argv[2]);
  mzd_t *matrix = mzd_init(side, side);
  for (int row = 0; row < side; row++)
    if (fread(mzd_row(matrix, row), side / 8, 1, file) != 1) return 2;

  const double began = now_ms();
  const int rank = mzd_echelonize(matrix, 1);
  const double elapsed = now_ms() - began;

  long ones = 0;
  for (int row = 0; row < rank; row++)
    for (int word = 0; word < side / 64; word++) ones += __builtin_popcountll(mzd_row(matrix, row)[word]);
  printf("{\"ms\": %f, \"rank\": %d, \"ones\": %ld}\n", elapsed, rank, ones);
}
