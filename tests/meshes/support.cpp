#include "support.hpp"

#include <algorithm>
#include <fstream>
#include <random>

#include "meshes/curves/polynomial.hpp"
#include "meshes/text.hpp"

namespace kerf::meshes {
namespace {

bool is_sound(const Segment& segment) {
  const Complex half_chord = (segment.end - segment.start) / 2.0;
  const double tolerance = 4e-15 * std::abs(half_chord);
  return is_well_shaped(segment) && std::abs(segment.offset(1) - half_chord) <= tolerance &&
         std::abs(segment.offset(-1) + half_chord) <= tolerance;
}

}  // namespace

Geometry unit_square() {
  Geometry geometry;
  geometry.add_polygon("wall", {{0, 0}, {1, 0}, {1, 1}, {0, 1}});
  return geometry;
}

Roles roles_of(const Geometry& geometry, const Names& cracks, const Names& electrodes,
               const Names& materials) {
  Roles roles;
  roles.materials = materials;
  for (const std::string& name : cracks) {
    roles.cracks.push_back(roles.named.emplace_back(find_group(geometry, name)));
  }
  for (const std::string& name : electrodes) {
    roles.electrodes.push_back(roles.named.emplace_back(find_group(geometry, name)));
  }
  roles.exterior = !has_closed_boundary(geometry, roles);
  return roles;
}

Layout checked_arrange(const Geometry& geometry, const Roles& roles) {
  Layout layout = arrange(geometry, roles);
  // The boundary of each region is closed: as many of its edges leave a vertex as reach it.
  std::vector<std::pair<int, int>> leaving;
  std::vector<std::pair<int, int>> reaching;
  for (const Edge& edge : layout.edges) {
    EXPECT_TRUE(edge.segment.start == layout.vertices.at(edge.start) &&
                edge.segment.end == layout.vertices.at(edge.end));
    EXPECT_TRUE(is_sound(edge.segment)) << edge.segment.start;
    EXPECT_TRUE(edge.left >= 0 && std::max(edge.left, edge.right) < layout.n_regions);
    EXPECT_TRUE(std::is_sorted(edge.groups.begin(), edge.groups.end()));
    EXPECT_FALSE(edge.is_crack && edge.right == outside);
    EXPECT_TRUE(!edge.is_interface || (!edge.is_crack && layout.materials.at(edge.left) !=
                                                             layout.materials.at(edge.right)));
    leaving.insert(leaving.end(), {{edge.start, edge.left}, {edge.end, edge.right}});
    reaching.insert(reaching.end(), {{edge.end, edge.left}, {edge.start, edge.right}});
  }
  std::sort(leaving.begin(), leaving.end());
  std::sort(reaching.begin(), reaching.end());
  EXPECT_TRUE(leaving == reaching);
  EXPECT_EQ(layout.unbounded_region != outside, roles.exterior);
  return layout;
}

Layout checked_layout(const Geometry& geometry, const Names& cracks, const Names& electrodes) {
  return checked_arrange(geometry, roles_of(geometry, cracks, electrodes));
}

double area_of(const Layout& layout) {
  double area = 0;
  for (const Edge& edge : layout.edges) {
    if (edge.right == outside) {
      const Segment& segment = edge.segment;
      area += cross(segment.start - layout.vertices[0], segment.end - segment.start) / 2 +
              segment.area_beyond_chord();
    }
  }
  return area;
}

void add_box(Geometry& geometry, const std::string& name, Point low, Point high) {
  geometry.add_polygon(name, {low, {high.x, low.y}, high, {low.x, high.y}});
}

double area_in(const Layout& layout, int material) {
  double area = 0;
  for (const Edge& edge : layout.edges) {
    const double term =
        cross(edge.segment.start, edge.segment.end) / 2 + edge.segment.area_beyond_chord();
    area += layout.materials.at(edge.left) == material ? term : 0;
    area -= edge.right != outside && layout.materials.at(edge.right) == material ? term : 0;
  }
  return area;
}

double interface_length(const Layout& layout) {
  double length = 0;
  for (const Edge& edge : layout.edges) {
    length += edge.is_interface ? edge.segment.length() : 0;
  }
  return length;
}

double length_of(const Layout& layout, const std::string& group) {
  double length = 0;
  for (const Edge& edge : layout.edges) {
    for (const int index : edge.groups) {
      length += layout.groups.at(index) == group ? edge.segment.length() : 0;
    }
  }
  return length;
}

std::vector<Complex> tips_of(const Layout& layout) {
  std::vector<int> degrees(layout.vertices.size());
  for (const Edge& edge : layout.edges) {
    ++degrees[edge.start];
    ++degrees[edge.end];
  }
  std::vector<Complex> tips;
  for (const Edge& edge : layout.edges) {
    for (const int vertex : {edge.start, edge.end}) {
      if (degrees[vertex] == 1) {
        tips.push_back(layout.vertices[vertex]);
      }
    }
  }
  return tips;
}

double largest_kink(const Layout& layout) {
  double largest = 0;
  for (const Edge& before : layout.edges) {
    for (const Edge& after : layout.edges) {
      if (before.end == after.start && before.is_crack == after.is_crack) {
        largest = std::max(largest, std::abs(angle_between(before.segment.derivative(1),
                                                           after.segment.derivative(-1))));
      }
    }
  }
  return largest;
}

double largest_on(const Layout& layout, const std::function<double(Complex)>& function) {
  double largest = 0;
  for (const Edge& edge : layout.edges) {
    for (int i = -20; i <= 20; ++i) {
      largest = std::max(largest, std::abs(function(edge.segment.position(i / 20.0))));
    }
  }
  return largest;
}

testing::AssertionResult mentions(const std::string& text, const Names& phrases) {
  for (const std::string& phrase : phrases) {
    if (text.find(phrase) == std::string::npos) {
      return testing::AssertionFailure() << "no '" << phrase << "' in: " << text;
    }
  }
  return testing::AssertionSuccess();
}

testing::AssertionResult is_refused(const std::function<void()>& action, const Names& phrases,
                                    const std::string& group) {
  try {
    action();
  } catch (const InputError& error) {
    if (!group.empty() && error.group() != group) {
      return testing::AssertionFailure() << "blames '" << error.group() << "': " << error.what();
    }
    return mentions(error.what(), phrases);
  }
  return testing::AssertionFailure() << "accepted";
}

testing::AssertionResult is_refused(const Geometry& geometry, const Roles& roles,
                                    const Names& phrases, const std::string& group) {
  return is_refused([&] { (void)arrange(geometry, roles); }, phrases, group);
}

std::string sample(const std::string& name) {
  return concat(KERF_SAMPLES "/", name);
}

Geometry read_bytes_as_mesh(const std::string& bytes) {
  return read_mesh(ScratchFile(bytes).path());
}

MeshSummary summary_of(const std::string& bytes) {
  return inspect_mesh(ScratchFile(bytes).path());
}

Lengths lengths_in(const MeshSummary& mesh) {
  Lengths lengths;
  for (const MeshSummary::Group& group : mesh.groups) {
    lengths[group.name] = group.length;
  }
  return lengths;
}

testing::AssertionResult is_text_refused(const std::string& bytes, Names phrases) {
  const ScratchFile file(bytes);
  phrases.push_back(file.path().string());
  return is_refused([&] { (void)read_mesh(file.path()); }, phrases);
}

std::string msh(const Names& nodes, const Names& elements) {
  std::string text =
      concat("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n", std::to_string(nodes.size()), "\n");
  for (const std::string& node : nodes) {
    text += concat(node, "\n");
  }
  text += concat("$EndNodes\n$Elements\n", std::to_string(elements.size()), "\n");
  for (const std::string& element : elements) {
    const std::size_t space = element.find(' ');
    text += concat("1 ", element.substr(0, space), " 1", element.substr(space), "\n");
  }
  return concat(text, "$EndElements\n");
}

Geometry mesh_of(const Names& nodes, const Names& elements) {
  return read_bytes_as_mesh(msh(nodes, elements));
}

std::string replaced(std::string text, const std::string& old_part, const std::string& new_part) {
  for (auto at = text.find(old_part); at != std::string::npos;
       at = text.find(old_part, at + new_part.size())) {
    text.replace(at, old_part.size(), new_part);
  }
  return text;
}

ScratchFile::ScratchFile(const std::string& bytes, const char* extension)
    : path_(std::filesystem::temp_directory_path() /
            concat(std::to_string(std::random_device()()), "-kerf-test", extension)) {
  std::ofstream(path_, std::ios::binary) << bytes;
}

ScratchFile::~ScratchFile() {
  std::error_code ignored;
  std::filesystem::remove(path_, ignored);
}

}  // namespace kerf::meshes
