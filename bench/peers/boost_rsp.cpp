// Times Boost's r_c_shortest_paths. Standard input: `n m`, m arcs `from to cost resource`, then queries
// `source target limit`, with nodes from 1. Output: `cost seconds` for each query, the cost being -1 without a path.
// The one argument is the seconds after which a query is given up.
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/r_c_shortest_paths.hpp>
#include <chrono>
#include <iostream>
#include <string>
#include <tuple>
#include <vector>

struct Totals {
  long long cost = 0, resource = 0;
  bool operator==(const Totals& other) const { return cost == other.cost && resource == other.resource; }
  bool operator<(const Totals& other) const { return std::tie(cost, resource) < std::tie(other.cost, other.resource); }
};

struct Arc {
  int index;
  long long cost, resource;
};

using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property, Arc>;

struct OutOfTime {};

int main(int, char** arguments) {
  const double mostSeconds = std::stod(arguments[1]);
  int nodeCount, arcCount;
  std::cin >> nodeCount >> arcCount;
  Graph graph(nodeCount + 1);
  for (int index = 0; index < arcCount; index++) {
    int from, to;
    Arc arc{index, 0, 0};
    std::cin >> from >> to >> arc.cost >> arc.resource;
    add_edge(from, to, arc, graph);
  }

  Graph::vertex_descriptor source, target;
  long long limit;
  while (std::cin >> source >> target >> limit) {
    auto start = std::chrono::steady_clock::now();
    auto seconds = [&] { return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count(); };
    long long extensions = 0;
    auto extend = [&](const Graph& graph, Totals& next, const Totals& last, Graph::edge_descriptor arc) {
      if (++extensions % 4096 == 0 && seconds() > mostSeconds) throw OutOfTime{};
      next = {last.cost + graph[arc].cost, last.resource + graph[arc].resource};
      return next.resource <= limit;
    };
    auto dominates = [](const Totals& a, const Totals& b) { return a.cost <= b.cost && a.resource <= b.resource; };
    std::vector<Graph::edge_descriptor> path;
    Totals found;
    try {
      // The call for one path is the faster of the two: it ends at the first label that is taken at the target.
      r_c_shortest_paths(graph, get(boost::vertex_index, graph), get(&Arc::index, graph), source, target, path, found,
                         Totals{}, extend, dominates);
      std::cout << (path.empty() ? -1 : found.cost) << ' ' << seconds() << std::endl;
    } catch (OutOfTime) {
      std::cout << "NaN " << mostSeconds << std::endl;
    }
  }
}
