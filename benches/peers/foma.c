/* foma as a peer of `cargo xtask bench-peers`. Takes a job and its files, and prints the seconds
   that the algorithm alone took, and then its result. */

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <fomalib.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

/* The numbers of one line. */
static int read_numbers(FILE *file, int *numbers) {
    int count = 0, next;
    while ((next = fgetc(file)) != '\n' && next != EOF) {
        ungetc(next, file);
        if (fscanf(file, "%d", &numbers[count++]) != 1) exit(2);
    }
    return count;
}

/* The file has the numbers of states and letters, the initial states, the final ones, and the
   edges. foma starts at state 0, so that trades places with the one initial state, or else is a new
   state with ε-edges to the several. */
static struct fsm *load(const char *path) {
    FILE *file = fopen(path, "r");
    int head[2], edge[3];
    if (!file || read_numbers(file, head) != 2) exit(2);
    int *listed = malloc(sizeof(int) * (head[0] + 1)), *letters = malloc(sizeof(int) * (head[1] + 1));
    struct fsm_construct_handle *handle = fsm_construct_init("peer");
    for (int letter = 0; letter < head[1]; letter++) {
        char name[16];
        snprintf(name, sizeof name, "s%d", letter);
        letters[letter] = fsm_construct_add_symbol(handle, name);
    }
    int count = read_numbers(file, listed), start = count == 1 ? listed[0] : head[0];
#define NUMBER(state) ((state) == start ? 0 : (state) == 0 ? start : (state))
    fsm_construct_set_initial(handle, 0);
    for (int index = 0; count > 1 && index < count; index++)
        fsm_construct_add_arc(handle, 0, NUMBER(listed[index]), "@_EPSILON_SYMBOL_@", "@_EPSILON_SYMBOL_@");
    count = read_numbers(file, listed);
    for (int index = 0; index < count; index++) fsm_construct_set_final(handle, NUMBER(listed[index]));
    while (read_numbers(file, edge) == 3)
        fsm_construct_add_arc_nums(handle, NUMBER(edge[0]), NUMBER(edge[2]), letters[edge[1]], letters[edge[1]]);
    fclose(file);
    free(listed);
    free(letters);
    return fsm_construct_done(handle);
}

int main(int count, char **arguments) {
    if (count < 3) return 2;
    double best = 1e9, total = 0;
    int result = 0;
    for (int round = 0; round < 25 && total < 2; round++) {
        struct fsm *left = load(arguments[2]), *right = count > 3 ? load(arguments[3]) : NULL;
        double began = now();
        if (right) left = fsm_minus(left, right), result = fsm_isempty(left);
        else left = strcmp(arguments[1], "minimize") ? fsm_determinize(left) : fsm_minimize(left);
        double time = now() - began;
        if (!right) result = left->statecount;
        fsm_destroy(left);
        total += time;
        if (time < best) best = time;
    }
    printf("%.9f %d\n", best, result);
    return 0;
}
