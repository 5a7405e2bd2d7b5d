// OpenFst as a peer of `cargo xtask bench-peers`. Takes the file of a DFA, and prints the seconds
// that minimising it took, and then the states of the result.

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <sstream>
#include <string>

#include <fst/minimize.h>
#include <fst/vector-fst.h>

// The file has the numbers of states and letters, the initial state, the final ones, and the edges.
static fst::StdVectorFst load(const char *path) {
    std::ifstream file(path);
    int states = 0, letters = 0, start = 0;
    file >> states >> letters >> start >> std::ws;
    fst::StdVectorFst dfa;
    for (int state = 0; state < states; state++) dfa.AddState();
    dfa.SetStart(start);
    const auto one = fst::TropicalWeight::One();
    std::string line;
    std::getline(file, line);
    std::istringstream finals(line);
    for (int state; finals >> state;) dfa.SetFinal(state, one);
    // Label 0 is the empty word.
    for (int source, letter, target; file >> source >> letter >> target;)
        dfa.AddArc(source, fst::StdArc(letter + 1, letter + 1, one, target));
    return dfa;
}

int main(int count, char **arguments) {
    if (count != 3) return 2;
    double best = 1e9, total = 0;
    int result = 0;
    for (int round = 0; round < 25 && total < 2; round++) {
        fst::StdVectorFst dfa = load(arguments[2]);
        const auto began = std::chrono::steady_clock::now();
        fst::Minimize(&dfa);
        const std::chrono::duration<double> time = std::chrono::steady_clock::now() - began;
        result = dfa.NumStates();
        total += time.count();
        best = std::min(best, time.count());
    }
    std::printf("%.9f %d\n", best, result);
    return 0;
}
