// Times CaDiCaL on puzzles: two solutions or a proof that there are fewer, with cuts added between incremental calls.
//
// Each puzzle on standard input is a list of integers (bench/sat-peer.js writes it):
//   the puzzle's variable count, the clauses' length, and the clauses, each ended by 0;
//   the number of graphs that must be connected, and for each its nodes' literals and its links (node, node, literal).
// A node or link is present where its literal is true; the literal 0 is always true.
#include <cadical.hpp>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <vector>

using Numbers = std::vector<int>;

struct Link {
  int to, literal;
};

struct Graph {
  Numbers nodes;
  std::vector<std::vector<Link>> links;
};

static int next() {
  int number;
  return scanf("%d", &number) == 1 ? number : -1;
}

static Graph readGraph() {
  Graph graph{Numbers(next()), {}};
  for (int &literal : graph.nodes) literal = next();
  graph.links.resize(graph.nodes.size());
  for (int left = next(); left > 0; left--) {
    const int a = next(), b = next(), literal = next();
    graph.links[a].push_back({b, literal});
    graph.links[b].push_back({a, literal});
  }
  return graph;
}

// For each of several components: it, and a node elsewhere, cannot stand as they are.
static void addCuts(const Graph &graph, CaDiCaL::Solver &solver, std::vector<Numbers> &cuts) {
  auto holds = [&](int literal) { return literal == 0 || (solver.val(abs(literal)) > 0) == (literal > 0); };
  auto isCertain = [&](int node) { return graph.nodes[node] == 0 || solver.fixed(graph.nodes[node]) > 0; };
  std::vector<Numbers> parts;
  std::vector<bool> seen(graph.nodes.size());
  for (int start = 0; start < (int)seen.size(); start++) {
    if (seen[start] || !holds(graph.nodes[start])) continue;
    Numbers part{start};
    seen[start] = true;
    for (size_t i = 0; i < part.size(); i++)
      for (Link link : graph.links[part[i]])
        if (!seen[link.to] && holds(link.literal) && holds(graph.nodes[link.to])) seen[link.to] = true, part.push_back(link.to);
    for (int &node : part)
      if (isCertain(node)) std::swap(node, part[0]);
    parts.push_back(part);
  }
  for (size_t p = 0; parts.size() > 1 && p < parts.size(); p++) {
    int elsewhere = -1;
    for (size_t q = 0; q < parts.size(); q++)
      if (q != p && (elsewhere < 0 || isCertain(parts[q][0]))) elsewhere = parts[q][0];
    Numbers cut{-graph.nodes[parts[p][0]], -graph.nodes[elsewhere]};
    for (int node : parts[p])
      for (Link link : graph.links[node]) {
        if (link.literal != 0 && holds(link.literal)) cut.push_back(-link.literal);
        if (link.literal == 0 && !holds(graph.nodes[link.to])) cut.push_back(graph.nodes[link.to]);
      }
    cuts.push_back(cut);
  }
}

int main() {
  for (int variables; (variables = next()) >= 0;) {
    Numbers clauses(next());
    for (int &literal : clauses) literal = next();
    std::vector<Graph> graphs(next());
    for (Graph &graph : graphs) graph = readGraph();

    const auto began = std::chrono::steady_clock::now();
    CaDiCaL::Solver solver;
    solver.set("quiet", 1);
    solver.reserve(variables);
    for (int literal : clauses) solver.add(literal);
    int solutions = 0;
    Numbers first;
    while (solutions < 2 && solver.solve() == 10) {
      std::vector<Numbers> additions;
      for (const Graph &graph : graphs) addCuts(graph, solver, additions);
      if (additions.empty()) {
        additions.emplace_back();
        for (int v = 1; v <= variables; v++) additions[0].push_back(solver.val(v) > 0 ? -v : v);
        if (solutions++ == 0) first = additions[0];
      }
      for (const Numbers &clause : additions) {
        for (int literal : clause)
          if (literal != 0) solver.add(literal);
        solver.add(0);
      }
    }
    const std::chrono::duration<double, std::milli> elapsed = std::chrono::steady_clock::now() - began;
    printf("{\"ms\": %f, \"solutions\": %d, \"values\": \"", elapsed.count(), solutions);
    for (int literal : first) putchar(literal < 0 ? '1' : '0');
    puts("\"}");
  }
}
